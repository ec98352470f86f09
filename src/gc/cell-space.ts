// A segregated-fit space with lazy sweeping. It is divided into blocks, each of which is free or holds cells of one
// size class. A cell is in use exactly when its first word is marked, so allocation marks too.
//
// After a major collection has rebuilt the marks, only the blocks without any are freed at once. Each of the others is
// swept when its class next needs room, by bumping through its runs of unmarked cells. Dead objects are never touched.

import { NOWHERE, type ObjectRun, poison, type WordIndex, zero } from './heap-words.js';
import type { MarkBitmap } from './mark-bitmap.js';
import { type Address, NULL } from './object-layout.js';
import type { SizeClasses } from './size-classes.js';

/** A block's number, counted from the start of the space. */
export type Block = number;

export const FREE_BLOCK = -1;

export class CellSpace {
  readonly start: number;
  limit: number;
  readonly sizes: SizeClasses;
  /** The size class of each block below the cursor, or FREE_BLOCK. */
  readonly classOfBlock: number[] = [];
  /** As of the last `reclaim`, the blocks that the objects would fill if every class were packed. */
  packedBlocks = 0;
  private usedWords = 0;
  private readonly words: Int32Array;
  private readonly marks: MarkBitmap;
  private readonly poisons: boolean;
  /** These lists are highest first, so that the lowest block is taken first and the top of the space can drain. */
  private freeBlocks: Block[] = [];
  private readonly unswept: Block[][];
  /** For each class: its next free cell, the end of that run of free cells, and where the sweep of that block ends. */
  private readonly nextCell: Int32Array;
  private readonly runEnd: Int32Array;
  private readonly sweepEnd: Int32Array;

  constructor(words: Int32Array, marks: MarkBitmap, start: number, sizes: SizeClasses, poisons: boolean) {
    this.words = words;
    this.marks = marks;
    this.start = start;
    this.limit = start;
    this.sizes = sizes;
    this.poisons = poisons;
    this.unswept = Array.from({ length: sizes.count }, () => []);
    this.nextCell = new Int32Array(sizes.count);
    this.runEnd = new Int32Array(sizes.count);
    this.sweepEnd = new Int32Array(sizes.count);
    marks.prepare();
  }

  get cursor(): number {
    return this.start + this.classOfBlock.length * this.sizes.blockBytes;
  }

  /** The bytes of the objects themselves, without what their cells round them up by. */
  get usedBytes(): number {
    return this.usedWords * 4;
  }

  get holeBytes(): number {
    return this.freeBlocks.length * this.sizes.blockBytes;
  }

  growthFor(): number {
    return this.sizes.blockBytes;
  }

  allocate(bytes: number): Address {
    const cell = this.take(bytes >> 2);
    if (cell === NOWHERE) return NULL;
    zero(this.words, cell * 4, bytes);
    return cell << 2;
  }

  /** Like `allocate`, for a copy: the size is in words, and the memory is not zeroed. */
  take(size: number): WordIndex {
    const sizeClass = this.sizes.classOf(size);
    if (this.nextCell[sizeClass] === this.runEnd[sizeClass] && !this.findRun(sizeClass)) return NOWHERE;
    const cell = this.nextCell[sizeClass];
    this.nextCell[sizeClass] = cell + this.sizes.cellWords[sizeClass];
    this.marks.mark(cell);
    this.usedWords += size;
    return cell;
  }

  /** Clears the marks for a trace. Until `endMarking`, only free blocks and the runs in hand are known to be free. */
  beginMarking(): void {
    this.marks.clear({ start: this.start, end: this.cursor });
    this.sweepEnd.set(this.runEnd);
    for (const blocks of this.unswept) blocks.length = 0;
    this.usedWords = 0;
  }

  /** `markedBytes` is what the trace found in the space, leaving out what it copied there. */
  endMarking(markedBytes: number): void {
    this.usedWords += markedBytes / 4;
    this.reclaim();
  }

  /** Frees the blocks without marks, and queues those with unmarked cells to be swept. */
  reclaim(): void {
    const { classOfBlock, sizes } = this;
    const cellsInUse = new Array<number>(sizes.count).fill(0);
    for (const cursors of [this.nextCell, this.runEnd, this.sweepEnd]) cursors.fill(NOWHERE);
    for (const blocks of this.unswept) blocks.length = 0;
    this.freeBlocks = [];
    for (let block = classOfBlock.length - 1; block >= 0; block--) {
      const sizeClass = classOfBlock[block];
      const marked = sizeClass === FREE_BLOCK ? 0 : this.marks.count(this.startOf(block), this.startOf(block + 1));
      if (this.poisons && sizeClass !== FREE_BLOCK) this.poisonFreeCells(block);
      if (marked > 0) {
        cellsInUse[sizeClass] += marked;
        if (marked < sizes.cellsPerBlock(sizeClass)) this.unswept[sizeClass].push(block);
      } else if (block === classOfBlock.length - 1) {
        classOfBlock.pop();
      } else {
        classOfBlock[block] = FREE_BLOCK;
        this.freeBlocks.push(block);
      }
    }
    const blocksByClass = cellsInUse.map((cells, sizeClass) => Math.ceil(cells / sizes.cellsPerBlock(sizeClass)));
    this.packedBlocks = blocksByClass.reduce((sum, blocks) => sum + blocks, 0);
  }

  /** The runs of cells that are in use. */
  runs(): ObjectRun[] {
    const runs: ObjectRun[] = [];
    this.classOfBlock.forEach((sizeClass, block) => {
      if (sizeClass === FREE_BLOCK) return;
      const step = this.sizes.cellWords[sizeClass];
      const end = this.endOfCells(block);
      for (let cell = this.skip(false, this.startOf(block), end, step); cell < end; ) {
        const runEnd = this.skip(true, cell, end, step);
        runs.push({ start: cell * 4, end: runEnd * 4, cellBytes: step * 4 });
        cell = this.skip(false, runEnd, end, step);
      }
    });
    return runs;
  }

  startOf(block: Block): WordIndex {
    return (this.start + block * this.sizes.blockBytes) >>> 2;
  }

  blockOf(word: WordIndex): Block {
    return Math.floor((word * 4 - this.start) / this.sizes.blockBytes);
  }

  private endOfCells(block: Block): WordIndex {
    const sizeClass = this.classOfBlock[block];
    return this.startOf(block) + this.sizes.cellsPerBlock(sizeClass) * this.sizes.cellWords[sizeClass];
  }

  /** Passes over the cells that are marked, or over those that are not. */
  private skip(marked: boolean, start: WordIndex, end: WordIndex, step: number): WordIndex {
    let cell = start;
    while (cell < end && this.marks.isMarked(cell) === marked) cell += step;
    return cell;
  }

  /** Sweeps on to the class's next run of free cells, and returns whether there is one. */
  private findRun(sizeClass: number): boolean {
    const step = this.sizes.cellWords[sizeClass];
    let end = this.sweepEnd[sizeClass];
    let cell = this.skip(true, this.runEnd[sizeClass], end, step);
    if (cell === end) {
      const block = this.unswept[sizeClass].pop() ?? this.claimBlock(sizeClass);
      if (block === undefined) return false;
      end = this.endOfCells(block);
      cell = this.skip(true, this.startOf(block), end, step);
    }
    this.nextCell[sizeClass] = cell;
    this.runEnd[sizeClass] = this.skip(false, cell, end, step);
    this.sweepEnd[sizeClass] = end;
    return true;
  }

  private claimBlock(sizeClass: number): Block | undefined {
    if (this.freeBlocks.length === 0 && this.cursor + this.sizes.blockBytes > this.limit) return undefined;
    const block = this.freeBlocks.pop() ?? this.classOfBlock.length;
    this.classOfBlock[block] = sizeClass;
    return block;
  }

  private poisonFreeCells(block: Block): void {
    const step = this.sizes.cellWords[this.classOfBlock[block]];
    const end = this.endOfCells(block);
    for (let cell = this.skip(true, this.startOf(block), end, step); cell < end; ) {
      const runEnd = this.skip(false, cell, end, step);
      poison(this.words, cell * 4, runEnd * 4);
      cell = this.skip(true, runEnd, end, step);
    }
  }
}
