// Drives a heap and a graph of host objects in step, and checks after each collection that they are the same graph.

import {
  type Address,
  CONTESTED_BIT,
  ELEMENTS_OFFSET,
  HASH_SHIFT,
  LENGTH_OFFSET,
  NULL,
  objectBytes,
  STATUS_OFFSET,
} from '../../src/gc/object-layout.js';
import { element, LEFT, RIGHT, type TestHeap, VALUE } from './test-heap.js';

export const ROOT_COUNT = 8;

export type Kind = keyof TestHeap['shapes'];

interface ModelObject {
  readonly kind: Kind;
  readonly bytes: number;
  /** The words that are not references, by offset. */
  readonly data: Map<number, number>;
  /** The references, by offset. Any other is null. */
  readonly fields: Map<number, ModelObject | undefined>;
  readonly slotOffsets: number[];
}

function check(condition: boolean, fault: string): void {
  if (!condition) throw new Error(fault);
}

function isReferent(object: ModelObject, offset: number): boolean {
  return object.kind === 'weak' && offset === LEFT;
}

export class ModelGraph {
  allocatedBytes = 0;
  failedAllocations = 0;
  private readonly roots: (ModelObject | undefined)[] = new Array(ROOT_COUNT).fill(undefined);
  private serial = 0;

  constructor(readonly heap: TestHeap) {
    heap.roots.push(...new Array(ROOT_COUNT).fill(NULL));
    heap.onCollected = (event) => this.compare(event.kind === 'major');
  }

  /** Allocates into a root. With `chain`, the new object's last slot keeps what the root held. */
  allocate(root: number, kind: Kind, length: number, chain: boolean): boolean {
    const { heap } = this;
    const shape = heap.shapes[kind];
    const isArray = kind === 'bytes' || kind === 'longs' || kind === 'references';
    const address = isArray ? heap.newArray(shape, length) : heap.newInstance(shape);
    if (address === NULL) {
      const wanted = isArray ? ELEMENTS_OFFSET + (length << heap.read(shape, 4)) : heap.read(shape, 4);
      const liveBytes = this.liveBytes(this.reachable());
      check(liveBytes + wanted > 0.95 * heap.settings.maximumBytes, `out of memory with ${liveBytes} bytes live`);
      this.failedAllocations++;
      return false;
    }

    const bytes = objectBytes(heap.words, address);
    for (let offset = isArray ? ELEMENTS_OFFSET : STATUS_OFFSET; offset < bytes; offset += 4) {
      check(heap.read(address, offset) === 0, 'a new object is not zeroed');
    }
    const serial = Math.imul(++this.serial, 0x9e3779b1);
    const data = new Map([[STATUS_OFFSET, (serial << HASH_SHIFT) | (serial & CONTESTED_BIT)]]);
    let slotOffsets: number[] = [];
    if (!isArray) {
      data.set(VALUE, serial);
      slotOffsets = [LEFT, RIGHT];
    } else if (kind === 'references') {
      slotOffsets = Array.from({ length }, (_, index) => element(index));
    } else if (length > 0) {
      // Primitive data that looks like a reference must be left alone.
      data.set(ELEMENTS_OFFSET, address).set(bytes - 4, serial);
    }
    if (isArray) data.set(LENGTH_OFFSET, length);
    for (const [offset, word] of data) heap.write(address, offset, word);

    const object: ModelObject = { kind, bytes, data, fields: new Map(), slotOffsets };
    if (chain && slotOffsets.length > 0) {
      const offset = slotOffsets[slotOffsets.length - 1];
      heap.store(address, offset, heap.roots[root]);
      object.fields.set(offset, this.roots[root]);
    }
    this.setRoot(root, object, address);
    this.allocatedBytes += bytes;
    return true;
  }

  store(holder: number, slot: number, value: number): void {
    const object = this.roots[holder];
    if (object === undefined || object.slotOffsets.length === 0) return;
    const offset = object.slotOffsets[slot % object.slotOffsets.length];
    this.heap.store(this.heap.roots[holder], offset, this.heap.roots[value]);
    object.fields.set(offset, this.roots[value]);
  }

  /** Fills the tail of a reference array, with one barrier for all the slots. */
  fill(holder: number, slot: number, value: number): void {
    const object = this.roots[holder];
    if (object?.kind !== 'references' || object.slotOffsets.length === 0) return;
    const array = this.heap.roots[holder];
    const offsets = object.slotOffsets.slice(slot % object.slotOffsets.length);
    for (const offset of offsets) {
      this.heap.write(array, offset, this.heap.roots[value]);
      object.fields.set(offset, this.roots[value]);
    }
    this.heap.collector.recordStores(array, (array + offsets[0]) | 0, offsets.length);
  }

  load(holder: number, slot: number, target: number): void {
    const object = this.roots[holder];
    if (object === undefined || object.slotOffsets.length === 0) return;
    const offset = object.slotOffsets[slot % object.slotOffsets.length];
    this.setRoot(target, object.fields.get(offset), this.heap.read(this.heap.roots[holder], offset));
  }

  drop(root: number): void {
    this.setRoot(root, undefined, NULL);
  }

  /** After a major collection nothing dead may remain, and every weak reference to it must be clear. */
  compare(isAfterMajor: boolean): void {
    const { heap } = this;
    const strong = this.reachable();
    const addresses = new Map<ModelObject, Address>();
    const match = (object: ModelObject | undefined, address: Address): void => {
      check((object === undefined) === (address === NULL), 'a reference is null in only one of the graphs');
      if (object === undefined) return;
      check((addresses.get(object) ?? address) === address, 'an object has two addresses');
      addresses.set(object, address);
    };
    for (const [index, object] of this.roots.entries()) match(object, heap.roots[index]);

    for (const [object, address] of addresses) {
      check(heap.read(address) === heap.shapes[object.kind], 'a shape has changed');
      for (const [offset, word] of object.data) check(heap.read(address, offset) === word, `word +${offset} changed`);
      for (const offset of object.slotOffsets) {
        const target = object.fields.get(offset);
        const value = heap.read(address, offset);
        const mayBeCleared = isReferent(object, offset) && target !== undefined && !strong.has(target);
        if (mayBeCleared && (isAfterMajor || value === NULL)) object.fields.delete(offset);
        match(object.fields.get(offset), value);
      }
    }
    check(new Set(addresses.values()).size === addresses.size, 'two objects have one address');
    if (isAfterMajor) check(heap.collector.usedBytes() === this.liveBytes(strong), 'a major collection left garbage');
  }

  private setRoot(root: number, object: ModelObject | undefined, address: Address): void {
    this.roots[root] = object;
    this.heap.roots[root] = address;
  }

  private reachable(): Set<ModelObject> {
    const reached = new Set(this.roots.filter((object) => object !== undefined));
    for (const object of reached) {
      for (const [offset, target] of object.fields) {
        if (target !== undefined && !isReferent(object, offset)) reached.add(target);
      }
    }
    return reached;
  }

  private liveBytes(objects: Set<ModelObject>): number {
    return [...objects].reduce((sum, object) => sum + object.bytes, 0);
  }
}
