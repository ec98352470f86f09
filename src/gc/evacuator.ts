// The trace. It copies each condemned object that it reaches into the copy reserve and leaves a forwarding address.
// It marks the survivors that no longer fit there where they lie, for the compactor to slide (McGachey,
// "An Improved Generational Copying Garbage Collector", section 4.3). Large objects are only ever marked.
//
// The order is depth-first, by a stack on the host. An entry is either the word index of a slot that holds a condemned
// reference, or a pair (end, ~start) for the elements of an array that are yet to be looked at. No slot is pushed
// twice, so a slot that is popped never refers to a copy.

import type { BumpSpace } from './bump-space.js';
import type { Mutator, RootVisitor } from './collector.js';
import { copyWords, enlarged, objectWords, type WordIndex } from './heap-words.js';
import { CONDEMNED_BIT } from './large-object-space.js';
import type { MarkBitmap } from './mark-bitmap.js';
import {
  type Address,
  ELEMENTS_OFFSET,
  LENGTH_OFFSET,
  NULL,
  SHAPE_KIND,
  SHAPE_REFERENCES,
  SHAPE_REFERENT,
  ShapeKind,
  STATUS_OFFSET,
} from './object-layout.js';
import type { RememberedSet } from './remembered-set.js';
import { ARRAY_CHUNK_SLOTS, INITIAL_LIST_LENGTH } from './tuning.js';

const FORWARDED_BIT = 1;

export interface Evacuation {
  /** Small objects from this address up are condemned. */
  readonly condemnedStart: number;
  /** Objects from this address up are large. */
  readonly largeStart: number;
  /** Copies go between this space's cursor and its limit. */
  readonly toSpace: BumpSpace;
  /** For a minor collection, the slots that are roots too. They include those of large objects, which go unscanned. */
  readonly rememberedSet: RememberedSet | undefined;
}

export interface Survivors {
  readonly copiedBytes: number;
  /** The bytes that did not fit the copy reserve. Every word of these objects is marked in the bitmap. */
  readonly markedBytes: number;
  /** How many roots and remembered slots the trace began from. */
  readonly roots: number;
}

export class Evacuator {
  private readonly words: Int32Array;
  private readonly marks: MarkBitmap;
  private readonly rootSlot: WordIndex;
  private stack: Int32Array = new Int32Array(INITIAL_LIST_LENGTH);
  private referentSlots: Int32Array = new Int32Array(INITIAL_LIST_LENGTH);
  private referentCount = 0;
  private condemnedStart: WordIndex = 0;
  private largeStart: WordIndex = 0;
  private scansLargeObjects = false;
  private cursor: WordIndex = 0;
  private limit: WordIndex = 0;
  private markedWords = 0;
  private roots = 0;

  constructor(words: Int32Array, marks: MarkBitmap, rootSlot: Address) {
    this.words = words;
    this.marks = marks;
    this.rootSlot = rootSlot >>> 2;
  }

  /** Traces from the roots, clears the weak references to what it did not reach, and advances the to-space. */
  evacuate(mutator: Mutator, evacuation: Evacuation): Survivors {
    const { toSpace, rememberedSet } = evacuation;
    this.condemnedStart = evacuation.condemnedStart >>> 2;
    this.largeStart = evacuation.largeStart >>> 2;
    this.scansLargeObjects = rememberedSet === undefined;
    this.cursor = toSpace.cursor >>> 2;
    this.limit = toSpace.limit >>> 2;
    this.markedWords = 0;
    this.roots = 0;

    mutator.visitRoots(this.traceRoot);
    if (rememberedSet !== undefined) this.traceRemembered(rememberedSet);
    this.settleReferents();

    const copiedBytes = this.cursor * 4 - toSpace.cursor;
    toSpace.cursor += copiedBytes;
    return { copiedBytes, markedBytes: this.markedWords * 4, roots: this.roots };
  }

  private readonly traceRoot: RootVisitor = (reference) => {
    this.roots++;
    if (reference >>> 2 < this.condemnedStart) return reference;
    this.words[this.rootSlot] = reference;
    this.stack[0] = this.rootSlot;
    this.cursor = this.drain(1);
    return this.words[this.rootSlot];
  };

  private traceRemembered(rememberedSet: RememberedSet): void {
    rememberedSet.spill();
    const { words, condemnedStart } = this;
    const { slots, count } = rememberedSet;
    for (let first = 0; first < count; first += ARRAY_CHUNK_SLOTS) {
      const stack = this.stack;
      let depth = 0;
      for (let index = Math.min(count, first + ARRAY_CHUNK_SLOTS) - 1; index >= first; index--) {
        if (words[slots[index]] >>> 2 >= condemnedStart) stack[depth++] = slots[index];
      }
      this.cursor = this.drain(depth);
    }
    this.roots += count;
  }

  /**
   * Works until the stack is empty. Slots are pushed last to first, so that copies lie in the order of the fields.
   * The new cursor is returned and not stored: V8 compiles the loop during its first run, and a store after it, having
   * never run, would deoptimise every later call.
   */
  private drain(initialDepth: number): WordIndex {
    const { words, condemnedStart, largeStart, limit } = this;
    let { stack, cursor } = this;
    let depth = initialDepth;
    while (depth > 0) {
      const slot = stack[--depth];
      if (slot < 0) {
        depth = this.pushElements(~slot, stack[depth - 1], depth - 1);
        stack = this.stack;
        continue;
      }

      let object = words[slot] >>> 2;
      const shapeWord = words[object];
      if ((shapeWord & FORWARDED_BIT) !== 0) {
        words[slot] = shapeWord ^ FORWARDED_BIT;
        continue;
      }
      const shape = shapeWord >>> 2;
      const kind = words[shape + (SHAPE_KIND >> 2)];
      const size = objectWords(words, object, shape);
      // A marked object did not fit before and cannot fit now, so there is no need to look at the bitmap here.
      if (object < largeStart && size <= limit - cursor) {
        copyWords(words, cursor, object, size);
        words[object] = (cursor << 2) | FORWARDED_BIT;
        words[slot] = cursor << 2;
        object = cursor;
        cursor += size;
      } else if (!this.markInPlace(object, size)) {
        continue;
      }

      if (kind === ShapeKind.primitiveArray) continue;
      if (kind === ShapeKind.referenceArray) {
        const elements = object + (ELEMENTS_OFFSET >> 2);
        depth = this.pushElements(elements, elements + words[object + (LENGTH_OFFSET >> 2)], depth);
        stack = this.stack;
        continue;
      }
      if (kind === ShapeKind.weakReference) this.deferReferent(object + (words[shape + (SHAPE_REFERENT >> 2)] >> 2));
      if (depth + size > stack.length) {
        stack = enlarged(stack, depth + size);
        this.stack = stack;
      }
      const offsets = words[shape + (SHAPE_REFERENCES >> 2)] >>> 2;
      let entry = offsets;
      while (words[entry] !== 0) entry++;
      while (entry > offsets) {
        const field = object + (words[--entry] >> 2);
        if (words[field] >>> 2 >= condemnedStart) stack[depth++] = field;
      }
    }
    return cursor;
  }

  /** Pushes the first chunk of some elements over an entry for the rest, and returns the new depth. */
  private pushElements(start: WordIndex, end: WordIndex, initialDepth: number): number {
    const deepest = initialDepth + ARRAY_CHUNK_SLOTS + 2;
    if (deepest > this.stack.length) this.stack = enlarged(this.stack, deepest);
    const { words, stack, condemnedStart } = this;
    const chunkEnd = Math.min(end, start + ARRAY_CHUNK_SLOTS);
    let depth = initialDepth;
    if (chunkEnd < end) {
      stack[depth++] = end;
      stack[depth++] = ~chunkEnd;
    }
    for (let slot = chunkEnd - 1; slot >= start; slot--) {
      if (words[slot] >>> 2 >= condemnedStart) stack[depth++] = slot;
    }
    return depth;
  }

  /** Keeps an object alive without copying it, and returns whether it has yet to be scanned. */
  private markInPlace(object: WordIndex, size: number): boolean {
    if (object >= this.largeStart) {
      const status = this.words[object + (STATUS_OFFSET >> 2)];
      if ((status & CONDEMNED_BIT) === 0) return false;
      this.words[object + (STATUS_OFFSET >> 2)] = status & ~CONDEMNED_BIT;
      return this.scansLargeObjects;
    }
    if (this.markedWords === 0) this.marks.prepare();
    if (this.marks.isMarked(object)) return false;
    this.marks.markRange(object, object + size);
    this.markedWords += size;
    return true;
  }

  private deferReferent(slot: WordIndex): void {
    if (this.words[slot] >>> 2 < this.condemnedStart) return;
    if (this.referentCount === this.referentSlots.length) {
      this.referentSlots = enlarged(this.referentSlots, this.referentCount + 1);
    }
    this.referentSlots[this.referentCount++] = slot;
  }

  private settleReferents(): void {
    const { words, referentSlots } = this;
    for (let index = 0; index < this.referentCount; index++) {
      const slot = referentSlots[index];
      const referent = words[slot] >>> 2;
      if ((words[referent] & FORWARDED_BIT) !== 0) words[slot] = words[referent] ^ FORWARDED_BIT;
      else if (!this.survivesInPlace(referent)) words[slot] = NULL;
    }
    this.referentCount = 0;
  }

  private survivesInPlace(object: WordIndex): boolean {
    if (object >= this.largeStart) return (this.words[object + (STATUS_OFFSET >> 2)] & CONDEMNED_BIT) === 0;
    return this.markedWords > 0 && this.marks.isMarked(object);
  }
}
