// The spaces of a generational heap, and allocation in them. Wasm memory cannot be unmapped, so they share one range:
//
//     heapStart                                                                             heapStart + maximumBytes
//     | mature ->  | copy reserve | nursery ->  | untouched, until the capacity grows | <- large objects | survivors |
//
// The copy reserve is the unused part of the mature space, whose limit is the nursery's start. Large objects count
// towards the capacity, so they take their memory from the top of the nursery. Ageing survivors count as though they
// were already mature: room for them is always kept below the nursery, so that any collection can promote them all.

import { BumpSpace } from './bump-space.js';
import type { HeapSettings, YoungScope } from './collector.js';
import { checkSettings } from './heap-capacity.js';
import type { VerifiedGenerations, VerifiedSpace } from './heap-verifier.js';
import { alignDown, alignUp, type ObjectRun } from './heap-words.js';
import { LargeObjectSpace } from './large-object-space.js';
import { type Address, NULL } from './object-layout.js';
import { RememberedSet } from './remembered-set.js';
import { type Occupancy, SizingPolicy, type SizingRules } from './sizing-policy.js';
import { SurvivorSpaces } from './survivor-spaces.js';
import { NURSERY_BOUNDS } from './workspace.js';

export interface MatureSpace {
  readonly start: number;
  /** All memory from here to the limit is free. */
  readonly cursor: number;
  limit: number;
  readonly usedBytes: number;
  /** The free memory below the cursor that objects of any size can use. */
  readonly holeBytes: number;
  /** Returns zeroed memory, or NULL. */
  allocate(bytes: number): Address;
  /** The most free memory that allocating an object can use up. */
  growthFor(bytes: number): number;
  runs(): readonly ObjectRun[];
}

export class GenerationalHeap<Mature extends MatureSpace> implements YoungScope, VerifiedGenerations {
  readonly words: Int32Array;
  readonly policy: SizingPolicy;
  readonly mature: Mature;
  readonly nursery: BumpSpace;
  readonly large: LargeObjectSpace;
  readonly aged: SurvivorSpaces;
  readonly rememberedSet: RememberedSet;
  readonly generations: VerifiedGenerations = this;
  pretenuredBytes = 0;
  /** All bytes ever allocated, but for those now in the nursery, which only its cursor counts. */
  private countedBytes = 0;
  private readonly avoidsReuse: boolean;

  /** The mature space must be empty, and at the heap's start. */
  constructor(settings: HeapSettings, words: Int32Array, mature: Mature, rules: SizingRules) {
    checkSettings(settings);
    const { workspace, heapStart } = settings;
    this.words = words;
    this.avoidsReuse = settings.verify;
    this.mature = mature;
    this.aged = new SurvivorSpaces(settings);
    this.policy = new SizingPolicy(settings, this.aged.start - heapStart, rules);
    this.nursery = new BumpSpace(words, workspace + NURSERY_BOUNDS);
    this.large = new LargeObjectSpace(words, this.aged.start, settings.verify);
    this.rememberedSet = new RememberedSet(words, settings, this.nursery, this.aged.start);
    this.nursery.reset(heapStart, heapStart);
    this.renewNursery(0);
  }

  get usedBytes(): number {
    return this.mature.usedBytes + this.nursery.usedBytes + this.aged.usedBytes + this.large.usedBytes;
  }

  get capacityBytes(): number {
    return this.policy.capacity.bytes;
  }

  get allocatedBytes(): number {
    return this.countedBytes + this.nursery.usedBytes;
  }

  /** Large objects do not count, since one that survives is old at once. */
  isYoung(address: Address): boolean {
    return this.nursery.contains(address) || address >>> 0 >= this.aged.start;
  }

  isCondemnable(object: Address): boolean {
    if (object >>> 0 < this.nursery.start) return false;
    return this.isYoung(object) || this.large.youngObjects().some((young) => young.start === object >>> 0);
  }

  spaces(): VerifiedSpace[] {
    const { mature, nursery, large, aged } = this;
    return [
      { name: 'mature', bounds: [mature.start, mature.cursor], runs: mature.runs() },
      { name: 'nursery', bounds: [nursery.start, nursery.cursor, nursery.limit], runs: nursery.runs() },
      { name: 'large', bounds: [large.floor, aged.start], runs: large.objects() },
      { name: 'survivor', bounds: [aged.used.start, aged.used.end], runs: [aged.used] },
    ];
  }

  allocate(bytes: number): Address {
    if (!this.isLarge(bytes)) return this.nursery.allocate(bytes);
    return this.allocateLarge(bytes, this.nursery.limit - this.nursery.cursor);
  }

  /** Tries the usual place, then memory beyond the capacity, then the mature space. */
  allocateAnywhere(bytes: number): Address {
    if (this.isTooFullFor(bytes)) return NULL;
    const spareBytes = this.large.floor - this.nursery.cursor;
    const object = this.isLarge(bytes) ? this.allocateLarge(bytes, spareBytes) : this.allocateSmall(bytes, spareBytes);
    return object === NULL ? this.allocateTenured(bytes) : object;
  }

  /** A large object goes where it always does, since it is never copied and stores into it are remembered. */
  allocateMature(bytes: number): Address {
    return this.isLarge(bytes) ? this.allocate(bytes) : this.allocateTenured(bytes);
  }

  /** Describes the heap as it is with an empty nursery, once a coming object has its place if it is large. */
  occupancy(neededBytes: number): Occupancy {
    const { mature, aged } = this;
    const contiguousBytes = this.nurseryEnd() - mature.cursor - this.bytesFromNurseryTop(neededBytes);
    const roomBytes = contiguousBytes + mature.holeBytes - this.bytesKeptForAged();
    return { matureBytes: mature.usedBytes + aged.usedBytes, roomBytes, contiguousBytes };
  }

  /** Whether the heap, just collected, can take an object and still keep its copy reserve. */
  canAfford(neededBytes: number): boolean {
    if (this.isTooFullFor(neededBytes)) return false;
    return this.policy.affordableNursery(this.occupancy(neededBytes)) >= this.bytesInNursery(neededBytes);
  }

  /** After `emptyNursery`, divides the free memory between a new nursery, fit for `neededBytes`, and the reserve. */
  renewNursery(neededBytes: number): void {
    const { mature, nursery } = this;
    const end = this.nurseryEnd();
    const plannedBytes = this.policy.nurseryBytes(this.occupancy(neededBytes));
    const bytes = Math.max(plannedBytes, this.bytesInNursery(neededBytes)) + this.bytesFromNurseryTop(neededBytes);
    const lowestStart = mature.cursor + alignUp(Math.max(0, this.standingReserve() - mature.holeBytes));
    let start = Math.min(end, Math.max(lowestStart, end - bytes));
    // Carrying on from the old cursor leaves stale references pointing at poison for longer.
    if (this.avoidsReuse && nursery.cursor > start && end - nursery.cursor >= bytes / 2 + neededBytes) {
      start = nursery.cursor;
    }
    nursery.reset(start, end);
    mature.limit = start;
    this.fitNursery(start);
  }

  /** Declares the nursery's objects gone, and its remembered slots with them. */
  emptyNursery(): void {
    this.countedBytes += this.nursery.usedBytes;
    this.nursery.reset(this.nursery.cursor, this.nursery.limit);
    this.rememberedSet.clear();
  }

  private isLarge(bytes: number): boolean {
    return bytes > this.policy.largeObjectThreshold;
  }

  private isTooFullFor(bytes: number): boolean {
    const { mature, nursery, large, policy } = this;
    const matureBytes = mature.cursor - mature.start - mature.holeBytes + this.aged.usedBytes;
    const reserveBytes = policy.requiredReserve(matureBytes, nursery.usedBytes + this.bytesInNursery(bytes));
    return matureBytes + nursery.usedBytes + large.usedBytes + bytes + reserveBytes > policy.capacity.usableBytes;
  }

  private nurseryEnd(): number {
    return this.mature.start + this.capacityBytes - this.large.spanBytes;
  }

  private bytesInNursery(neededBytes: number): number {
    return this.isLarge(neededBytes) ? 0 : neededBytes;
  }

  private bytesFromNurseryTop(neededBytes: number): number {
    return this.isLarge(neededBytes) && !this.large.hasHole(neededBytes) ? neededBytes : 0;
  }

  private bytesKeptForAged(): number {
    return this.aged.usedBytes * Math.max(1, this.policy.rules.nurseryReserve);
  }

  /** The free memory that must lie below the nursery even when that is empty. */
  private standingReserve(): number {
    return this.bytesKeptForAged() + this.policy.requiredReserve(this.mature.usedBytes + this.aged.usedBytes, 0);
  }

  /** The most that the nursery may hold if the reserve loses so many bytes. It is negative if it cannot lose them. */
  private safeNurseryBytes(lostBytes: number): number {
    const { mature, policy } = this;
    const spareBytes = mature.limit - mature.cursor + mature.holeBytes - this.standingReserve() - lostBytes;
    if (spareBytes < 0) return spareBytes;
    return policy.rules.needsWholeReserve ? alignDown(spareBytes / policy.rules.nurseryReserve) : Infinity;
  }

  private allocateSmall(bytes: number, spareBytes: number): Address {
    if (bytes > spareBytes || this.nursery.usedBytes + bytes > this.safeNurseryBytes(0)) return NULL;
    this.fitNursery(this.nursery.cursor + bytes);
    return this.nursery.allocate(bytes);
  }

  private allocateLarge(bytes: number, spareBytes: number): Address {
    const object = this.large.allocate(bytes, spareBytes);
    if (object === NULL) return NULL;
    this.countedBytes += bytes;
    this.fitNursery(this.nursery.cursor);
    return object;
  }

  private allocateTenured(bytes: number): Address {
    const { mature, nursery, policy } = this;
    if (bytes > policy.rules.largestObjectBytes) return NULL;
    const ownReserveBytes = policy.requiredReserve(bytes, 0) - policy.requiredReserve(0, 0);
    if (nursery.usedBytes > this.safeNurseryBytes(mature.growthFor(bytes) + ownReserveBytes)) return NULL;
    const object = mature.allocate(bytes);
    if (object === NULL) return NULL;
    this.countedBytes += bytes;
    if (!this.isLarge(bytes)) this.pretenuredBytes += bytes;
    this.fitNursery(nursery.cursor);
    return object;
  }

  /** Ends the nursery where the capacity or the reserve does. The capacity grows if it would not reach `lowestEnd`. */
  private fitNursery(lowestEnd: number): void {
    const { nursery } = this;
    this.policy.capacity.growTo(lowestEnd - this.mature.start + this.large.spanBytes);
    nursery.limit = Math.max(lowestEnd, Math.min(this.nurseryEnd(), nursery.start + this.safeNurseryBytes(0)));
  }
}
