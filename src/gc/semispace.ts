// The simplest copying collector: no generations and no write barrier. Every collection copies all the small survivors
// from one half of the heap to the other, and sweeps the large objects.

import { CollectionLog } from './collection-log.js';
import type { Collector, Effort, FastPaths, GcStatistics, HeapSettings, Mutator, ObjectPlace } from './collector.js';
import { Evacuator } from './evacuator.js';
import { checkSettings } from './heap-capacity.js';
import { HeapVerifier } from './heap-verifier.js';
import { poison } from './heap-words.js';
import { MarkBitmap } from './mark-bitmap.js';
import type { Address } from './object-layout.js';
import { relocateAll } from './relocation.js';
import { SemispaceHeap } from './semispace-heap.js';
import { ROOT_SLOT } from './workspace.js';

export class SemiSpace implements Collector {
  readonly fastPaths: FastPaths;
  private readonly settings: HeapSettings;
  private readonly mutator: Mutator;
  private readonly heap: SemispaceHeap;
  private readonly evacuator: Evacuator;
  private readonly log: CollectionLog;
  private readonly verifier: HeapVerifier | undefined;

  constructor(settings: HeapSettings, mutator: Mutator) {
    checkSettings(settings);
    const heap = new SemispaceHeap(settings);
    const marks = new MarkBitmap(settings.heapStart + settings.maximumBytes);
    this.settings = settings;
    this.mutator = mutator;
    this.heap = heap;
    this.evacuator = new Evacuator(heap.words, marks, settings.workspace + ROOT_SLOT);
    this.log = new CollectionLog(mutator, heap);
    this.verifier = settings.verify ? new HeapVerifier(settings, mutator, heap) : undefined;
    this.fastPaths = { allocation: heap.small.allocationPath(heap.largeObjectThreshold), barrier: undefined };
  }

  allocate(bytes: number): Address {
    return this.heap.allocate(bytes);
  }

  allocateAnywhere(bytes: number): Address {
    return this.heap.allocateAnywhere(bytes);
  }

  recordStore(): void {}

  recordStores(): void {}

  collect(effort: Effort, neededBytes: number): void {
    const { heap } = this;
    const canFit = neededBytes <= heap.capacity.usableBytes;
    if (!canFit && effort !== 'exhaustive') return;
    this.runCollection(effort, neededBytes);
    // A caller that needs no room is only asking for objects to move, which a second flip could undo.
    const wantsRoom = canFit && neededBytes > 0;
    if (wantsRoom && heap.isUpper && (effort === 'exhaustive' || heap.isCramped(neededBytes))) {
      this.runCollection(effort, neededBytes);
    }
  }

  describe(object: Address): ObjectPlace {
    if (object >>> 0 >= this.heap.large.floor) return { space: 'large' };
    return { space: this.heap.isUpper ? 'upper' : 'lower' };
  }

  usedBytes(): number {
    return this.heap.usedBytes;
  }

  capacityBytes(): number {
    return this.heap.capacityBytes;
  }

  statistics(): GcStatistics {
    return this.log.statistics();
  }

  private runCollection(effort: Effort, neededBytes: number): void {
    const { heap, mutator } = this;
    const { words, small, large, capacity } = heap;
    const isLastResort = effort === 'exhaustive';
    this.verifier?.verify('before a major collection');
    this.log.begin();
    const fromSpace = small.used();
    heap.flip();
    large.condemn('all');
    const { copiedBytes } = this.evacuator.evacuate(mutator, {
      condemnedStart: fromSpace.start,
      movableStart: fromSpace.start,
      large: large.span(),
      toSpace: small,
      clearsSoftReferences: isLastResort,
    });
    large.sweep('all');
    heap.countedBytes -= copiedBytes;
    if (this.settings.verify) poison(words, fromSpace.start, fromSpace.end);

    const closesHoles = capacity.adapt(isLastResort, heap.usedBytes, neededBytes, large.holeBytes);
    const slidBytes = closesHoles ? this.slideLargeObjects() : 0;
    heap.fitLimit();
    this.log.end('major', { copiedBytes, slidBytes });
    this.verifier?.verify('after a major collection');
  }

  private slideLargeObjects(): number {
    const { words, small, large } = this.heap;
    const moves = large.planSlide();
    relocateAll(words, this.mutator, [small.used(), ...large.objects()], (object) => moves.get(object) ?? object);
    return large.slide();
  }
}
