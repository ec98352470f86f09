// Appel's generational copying collector, as McGachey describes it in section 2.3 of "An Improved Generational Copying
// Garbage Collector". The copy reserve is as large as the nursery and the mature space together, so it can never
// overflow, and small objects can fill only half of the heap. The nursery takes all the memory that this leaves, and
// so shrinks as the mature space grows.

import type { HeapSettings, Mutator } from './collector.js';
import { CopyingCollector } from './copying-collector.js';

export class Appel extends CopyingCollector {
  constructor(settings: HeapSettings, mutator: Mutator) {
    super(settings, mutator, { nurseryReserve: 1, matureReserve: 1, needsWholeReserve: true, nursery: 'greedy' });
  }
}
