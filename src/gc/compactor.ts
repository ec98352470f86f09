// Slides marked objects down over the garbage between them, keeping their order. Every word of a survivor is marked,
// so its new address is that of the first survivor in its block, which a table holds, plus the marked words before it
// in the block. As that needs nothing from the object itself, one pass both updates references and moves objects.
//
// A compaction is `plan`, then one `relocate...` call for each source of references from outside, then `slide`.

import type { Mutator, RootVisitor, YoungScope } from './collector.js';
import { copyWords, type Extent, objectWords, type WordIndex } from './heap-words.js';
import { BLOCK_SHIFT, bitOf, countBits, type MarkBitmap } from './mark-bitmap.js';
import {
  type Address,
  ELEMENTS_OFFSET,
  LENGTH_OFFSET,
  SHAPE_KIND,
  SHAPE_REFERENCES,
  SHAPE_REFERENT,
  ShapeKind,
} from './object-layout.js';
import type { RememberedSet } from './remembered-set.js';

export interface Compaction {
  /** Ascending extents, whose marked objects are to be packed at the start of the first. */
  readonly extents: readonly Extent[];
  /** A part of the first extent in which every object counts as marked. */
  readonly copies: Extent;
  /** Where the large objects are, which may be between two extents. */
  readonly large: Extent;
  /** The new addresses of the large objects that move. */
  readonly largeMoves?: ReadonlyMap<Address, Address>;
}

export class Compactor {
  private readonly words: Int32Array;
  private readonly marks: MarkBitmap;
  /** For each block, the word index to which its first marked word goes. */
  private destinations = new Int32Array(0);
  private extents: readonly Extent[] = [];
  private start: WordIndex = 0;
  private largeStart: WordIndex = 0;
  private largeEnd: WordIndex = 0;
  /** The copies have no garbage between them, so they all move by one distance and need no look at the table. */
  private copiesStart: WordIndex = 0;
  private copiesEnd: WordIndex = 0;
  private copiesDistance = 0;
  private largeMoves: ReadonlyMap<Address, Address> | undefined = undefined;

  constructor(words: Int32Array, marks: MarkBitmap) {
    this.words = words;
    this.marks = marks;
  }

  plan({ extents, copies, large, largeMoves }: Compaction): void {
    this.copiesStart = copies.start >>> 2;
    this.copiesEnd = copies.end >>> 2;
    this.marks.prepare();
    this.marks.markRange(this.copiesStart, this.copiesEnd);
    const blocks = this.marks.blocks;
    if (this.destinations.length === 0) this.destinations = new Int32Array(blocks.length);
    this.extents = extents;
    this.start = extents[0].start >>> 2;
    this.largeStart = large.start >>> 2;
    this.largeEnd = large.end >>> 2;
    this.largeMoves = largeMoves;

    const destinations = this.destinations;
    let destination = this.start;
    let block = 0;
    for (const extent of extents) {
      const last = extent.end >>> (BLOCK_SHIFT + 2);
      // Two extents may share a block, which must be counted once.
      for (block = Math.max(block, extent.start >>> (BLOCK_SHIFT + 2)); block <= last; block++) {
        destinations[block] = destination;
        destination += 2 * countBits(blocks[block]);
      }
    }
    this.copiesDistance = this.copiesStart - this.destinationOf(this.copiesStart);
  }

  relocateRoots(mutator: Mutator, scope?: YoungScope): void {
    mutator.visitRoots(this.relocateRoot, scope);
  }

  relocateRemembered({ slots, count }: RememberedSet): void {
    const words = this.words;
    for (let index = 0; index < count; index++) words[slots[index]] = this.relocated(words[slots[index]]);
  }

  /** Updates the references in the objects that lie end to end from `start` to `end`. */
  relocateObjects(start: WordIndex, end: WordIndex): void {
    const words = this.words;
    let object = start;
    while (object < end) {
      const shape = words[object] >>> 2;
      const kind = words[shape + (SHAPE_KIND >> 2)];
      if (kind === ShapeKind.referenceArray) {
        const elements = object + (ELEMENTS_OFFSET >> 2);
        const elementsEnd = elements + words[object + (LENGTH_OFFSET >> 2)];
        for (let slot = elements; slot < elementsEnd; slot++) words[slot] = this.relocated(words[slot]);
      } else if (kind !== ShapeKind.primitiveArray) {
        for (let entry = words[shape + (SHAPE_REFERENCES >> 2)] >>> 2; words[entry] !== 0; entry++) {
          const slot = object + (words[entry] >> 2);
          words[slot] = this.relocated(words[slot]);
        }
        if (kind !== ShapeKind.instance) {
          const slot = object + (words[shape + (SHAPE_REFERENT >> 2)] >> 2);
          words[slot] = this.relocated(words[slot]);
        }
      }
      object += objectWords(words, object, shape);
    }
  }

  /** Updates and moves the marked objects, clears the marks, and returns the address at which the objects now end. */
  slide(): number {
    const { words, marks } = this;
    let destination = this.start;
    for (const extent of this.extents) {
      const end = extent.end >>> 2;
      let run = marks.nextMarked(extent.start >>> 2, end);
      while (run < end) {
        const runEnd = marks.nextUnmarked(run, end);
        this.relocateObjects(run, runEnd);
        if (destination !== run) copyWords(words, destination, run, runEnd - run);
        destination += runEnd - run;
        run = marks.nextMarked(runEnd, end);
      }
    }
    for (const extent of this.extents) marks.clear(extent);
    return destination * 4;
  }

  private readonly relocateRoot: RootVisitor = (reference) => this.relocated(reference);

  private relocated(reference: Address): Address {
    const object = reference >>> 2;
    if (object < this.start) return reference;
    if (object >= this.copiesStart && object < this.copiesEnd) return (object - this.copiesDistance) << 2;
    if (object < this.largeStart || object >= this.largeEnd) return this.destinationOf(object) << 2;
    return this.largeMoves?.get(reference | 0) ?? reference;
  }

  private destinationOf(object: WordIndex): WordIndex {
    const block = object >> BLOCK_SHIFT;
    const marksBefore = this.marks.blocks[block] & ~(-1 << bitOf(object));
    return this.destinations[block] + 2 * countBits(marksBefore);
  }
}
