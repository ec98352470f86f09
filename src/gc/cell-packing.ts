// The last resort of a segregated-fit space whose free memory is scattered. Within each size class the highest objects
// move to the lowest free cells, and then the highest blocks move whole to the lowest free blocks.
//
// The constructor makes the first moves and plans the second. Every reference must then go through `relocate` before
// `finish`, since the blocks overwrite the forwarding addresses.

import { type Block, type CellSpace, FREE_BLOCK } from './cell-space.js';
import { copyWords, holds, type WordIndex } from './heap-words.js';
import { BLOCK_SHIFT, type MarkBitmap } from './mark-bitmap.js';
import { type Address, FORWARDED_BIT } from './object-layout.js';

export class CellPacking {
  private readonly words: Int32Array;
  private readonly marks: MarkBitmap;
  private readonly space: CellSpace;
  private readonly blockMoves = new Map<Block, Block>();
  private movedWords = 0;

  /** The space must have just been reclaimed. */
  constructor(words: Int32Array, marks: MarkBitmap, space: CellSpace) {
    this.words = words;
    this.marks = marks;
    this.space = space;
    const blocksByClass = Array.from({ length: space.sizes.count }, (): Block[] => []);
    space.classOfBlock.forEach((sizeClass, block) => {
      if (sizeClass !== FREE_BLOCK) blocksByClass[sizeClass].push(block);
    });
    const kept = new Set(blocksByClass.flatMap((blocks, sizeClass) => this.packClass(sizeClass, blocks)));
    let free = 0;
    for (const block of kept) {
      if (block < kept.size) continue;
      while (kept.has(free)) free++;
      this.blockMoves.set(block, free++);
    }
  }

  relocate(reference: Address): Address {
    const { space } = this;
    if (!holds({ start: space.start, end: space.cursor }, reference)) return reference;
    const shapeWord = this.words[reference >>> 2];
    const object = ((shapeWord & FORWARDED_BIT) === 0 ? reference : shapeWord) >>> 2;
    const block = space.blockOf(object);
    return (object - space.startOf(block) + space.startOf(this.blockMoves.get(block) ?? block)) << 2;
  }

  /** Moves the blocks with their marks, and returns all the bytes moved. */
  finish(): number {
    const { space } = this;
    const { blocks: bits } = this.marks;
    for (const [from, to] of this.blockMoves) {
      const [start, end, destination] = [space.startOf(from), space.startOf(from + 1), space.startOf(to)];
      copyWords(this.words, destination, start, end - start);
      bits.copyWithin(destination >> BLOCK_SHIFT, start >> BLOCK_SHIFT, end >> BLOCK_SHIFT);
      this.unmark(from);
      space.classOfBlock[to] = space.classOfBlock[from];
      this.movedWords += end - start;
    }
    space.reclaim();
    return this.movedWords * 4;
  }

  /** Empties as many of a class's highest blocks as it can, and returns the others. */
  private packClass(sizeClass: number, blocks: Block[]): Block[] {
    const { words, marks, space } = this;
    const size = space.sizes.cellWords[sizeClass];
    const perBlock = space.sizes.cellsPerBlock(sizeClass);
    const inUse = blocks.reduce((sum, block) => sum + marks.count(space.startOf(block), space.startOf(block + 1)), 0);
    const keptCount = Math.ceil(inUse / perBlock);
    const cellAt = (index: number): WordIndex =>
      space.startOf(blocks[Math.floor(index / perBlock)]) + (index % perBlock) * size;

    let free = 0;
    for (let index = keptCount * perBlock; index < blocks.length * perBlock; index++) {
      const object = cellAt(index);
      if (!marks.isMarked(object)) continue;
      while (marks.isMarked(cellAt(free))) free++;
      const copy = cellAt(free);
      copyWords(words, copy, object, size);
      words[object] = (copy << 2) | FORWARDED_BIT;
      marks.mark(copy);
      this.movedWords += size;
    }
    for (const block of blocks.slice(keptCount)) this.unmark(block);
    return blocks.slice(0, keptCount);
  }

  private unmark(block: Block): void {
    this.marks.clear({ start: this.space.startOf(block) * 4, end: this.space.startOf(block + 1) * 4 });
  }
}
