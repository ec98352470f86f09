// A plain walk of the reachable heap that moves nothing, for the rare occasions when no collector's trace will do.

import type { RootVisitor } from './collector.js';
import { type Address, forEachSlot, NULL } from './object-layout.js';

/** Visits each object once. Referents count as reachable. */
export function forEachReachable(
  words: Int32Array,
  visitRoots: (visit: RootVisitor) => void,
  visit: (object: Address) => void,
): void {
  // There is a bit for every 8 bytes; the pages of it that no object touches cost nothing.
  const seen = new Int32Array(Math.ceil(words.length / 64));
  const unscanned: Address[] = [];
  const reach: RootVisitor = (object) => {
    const bit = 1 << (object >>> 3);
    if (object !== NULL && (seen[object >>> 8] & bit) === 0) unscanned.push(object);
    seen[object >>> 8] |= bit;
    return object;
  };
  const reachFrom = (slot: Address): Address => reach(words[slot >>> 2]);
  visitRoots(reach);
  for (let object = unscanned.pop(); object !== undefined; object = unscanned.pop()) {
    visit(object);
    forEachSlot(words, object, reachFrom);
  }
}
