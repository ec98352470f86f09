// A generational collector whose mature space is a bump space. A major collection copies the survivors into the
// reserve and then slides them to the heap's start, together with any that did not fit and were only marked.

import { BumpSpace } from './bump-space.js';
import type { CollectionWork } from './collection-log.js';
import type { Effort, HeapSettings, Mutator } from './collector.js';
import { Compactor } from './compactor.js';
import { GenerationalCollector } from './generational-collector.js';
import { poison } from './heap-words.js';
import { MarkBitmap } from './mark-bitmap.js';
import type { SizingRules } from './sizing-policy.js';
import { MAJOR_TRIGGER_SHARE } from './tuning.js';
import { MATURE_BOUNDS } from './workspace.js';

export type CopyingRules = Pick<SizingRules, 'nurseryReserve' | 'matureReserve' | 'needsWholeReserve' | 'nursery'>;

export abstract class CopyingCollector extends GenerationalCollector<BumpSpace> {
  readonly hasContiguousMatureSpace = true;
  protected readonly compactor: Compactor;

  constructor(settings: HeapSettings, mutator: Mutator, rules: CopyingRules) {
    const { buffer, workspace, heapStart, maximumBytes } = settings;
    const words = new Int32Array(buffer);
    const marks = new MarkBitmap(heapStart + maximumBytes);
    const mature = new BumpSpace(words, workspace + MATURE_BOUNDS);
    mature.reset(heapStart, heapStart);
    const common = { fixedReserveBytes: 0, majorTriggerShare: MAJOR_TRIGGER_SHARE, largestObjectBytes: maximumBytes };
    super(settings, mutator, { words, marks, mature, rules: { ...common, ...rules } });
    this.compactor = new Compactor(words, marks);
  }

  protected collectEverything(effort: Effort, neededBytes: number): CollectionWork {
    const { compactor } = this;
    const { words, mature, nursery, aged, large } = this.heap;
    const reserveStart = mature.cursor;
    const survivors = this.traceEverything(effort, mature.start);
    const closesHoles = this.adaptCapacity(effort, survivors, neededBytes);

    const copies = { start: reserveStart, end: mature.cursor };
    const extents = [mature.used(), nursery.used(), aged.used];
    compactor.plan({ extents, copies, large: large.span(), largeMoves: closesHoles ? large.planSlide() : undefined });
    compactor.relocateRoots(this.mutator);
    for (const object of large.objects()) compactor.relocateObjects(object.start >>> 2, object.end >>> 2);
    mature.cursor = compactor.slide();
    if (this.settings.verify) poison(words, mature.cursor, copies.end);

    const { copiedBytes, overflowBytes } = survivors;
    return { copiedBytes, slidBytes: overflowBytes + (closesHoles ? large.slide() : 0), compacted: overflowBytes > 0 };
  }
}
