// The heap as an array of words. Hot loops work on word indices, which are never negative and always small integers;
// spaces keep their bounds as unsigned byte offsets; only references are signed `Address`es.

import {
  ELEMENTS_OFFSET,
  LENGTH_OFFSET,
  OBJECT_ALIGNMENT,
  SHAPE_KIND,
  SHAPE_SIZE,
  ShapeKind,
} from './object-layout.js';
import { INITIAL_LIST_LENGTH, LOOP_WORDS } from './tuning.js';

/** An address shifted right by two. */
export type WordIndex = number;

/** The unsigned byte offsets from `start` up to, but not including, `end`. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Objects that lie end to end or, if `cellBytes` is given, one at the start of each cell of that size. */
export interface ObjectRun extends Extent {
  readonly cellBytes?: number;
}

/** Stands for no place in the heap. */
export const NOWHERE: WordIndex = 0;

/** Fills vacated memory. It is odd, and above any heap, so it passes neither for a shape nor for a reference. */
export const POISON = 0xffffdead | 0;

export function alignDown(bytes: number): number {
  return Math.floor(bytes / OBJECT_ALIGNMENT) * OBJECT_ALIGNMENT;
}

export function alignUp(bytes: number): number {
  return Math.ceil(bytes / OBJECT_ALIGNMENT) * OBJECT_ALIGNMENT;
}

export function holds(extent: Extent, address: number): boolean {
  return address >>> 0 >= extent.start && address >>> 0 < extent.end;
}

/** The size in words of an object in the heap, whose shape is at `shape`. The byte count may wrap to a negative. */
export function objectWords(words: Int32Array, object: WordIndex, shape: WordIndex): number {
  const size = words[shape + (SHAPE_SIZE >> 2)];
  if (words[shape + (SHAPE_KIND >> 2)] < ShapeKind.primitiveArray) return size >> 2;
  const elementBytes = words[object + (LENGTH_OFFSET >> 2)] << size;
  return ((ELEMENTS_OFFSET + elementBytes + OBJECT_ALIGNMENT - 1) >>> 3) << 1;
}

/** Copies an even, positive number of words. The ranges may overlap only if `to` is the lower. */
export function copyWords(words: Int32Array, to: WordIndex, from: WordIndex, count: number): void {
  if (count > LOOP_WORDS) {
    words.copyWithin(to, from, from + count);
    return;
  }
  for (let index = 0; index < count; index += 2) {
    words[to + index] = words[from + index];
    words[to + index + 1] = words[from + index + 1];
  }
}

export function zero(words: Int32Array, start: number, bytes: number): void {
  const first = start >>> 2;
  const end = first + (bytes >>> 2);
  if (end - first > LOOP_WORDS) {
    words.fill(0, first, end);
    return;
  }
  for (let index = first; index < end; index++) words[index] = 0;
}

export function poison(words: Int32Array, start: number, end: number): void {
  if (start < end) words.fill(POISON, start >>> 2, end >>> 2);
}

/** Returns a copy of a host array with room for at least `length` entries. */
export function enlarged(list: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(Math.max(length, list.length * 2));
  larger.set(list);
  return larger;
}

/** A growable list on the host, whose first `length` entries count. */
export class WordList {
  entries: Int32Array = new Int32Array(INITIAL_LIST_LENGTH);
  length = 0;

  push(word: WordIndex): void {
    if (this.length === this.entries.length) this.entries = enlarged(this.entries, this.length + 1);
    this.entries[this.length++] = word;
  }

  /** Empties the list, and returns what it held. The view is good until the next `push`. */
  take(): Int32Array {
    const taken = this.entries.subarray(0, this.length);
    this.length = 0;
    return taken;
  }
}
