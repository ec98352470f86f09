// Runs the methods of random-methods.ts on slots that carry their kinds, as the harshest possible collector would:
// before each instruction it checks the map against the frame and then wipes every slot that the map leaves out.

import { type Kind, slotsOf } from '../../src/bytecode/descriptors.js';
import { ENDS, instructionTable } from '../../src/bytecode/instruction-table.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { stackEffect } from '../../src/bytecode/stack-effect.js';
import type { MethodMaps, Precision, TypedSlot } from '../../src/stackmaps/method-maps.js';
import type { Random } from './random-methods.js';

/** Both slots of a long hold the same object. */
type Value = { kind: Kind; returnPoint?: number } | undefined;

const MAX_STEPS = 150;

/** Throws if the maps are wrong. Returns how many times a slot had to be recovered through a return address. */
export function runUnderMaps(maps: MethodMaps, precision: Precision, random: Random): number {
  const { instructions, handlers, maxLocals } = maps.code;
  let frame: Value[] = new Array(maxLocals).fill(undefined);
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

  for (let step = 0; step < MAX_STEPS; step++) {
    check(maps.isReachable(at) && maps.stackDepth(at) === frame.length - maxLocals, 'the stack depth is right');
    const exact = maps.exactSlots(at, precision, (slot) => read(slot, 'R').returnPoint as number);
    const possible = maps.possibleSlots(at, precision);
    const onThrow = maps.possibleSlotsOnThrow(at, precision);
    for (const { slot, kind } of exact) read(slot, kind);
    check(exact.every(isAmong(possible)), 'the exact slots are possible');
    check(precision === 'type' || onThrow.every(isAmong(possible)), 'what the handlers need is possible');
    check(maps.dependsOnCaller(at, precision) || exact.length === possible.length, 'the caller does not matter');
    recovered += exact.filter(({ slot }) => maps.kindAt(at, slot) === undefined).length;
    keepOnly(exact);

    const instruction = instructions[at];
    const { op, local, target } = instruction;
    const spec = instructionTable[op];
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
      push({ kind: 'R', returnPoint: next });
      next = target;
    } else if (op === Op.ret) {
      next = read(local, 'R').returnPoint as number;
      check(maps.returnPoints(at).includes(next), 'the return point is listed');
    } else if (op === Op.goto) {
      next = target;
    } else {
      const { pops, pushes } = stackEffect(instruction);
      for (const kind of pops.toReversed()) {
        read(frame.length - slotsOf(kind), kind);
        frame.length -= slotsOf(kind);
      }
      const covering = handlers.filter(({ start, end }) => start <= at && at < end);
      const catcher = covering.find(({ catchType }) => catchType === undefined || random(2) === 0);
      if (catcher && (op === Op.athrow || (op === Op.arraylength && random(2) === 0))) {
        frame.length = maxLocals;
        keepOnly(onThrow);
        push({ kind: 'A' });
        next = catcher.target;
      } else if (spec.effects & ENDS) {
        break;
      } else {
        for (const kind of pushes) push({ kind });
        if (spec.family === 'branch' && random(2) === 0) next = target;
      }
    }
    at = next;
  }
  return recovered;
}
