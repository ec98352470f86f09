// The two spaces in which survivors age before they are promoted. They end the heap, where no other space ever moves,
// and have no size at all when the tenuring age is 0. Between collections one of them is empty.

import type { HeapSettings } from './collector.js';
import { alignDown, type Extent } from './heap-words.js';
import { SURVIVOR_HEAP_SHARE, SURVIVOR_NURSERY_SHARE } from './tuning.js';

export class SurvivorSpaces {
  readonly start: number;
  readonly end: number;
  /** The objects that are ageing. */
  used: Extent;
  private readonly spaceBytes: number;

  constructor({ heapStart, maximumBytes, nurseryBytes = maximumBytes, tenuringAge }: HeapSettings) {
    const bytes = Math.min(maximumBytes * SURVIVOR_HEAP_SHARE, nurseryBytes * SURVIVOR_NURSERY_SHARE);
    this.spaceBytes = tenuringAge === 0 ? 0 : alignDown(bytes);
    this.end = heapStart + maximumBytes;
    this.start = this.end - 2 * this.spaceBytes;
    this.used = { start: this.start, end: this.start };
  }

  get usedBytes(): number {
    return this.used.end - this.used.start;
  }

  /** The first `bytes` of the empty space, or all of it if it is smaller. */
  toSpace(bytes: number): Extent {
    const start = this.used.start === this.start ? this.start + this.spaceBytes : this.start;
    return { start, end: start + Math.min(alignDown(bytes), this.spaceBytes) };
  }

  /** Empties the space in use, and takes up the other, into which so many bytes have been copied. */
  flip(agedBytes: number): void {
    this.used = this.toSpace(agedBytes);
  }
}
