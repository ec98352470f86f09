// One bit for each 8 bytes of the heap, kept on the host. An entry of 32 bits covers a block of 64 words. Every
// operation costs in proportion to the range it is given, and the host commits only the pages that are written.

import type { Extent, WordIndex } from './heap-words.js';

export const BLOCK_SHIFT = 6;
const BLOCK_BYTES = 4 << BLOCK_SHIFT;

/** The position of a word's bit within its block's entry. */
export function bitOf(word: WordIndex): number {
  return (word >> 1) & 31;
}

export function countBits(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export class MarkBitmap {
  /** Empty until `prepare`, so that start-up pays nothing for it. */
  blocks = new Int32Array(0);
  private readonly blockCount: number;

  constructor(heapEnd: number) {
    this.blockCount = (heapEnd >>> (BLOCK_SHIFT + 2)) + 1;
  }

  /** Must come before any other use. */
  prepare(): void {
    if (this.blocks.length === 0) this.blocks = new Int32Array(this.blockCount);
  }

  isMarked(word: WordIndex): boolean {
    return (this.blocks[word >> BLOCK_SHIFT] & (1 << bitOf(word))) !== 0;
  }

  mark(word: WordIndex): void {
    this.blocks[word >> BLOCK_SHIFT] |= 1 << bitOf(word);
  }

  markRange(start: WordIndex, end: WordIndex): void {
    const blocks = this.blocks;
    const last = end >> BLOCK_SHIFT;
    let mask = -1 << bitOf(start);
    for (let block = start >> BLOCK_SHIFT; block < last; block++) {
      blocks[block] |= mask;
      mask = -1;
    }
    blocks[last] |= mask & ~(-1 << bitOf(end));
  }

  /** The first marked word from `start`, or `end` if there is none before it. */
  nextMarked(start: WordIndex, end: WordIndex): WordIndex {
    return this.nextUnlike(0, start, end);
  }

  nextUnmarked(start: WordIndex, end: WordIndex): WordIndex {
    return this.nextUnlike(-1, start, end);
  }

  /** Counts the marks from `start` to `end`, which must both begin a block. */
  count(start: WordIndex, end: WordIndex): number {
    let count = 0;
    for (let block = start >> BLOCK_SHIFT; block < end >> BLOCK_SHIFT; block++) count += countBits(this.blocks[block]);
    return count;
  }

  /** Clears every block that the extent touches. */
  clear(extent: Extent): void {
    this.blocks.fill(0, extent.start >>> (BLOCK_SHIFT + 2), (extent.end + BLOCK_BYTES - 1) >>> (BLOCK_SHIFT + 2));
  }

  private nextUnlike(skipped: number, start: WordIndex, end: WordIndex): WordIndex {
    const blocks = this.blocks;
    const last = end >> BLOCK_SHIFT;
    let block = start >> BLOCK_SHIFT;
    let bits = (blocks[block] ^ skipped) & (-1 << bitOf(start));
    while (bits === 0) {
      if (++block > last) return end;
      bits = blocks[block] ^ skipped;
    }
    const lowestBit = 31 - Math.clz32(bits & -bits);
    return Math.min(end, (block << BLOCK_SHIFT) + 2 * lowestBit);
  }
}
