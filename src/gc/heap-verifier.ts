// Checks the whole heap: that each space parses into objects with valid shapes, that every root and field is null or
// the start of an object, and that the remembered set has every slot by which an old object refers to a young one.
//
// It walks the spaces and does not trace. That is faster, and stricter: a collection never leaves a dead object with
// a dangling field, so one that has such a field shows a bug too. The cost follows the bytes in use.

import type { BumpSpace } from './bump-space.js';
import type { HeapSettings, Mutator, RootVisitor } from './collector.js';
import { type Extent, objectWords, POISON, type WordIndex } from './heap-words.js';
import type { LargeObjectSpace } from './large-object-space.js';
import { MarkBitmap } from './mark-bitmap.js';
import {
  type Address,
  ELEMENTS_OFFSET,
  HEADER_BYTES,
  LENGTH_OFFSET,
  NULL,
  OBJECT_ALIGNMENT,
  objectBytes,
  SHAPE_KIND,
  SHAPE_REFERENCES,
  SHAPE_REFERENT,
  SHAPE_SIZE,
  ShapeKind,
} from './object-layout.js';
import type { RememberedSet } from './remembered-set.js';

export class HeapCorruption extends Error {
  override readonly name = 'HeapCorruption';
}

export interface VerifiedSpaces {
  readonly words: Int32Array;
  readonly mature: BumpSpace;
  readonly nursery: BumpSpace;
  readonly large: LargeObjectSpace;
  readonly rememberedSet: RememberedSet;
}

const SHAPE_CACHE_LENGTH = 1024;
const LARGEST_ELEMENT_SHIFT = 3;
const REFERENCE_SHIFT = 2;

function hex(address: number): string {
  return `0x${(address >>> 0).toString(16)}`;
}

/** Says what is wrong with a shape's record, if anything. */
function shapeFault(words: Int32Array, shape: Address): string | undefined {
  const kind = words[(shape + SHAPE_KIND) >>> 2];
  const size = words[(shape + SHAPE_SIZE) >>> 2];
  if (ShapeKind[kind] === undefined) return `the unknown kind ${kind}`;
  if (kind >= ShapeKind.primitiveArray) {
    const isValid = kind === ShapeKind.referenceArray ? size === REFERENCE_SHIFT : size >>> 0 <= LARGEST_ELEMENT_SHIFT;
    return isValid ? undefined : `the element shift ${size}`;
  }
  if (size < HEADER_BYTES || size % OBJECT_ALIGNMENT !== 0) return `the instance size ${size}`;

  const offsets = new Set<number>();
  const isNewField = (offset: number): boolean =>
    offset >= HEADER_BYTES && offset < size && offset % 4 === 0 && !offsets.has(offset);
  for (let entry = words[(shape + SHAPE_REFERENCES) >>> 2] >>> 2; words[entry] !== 0; entry++) {
    if (!isNewField(words[entry])) return `the stray or repeated reference offset ${words[entry]}`;
    offsets.add(words[entry]);
  }
  const referent = words[(shape + SHAPE_REFERENT) >>> 2];
  if (kind === ShapeKind.weakReference && !isNewField(referent)) return `the stray or strong referent ${referent}`;
  return undefined;
}

export class HeapVerifier {
  private readonly mutator: Mutator;
  private readonly spaces: VerifiedSpaces;
  private readonly words: Int32Array;
  private readonly heap: Extent;
  private readonly objectStarts: MarkBitmap;
  /** Shapes that have passed, by a hash of their address. A shape is never changed or unloaded. */
  private readonly validShapes = new Int32Array(SHAPE_CACHE_LENGTH);
  private youngStart: WordIndex = 0;
  private moment = '';
  private rootNumber = 0;

  constructor(settings: HeapSettings, mutator: Mutator, spaces: VerifiedSpaces) {
    this.mutator = mutator;
    this.spaces = spaces;
    this.words = spaces.words;
    this.heap = { start: settings.heapStart, end: settings.heapStart + settings.maximumBytes };
    this.objectStarts = new MarkBitmap(this.heap.end);
  }

  /** Throws `HeapCorruption` at the first fault. `moment` goes into the message. */
  verify(moment: string): void {
    const { mature, nursery, large, rememberedSet } = this.spaces;
    this.moment = moment;
    this.checkBounds();
    this.youngStart = nursery.start >>> 2;
    this.rootNumber = 0;
    this.objectStarts.prepare();
    rememberedSet.spill();
    const extents = [mature.used(), nursery.used(), ...large.objects()];
    try {
      for (const extent of extents) this.parse(extent);
      this.mutator.visitRoots(this.checkRoot);
      for (const extent of extents) this.checkObjects(extent);
      this.checkRememberedSlots();
    } finally {
      for (const extent of extents) this.objectStarts.clear(extent);
    }
  }

  private checkBounds(): void {
    const { mature, nursery, large } = this.spaces;
    const bounds = [mature.start, mature.cursor, nursery.start, nursery.cursor, nursery.limit, large.floor];
    if (bounds.every((bound, index) => bound % OBJECT_ALIGNMENT === 0 && bound >= (bounds[index - 1] ?? 0))) return;
    this.fail(
      `the spaces are misaligned or out of order: mature ${hex(mature.start)} to ${hex(mature.cursor)}, nursery ` +
        `${hex(nursery.start)} to ${hex(nursery.cursor)} with limit ${hex(nursery.limit)}, ` +
        `large from ${hex(large.floor)}`,
    );
  }

  /** Notes where each object starts. */
  private parse(extent: Extent): void {
    const { words, validShapes, objectStarts } = this;
    const end = extent.end >>> 2;
    let previous = 0;
    let object = extent.start >>> 2;
    while (object < end) {
      const shape = words[object];
      const hash = (shape >>> 3) & (SHAPE_CACHE_LENGTH - 1);
      if (shape === NULL || validShapes[hash] !== shape) {
        this.checkShape(object, previous);
        validShapes[hash] = shape;
      }
      const bytes = objectBytes(words, object << 2);
      if (words[(shape + SHAPE_KIND) >>> 2] >= ShapeKind.primitiveArray && words[object + (LENGTH_OFFSET >> 2)] < 0) {
        this.fail(`${this.describe(object)} has the negative length ${words[object + (LENGTH_OFFSET >> 2)]}`);
      }
      if (bytes > (end - object) * 4) {
        this.fail(`${this.describe(object)} takes ${bytes} bytes, and so runs past ${hex(extent.end)}`);
      }
      objectStarts.mark(object);
      previous = object;
      object += bytes >>> 2;
    }
  }

  private checkShape(object: WordIndex, previous: WordIndex): void {
    const shape = this.words[object];
    if (!this.mutator.isShape(shape)) {
      const cause = shape === POISON ? 'is poison, so the header was never written' : 'is not a shape';
      const neighbour = previous === 0 ? '' : `; it follows ${this.describe(previous)}`;
      this.fail(`the shape word of ${this.describe(object)} ${cause}${neighbour}`);
    }
    const fault = shapeFault(this.words, shape);
    if (fault !== undefined) this.fail(`the shape of ${this.describe(object)} has ${fault}`);
  }

  private readonly checkRoot: RootVisitor = (reference) => {
    if (reference !== NULL && !this.isObject(reference)) {
      this.fail(`root ${this.rootNumber} holds ${hex(reference)}, which ${this.diagnose(reference)}`);
    }
    this.rootNumber++;
    return reference;
  };

  private checkObjects(extent: Extent): void {
    const words = this.words;
    const end = extent.end >>> 2;
    let object = extent.start >>> 2;
    while (object < end) {
      const shape = words[object] >>> 2;
      const kind = words[shape + (SHAPE_KIND >> 2)];
      if (kind === ShapeKind.referenceArray) {
        const elements = object + (ELEMENTS_OFFSET >> 2);
        const elementsEnd = elements + words[object + (LENGTH_OFFSET >> 2)];
        for (let slot = elements; slot < elementsEnd; slot++) this.checkSlot(object, slot);
      } else if (kind !== ShapeKind.primitiveArray) {
        for (let entry = words[shape + (SHAPE_REFERENCES >> 2)] >>> 2; words[entry] !== 0; entry++) {
          this.checkSlot(object, object + (words[entry] >> 2));
        }
        if (kind === ShapeKind.weakReference) {
          this.checkSlot(object, object + (words[shape + (SHAPE_REFERENT >> 2)] >> 2));
        }
      }
      object += objectWords(words, object, shape);
    }
  }

  private checkSlot(object: WordIndex, slot: WordIndex): void {
    const value = this.words[slot];
    if (value === NULL) return;
    if (!this.isObject(value)) this.failAtSlot(object, slot, this.diagnose(value));
    if (value >>> 2 >= this.youngStart) this.checkBarrier(object, slot, value);
  }

  private checkBarrier(object: WordIndex, slot: WordIndex, value: Address): void {
    const { nursery, large, rememberedSet } = this.spaces;
    if (nursery.contains(object << 2) || rememberedSet.has(slot)) return;
    if (nursery.contains(value) || large.youngObjects().some((young) => young.start === value >>> 0)) {
      this.failAtSlot(object, slot, 'is young, but the slot is not remembered: a write barrier is missing');
    }
  }

  private checkRememberedSlots(): void {
    const { mature, large, rememberedSet } = this.spaces;
    for (let index = 0; index < rememberedSet.count; index++) {
      const slot = rememberedSet.slots[index] * 4;
      const isOld = slot >= mature.start && (slot < mature.cursor || slot >= large.floor);
      if (!isOld) this.fail(`the remembered slot ${hex(slot)} is not in an old object`);
      const value = this.words[slot >>> 2];
      if (value !== NULL && !this.isObject(value)) {
        this.fail(`the remembered slot ${hex(slot)} holds ${hex(value)}, which ${this.diagnose(value)}`);
      }
    }
  }

  private isObject(reference: Address): boolean {
    return (reference & (OBJECT_ALIGNMENT - 1)) === 0 && this.objectStarts.isMarked(reference >>> 2);
  }

  /** Says why a reference is not that of an object. */
  private diagnose(reference: Address): string {
    const address = reference >>> 0;
    if (reference === POISON) return 'is poison, read from vacated or uninitialised memory';
    if (address < this.heap.start || address >= this.heap.end) return 'is outside the heap';
    const { mature, nursery, large } = this.spaces;
    const extents = [mature.used(), nursery.used(), ...large.objects()];
    if (!extents.some(({ start, end }) => address >= start && address < end)) return 'is stale: it is in free memory';
    let object = (address >>> 3) << 1;
    while (!this.objectStarts.isMarked(object)) object -= 2;
    return `points ${address - object * 4} bytes into ${this.describe(object)}`;
  }

  private describe(object: WordIndex): string {
    const { nursery, large } = this.spaces;
    const address = object * 4;
    let space = 'mature';
    if (address >= nursery.start) space = address >= large.floor ? 'large' : 'nursery';
    return `the ${space} object ${hex(address)} (shape ${hex(this.words[object])})`;
  }

  private failAtSlot(object: WordIndex, slot: WordIndex, cause: string): never {
    this.fail(
      `slot +${(slot - object) * 4} of ${this.describe(object)} holds ${hex(this.words[slot])}, which ${cause}`,
    );
  }

  private fail(fault: string): never {
    throw new HeapCorruption(`Heap corruption ${this.moment}: ${fault}`);
  }
}
