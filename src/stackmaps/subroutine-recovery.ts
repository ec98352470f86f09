// Recovers the slots that pass through subroutines, after Stichnoth, Lueh and Cierniak, "Support for Garbage
// Collection at Every Instruction in a Java Compiler".
//
// Inside a subroutine, a local that it leaves alone may hold a reference for one caller and an int for another. The
// return address says who called, and the map at that return point says what the local holds. That map may list the
// return address of an outer subroutine, which is followed in turn.

import type { InstructionIndex } from '../bytecode/class-model.js';
import { slotsOf } from '../bytecode/descriptors.js';
import type { AddressRule, Slot, TypedSlot } from './method-maps.js';
import type { Subroutine } from './subroutines.js';
import { includes, type LocalSet } from './type-frame.js';

export interface ReturnAddressSlot {
  readonly slot: Slot;
  readonly subroutine: Subroutine;
  /**
   * The locals that the subroutine writes before it returns, and those that it has written on the way here. The
   * second part matters on a path that never returns, where the address is dead but still has its type.
   */
  readonly written: LocalSet;
}

/** What is known at an instruction without knowing who called the subroutines around it. */
export interface DirectMap {
  readonly slots: readonly TypedSlot[];
  /** The return addresses among `slots`. */
  readonly addresses: readonly ReturnAddressSlot[];
}

/** Adds to a direct map the locals that are needed at the return points that `returnPointsOf` picks. */
export function recoverSlots(
  start: DirectMap,
  maxLocals: number,
  directMapAt: (at: InstructionIndex) => DirectMap,
  returnPointsOf: (address: ReturnAddressSlot) => readonly InstructionIndex[],
): readonly TypedSlot[] {
  if (start.addresses.length === 0) return start.slots;
  const found = [...start.slots];
  const visited = new Set<string>();
  const pending = [...start.addresses];
  for (let address = pending.pop(); address; address = pending.pop()) {
    const { written } = address;
    for (const returnPoint of returnPointsOf(address)) {
      // Nested subroutines offer many routes to one return point.
      const visit = `${returnPoint} ${written.toString(32)}`;
      if (visited.has(visit)) continue;
      visited.add(visit);
      const map = directMapAt(returnPoint);
      for (const typed of map.slots) {
        const upper = typed.slot + slotsOf(typed.kind) - 1;
        if (typed.slot < maxLocals && !includes(written, typed.slot) && !includes(written, upper)) found.push(typed);
      }
      for (const outer of map.addresses) {
        if (outer.slot >= maxLocals || includes(written, outer.slot)) continue;
        pending.push({ ...outer, written: outer.written | written });
      }
    }
  }
  return inSlotOrder(found);
}

/** What a collector must follow to find the references that are among `possible` but not in the direct map. */
export function addressRules(direct: DirectMap, possible: readonly TypedSlot[], maxLocals: number): AddressRule[] {
  if (direct.addresses.length === 0) return [];
  const references = uncertainAmong(possible, direct.slots).filter(({ kind }) => kind === 'A');
  const addresses = possible.filter(({ slot, kind }) => kind === 'R' && slot < maxLocals);
  const locals = [...new Set(inSlotOrder([...references, ...addresses]).map(({ slot }) => slot))];
  return direct.addresses
    .filter(({ written }) => references.some(({ slot }) => !includes(written, slot)))
    .map(({ slot, written }) => ({ slot, passing: locals.filter((local) => !includes(written, local)) }));
}

/** The possible slots that only some frames need. Both lists are in slot order. */
export function uncertainAmong(possible: readonly TypedSlot[], certain: readonly TypedSlot[]): TypedSlot[] {
  if (possible.length === certain.length) return [];
  const uncertain: TypedSlot[] = [];
  let next = 0;
  for (const typed of possible) {
    while (next < certain.length && compare(certain[next], typed) < 0) next++;
    if (next === certain.length || compare(certain[next], typed) !== 0) uncertain.push(typed);
  }
  return uncertain;
}

/** Sorts slots in place and returns them without repeats. */
export function inSlotOrder(slots: TypedSlot[]): TypedSlot[] {
  slots.sort(compare);
  return slots.filter((typed, index) => index === 0 || compare(slots[index - 1], typed) !== 0);
}

function compare(first: TypedSlot, second: TypedSlot): number {
  return first.slot - second.slot || first.kind.charCodeAt(0) - second.kind.charCodeAt(0);
}
