// Tracks the values of return addresses ahead of time, for `--jsr inline`. Verified code can only create an address
// with `jsr`, shuffle it, store it and return through it, so the values are known exactly.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import { instructionTable } from '../../bytecode/instruction-table.js';
import { Op } from '../../bytecode/opcodes.js';
import type { MethodMaps, Slot } from '../method-maps.js';

interface HeldAddress {
  readonly slot: Slot;
  readonly returnPoint: InstructionIndex;
}

/** The return addresses in a frame, outermost call first. */
export type CallContext = readonly HeldAddress[];

export interface Place {
  readonly at: InstructionIndex;
  readonly context: CallContext;
}

export function keyOf(context: CallContext): string {
  return context
    .map(({ slot, returnPoint }) => `${slot}:${returnPoint}`)
    .sort()
    .join();
}

export function returnPointIn(context: CallContext, slot: Slot): InstructionIndex {
  return (context.find((address) => address.slot === slot) as HeldAddress).returnPoint;
}

/** An address that another kind of value overwrites was dead, so `liveOnly` has removed it by then. */
export function contextAfter(context: CallContext, maps: MethodMaps, at: InstructionIndex): CallContext {
  const { op, local } = maps.code.instructions[at];
  const { family, pops, pushes } = instructionTable[op];
  const top = maps.code.maxLocals + maps.stackDepth(at);
  if (op === Op.jsr) return [...context, { slot: top, returnPoint: at + 1 }];
  if (op === Op.astore) return context.map((held) => (held.slot === top - 1 ? { ...held, slot: local } : held));
  if (family !== 'shuffle') return context;
  const base = top - pops.length;
  return context.flatMap((held) => {
    if (held.slot < base) return [held];
    const name = pops[held.slot - base];
    return [...pushes].flatMap((pushed, index) => (pushed === name ? [{ ...held, slot: base + index }] : []));
  });
}

export function liveOnly(context: CallContext, maps: MethodMaps, at: InstructionIndex): CallContext {
  if (context.length === 0) return context;
  const live = maps.exactSlots(at, 'live', (slot) => returnPointIn(context, slot));
  return context.filter((held) => live.some(({ slot, kind }) => slot === held.slot && kind === 'R'));
}

/** Keeps the original order, and puts the copy of a subroutine between its `jsr` and its return point. */
export function compareInLayout(first: Place, second: Place): number {
  const [mine, theirs] = [pathTo(first), pathTo(second)];
  for (let level = 0; level < Math.min(mine.length, theirs.length); level++) {
    if (mine[level] !== theirs[level]) return mine[level] - theirs[level];
  }
  return mine.length - theirs.length;
}

function pathTo({ at, context }: Place): InstructionIndex[] {
  return [...new Set(context.map(({ returnPoint }) => returnPoint - 1)), at];
}
