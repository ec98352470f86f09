// Drives a heap and a graph of host objects in step, and checks after each collection that they are the same graph.

import {
  type Address,
  AGE_SHIFT,
  CONTESTED_BIT,
  ELEMENTS_OFFSET,
  FINALIZING_BIT,
  HASH_SHIFT,
  LENGTH_OFFSET,
  NULL,
  OLDEST_AGE,
  objectBytes,
  STATUS_OFFSET,
} from '../../src/gc/object-layout.js';
import { element, LEFT, RIGHT, type TestHeap, VALUE } from './test-heap.js';

export const ROOT_COUNT = 8;

/** The share of the heap that live objects, with any copy reserve of theirs, must pass before allocation may fail. */
const FULL_SHARE = { gencc: 0.95, appel: 0.95, semispace: 0.95, genms: 0.7 };
const SURVIVOR_SPACES_SHARE = 1 / 16;

export type Kind = keyof TestHeap['shapes'];

interface ModelObject {
  readonly kind: Kind;
  readonly bytes: number;
  /** The words that are not references, by offset. */
  readonly data: Map<number, number>;
  /** The references, by offset. Any other is null. */
  readonly fields: Map<number, ModelObject | undefined>;
  readonly slotOffsets: number[];
  /** Whether this is a final reference that has been handed over, so that its referent is strong. */
  isFinalizing?: boolean;
}

function check(condition: boolean, fault: string): void {
  if (!condition) throw new Error(fault);
}

/** The referent, if this is a reference object that is of one of the kinds and has not yet done its work. */
function referentOf(object: ModelObject, kinds: readonly Kind[]): ModelObject | undefined {
  return kinds.includes(object.kind) && !object.isFinalizing ? object.fields.get(LEFT) : undefined;
}

/** Adds to a set all that it leads to, but not through the referents of the given kinds. */
function close(reached: Set<ModelObject>, barredKinds: readonly Kind[]): Set<ModelObject> {
  for (const object of reached) {
    const isBarred = referentOf(object, barredKinds) !== undefined;
    for (const [offset, target] of object.fields) {
      if (target !== undefined && !(isBarred && offset === LEFT)) reached.add(target);
    }
  }
  return reached;
}

/** What a collection of the whole heap keeps, and the reference objects that it hands over. */
interface Verdict {
  readonly strong: Set<ModelObject>;
  readonly surviving: Set<ModelObject>;
  readonly pending: Set<ModelObject>;
}

export class ModelGraph {
  allocatedBytes = 0;
  failedAllocations = 0;
  /** The kinds of reference that have been handed over. */
  readonly pendingKinds = new Set<Kind>();
  private readonly roots: (ModelObject | undefined)[] = new Array(ROOT_COUNT).fill(undefined);
  private serial = 0;
  private wasSurviving = new Set<ModelObject>();

  constructor(readonly heap: TestHeap) {
    heap.roots.push(...new Array(ROOT_COUNT).fill(NULL));
    heap.onCollected = (event) => this.compare(event.kind);
  }

  /** Allocates into a root. With `chain`, the new object's last slot keeps what the root held. */
  allocate(root: number, kind: Kind, length: number, chain: boolean): boolean {
    const { heap } = this;
    const shape = heap.shapes[kind];
    const isArray = kind === 'bytes' || kind === 'longs' || kind === 'references';
    const address = isArray ? heap.newArray(shape, length) : heap.newInstance(shape);
    if (address === NULL) {
      const wanted = isArray ? ELEMENTS_OFFSET + (length << heap.read(shape, 4)) : heap.read(shape, 4);
      this.checkFull(wanted);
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

  /** Makes a reference object in one root to what another holds. */
  refer(root: number, kind: Kind, target: number): void {
    const spare = (target + 1) % ROOT_COUNT;
    const holder = root === target ? spare : root;
    if (this.allocate(holder, kind, 0, true)) this.store(holder, 0, target);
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

  /**
   * After a major collection, exactly what the specification says must be kept, cleared and handed over. A minor one
   * may leave any reference alone, but may touch none whose referent is strongly reachable.
   */
  compare(after?: 'minor' | 'major'): void {
    const { heap } = this;
    const verdict = this.judge();
    const pending = new Set(heap.pending.splice(0));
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
      for (const [offset, word] of object.data) {
        const ignored = offset === STATUS_OFFSET ? (OLDEST_AGE << AGE_SHIFT) | FINALIZING_BIT : 0;
        check((heap.read(address, offset) & ~ignored) === word, `word +${offset} changed`);
      }
      const isPending = pending.delete(address);
      if (after === 'major')
        check(isPending === verdict.pending.has(object), `a ${object.kind} reference is misjudged`);
      if (isPending) this.settle(object, verdict);
      for (const offset of object.slotOffsets) match(object.fields.get(offset), heap.read(address, offset));
    }
    check(new Set(addresses.values()).size === addresses.size, 'two objects have one address');
    if (after !== 'major') return;
    check(pending.size === 0, 'an unreachable reference was handed over');
    check(heap.collector.usedBytes() === this.liveBytes(verdict.surviving), 'a major collection left garbage');
    this.wasSurviving = verdict.surviving;
  }

  private judge(): Verdict {
    const cleared: Kind[] = this.heap.effort === 'exhaustive' ? ['soft', 'weak'] : ['weak'];
    const roots = this.roots.filter((object) => object !== undefined);
    const strong = close(new Set(roots), [...cleared, 'final', 'phantom']);
    const isOutside = (objects: Set<ModelObject>, kinds: Kind[]) => (object: ModelObject) => {
      const referent = referentOf(object, kinds);
      return referent !== undefined && !objects.has(referent);
    };
    const pending = [...strong].filter(isOutside(strong, [...cleared, 'final']));
    // Whatever only finalisation revives keeps its referents, so this goes through references of every kind.
    const surviving = new Set(strong);
    const revived = pending.flatMap((object) => referentOf(object, ['final']) ?? []);
    for (const object of revived) {
      if (surviving.has(object)) continue;
      surviving.add(object);
      for (const target of object.fields.values()) if (target !== undefined) revived.push(target);
    }
    pending.push(...[...strong].filter(isOutside(surviving, ['phantom'])));
    return { strong, surviving, pending: new Set(pending) };
  }

  private settle(reference: ModelObject, { strong }: Verdict): void {
    const kinds: Kind[] = ['weak', 'final', 'phantom'];
    const referent = referentOf(reference, this.heap.effort === 'exhaustive' ? ['soft', ...kinds] : kinds);
    check(referent !== undefined && !strong.has(referent), `a ${reference.kind} reference was handed over too soon`);
    this.pendingKinds.add(reference.kind);
    if (reference.kind === 'final') reference.isFinalizing = true;
    else reference.fields.delete(LEFT);
  }

  private checkFull(wantedBytes: number): void {
    const { gc, settings, collector } = this.heap;
    const isCopiedWhole = gc === 'appel' || gc === 'semispace';
    const sizes = [wantedBytes, ...[...this.wasSurviving].map(({ bytes }) => bytes)];
    const weight = (bytes: number) => (isCopiedWhole && bytes <= collector.fastPaths.allocation.maxBytes ? 2 : 1);
    const demandBytes = sizes.reduce((sum, bytes) => sum + bytes * weight(bytes), 0);
    const share = FULL_SHARE[gc] - (settings.tenuringAge > 0 ? SURVIVOR_SPACES_SHARE : 0);
    check(demandBytes > share * settings.maximumBytes, `out of memory with a demand of ${demandBytes} bytes`);
  }

  private setRoot(root: number, object: ModelObject | undefined, address: Address): void {
    this.roots[root] = object;
    this.heap.roots[root] = address;
  }

  private liveBytes(objects: Set<ModelObject>): number {
    return [...objects].reduce((sum, object) => sum + object.bytes, 0);
  }
}
