// Stack traces. A throwable's backtrace is an int array of method ids and instruction indices, in pairs; names and
// line numbers are looked up only if somebody asks.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import { type Address, ELEMENTS_OFFSET, NULL } from '../../gc/object-layout.js';
import type { JavaMethod } from '../classes/java-method.js';
import { isSubtype } from '../classes/subtyping.js';
import type { Machine } from '../machine.js';
import type { JavaThread } from '../threads/java-thread.js';
import { MAX_BACKTRACE_DEPTH } from '../tuning.js';
import { walkMethods } from './stack-walk.js';

export const THROWABLE = 'java/lang/Throwable';

const UNKNOWN_LINE = -1;
const NATIVE_LINE = -2;

export interface TraceEntry {
  readonly method: JavaMethod;
  readonly at: InstructionIndex;
}

/** With `skipsConstruction`, the trace leaves out the frames that are making the throwable itself. */
export function fillInBacktrace(
  machine: Machine,
  thread: JavaThread,
  throwable: Address,
  skipsConstruction: boolean,
): void {
  const { classes, heap, memory } = machine;
  const type = classes.ofObject(throwable);
  const pairs: number[] = [];
  let depth = 0;
  const add = (method: JavaMethod, at: InstructionIndex): boolean => {
    if (skipsConstruction && pairs.length === 0 && isConstruction(method) && isSubtype(type, method.owner)) return true;
    pairs.push(method.id, at);
    if (isShown(method)) depth++;
    return depth < MAX_BACKTRACE_DEPTH;
  };
  walkMethods(machine, thread, add);
  const backtrace = heap.newArray(classes.load('[I'), pairs.length);
  const first = (backtrace + ELEMENTS_OFFSET) >>> 2;
  for (let index = 0; index < pairs.length; index++) memory.words[first + index] = pairs[index];
  const fields = classes.load(THROWABLE);
  heap.setReference(throwable, fields.offsetOf('backtrace'), backtrace);
  memory.setWord(throwable + fields.offsetOf('depth'), depth);
}

function isConstruction({ name }: JavaMethod): boolean {
  return name === '<init>' || name === 'fillInStackTrace';
}

export function readBacktrace({ classes, heap, memory }: Machine, throwable: Address): TraceEntry[] {
  const backtrace = memory.word(throwable + classes.load(THROWABLE).offsetOf('backtrace'));
  if (backtrace === NULL) return [];
  const first = (backtrace + ELEMENTS_OFFSET) >>> 2;
  return Array.from({ length: heap.lengthOf(backtrace) / 2 }, (_, index) => ({
    method: classes.methods[memory.words[first + 2 * index]],
    at: memory.words[first + 2 * index + 1],
  }));
}

/** The frames of generated classes, and those that the JDK's method handles share, are recorded but left out of stack traces. */
export function isShown(method: JavaMethod): boolean {
  const { isHidden, name, origin } = method.owner;
  return !isHidden && !(origin.isLibrary && name.endsWith('$Holder') && name.startsWith('java/lang/invoke/'));
}

export function lineOf({ method, at }: TraceEntry): number {
  if (method.isNative) return NATIVE_LINE;
  return method.body.lines.findLast(({ start }) => start <= at)?.line ?? UNKNOWN_LINE;
}
