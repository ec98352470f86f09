// Runs the methods of random-methods.ts on slots that carry their kinds, as the harshest possible collector would:
// before each instruction it checks the map against the frame and then wipes every slot that the map leaves out.

import { type Kind, slotsOf } from '../../src/bytecode/descriptors.js';
import { ENDS, instructionTable } from '../../src/bytecode/instruction-table.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { stackEffect } from '../../src/bytecode/stack-effect.js';
import type { MethodMaps, Precision, TypedSlot } from '../../src/stackmaps/method-maps.js';
import { findRoots } from '../../src/stackmaps/root-rules.js';
import type { Random } from '../support/random.js';

/** Both slots of a long hold the same object. `bits` is an int or a return address, and `origin` names the value. */
type Value = { kind: Kind; bits?: number; origin?: string } | undefined;

export interface RunOptions {
  parameters?: readonly Kind[];
  /** Whether a map may list a slot that is unset, as long as it does not call it a reference. */
  allowsGarbage?: boolean;
}

const MAX_STEPS = 150;
const OBSERVED = [Op.arraylength, Op.ineg, Op.l2i, Op.ifeq, Op.athrow, Op.return];

/**
 * Throws if the maps are wrong. Returns how many times a slot was listed only because of the caller, and a trace of
 * the lines that used values and of where those values came from.
 */
export function runUnderMaps(maps: MethodMaps, precision: Precision, random: Random, options: RunOptions = {}) {
  const { instructions, handlers, maxLocals, lines } = maps.code;
  const trace: string[] = [];
  let frame: Value[] = [];
  let at = 0;
  let recovered = 0;

  const check = (holds: boolean, claim: string) => {
    if (!holds) throw new Error(`At instruction ${at} under ${precision} precision, it is false that ${claim}.`);
  };
  const read = (slot: number, kind: Kind) => {
    const value = frame[slot];
    check(value?.kind === kind && value === frame[slot + slotsOf(kind) - 1], `slot ${slot} holds kind ${kind}`);
    return value as NonNullable<Value>;
  };
  const keepOnly = (slots: readonly TypedSlot[]) => {
    const kept: Value[] = frame.map(() => undefined);
    for (const { slot, kind } of slots) {
      if (frame[slot]?.kind === kind) kept.fill(frame[slot], slot, slot + slotsOf(kind));
    }
    frame = kept;
  };
  const push = (value: NonNullable<Value>) => frame.push(...new Array(slotsOf(value.kind)).fill(value));
  const isAmong = (slots: readonly TypedSlot[]) => (typed: TypedSlot) =>
    slots.some(({ slot, kind }) => slot === typed.slot && kind === typed.kind);

  const readBits = (slot: number, kind: Kind) => read(slot, kind).bits as number;
  const ruleAt = (where: number) => maps.rootRule(where, precision);

  for (const kind of options.parameters ?? []) push({ kind, origin: `parameter ${frame.length}` });
  while (frame.length < maxLocals) frame.push(undefined);

  for (let step = 0; step < MAX_STEPS; step++) {
    check(maps.isReachable(at) && maps.stackDepth(at) === frame.length - maxLocals, 'the stack depth is right');
    const exact = maps.exactSlots(at, precision, readBits);
    const possible = maps.possibleSlots(at, precision);
    const onThrow = maps.possibleSlotsOnThrow(at, precision);
    for (const { slot, kind } of exact) {
      if (!options.allowsGarbage || kind === 'A' || frame[slot]) read(slot, kind);
    }
    const roots = findRoots(ruleAt(at), readBits, ruleAt).toSorted((first, second) => first - second);
    const references = exact.filter(({ kind }) => kind === 'A').map(({ slot }) => slot);
    check(roots.join() === references.join(), 'the root rule gives the exact references');
    check(exact.every(isAmong(possible)), 'the exact slots are possible');
    check(precision === 'type' || onThrow.every(isAmong(possible)), 'what the handlers need is possible');
    check(maps.dependsOnCaller(at, precision) || exact.length === possible.length, 'the caller does not matter');
    recovered += exact.filter(({ slot }) => maps.kindAt(at, slot) === undefined).length;
    keepOnly(exact);

    const instruction = instructions[at];
    const { op, local, target } = instruction;
    const spec = instructionTable[op];
    const line = lines.findLast(({ start }) => start <= at)?.line;
    let next = at + 1;
    if (spec.family === 'load') {
      frame.push(...frame.slice(local, local + slotsOf(spec.pushes as Kind)));
    } else if (spec.family === 'store') {
      const width = slotsOf(spec.pops as Kind);
      frame.splice(local, width, ...frame.splice(-width));
    } else if (spec.family === 'shuffle') {
      const taken = frame.splice(-spec.pops.length);
      frame.push(...[...spec.pushes].map((letter) => taken[spec.pops.indexOf(letter)]));
    } else if (op === Op.jsr) {
      push({ kind: 'R', bits: next });
      next = target;
    } else if (op === Op.ret) {
      next = readBits(local, 'R');
      check(maps.returnPoints(at).includes(next), 'the return point is listed');
    } else if (op === Op.goto) {
      next = target;
    } else if (op === Op.iand || op === Op.ior) {
      const [left, right] = [readBits(frame.length - 2, 'I'), readBits(frame.length - 1, 'I')];
      frame.splice(-2, 2, { kind: 'I', bits: op === Op.iand ? left & right : left | right });
    } else {
      const { pops, pushes } = stackEffect(instruction);
      const used = pops.toReversed().map((kind) => {
        const { origin } = read(frame.length - slotsOf(kind), kind);
        frame.length -= slotsOf(kind);
        return origin;
      });
      if (OBSERVED.includes(op)) trace.push(`line ${line} uses ${used}`);
      const canThrow = op === Op.athrow || op === Op.arraylength;
      const covering = handlers.filter(({ start, end }) => canThrow && start <= at && at < end);
      const catcher = covering.find(({ catchType }) => catchType === undefined || random(2) === 0);
      if (catcher && (op === Op.athrow || random(2) === 0)) {
        frame.length = maxLocals;
        keepOnly(onThrow);
        push({ kind: 'A' });
        next = catcher.target;
      } else if (spec.effects & ENDS) {
        break;
      } else {
        const bits = Number(instruction.constant?.value);
        for (const kind of pushes) push({ kind, bits, origin: `line ${line} after ${trace.length}` });
        if (spec.family === 'branch' && random(2) === 0) next = target;
      }
    }
    at = next;
  }
  return { recovered, trace };
}
