// The runtime's side of the eager root strategies (jit/roots/eager.ts): the references that compiled frames have
// written to memory while they are still on the host's stack.

import type { RootVisitor } from '../../gc/collector.js';
import { LINKED_COUNT, LINKED_ROOTS, ROOT_CHAIN } from '../../jit/abi.js';
import type { Machine } from '../machine.js';

/** Under `henderson`, the record at the region's start is an empty one that ends the chain. */
export function visitEagerRoots({ memory, settings }: Machine, visit: RootVisitor): void {
  const visitRange = (start: number, end: number): void => {
    for (let root = start; root < end; root += 4) memory.setWord(root, visit(memory.word(root)));
  };
  if (settings.roots === 'stack') visitRange(memory.eagerRoots, memory.word(ROOT_CHAIN));
  if (settings.roots !== 'henderson') return;
  for (let record = memory.word(ROOT_CHAIN); record !== memory.eagerRoots; record = memory.word(record)) {
    visitRange(record + LINKED_ROOTS, record + LINKED_ROOTS + 4 * memory.word(record + LINKED_COUNT));
  }
}
