// The spaces of a heap without generations, and allocation in them. Small objects fill one half of the memory that the
// large objects leave, so there is always room to copy them all to the other half.
//
//     | lower half ->     | upper half ->     |   untouched, until the capacity grows   | <- large objects |
//
// The line between the halves is drawn afresh each time that the survivors go up. While they are there it cannot move,
// so the halves can grow only once they have come down again.

import { BumpSpace } from './bump-space.js';
import type { HeapSettings } from './collector.js';
import { HeapCapacity, largeObjectThreshold } from './heap-capacity.js';
import type { VerifiedSpace } from './heap-verifier.js';
import { alignDown } from './heap-words.js';
import { LargeObjectSpace } from './large-object-space.js';
import { type Address, NULL } from './object-layout.js';
import { NURSERY_BOUNDS } from './workspace.js';

export class SemispaceHeap {
  readonly words: Int32Array;
  readonly capacity: HeapCapacity;
  readonly small: BumpSpace;
  readonly large: LargeObjectSpace;
  readonly largeObjectThreshold: number;
  readonly generations = undefined;
  /** Adding the small objects' bytes to this gives all the bytes ever allocated. */
  countedBytes = 0;
  private readonly start: number;

  constructor({ buffer, workspace, heapStart, maximumBytes, initialBytes, verify }: HeapSettings) {
    this.words = new Int32Array(buffer);
    this.start = heapStart;
    this.capacity = new HeapCapacity(initialBytes, maximumBytes);
    this.largeObjectThreshold = largeObjectThreshold(maximumBytes);
    this.large = new LargeObjectSpace(this.words, heapStart + maximumBytes, verify);
    this.small = new BumpSpace(this.words, workspace + NURSERY_BOUNDS);
    this.small.reset(heapStart, this.middle());
  }

  get usedBytes(): number {
    return this.small.usedBytes + this.large.usedBytes;
  }

  get capacityBytes(): number {
    return this.capacity.bytes;
  }

  get allocatedBytes(): number {
    return this.countedBytes + this.small.usedBytes;
  }

  get isUpper(): boolean {
    return this.small.start !== this.start;
  }

  spaces(): VerifiedSpace[] {
    const { small, large } = this;
    return [
      { name: 'small', bounds: [small.start, small.cursor, small.limit], runs: small.runs() },
      { name: 'large', bounds: [large.floor, large.span().end], runs: large.objects() },
    ];
  }

  allocate(bytes: number): Address {
    if (bytes <= this.largeObjectThreshold) return this.small.allocate(bytes);
    const object = this.large.allocate(bytes, this.spareBytes());
    if (object === NULL) return NULL;
    this.countedBytes += bytes;
    this.fitLimit();
    return object;
  }

  allocateAnywhere(bytes: number): Address {
    const { small, large, capacity } = this;
    const demandBytes = 2 * small.usedBytes + (bytes <= this.largeObjectThreshold ? 2 * bytes : bytes);
    if (demandBytes + large.usedBytes > capacity.usableBytes) return NULL;
    const object = this.allocate(bytes);
    if (object !== NULL) return object;
    capacity.growTo(demandBytes + large.spanBytes);
    this.fitLimit();
    return this.allocate(bytes);
  }

  /** Whether the object does not fit, or the lower half would have over twice as much free memory as this one. */
  isCramped(neededBytes: number): boolean {
    const { small, large } = this;
    const freeBytes = small.limit - small.cursor;
    if (2 * freeBytes < this.middle() - this.start - small.usedBytes) return true;
    if (neededBytes <= this.largeObjectThreshold) return neededBytes > freeBytes;
    return neededBytes > this.spareBytes() && !large.hasHole(neededBytes);
  }

  /** Makes the other half the space for small objects, with room for all that are in this one. */
  flip(): void {
    const { small } = this;
    const start = this.isUpper ? this.start : this.middle();
    this.countedBytes += small.usedBytes;
    small.reset(start, start + small.usedBytes);
  }

  fitLimit(): void {
    const { small } = this;
    small.limit = this.isUpper ? Math.min(this.end(), 2 * small.start - this.start) : this.middle();
  }

  /** What a large object can take from the top. */
  private spareBytes(): number {
    const { small } = this;
    return this.end() - small.cursor - (this.isUpper ? 0 : small.usedBytes);
  }

  private middle(): number {
    return alignDown((this.start + this.end()) / 2);
  }

  private end(): number {
    return this.start + this.capacity.bytes - this.large.spanBytes;
  }
}
