// Lays out the prompt's frame, a stopped frame with its GC map, a thread's whole stack, and an uncaught exception.

import type { ChalkInstance } from 'chalk';
import { primitiveNames, slotsOf } from '../../bytecode/descriptors.js';
import { formatInstruction } from '../../bytecode/disassembler.js';
import { inert } from '../../lab/inert-text.js';
import type { Stop } from '../../lab/session/breakpoints.js';
import type { Session } from '../../lab/session/session.js';
import type { ThrowableReport } from '../../lab/session/throwables.js';
import { readFrames, type SlotState, type StackFrame } from '../../lab/stack-frames.js';
import { lineOf, type TraceEntry } from '../../vm/execution/backtrace.js';
import type { JavaThread } from '../../vm/threads/java-thread.js';
import { nameOf } from '../../vm/threads/thread-objects.js';
import { paint } from '../maps-listing.js';
import { Mark, placesOf } from '../maps-rows.js';
import { counted } from '../text-layout.js';
import { hex, typedValueText, valueText } from './value-text.js';

const MAX_TRACE_LINES = 8;

export function frameLine(session: Session, colours: ChalkInstance): string {
  const { locals, stack } = session.frame;
  const text = (value: (typeof stack)[number]): string =>
    (value.kind === 'A' ? colours.greenBright : colours.cyan)(typedValueText(session, value));
  const localTexts = [...locals].map(([local, value]) => `${local}: ${text(value)}`);
  return layOut(stack.map(text), localTexts, colours);
}

function layOut(stack: readonly string[], locals: readonly string[], colours: ChalkInstance): string {
  const stackText = `${colours.dim('stack')} [${stack.join(', ')}]`;
  return locals.length === 0 ? stackText : `${stackText}  ${colours.dim('locals')} [${locals.join(', ')}]`;
}

export function stopLines(session: Session, { reason, thread }: Stop, colours: ChalkInstance): string[] {
  const [frame] = readFrames(session.machine, thread, 1);
  const cause = reason === 'interrupt' ? 'interrupted' : reason === 'step' ? 'step' : `breakpoint ${reason.id}`;
  const name = nameOf(session.machine, thread);
  const state = thread.state === 'runnable' ? '' : `, ${thread.state}`;
  const heading = colours.yellow(name === 'main' && !state ? cause : `${cause} (thread "${inert(name)}"${state})`);
  if (!frame) return [heading];
  return [`${heading} in ${placeText(session, frame)}`, `  ${slotsLine(session, frame, colours)}`];
}

/** Such as `Repl.fib(I)I at 4: iload_0`. At the prompt, places count the typed instructions. */
function placeText({ prompt }: Session, { method, at }: StackFrame): string {
  const isPrompt = method === prompt?.method;
  const places = placesOf(method.body);
  const placeOf = (index: number): string => String(isPrompt ? index - prompt.start : places[index]);
  const name = isPrompt ? 'the typed code' : `${method.owner.javaName}.${method.key}`;
  return inert(`${name} at ${placeOf(at)}: ${formatInstruction(method.body.instructions[at], placeOf)}`);
}

function slotsLine(session: Session, { method, slots }: StackFrame, colours: ChalkInstance): string {
  const { maxLocals } = method.body;
  const localCount = method === session.prompt?.method ? session.prompt.localCount : maxLocals;
  const locals = slots.filter(({ slot }) => slot < localCount);
  const stack = slots.filter(({ slot }) => slot >= maxLocals);
  const text = (state: SlotState): string => {
    if (state.isMapped) return (state.kind === 'A' ? colours.greenBright : colours.cyan)(valueText(session, state));
    return colours.dim(`dead ${primitiveNames[state.kind] ?? (state.kind === 'A' ? 'reference' : 'return address')}`);
  };
  const map = `${marksOf(locals, 0).padEnd(localCount, Mark.unusable)}|${marksOf(stack, maxLocals)}`;
  const localTexts = locals.map((state) => `${state.slot}: ${text(state)}`);
  return `${colours.dim('map')} ${paint(map, colours)}  ${layOut(stack.map(text), localTexts, colours)}`;
}

/** The frame's own marks, which inside a subroutine are more exact than a listing's. */
function marksOf(slots: readonly SlotState[], first: number): string {
  let marks = '';
  for (const { slot, kind, isMapped } of slots) {
    const reference = isMapped ? Mark.root : Mark.deadReference;
    const mark = kind === 'A' ? reference : kind === 'R' ? Mark.returnAddress : Mark.value;
    marks = marks.padEnd(slot - first, Mark.unusable) + mark.repeat(slotsOf(kind));
  }
  return marks;
}

/** A thread's newest frames. A saved one also shows its words as they lie on the lazy pointer stack. */
export function stackLines(session: Session, thread: JavaThread, limit: number, colours: ChalkInstance): string[] {
  const { machine } = session;
  const frames = readFrames(machine, thread);
  const savedCount = new Set(frames.flatMap(({ saved }) => saved ?? [])).size;
  const lazy = `${counted(savedCount, 'saved frame')} in ${counted(thread.lazyStack.top, 'word')}`;
  const name = inert(nameOf(machine, thread));
  const lines = [`thread "${name}", ${thread.state}: ${counted(frames.length, 'frame')}; lazy pointer stack: ${lazy}`];
  frames.slice(0, limit).forEach((frame, depth) => {
    const isInlined = frame.saved !== undefined && frame.saved === frames[depth + 1]?.saved;
    const tier = !frame.saved ? 'interpreted' : isInlined ? 'inlined' : 'saved';
    lines.push(`${String(depth).padStart(3)} ${colours.yellow(tier)} ${placeText(session, frame)}`);
    lines.push(`      ${slotsLine(session, frame, colours)}`);
    if (frame.saved && !isInlined) lines.push(`      ${savedWords(frame.saved, frames, colours)}`);
  });
  if (frames.length > limit) lines.push(`    and ${frames.length - limit} more; :stack N shows N`);
  return lines;
}

function savedWords(saved: NonNullable<StackFrame['saved']>, frames: StackFrame[], colours: ChalkInstance): string {
  const sharing = frames.filter((frame) => frame.saved === saved).reverse();
  const isRoot = (position: number): boolean =>
    saved.site.frames.some(({ values }, depth) =>
      values.some(
        (value) =>
          value.position === position &&
          value.kind === 'A' &&
          sharing[depth].slots.some(({ slot, kind, isMapped }) => slot === value.slot && kind === 'A' && isMapped),
      ),
    );
  const words = [...saved.words].map((word, position) => (isRoot(position) ? colours.greenBright(hex(word)) : word));
  return `${colours.dim('words')} [${[...words, `site ${saved.site.id}`].join(', ')}]`;
}

export function throwableLines(chain: readonly ThrowableReport[]): string[] {
  return chain.flatMap(({ className, message, trace }, depth) => [
    `${depth === 0 ? 'uncaught' : 'caused by'} ${className}${message === undefined ? '' : `: ${message}`}`,
    ...trace.slice(0, MAX_TRACE_LINES).map(traceLine),
    ...(trace.length > MAX_TRACE_LINES ? [`  and ${trace.length - MAX_TRACE_LINES} more`] : []),
  ]);
}

function traceLine(entry: TraceEntry): string {
  const { method, at } = entry;
  const line = lineOf(entry);
  const source = line >= 0 ? ` (${method.owner.file.sourceFile ?? 'line'}:${line})` : '';
  return `  in ${method.owner.javaName}.${method.key} at ${placesOf(method.body)[at]}${source}`;
}
