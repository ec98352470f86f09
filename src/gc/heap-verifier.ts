// Checks the whole heap: that each space parses into objects with valid shapes, that every root and field is null or
// the start of an object, and that the remembered set has every slot by which an old object refers to a young one.
//
// It walks the spaces and does not trace. That is faster, and stricter: a collection never leaves a dead object with
// a dangling field, so one that has such a field shows a bug too. The cost follows the bytes in use.

import type { HeapSettings, Mutator, RootVisitor } from './collector.js';
import { type Extent, holds, type ObjectRun, objectWords, POISON, type WordIndex } from './heap-words.js';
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

export interface VerifiedSpace {
  readonly name: string;
  /** Addresses that must not descend, within a space or from one space to the next. */
  readonly bounds: readonly number[];
  readonly runs: readonly ObjectRun[];
}

export interface VerifiedGenerations {
  readonly rememberedSet: RememberedSet;
  /** Whether a minor collection could free an object. */
  isCondemnable(object: Address): boolean;
  /** Whether an address is in an object that a minor collection scans, so that its slots need not be remembered. */
  isYoung(address: Address): boolean;
}

export interface VerifiedHeap {
  readonly words: Int32Array;
  readonly generations: VerifiedGenerations | undefined;
  /** The spaces as they are now, lowest first. */
  spaces(): VerifiedSpace[];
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
  if (kind !== ShapeKind.instance && !isNewField(referent)) return `the stray or strong referent ${referent}`;
  return undefined;
}

export class HeapVerifier {
  private readonly mutator: Mutator;
  private readonly verified: VerifiedHeap;
  private readonly words: Int32Array;
  private readonly heap: Extent;
  private readonly objectStarts: MarkBitmap;
  /** Shapes that have passed, by a hash of their address. A shape is never changed or unloaded. */
  private readonly validShapes = new Int32Array(SHAPE_CACHE_LENGTH);
  private spaces: VerifiedSpace[] = [];
  private moment = '';
  private rootNumber = 0;

  constructor(settings: HeapSettings, mutator: Mutator, verified: VerifiedHeap) {
    this.mutator = mutator;
    this.verified = verified;
    this.words = verified.words;
    this.heap = { start: settings.heapStart, end: settings.heapStart + settings.maximumBytes };
    this.objectStarts = new MarkBitmap(this.heap.end);
  }

  /** Throws `HeapCorruption` at the first fault. `moment` goes into the message. */
  verify(moment: string): void {
    const { generations } = this.verified;
    this.moment = moment;
    this.spaces = this.verified.spaces();
    this.checkBounds();
    this.rootNumber = 0;
    this.objectStarts.prepare();
    generations?.rememberedSet.spill();
    const runs = this.spaces.flatMap((space) => space.runs);
    try {
      for (const run of runs) this.parse(run);
      this.mutator.visitRoots(this.checkRoot);
      for (const run of runs) this.checkObjects(run);
      if (generations) this.checkRememberedSlots(generations);
    } finally {
      for (const run of runs) this.objectStarts.clear(run);
    }
  }

  private checkBounds(): void {
    const bounds = [this.heap.start, ...this.spaces.flatMap((space) => space.bounds), this.heap.end];
    if (bounds.every((bound, index) => bound % OBJECT_ALIGNMENT === 0 && bound >= (bounds[index - 1] ?? 0))) return;
    const layout = this.spaces.map((space) => `${space.name} ${space.bounds.map(hex).join(' ')}`);
    this.fail(`the spaces are misaligned or out of order: ${layout.join(', ')}`);
  }

  /** Notes where each object starts. */
  private parse(run: ObjectRun): void {
    const { words, validShapes, objectStarts } = this;
    const end = run.end >>> 2;
    let previous = 0;
    let object = run.start >>> 2;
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
      const roomBytes = run.cellBytes ?? (end - object) * 4;
      if (bytes > roomBytes) {
        this.fail(`${this.describe(object)} takes ${bytes} bytes, and so runs past ${hex(object * 4 + roomBytes)}`);
      }
      objectStarts.mark(object);
      previous = object;
      object += (run.cellBytes ?? bytes) >>> 2;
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

  private checkObjects(run: ObjectRun): void {
    const words = this.words;
    const end = run.end >>> 2;
    let object = run.start >>> 2;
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
        if (kind !== ShapeKind.instance) {
          this.checkSlot(object, object + (words[shape + (SHAPE_REFERENT >> 2)] >> 2));
        }
      }
      object += run.cellBytes === undefined ? objectWords(words, object, shape) : run.cellBytes >> 2;
    }
  }

  private checkSlot(object: WordIndex, slot: WordIndex): void {
    const value = this.words[slot];
    if (value === NULL) return;
    if (!this.isObject(value)) this.failAtSlot(object, slot, this.diagnose(value));
    const { generations } = this.verified;
    if (!generations?.isCondemnable(value) || generations.isYoung(object << 2)) return;
    if (!generations.rememberedSet.has(slot)) {
      this.failAtSlot(object, slot, 'is young, but the slot is not remembered: a write barrier is missing');
    }
  }

  private checkRememberedSlots(generations: VerifiedGenerations): void {
    const { rememberedSet } = generations;
    for (let index = 0; index < rememberedSet.count; index++) {
      const slot = rememberedSet.slots[index] * 4;
      const isOld = this.spaceOf(slot) !== undefined && !generations.isYoung(slot | 0);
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
    if (!this.spaceOf(address)?.runs.some((run) => holds(run, address))) return 'is stale: it is in free memory';
    let object = (address >>> 3) << 1;
    while (!this.objectStarts.isMarked(object)) object -= 2;
    return `points ${address - object * 4} bytes into ${this.describe(object)}`;
  }

  private spaceOf(address: number): VerifiedSpace | undefined {
    return this.spaces.find(({ bounds }) => address >= bounds[0] && address < bounds[bounds.length - 1]);
  }

  private describe(object: WordIndex): string {
    const address = object * 4;
    return `the ${this.spaceOf(address)?.name} object ${hex(address)} (shape ${hex(this.words[object])})`;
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
