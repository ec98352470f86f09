// The cell sizes of a segregated-fit space. Small sizes are exact. Larger ones grow geometrically, and each is as large
// as it can be without fewer cells fitting a block.

import { alignDown, alignUp } from './heap-words.js';
import { OBJECT_ALIGNMENT } from './object-layout.js';
import * as tuning from './tuning.js';

export class SizeClasses {
  readonly blockBytes: number;
  readonly largestCellBytes: number;
  /** The size of each class's cells, in words. */
  readonly cellWords: Int32Array;
  /** The most memory that a full block can take for each byte of its objects. */
  readonly worstExpansion: number;
  /** The class for each even size in words, halved. */
  private readonly classBySize: Uint8Array;

  constructor(heapBytes: number) {
    const share = 2 ** Math.floor(Math.log2(heapBytes * tuning.CELL_BLOCK_HEAP_SHARE));
    const blockBytes = Math.min(Math.max(share, tuning.SMALLEST_CELL_BLOCK_BYTES), tuning.LARGEST_CELL_BLOCK_BYTES);
    this.blockBytes = blockBytes;
    this.largestCellBytes = blockBytes / tuning.FEWEST_CELLS_PER_BLOCK;
    this.classBySize = new Uint8Array(this.largestCellBytes / OBJECT_ALIGNMENT + 1);

    const cellWords: number[] = [];
    let worstExpansion = 1;
    for (let previous = 0; previous < this.largestCellBytes; ) {
      const smallest = previous + OBJECT_ALIGNMENT;
      const wanted = Math.max(smallest, alignUp(previous * tuning.SIZE_CLASS_GROWTH));
      const cells = Math.max(Math.floor(blockBytes / wanted), tuning.FEWEST_CELLS_PER_BLOCK);
      const cellBytes = alignDown(blockBytes / cells);
      this.classBySize.fill(cellWords.length, smallest / OBJECT_ALIGNMENT, cellBytes / OBJECT_ALIGNMENT + 1);
      cellWords.push(cellBytes / 4);
      worstExpansion = Math.max(worstExpansion, blockBytes / (cells * smallest));
      previous = cellBytes;
    }
    this.cellWords = Int32Array.from(cellWords);
    this.worstExpansion = worstExpansion;
  }

  get count(): number {
    return this.cellWords.length;
  }

  /** The class of an object of so many words. */
  classOf(size: number): number {
    return this.classBySize[size >> 1];
  }

  cellsPerBlock(sizeClass: number): number {
    return Math.floor(this.blockBytes / 4 / this.cellWords[sizeClass]);
  }
}
