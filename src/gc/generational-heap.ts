// The spaces of a generational heap, and allocation in them. Wasm memory cannot be unmapped, so they share one range:
//
//     heapStart                                                                             heapStart + maximumBytes
//     | mature ->   | copy reserve | nursery ->     |   untouched, until the capacity grows   | <- large objects |
//
// The copy reserve is the unused part of the mature space, whose limit is the nursery's start. Everything but the
// untouched part counts towards the capacity, so large objects take their memory from the top of the nursery.

import { BumpSpace } from './bump-space.js';
import { type HeapSettings, WORKSPACE_BYTES } from './collector.js';
import { LargeObjectSpace } from './large-object-space.js';
import { type Address, NULL } from './object-layout.js';
import { RememberedSet } from './remembered-set.js';
import { SizingPolicy } from './sizing-policy.js';
import { MATURE_BOUNDS, NURSERY_BOUNDS } from './workspace.js';

function checkSettings(settings: HeapSettings): void {
  const { buffer, workspace, heapStart, maximumBytes, copyReserve } = settings;
  const heapEnd = heapStart + maximumBytes;
  if (!(copyReserve >= 0 && copyReserve <= 1)) {
    throw new RangeError(`The copy reserve must be between 0 and 1, not ${copyReserve}`);
  }
  if (workspace + WORKSPACE_BYTES > heapStart) {
    throw new RangeError(`The collector's workspace at ${workspace} must end below the heap at ${heapStart}`);
  }
  if (heapEnd > buffer.byteLength) {
    throw new RangeError(`The heap ends at ${heapEnd}, beyond the ${buffer.byteLength} bytes of memory`);
  }
}

export class GenerationalHeap {
  readonly words: Int32Array;
  readonly policy: SizingPolicy;
  readonly mature: BumpSpace;
  readonly nursery: BumpSpace;
  readonly large: LargeObjectSpace;
  readonly rememberedSet: RememberedSet;
  pretenuredBytes = 0;
  /** All bytes ever allocated, but for those now in the nursery, which only its cursor counts. */
  private countedBytes = 0;
  private readonly avoidsReuse: boolean;

  constructor(settings: HeapSettings) {
    checkSettings(settings);
    const { workspace, heapStart } = settings;
    this.words = new Int32Array(settings.buffer);
    this.avoidsReuse = settings.verify;
    this.policy = new SizingPolicy(settings);
    this.mature = new BumpSpace(this.words, workspace + MATURE_BOUNDS);
    this.nursery = new BumpSpace(this.words, workspace + NURSERY_BOUNDS);
    this.large = new LargeObjectSpace(this.words, heapStart + settings.maximumBytes, settings.verify);
    this.rememberedSet = new RememberedSet(this.words, settings, this.nursery);
    this.mature.reset(heapStart, heapStart);
    this.nursery.reset(heapStart, heapStart);
    this.renewNursery(0);
  }

  get usedBytes(): number {
    return this.mature.usedBytes + this.nursery.usedBytes + this.large.usedBytes;
  }

  get allocatedBytes(): number {
    return this.countedBytes + this.nursery.usedBytes;
  }

  allocate(bytes: number): Address {
    if (bytes <= this.policy.largeObjectThreshold) return this.nursery.allocate(bytes);
    return this.allocateLarge(bytes, this.nursery.limit - this.nursery.cursor);
  }

  /** Tries the usual place, then memory beyond the capacity, then the copy reserve. */
  allocateAnywhere(bytes: number): Address {
    if (this.usedBytes + bytes > this.policy.usableBytes) return NULL;
    const spareBytes = this.large.floor - this.nursery.cursor;
    const isLarge = bytes > this.policy.largeObjectThreshold;
    const object = isLarge ? this.allocateLarge(bytes, spareBytes) : this.allocateSmall(bytes, spareBytes);
    if (object !== NULL) return object;

    const tenured = this.mature.allocate(bytes);
    if (tenured === NULL) return NULL;
    this.countedBytes += bytes;
    if (!isLarge) this.pretenuredBytes += bytes;
    return tenured;
  }

  /** What an empty nursery and the copy reserve can share, once a coming object has its place if it is large. */
  roomBytes(neededBytes: number): number {
    return this.nurseryEnd() - this.mature.cursor - this.bytesFromNurseryTop(neededBytes);
  }

  /** Whether the heap, just collected, can take an object and still keep its copy reserve. */
  canAfford(neededBytes: number): boolean {
    if (neededBytes > 0 && this.usedBytes + neededBytes > this.policy.usableBytes) return false;
    const nurseryBytes = this.policy.affordableNursery(this.mature.usedBytes, this.roomBytes(neededBytes));
    return nurseryBytes >= (neededBytes <= this.policy.largeObjectThreshold ? neededBytes : 0);
  }

  /** After `emptyNursery`, divides the free memory between a new nursery, fit for `neededBytes`, and the reserve. */
  renewNursery(neededBytes: number): void {
    const { mature, nursery } = this;
    const end = this.nurseryEnd();
    const plannedBytes = this.policy.nurseryBytes(mature.usedBytes, this.roomBytes(neededBytes));
    const smallBytes = neededBytes <= this.policy.largeObjectThreshold ? neededBytes : 0;
    const bytes = Math.max(plannedBytes, smallBytes) + this.bytesFromNurseryTop(neededBytes);
    let start = Math.max(mature.cursor, end - bytes);
    // Carrying on from the old cursor leaves stale references pointing at poison for longer.
    if (this.avoidsReuse && nursery.cursor > start && end - nursery.cursor >= bytes / 2 + neededBytes) {
      start = nursery.cursor;
    }
    nursery.reset(start, end);
    mature.limit = start;
  }

  /** Declares the nursery's objects gone, and its remembered slots with them. */
  emptyNursery(): void {
    this.countedBytes += this.nursery.usedBytes;
    this.nursery.reset(this.nursery.cursor, this.nursery.limit);
    this.rememberedSet.clear();
  }

  private nurseryEnd(): number {
    return this.mature.start + this.policy.capacityBytes - this.large.spanBytes;
  }

  private bytesFromNurseryTop(neededBytes: number): number {
    return neededBytes > this.policy.largeObjectThreshold && !this.large.hasHole(neededBytes) ? neededBytes : 0;
  }

  private allocateSmall(bytes: number, spareBytes: number): Address {
    if (bytes > spareBytes) return NULL;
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

  /** Ends the nursery where the capacity does, which grows if the nursery would not reach `lowestEnd`. */
  private fitNursery(lowestEnd: number): void {
    this.policy.growTo(lowestEnd - this.mature.start + this.large.spanBytes);
    this.nursery.limit = this.nurseryEnd();
  }
}
