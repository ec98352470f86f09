// A contiguous space filled by a bump pointer. Its bounds live in four words of linear memory, because compiled code
// allocates by moving the cursor itself and its write barrier reads the start and the size:
//
//     +0 cursor   +4 limit   +8 start   +12 limit - start
//
// Objects lie end to end from the start to the cursor.

import type { BumpAllocation } from './collector.js';
import { type Extent, NOWHERE, type WordIndex, zero } from './heap-words.js';
import { type Address, NULL } from './object-layout.js';

const CURSOR = 0;
const LIMIT = 1;
const START = 2;
const SIZE = 3;

export class BumpSpace {
  /** A bump space has no free memory below its cursor. */
  readonly holeBytes = 0;
  private readonly words: Int32Array;
  private readonly bounds: WordIndex;

  constructor(words: Int32Array, bounds: Address) {
    this.words = words;
    this.bounds = bounds >>> 2;
  }

  get start(): number {
    return this.words[this.bounds + START] >>> 0;
  }

  get cursor(): number {
    return this.words[this.bounds + CURSOR] >>> 0;
  }

  set cursor(cursor: number) {
    this.words[this.bounds + CURSOR] = cursor;
  }

  get limit(): number {
    return this.words[this.bounds + LIMIT] >>> 0;
  }

  set limit(limit: number) {
    this.words[this.bounds + LIMIT] = limit;
    this.words[this.bounds + SIZE] = limit - this.start;
  }

  get usedBytes(): number {
    return this.cursor - this.start;
  }

  /** The part that holds objects now. */
  used(): Extent {
    return { start: this.start, end: this.cursor };
  }

  runs(): Extent[] {
    return [this.used()];
  }

  growthFor(bytes: number): number {
    return bytes;
  }

  contains(address: Address): boolean {
    return (address - this.words[this.bounds + START]) >>> 0 < this.words[this.bounds + SIZE] >>> 0;
  }

  /** Empties the space and moves it. */
  reset(start: number, limit: number): void {
    this.words[this.bounds + START] = start;
    this.cursor = start;
    this.limit = limit;
  }

  /** Returns zeroed memory, or NULL. */
  allocate(bytes: number): Address {
    const object = this.cursor;
    if (bytes > this.limit - object) return NULL;
    this.cursor = object + bytes;
    zero(this.words, object, bytes);
    return object | 0;
  }

  /** Like `allocate`, for a copy: the size is in words, and the memory is not zeroed. */
  take(size: number): WordIndex {
    const { words, bounds } = this;
    const object = words[bounds + CURSOR] >>> 2;
    if (size > (words[bounds + LIMIT] >>> 2) - object) return NOWHERE;
    words[bounds + CURSOR] = (object + size) << 2;
    return object;
  }

  /** Tells compiled code how to allocate here. */
  allocationPath(maxBytes: number): BumpAllocation {
    return { cursor: (this.bounds + CURSOR) << 2, limit: (this.bounds + LIMIT) << 2, maxBytes };
  }

  /** The addresses of the two words by which compiled code tests whether an object lies here. */
  rangeWords(): { readonly start: Address; readonly size: Address } {
    return { start: (this.bounds + START) << 2, size: (this.bounds + SIZE) << 2 };
  }
}
