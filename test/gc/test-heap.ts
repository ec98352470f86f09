// A stand-in for the VM: memory, a few shapes, an array of roots, and the VM's protocol for allocating and storing.
// The heap lies between two bands of guard words.

import {
  type CollectionEvent,
  type Collector,
  type Effort,
  type HeapSettings,
  WORKSPACE_BYTES,
} from '../../src/gc/collector.js';
import { type CollectorName, collectors } from '../../src/gc/collectors.js';
import {
  type Address,
  arrayBytes,
  ELEMENTS_OFFSET,
  LENGTH_OFFSET,
  NULL,
  SHAPE_BYTES,
  ShapeKind,
} from '../../src/gc/object-layout.js';

export const KB = 1 << 10;
export const MB = 1 << 20;
export const GB = 1 << 30;

/** The offsets of a node's fields. A reference object has its referent at `LEFT` and a strong field at `RIGHT`. */
export const LEFT = 8;
export const VALUE = 12;
export const RIGHT = 16;
export const NODE_BYTES = 24;
/** A wide instance is a node with padding, and is a large object in a small heap. */
export const WIDE_BYTES = 2400;

const WORKSPACE = 64 * KB;
const GUARD_BYTES = 4 * KB;
const GUARD = 0x5a5a5a5a;
const WASM_PAGE_BYTES = 64 * KB;

export type TestSettings = Partial<Omit<HeapSettings, 'buffer' | 'workspace'>> & { readonly gc?: CollectorName };

export const COLLECTORS = Object.keys(collectors) as CollectorName[];
export const GENERATIONAL = COLLECTORS.filter((name) => name !== 'semispace');

export type ReferenceKind = 'soft' | 'weak' | 'final' | 'phantom';

export class TestHeap {
  readonly settings: HeapSettings;
  readonly words: Int32Array;
  readonly collector: Collector;
  readonly roots: Address[] = [];
  /** The reference objects that the collector has handed over. They are roots until the test takes them. */
  readonly pending: Address[] = [];
  readonly gc: CollectorName;
  readonly events: CollectionEvent[] = [];
  readonly shapes: Record<ReferenceKind | 'node' | 'wide' | 'bytes' | 'longs' | 'references', Address>;
  /** Whether to allocate and store by the fast paths, as compiled code does. */
  inline = false;
  /** Whether to allocate straight into the mature space, where there is one. */
  pretenures = false;
  /** The effort of the latest collection. */
  effort: Effort = 'routine';
  onCollected = (_event: CollectionEvent): void => {};
  private readonly knownShapes = new Set<Address>();
  private nextShape = 4 * KB;

  constructor({ gc = 'gencc', ...overrides }: TestSettings = {}) {
    this.gc = gc;
    const { maximumBytes = 256 * KB, heapStart = WORKSPACE + WORKSPACE_BYTES + GUARD_BYTES } = overrides;
    const pages = Math.ceil((heapStart + maximumBytes + GUARD_BYTES) / WASM_PAGE_BYTES);
    const { buffer } = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const defaults = {
      initialBytes: maximumBytes,
      nurseryBytes: undefined,
      copyReserve: 0.2,
      tenuringAge: 0,
      verify: true,
    };
    this.settings = { buffer, workspace: WORKSPACE, heapStart, maximumBytes, ...defaults, ...overrides };
    this.words = new Int32Array(buffer);
    for (const guard of this.guards()) guard.fill(GUARD);
    this.shapes = {
      node: this.defineShape(ShapeKind.instance, NODE_BYTES, [LEFT, RIGHT]),
      wide: this.defineShape(ShapeKind.instance, WIDE_BYTES, [LEFT, RIGHT]),
      soft: this.defineShape(ShapeKind.softReference, NODE_BYTES, [RIGHT], LEFT),
      weak: this.defineShape(ShapeKind.weakReference, NODE_BYTES, [RIGHT], LEFT),
      final: this.defineShape(ShapeKind.finalReference, NODE_BYTES, [RIGHT], LEFT),
      phantom: this.defineShape(ShapeKind.phantomReference, NODE_BYTES, [RIGHT], LEFT),
      bytes: this.defineShape(ShapeKind.primitiveArray, 0),
      longs: this.defineShape(ShapeKind.primitiveArray, 3),
      references: this.defineShape(ShapeKind.referenceArray, 2),
    };
    this.collector = collectors[gc](this.settings, {
      visitRoots: (visit) => {
        for (const roots of [this.roots, this.pending]) {
          for (let index = 0; index < roots.length; index++) roots[index] = visit(roots[index]);
        }
      },
      notePending: (reference) => this.pending.push(reference),
      isShape: (address) => this.knownShapes.has(address),
      now: () => performance.now(),
      collected: (event) => {
        this.events.push(event);
        this.onCollected(event);
      },
    });
  }

  defineShape(kind: number, size: number, referenceOffsets: number[] = [], referent = 0): Address {
    const shape = this.nextShape;
    const record = [kind, size, shape + SHAPE_BYTES, referent, ...referenceOffsets, 0];
    this.words.set(record, shape >>> 2);
    this.nextShape += Math.ceil(record.length / 2) * 8;
    this.knownShapes.add(shape);
    return shape;
  }

  collect(effort: Effort, neededBytes = 0): void {
    this.effort = effort;
    this.collector.collect(effort, neededBytes);
  }

  /** Allocates so many bytes of garbage. */
  churn(bytes: number): void {
    for (let done = 0; done < bytes; done += NODE_BYTES) {
      if (this.newNode() === NULL) throw new Error('out of memory');
    }
  }

  guardsAreIntact(): boolean {
    return this.guards().every((guard) => guard.every((word) => word === GUARD));
  }

  read(object: Address, offset = 0): number {
    return this.words[(object + offset) >>> 2];
  }

  /** Writes a word with no barrier. */
  write(object: Address, offset: number, value: number): void {
    this.words[(object + offset) >>> 2] = value;
  }

  store(holder: Address, offset: number, value: Address): void {
    this.write(holder, offset, value);
    const slot = (holder + offset) | 0;
    const barrier = this.collector.fastPaths.barrier;
    if (!this.inline || barrier === undefined || this.read(barrier.bufferCursor) === barrier.bufferEnd) {
      this.collector.recordStore(holder, slot, value);
      return;
    }
    const youngStart = this.read(barrier.youngStart) >>> 0;
    if ((holder - youngStart) >>> 0 >= this.read(barrier.youngBytes) >>> 0 && value >>> 0 >= youngStart) {
      const cursor = this.read(barrier.bufferCursor);
      this.write(cursor, 0, slot);
      this.write(barrier.bufferCursor, 0, cursor + 4);
    }
  }

  /** Returns NULL where the VM would throw OutOfMemoryError. */
  newInstance(shape: Address): Address {
    return this.newObject(shape, this.read(shape, 4));
  }

  newNode(value = 0): Address {
    const node = this.newInstance(this.shapes.node);
    if (node !== NULL) this.write(node, VALUE, value);
    return node;
  }

  newArray(shape: Address, length: number): Address {
    const array = this.newObject(shape, arrayBytes(length, this.read(shape, 4)));
    if (array !== NULL) this.write(array, LENGTH_OFFSET, length);
    return array;
  }

  /** Puts up to `count` nodes, numbered from 0, at the head of the list in a root, and returns how many fitted. */
  growList(root: number, count: number): number {
    this.roots[root] ??= NULL;
    for (let value = 0; value < count; value++) {
      const node = this.newNode(value);
      if (node === NULL) return value;
      this.store(node, RIGHT, this.roots[root]);
      this.roots[root] = node;
    }
    return count;
  }

  /** Whether a root holds just the list that one `growList` built. */
  holdsList(root: number, count: number): boolean {
    let node = this.roots[root];
    for (let value = count - 1; value >= 0; value--) {
      if (this.read(node) !== this.shapes.node || this.read(node, VALUE) !== value) return false;
      node = this.read(node, RIGHT);
    }
    return node === NULL;
  }

  private newObject(shape: Address, bytes: number): Address {
    const { collector } = this;
    let object = (this.pretenures && collector.allocateMature?.(bytes)) || NULL;
    if (object === NULL && this.inline) object = this.bump(bytes);
    if (object === NULL) object = collector.allocate(bytes);
    if (object === NULL) object = this.collectAndAllocate('routine', bytes);
    if (object === NULL) object = this.collectAndAllocate('exhaustive', bytes);
    if (object !== NULL) this.write(object, 0, shape);
    return object;
  }

  private collectAndAllocate(effort: 'routine' | 'exhaustive', bytes: number): Address {
    this.collect(effort, bytes);
    return this.collector.allocateAnywhere(bytes);
  }

  private bump(bytes: number): Address {
    const { cursor, limit, maxBytes } = this.collector.fastPaths.allocation;
    const object = this.read(cursor);
    if (bytes > maxBytes || bytes > (this.read(limit) - object) >>> 0) return NULL;
    this.write(cursor, 0, object + bytes);
    for (let offset = 0; offset < bytes; offset += 4) this.write(object, offset, 0);
    return object;
  }

  private guards(): Int32Array[] {
    const { heapStart, maximumBytes } = this.settings;
    const starts = [heapStart - GUARD_BYTES, heapStart + maximumBytes];
    return starts.map((start) => this.words.subarray(start / 4, (start + GUARD_BYTES) / 4));
  }
}

export function element(index: number): number {
  return ELEMENTS_OFFSET + 4 * index;
}
