// Updates every reference after objects have been given new addresses outside a trace. It serves the rare moves, so it
// is plain where the compactor is quick.

import type { Mutator, RootVisitor } from './collector.js';
import type { ObjectRun } from './heap-words.js';
import { type Address, forEachSlot, objectBytes } from './object-layout.js';

/** Passes the roots, and the references in the objects of `runs`, through `relocate`. */
export function relocateAll(
  words: Int32Array,
  mutator: Mutator,
  runs: readonly ObjectRun[],
  relocate: RootVisitor,
): void {
  const update = (slot: Address): void => {
    words[slot >>> 2] = relocate(words[slot >>> 2]);
  };
  mutator.visitRoots(relocate);
  for (const { start, end, cellBytes } of runs) {
    for (let object = start; object < end; object += cellBytes ?? objectBytes(words, object)) {
      forEachSlot(words, object, update);
    }
  }
}
