// The generational copying and compacting collector of McGachey, "An Improved Generational Copying Garbage Collector".
// It copies survivors into a reserve that is only a fraction of what might survive. When the reserve overflows, the
// remaining survivors are marked and slid down instead, which needs no free memory at all.
//
// Every collection empties the nursery and leaves the mature space packed at the start of the heap.

import { CollectionLog } from './collection-log.js';
import type {
  CollectionEvent,
  Collector,
  Effort,
  FastPaths,
  GcStatistics,
  HeapSettings,
  Mutator,
} from './collector.js';
import { Compactor } from './compactor.js';
import { Evacuator, type Survivors } from './evacuator.js';
import { GenerationalHeap } from './generational-heap.js';
import { HeapVerifier } from './heap-verifier.js';
import { poison } from './heap-words.js';
import { MarkBitmap } from './mark-bitmap.js';
import type { Address } from './object-layout.js';
import { ROOT_SLOT } from './workspace.js';

export class GenCC implements Collector {
  readonly fastPaths: FastPaths;
  private readonly settings: HeapSettings;
  private readonly mutator: Mutator;
  private readonly heap: GenerationalHeap;
  private readonly evacuator: Evacuator;
  private readonly compactor: Compactor;
  private readonly log: CollectionLog;
  private readonly verifier: HeapVerifier | undefined;
  private isMajorDue = false;

  constructor(settings: HeapSettings, mutator: Mutator) {
    const heap = new GenerationalHeap(settings);
    const marks = new MarkBitmap(settings.heapStart + settings.maximumBytes);
    this.settings = settings;
    this.mutator = mutator;
    this.heap = heap;
    this.evacuator = new Evacuator(heap.words, marks, settings.workspace + ROOT_SLOT);
    this.compactor = new Compactor(heap.words, marks);
    this.log = new CollectionLog(mutator, heap);
    this.verifier = settings.verify ? new HeapVerifier(settings, mutator, heap) : undefined;
    this.fastPaths = {
      allocation: heap.nursery.allocationPath(heap.policy.largeObjectThreshold),
      barrier: heap.rememberedSet.barrier,
    };
  }

  allocate(bytes: number): Address {
    return this.heap.allocate(bytes);
  }

  allocateAnywhere(bytes: number): Address {
    return this.heap.allocateAnywhere(bytes);
  }

  recordStore(holder: Address, slot: Address, value: Address): void {
    this.heap.rememberedSet.recordStore(holder, slot, value);
  }

  recordStores(holder: Address, firstSlot: Address, count: number): void {
    this.heap.rememberedSet.recordStores(holder, firstSlot, count);
  }

  collect(effort: Effort, neededBytes: number): void {
    // No collection can make room for an object that is larger than the heap.
    if (neededBytes > this.heap.policy.usableBytes) return;
    if (effort === 'routine' && !this.isMajorDue) {
      this.runCollection('minor', effort, neededBytes);
      if (neededBytes === 0 || this.heap.canAfford(neededBytes)) return;
    }
    this.runCollection('major', effort, neededBytes);
  }

  usedBytes(): number {
    return this.heap.usedBytes;
  }

  capacityBytes(): number {
    return this.heap.policy.capacityBytes;
  }

  statistics(): GcStatistics {
    return this.log.statistics();
  }

  private runCollection(kind: CollectionEvent['kind'], effort: Effort, neededBytes: number): void {
    const { heap } = this;
    const { mature, nursery, policy } = heap;
    this.verifier?.verify(`before a ${kind} collection`);
    this.log.begin();
    const reserveStart = mature.cursor;
    const survivors = kind === 'minor' ? this.collectNursery() : this.collectEverything(effort, neededBytes);
    if (this.settings.verify) {
      poison(heap.words, mature.cursor, reserveStart + survivors.copiedBytes);
      poison(heap.words, Math.max(mature.cursor, nursery.start), nursery.cursor);
    }

    heap.emptyNursery();
    const roomBytes = heap.roomBytes(neededBytes);
    if (kind === 'major') policy.noteMajor(mature.usedBytes, roomBytes);
    this.isMajorDue = policy.isMajorDue(mature.usedBytes, roomBytes);
    heap.renewNursery(neededBytes);
    this.log.end(kind, survivors, policy.capacityBytes);
    this.verifier?.verify(`after a ${kind} collection`);
  }

  private collectNursery(): Survivors {
    const { mature, nursery, large, rememberedSet, policy } = this.heap;
    const youngBytes = nursery.usedBytes + large.youngBytes;
    const oldBytes = this.heap.usedBytes - youngBytes;
    const reserveStart = mature.cursor;
    large.condemn('young');
    const survivors = this.evacuator.evacuate(this.mutator, {
      condemnedStart: nursery.start,
      largeStart: large.floor,
      toSpace: mature,
      rememberedSet,
    });

    if (survivors.markedBytes > 0) {
      const copies = { start: reserveStart, end: mature.cursor };
      this.compactor.plan([copies, nursery.used()], copies);
      this.compactor.relocateRoots(this.mutator);
      this.compactor.relocateRemembered(rememberedSet);
      mature.cursor = this.compactor.slide();
    }
    // The sweep comes last, since remembered slots may lie in the objects that it frees.
    large.sweep('young');
    policy.noteMinor(youngBytes, mature.usedBytes + large.usedBytes - oldBytes, survivors.roots);
    return survivors;
  }

  private collectEverything(effort: Effort, neededBytes: number): Survivors {
    const { mature, nursery, large, policy } = this.heap;
    const reserveStart = mature.cursor;
    large.condemn('all');
    const survivors = this.evacuator.evacuate(this.mutator, {
      condemnedStart: mature.start,
      largeStart: large.floor,
      toSpace: mature,
      rememberedSet: undefined,
    });
    large.sweep('all');

    const liveBytes = survivors.copiedBytes + survivors.markedBytes + large.usedBytes + neededBytes;
    if (effort === 'exhaustive') policy.growTo(this.settings.maximumBytes);
    else policy.growForLiveData(liveBytes);
    const closesHoles = effort === 'exhaustive' || !policy.toleratesHoles(large.holeBytes, liveBytes);

    const copies = { start: reserveStart, end: mature.cursor };
    this.compactor.plan([mature.used(), nursery.used()], copies, closesHoles ? large.planSlide() : undefined);
    this.compactor.relocateRoots(this.mutator);
    for (const object of large.objects()) this.compactor.relocateObjects(object.start >>> 2, object.end >>> 2);
    mature.cursor = this.compactor.slide();
    if (closesHoles) this.log.countLargeMoves(large.slide());
    return survivors;
  }
}
