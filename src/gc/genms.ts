// A copying nursery over a mark-sweep mature space of segregated cells: the GenMS on which Jump, Blackburn and McKinley
// measured pretenuring. Only the young objects need a copy reserve, and old ones stay where they are.
//
// The nursery and the large objects need contiguous memory above the cells. So when scattered cells squeeze them, and
// before an OutOfMemoryError, a major collection also packs the cells.

import { CellPacking } from './cell-packing.js';
import { CellSpace } from './cell-space.js';
import type { CollectionWork } from './collection-log.js';
import type { Effort, HeapSettings, Mutator, RootVisitor } from './collector.js';
import { GenerationalCollector } from './generational-collector.js';
import { MarkBitmap } from './mark-bitmap.js';
import { relocateAll } from './relocation.js';
import { SizeClasses } from './size-classes.js';
import type { SizingRules } from './sizing-policy.js';
import { CELL_MAJOR_TRIGGER_SHARE } from './tuning.js';

/** At worst every survivor is the smallest of its class, and every class ends with a block that is barely begun. */
function rulesFor(sizes: SizeClasses): SizingRules {
  return {
    nurseryReserve: sizes.worstExpansion,
    matureReserve: 0,
    fixedReserveBytes: (sizes.count + 1) * sizes.blockBytes,
    needsWholeReserve: true,
    nursery: 'adaptive',
    majorTriggerShare: CELL_MAJOR_TRIGGER_SHARE,
    largestObjectBytes: sizes.largestCellBytes,
  };
}

export class GenMS extends GenerationalCollector<CellSpace> {
  constructor(settings: HeapSettings, mutator: Mutator) {
    const { buffer, heapStart, maximumBytes, verify } = settings;
    const words = new Int32Array(buffer);
    const marks = new MarkBitmap(heapStart + maximumBytes);
    const sizes = new SizeClasses(maximumBytes);
    const mature = new CellSpace(words, marks, heapStart, sizes, verify);
    super(settings, mutator, { words, marks, mature, rules: rulesFor(sizes) });
  }

  protected collectEverything(effort: Effort, neededBytes: number): CollectionWork {
    const { mature, nursery } = this.heap;
    mature.beginMarking();
    const survivors = this.traceEverything(effort, nursery.start);
    if (survivors.overflowBytes > 0) this.recoverFromOverflow(survivors);
    mature.endMarking(survivors.markedBytes);

    const closesHoles = this.adaptCapacity(effort, survivors, neededBytes);
    const compacted = this.shouldPack(effort, neededBytes);
    const slidBytes = closesHoles || compacted ? this.defragment(compacted, closesHoles) : 0;
    return { copiedBytes: survivors.copiedBytes, slidBytes, compacted };
  }

  private shouldPack(effort: Effort, neededBytes: number): boolean {
    const { mature, policy } = this.heap;
    const gainBytes = mature.cursor - mature.start - mature.packedBlocks * mature.sizes.blockBytes;
    if (gainBytes === 0 || effort === 'exhaustive') return gainBytes > 0;
    const occupancy = this.heap.occupancy(neededBytes);
    const roomBytes = occupancy.contiguousBytes + gainBytes;
    const packedNurseryBytes = policy.affordableNursery({ ...occupancy, roomBytes, contiguousBytes: roomBytes });
    return policy.isSqueezed(occupancy, packedNurseryBytes);
  }

  /** Returns the bytes moved. */
  private defragment(packsCells: boolean, closesHoles: boolean): number {
    const { words, mature, large } = this.heap;
    const packing = packsCells ? new CellPacking(words, this.marks, mature) : undefined;
    const largeMoves = closesHoles ? large.planSlide() : undefined;
    const relocate: RootVisitor = (reference) =>
      largeMoves?.get(reference) ?? packing?.relocate(reference) ?? reference;
    relocateAll(words, this.mutator, [...mature.runs(), ...large.objects()], relocate);
    return (packing?.finish() ?? 0) + (closesHoles ? large.slide() : 0);
  }
}
