// Evaluates root rules against a suspended frame. This needs nothing of the analysis, so the rules may as well come
// from their compressed form.

import type { InstructionIndex } from '../bytecode/class-model.js';
import type { AddressRule, FrameReader, Guard, RootRule, Slot } from './method-maps.js';

/** The slots that hold references, each once. `ruleAt` gives the same method's rule at a return point. */
export function findRoots(
  rule: RootRule,
  read: FrameReader,
  ruleAt: (returnPoint: InstructionIndex) => RootRule,
): readonly Slot[] {
  if (rule.addresses.length === 0 && rule.guards.length === 0) return rule.roots;
  const roots = new Set(rule.roots);
  for (const guard of rule.guards) if (isSet(guard, read)) roots.add(guard.slot);

  // Nested subroutines offer many routes to one address. A map visits what is added to it, once for each key.
  const followed = new Map<string, AddressRule>(rule.addresses.map((address) => [keyOf(address), address]));
  for (const { slot, passing } of followed.values()) {
    const returnPoint = read(slot, 'R');
    // A frame that was saved only for its handlers has zeros in the slots that they do not need.
    if (returnPoint === 0) continue;
    const passes = (local: Slot): boolean => passing.includes(local);
    const outer = ruleAt(returnPoint);
    for (const root of outer.roots.filter(passes)) roots.add(root);
    for (const address of outer.addresses.filter((each) => passes(each.slot))) {
      const narrowed = { slot: address.slot, passing: address.passing.filter(passes) };
      followed.set(keyOf(narrowed), narrowed);
    }
  }
  return [...roots];
}

export function isSet({ tagSlot, bit }: Guard, read: FrameReader): boolean {
  return ((read(tagSlot, 'I') >>> bit) & 1) === 1;
}

function keyOf({ slot, passing }: AddressRule): string {
  return `${slot}:${passing.join()}`;
}
