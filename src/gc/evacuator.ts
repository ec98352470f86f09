// The trace that every collector uses. It copies each condemned object that it reaches and leaves a forwarding address.
// It marks where they lie the large objects, the objects in cells, and the survivors that no longer fit the copy
// reserve (McGachey, "An Improved Generational Copying Garbage Collector", section 4.3).
//
// The order is depth-first, one root after another, by a stack on the host. An entry is either the word index of a slot
// that holds a condemned reference, or a pair (end, ~start) for the elements of an array that are yet to be looked at.
// No slot is pushed twice, so a slot that is popped never refers to a copy.

import type { Mutator, RootVisitor, SurvivorObserver, YoungScope } from './collector.js';
import { copyWords, type Extent, enlarged, NOWHERE, objectWords, type WordIndex, WordList } from './heap-words.js';
import type { MarkBitmap } from './mark-bitmap.js';
import {
  type Address,
  AGE_SHIFT,
  CONDEMNED_BIT,
  ELEMENTS_OFFSET,
  FORWARDED_BIT,
  LENGTH_OFFSET,
  OLDEST_AGE,
  SHAPE_KIND,
  SHAPE_REFERENCES,
  SHAPE_REFERENT,
  ShapeKind,
  STATUS_OFFSET,
} from './object-layout.js';
import { ReferenceProcessor, type Trace } from './reference-processor.js';
import type { RememberedSet } from './remembered-set.js';
import { ARRAY_CHUNK_SLOTS, INITIAL_LIST_LENGTH } from './tuning.js';

/** Where copies go. */
export interface ToSpace {
  /** Returns room for so many words, or NOWHERE. A size that is refused once is refused for the rest of the trace. */
  take(size: number): WordIndex;
}

export interface MinorEvacuation {
  readonly scope: YoungScope;
  /** The slots that are roots too. They include those of large objects, which go unscanned. */
  readonly rememberedSet: RememberedSet;
  /** Objects under the tenuring age go here while they fit. It lies above the large objects. */
  readonly survivorSpace: Extent;
  readonly tenuringAge: number;
}

export interface Evacuation {
  /** Objects from this address up are condemned, but for the large ones without `CONDEMNED_BIT`. */
  readonly condemnedStart: number;
  /** Condemned objects below this address are in cells. They stay there, and only their first words are marked. */
  readonly movableStart: number;
  readonly large: Extent;
  readonly toSpace: ToSpace;
  readonly clearsSoftReferences: boolean;
  readonly minor?: MinorEvacuation;
}

export interface Survivors {
  /** The bytes copied, to either space. */
  readonly copiedBytes: number;
  /** The part of those that went to the survivor space. */
  readonly agedBytes: number;
  /** The bytes that did not fit the to-space. Every word of these objects is marked in the bitmap. */
  readonly overflowBytes: number;
  /** The bytes of the objects that were marked in their cells. */
  readonly markedBytes: number;
  /** The slots of old objects that now refer to the survivor space. */
  readonly slotsToRemember: Int32Array;
  /** How many roots and remembered slots the trace began from. */
  readonly roots: number;
}

export class Evacuator implements Trace {
  private readonly words: Int32Array;
  private readonly marks: MarkBitmap;
  private readonly rootSlot: WordIndex;
  private readonly references: ReferenceProcessor;
  private readonly slotsToRemember = new WordList();
  private stack: Int32Array = new Int32Array(INITIAL_LIST_LENGTH);
  private toSpace: ToSpace = { take: () => NOWHERE };
  private condemnedStart: WordIndex = 0;
  private movableStart: WordIndex = 0;
  private largeStart: WordIndex = 0;
  private largeEnd: WordIndex = 0;
  private scansLargeObjects = false;
  private tenuringAge = 0;
  private observer: SurvivorObserver | undefined;
  private agedCursor: WordIndex = 0;
  private agedLimit: WordIndex = 0;
  private copiedWords = 0;
  private overflowWords = 0;
  private markedWords = 0;
  private roots = 0;

  constructor(words: Int32Array, marks: MarkBitmap, rootSlot: Address) {
    this.words = words;
    this.marks = marks;
    this.rootSlot = rootSlot >>> 2;
    this.references = new ReferenceProcessor(words);
  }

  /** Traces from the roots, and then settles the reference objects. */
  evacuate(mutator: Mutator, evacuation: Evacuation): Survivors {
    const { large, minor } = evacuation;
    const agedStart = (minor?.survivorSpace.start ?? 0) >>> 2;
    this.toSpace = evacuation.toSpace;
    this.condemnedStart = evacuation.condemnedStart >>> 2;
    this.movableStart = evacuation.movableStart >>> 2;
    this.largeStart = large.start >>> 2;
    this.largeEnd = large.end >>> 2;
    this.scansLargeObjects = minor === undefined;
    this.tenuringAge = minor?.tenuringAge ?? 0;
    this.observer = minor && mutator.survivorObserver?.();
    this.agedCursor = agedStart;
    this.agedLimit = (minor?.survivorSpace.end ?? 0) >>> 2;
    this.copiedWords = 0;
    this.overflowWords = 0;
    this.markedWords = 0;
    this.roots = 0;

    this.references.begin(evacuation.clearsSoftReferences);
    mutator.visitRoots(this.traceRoot, minor?.scope);
    if (minor !== undefined) this.traceRemembered(minor.rememberedSet);
    this.references.settle(this, mutator);

    return {
      copiedBytes: this.copiedWords * 4,
      agedBytes: (this.agedCursor - agedStart) * 4,
      overflowBytes: this.overflowWords * 4,
      markedBytes: this.markedWords * 4,
      slotsToRemember: this.slotsToRemember.take(),
      roots: this.roots,
    };
  }

  hasReached(object: WordIndex): boolean {
    if ((this.words[object] & FORWARDED_BIT) !== 0) return true;
    if (this.isLarge(object)) return (this.words[object + (STATUS_OFFSET >> 2)] & CONDEMNED_BIT) === 0;
    return this.overflowWords + this.markedWords > 0 && this.marks.isMarked(object);
  }

  traceSlot(slot: WordIndex): void {
    this.stack[0] = slot;
    this.drain(1);
  }

  private readonly traceRoot: RootVisitor = (reference) => {
    this.roots++;
    if (reference >>> 2 < this.condemnedStart) return reference;
    this.words[this.rootSlot] = reference;
    this.traceSlot(this.rootSlot);
    return this.words[this.rootSlot];
  };

  private traceRemembered(rememberedSet: RememberedSet): void {
    rememberedSet.spill();
    const { words, condemnedStart } = this;
    const { slots, count } = rememberedSet;
    this.roots += count;
    for (let first = 0; first < count; first += ARRAY_CHUNK_SLOTS) {
      const stack = this.stack;
      let depth = 0;
      for (let index = Math.min(count, first + ARRAY_CHUNK_SLOTS) - 1; index >= first; index--) {
        if (words[slots[index]] >>> 2 >= condemnedStart) stack[depth++] = slots[index];
      }
      this.drain(depth);
    }
  }

  /**
   * Works until the stack is empty. Slots are pushed last to first, so that copies lie in the order of the fields.
   * Nothing may follow the loop: V8 compiles it during its first run, and code after it, having never run, would
   * deoptimise every later call.
   */
  private drain(initialDepth: number): void {
    const { words, condemnedStart } = this;
    let stack = this.stack;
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
        this.update(slot, shapeWord >>> 2);
        continue;
      }
      const shape = shapeWord >>> 2;
      const kind = words[shape + (SHAPE_KIND >> 2)];
      const size = objectWords(words, object, shape);
      // An object that overflowed did not fit before and cannot fit now, so there is no need to look at the bitmap.
      const copy = object < this.movableStart || this.isLarge(object) ? NOWHERE : this.copy(object, size);
      if (copy !== NOWHERE) {
        this.update(slot, copy);
        object = copy;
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
      if (depth + size > stack.length) {
        stack = enlarged(stack, depth + size);
        this.stack = stack;
      }
      if (kind !== ShapeKind.instance) {
        const referent = object + (words[shape + (SHAPE_REFERENT >> 2)] >> 2);
        if (words[referent] >>> 2 >= condemnedStart && !this.references.defer(object, kind)) stack[depth++] = referent;
      }
      const offsets = words[shape + (SHAPE_REFERENCES >> 2)] >>> 2;
      let entry = offsets;
      while (words[entry] !== 0) entry++;
      while (entry > offsets) {
        const field = object + (words[--entry] >> 2);
        if (words[field] >>> 2 >= condemnedStart) stack[depth++] = field;
      }
    }
  }

  /** The one place where a survivor is copied. Returns the copy, or NOWHERE if there is no room for one. */
  private copy(object: WordIndex, size: number): WordIndex {
    const words = this.words;
    const status = object + (STATUS_OFFSET >> 2);
    let copy = this.agedCursor;
    const age = (words[status] >> AGE_SHIFT) & OLDEST_AGE;
    const isDue = age >= this.tenuringAge || size > this.agedLimit - copy;
    const isPretenured = this.observer !== undefined && this.observe(object, size, age, isDue);
    if (!isDue && !isPretenured) {
      this.agedCursor = copy + size;
      words[status] += 1 << AGE_SHIFT;
    } else {
      copy = this.toSpace.take(size);
      if (copy === NOWHERE) return NOWHERE;
    }
    copyWords(words, copy, object, size);
    words[object] = (copy << 2) | FORWARDED_BIT;
    this.copiedWords += size;
    return copy;
  }

  /** An object that did not fit is met again through each reference to it, but is reported once. */
  private observe(object: WordIndex, size: number, age: number, isDue: boolean): boolean {
    return (
      (this.overflowWords > 0 && this.marks.isMarked(object)) ||
      (this.observer?.(object << 2, size << 2, age, isDue) ?? false)
    );
  }

  private update(slot: WordIndex, copy: WordIndex): void {
    this.words[slot] = copy << 2;
    if (copy >= this.largeEnd && slot < this.largeEnd && slot !== this.rootSlot) this.slotsToRemember.push(slot);
  }

  private isLarge(object: WordIndex): boolean {
    return object >= this.largeStart && object < this.largeEnd;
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
    const { words, marks } = this;
    if (this.isLarge(object)) {
      const status = words[object + (STATUS_OFFSET >> 2)];
      if ((status & CONDEMNED_BIT) === 0) return false;
      words[object + (STATUS_OFFSET >> 2)] = status & ~CONDEMNED_BIT;
      return this.scansLargeObjects;
    }
    marks.prepare();
    if (marks.isMarked(object)) return false;
    if (object < this.movableStart) {
      marks.mark(object);
      this.markedWords += size;
    } else {
      marks.markRange(object, object + size);
      this.overflowWords += size;
    }
    return true;
  }
}
