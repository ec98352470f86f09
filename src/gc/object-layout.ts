// How objects and their shapes lie in linear memory. Objects are aligned to 8 bytes.
//
//     object   +0 shape   +4 status   +8 fields ...
//     array    +0 shape   +4 status   +8 length   +12 unused   +16 elements ...
//
//     status   31                            7   6           5   2   1           0
//             [ identity hash, 0 until asked   | finalizing | age   | condemned | contested ]
//                                                '------ the collector's ------'
//
// The shape word is the address of the class's record, whose first words are all that a collector needs:
//
//     shape    +0 kind   +4 size   +8 address of the reference offsets   +12 offset of the referent
//
// `size` is an instance's size in bytes, or the log2 of an array's element size. The reference offsets are byte
// offsets from the object, one word each, ended by 0; they leave out a reference object's referent. During a collection
// a shape word with its low bit set is a forwarding address.

/**
 * A byte address in linear memory, held as a signed 32-bit integer, the way an `Int32Array` gives it back. Addresses
 * from 2 GiB up are therefore negative: index with `address >>> 2`, and order addresses with `address >>> 0`.
 */
export type Address = number;

export const NULL: Address = 0;

export const OBJECT_ALIGNMENT = 8;
export const HEADER_BYTES = 8;
export const STATUS_OFFSET = 4;
export const LENGTH_OFFSET = 8;
export const ELEMENTS_OFFSET = 16;

/** Set while another thread holds the object's monitor or waits to enter it. */
export const CONTESTED_BIT = 1;
/** Set on a large object until a trace reaches it. */
export const CONDEMNED_BIT = 2;
/** The age counts the minor collections that a young object has survived. */
export const AGE_SHIFT = 2;
export const OLDEST_AGE = 15;
/** Set on a final reference once it is pending, from when its referent is strong. */
export const FINALIZING_BIT = 64;
export const HASH_SHIFT = 7;

/** Set in the shape word of an object that has moved. The other bits are its new address. */
export const FORWARDED_BIT = 1;

export const SHAPE_KIND = 0;
export const SHAPE_SIZE = 4;
export const SHAPE_REFERENCES = 8;
export const SHAPE_REFERENT = 12;
export const SHAPE_BYTES = 16;

/** Reference objects come between plain instances and arrays, from the strongest to the weakest. */
export enum ShapeKind {
  instance = 1,
  softReference,
  weakReference,
  finalReference,
  phantomReference,
  primitiveArray,
  referenceArray,
}

/** The result can pass 4 GiB, so it is not a 32-bit integer. */
export function arrayBytes(length: number, elementShift: number): number {
  return Math.ceil((ELEMENTS_OFFSET + length * (1 << elementShift)) / OBJECT_ALIGNMENT) * OBJECT_ALIGNMENT;
}

export function objectBytes(words: Int32Array, object: Address): number {
  const shape = words[object >>> 2];
  const size = words[(shape + SHAPE_SIZE) >>> 2];
  if (words[(shape + SHAPE_KIND) >>> 2] < ShapeKind.primitiveArray) return size;
  return arrayBytes(words[(object + LENGTH_OFFSET) >>> 2], size);
}

/** Calls `visit` with the address of each word of an object that holds a reference, a referent included. */
export function forEachSlot(words: Int32Array, object: Address, visit: (slot: Address) => void): void {
  const shape = words[object >>> 2];
  const kind = words[(shape + SHAPE_KIND) >>> 2];
  if (kind === ShapeKind.referenceArray) {
    const length = words[(object + LENGTH_OFFSET) >>> 2];
    for (let index = 0; index < length; index++) visit((object + ELEMENTS_OFFSET + 4 * index) | 0);
  } else if (kind !== ShapeKind.primitiveArray) {
    for (let entry = words[(shape + SHAPE_REFERENCES) >>> 2] >>> 2; words[entry] !== 0; entry++) {
      visit((object + words[entry]) | 0);
    }
    if (kind !== ShapeKind.instance) visit((object + words[(shape + SHAPE_REFERENT) >>> 2]) | 0);
  }
}
