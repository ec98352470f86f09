// What the generational collectors share: allocation, the write barrier, the choice between a minor and a major
// collection, and the minor collection itself. A subclass brings a mature space and says how to collect it.
//
// Every collection empties the nursery. A major one also empties the survivor spaces, so nothing young is left.

import { CollectionLog, type CollectionWork } from './collection-log.js';
import type {
  CollectionEvent,
  Collector,
  Effort,
  FastPaths,
  GcStatistics,
  HeapSettings,
  Mutator,
  ObjectPlace,
} from './collector.js';
import { Evacuator, type Survivors, type ToSpace } from './evacuator.js';
import { GenerationalHeap, type MatureSpace } from './generational-heap.js';
import { HeapVerifier } from './heap-verifier.js';
import { poison } from './heap-words.js';
import type { MarkBitmap } from './mark-bitmap.js';
import { type Address, AGE_SHIFT, OLDEST_AGE, STATUS_OFFSET } from './object-layout.js';
import type { SizingRules } from './sizing-policy.js';
import { SURVIVOR_NURSERY_SHARE } from './tuning.js';
import { ROOT_SLOT } from './workspace.js';

export interface GenerationalParts<Mature> {
  readonly words: Int32Array;
  readonly marks: MarkBitmap;
  readonly mature: Mature;
  readonly rules: SizingRules;
}

export abstract class GenerationalCollector<Mature extends MatureSpace & ToSpace> implements Collector {
  readonly fastPaths: FastPaths;
  protected readonly settings: HeapSettings;
  protected readonly mutator: Mutator;
  protected readonly heap: GenerationalHeap<Mature>;
  protected readonly marks: MarkBitmap;
  private readonly evacuator: Evacuator;
  private readonly log: CollectionLog;
  private readonly verifier: HeapVerifier | undefined;
  private isMajorDue = false;

  constructor(settings: HeapSettings, mutator: Mutator, { words, marks, mature, rules }: GenerationalParts<Mature>) {
    const heap = new GenerationalHeap(settings, words, mature, rules);
    this.settings = settings;
    this.mutator = mutator;
    this.heap = heap;
    this.marks = marks;
    this.evacuator = new Evacuator(words, marks, settings.workspace + ROOT_SLOT);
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

  allocateMature(bytes: number): Address {
    return this.heap.allocateMature(bytes);
  }

  recordStore(holder: Address, slot: Address, value: Address): void {
    this.heap.rememberedSet.recordStore(holder, slot, value);
  }

  recordStores(holder: Address, firstSlot: Address, count: number): void {
    this.heap.rememberedSet.recordStores(holder, firstSlot, count);
  }

  collect(effort: Effort, neededBytes: number): void {
    // No collection makes room for an object larger than the heap, but soft references must go before the error.
    if (neededBytes > this.heap.policy.capacity.usableBytes && effort !== 'exhaustive') return;
    if (effort === 'routine' && !this.isMajorDue) {
      this.runCollection('minor', effort, neededBytes);
      if (neededBytes === 0 || this.heap.canAfford(neededBytes)) return;
    }
    this.runCollection('major', effort, neededBytes);
  }

  describe(object: Address): ObjectPlace {
    const { words, nursery, large, aged } = this.heap;
    const address = object >>> 0;
    const age = (words[(object + STATUS_OFFSET) >>> 2] >> AGE_SHIFT) & OLDEST_AGE;
    if (address < nursery.start) return { space: 'mature' };
    if (address >= aged.start) return { space: 'survivor', age };
    return address >= large.floor ? { space: 'large' } : { space: 'nursery', age };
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

  /** Leaves every small survivor in the mature space. */
  protected abstract collectEverything(effort: Effort, neededBytes: number): CollectionWork;

  /** Promotes every survivor of a minor collection, when some did not fit the copy reserve and were only marked. */
  protected recoverFromOverflow(survivors: Survivors): void {
    throw new Error(
      `${survivors.overflowBytes} bytes of survivors did not fit a copy reserve that cannot be too small`,
    );
  }

  /** Traces the whole heap and sweeps the large objects. Small objects from `movableStart` up are copied. */
  protected traceEverything(effort: Effort, movableStart: number): Survivors {
    const { mature, large } = this.heap;
    large.condemn('all');
    const survivors = this.evacuator.evacuate(this.mutator, {
      condemnedStart: mature.start,
      movableStart,
      large: large.span(),
      toSpace: mature,
      clearsSoftReferences: effort === 'exhaustive',
    });
    large.sweep('all');
    return survivors;
  }

  /** Grows the heap to suit what a major collection found, and returns whether to slide the large objects together. */
  protected adaptCapacity(effort: Effort, survivors: Survivors, neededBytes: number): boolean {
    const { large, policy } = this.heap;
    const liveBytes = survivors.copiedBytes + survivors.overflowBytes + survivors.markedBytes + large.usedBytes;
    return policy.capacity.adapt(effort === 'exhaustive', liveBytes, neededBytes, large.holeBytes);
  }

  private runCollection(kind: CollectionEvent['kind'], effort: Effort, requestedBytes: number): void {
    const { heap } = this;
    const { policy } = heap;
    this.verifier?.verify(`before a ${kind} collection`);
    this.log.begin();
    const work = kind === 'minor' ? this.collectNursery() : this.collectEverything(effort, requestedBytes);
    if (kind === 'major') this.vacateYoungSpaces(0);

    const neededBytes = requestedBytes > policy.capacity.usableBytes ? 0 : requestedBytes;
    const occupancy = heap.occupancy(neededBytes);
    if (kind === 'major') policy.noteMajor(occupancy);
    this.isMajorDue = policy.isMajorDue(occupancy);
    heap.renewNursery(neededBytes);
    this.log.end(kind, work);
    this.verifier?.verify(`after a ${kind} collection`);
  }

  private collectNursery(): CollectionWork {
    const { heap } = this;
    const { mature, nursery, aged, large, rememberedSet } = heap;
    const allocatedBytes = nursery.usedBytes + large.youngBytes;
    const oldBytes = heap.usedBytes - allocatedBytes - aged.usedBytes;
    const survivorSpace = aged.toSpace((nursery.limit - nursery.start) * SURVIVOR_NURSERY_SHARE);
    large.condemn('young');
    const survivors = this.evacuator.evacuate(this.mutator, {
      condemnedStart: nursery.start,
      movableStart: nursery.start,
      large: large.span(),
      toSpace: mature,
      clearsSoftReferences: false,
      minor: { scope: heap, rememberedSet, survivorSpace, tenuringAge: this.settings.tenuringAge },
    });
    const compacted = survivors.overflowBytes > 0;
    if (compacted) this.recoverFromOverflow(survivors);

    // The sweep comes this late because remembered slots may lie in the objects that it frees.
    const largeStart = large.floor;
    large.sweep('young');
    this.vacateYoungSpaces(compacted ? 0 : survivors.agedBytes);
    if (!compacted) this.rememberAgain(survivors.slotsToRemember, largeStart);
    heap.policy.noteMinor(allocatedBytes, heap.usedBytes - oldBytes, survivors.roots);
    return { copiedBytes: survivors.copiedBytes, slidBytes: survivors.overflowBytes, compacted };
  }

  private rememberAgain(slots: Int32Array, largeStart: number): void {
    const { large, rememberedSet } = this.heap;
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index] * 4;
      if (slot < largeStart || large.isInObject(slot)) rememberedSet.append(slot | 0);
    }
  }

  private vacateYoungSpaces(agedBytes: number): void {
    const { words, mature, nursery, aged } = this.heap;
    if (this.settings.verify) {
      poison(words, Math.max(mature.cursor, nursery.start), nursery.cursor);
      poison(words, aged.used.start, aged.used.end);
    }
    aged.flip(agedBytes);
    this.heap.emptyNursery();
  }
}
