// Large objects, which grow down from the end of the heap and are not copied. They are freed by marking and sweeping,
// leave holes that later ones fill, and move only when a collection asks for them to be slid together.
//
// Marking works in reverse: `condemn` sets a bit in the status word, the trace clears it, and `sweep` frees the objects
// that still have it. Survivors therefore keep their status words, and a minor collection never visits the old ones.

import { type Extent, poison, zero } from './heap-words.js';
import { type Address, CONDEMNED_BIT, NULL, STATUS_OFFSET } from './object-layout.js';

export class LargeObjectSpace {
  /** The lowest address in use. */
  floor: number;
  usedBytes = 0;
  /** The bytes allocated since the last collection. */
  youngBytes = 0;
  /** The objects that have survived a collection, highest first. */
  private old: Extent[] = [];
  private young: Extent[] = [];
  private holes: Extent[] = [];
  private readonly words: Int32Array;
  private readonly end: number;
  private readonly poisons: boolean;

  constructor(words: Int32Array, end: number, poisons: boolean) {
    this.words = words;
    this.end = end;
    this.floor = end;
    this.poisons = poisons;
  }

  /** The bytes from the floor to the end of the heap, holes included. */
  get spanBytes(): number {
    return this.end - this.floor;
  }

  get holeBytes(): number {
    return this.spanBytes - this.usedBytes;
  }

  /** From the floor to the end, holes included. */
  span(): Extent {
    return { start: this.floor, end: this.end };
  }

  objects(): readonly Extent[] {
    return this.young.length === 0 ? this.old : this.old.concat(this.young);
  }

  youngObjects(): readonly Extent[] {
    return this.young;
  }

  /** After a sweep, whether an address lies within an object. */
  isInObject(address: number): boolean {
    let low = 0;
    let high = this.old.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.old[middle].start > address) low = middle + 1;
      else high = middle;
    }
    return low < this.old.length && address < this.old[low].end;
  }

  hasHole(bytes: number): boolean {
    return this.firstFit(bytes) >= 0;
  }

  /** Returns zeroed memory from a hole, or else from below the floor, which may sink by `spareBytes`; or NULL. */
  allocate(bytes: number, spareBytes: number): Address {
    const index = this.firstFit(bytes);
    let start: number;
    if (index >= 0) {
      const hole = this.holes[index];
      start = hole.end - bytes;
      this.holes[index] = { start: hole.start, end: start };
    } else {
      if (bytes > spareBytes) return NULL;
      this.floor -= bytes;
      start = this.floor;
    }
    this.young.push({ start, end: start + bytes });
    this.usedBytes += bytes;
    this.youngBytes += bytes;
    zero(this.words, start, bytes);
    return start | 0;
  }

  condemn(which: 'young' | 'all'): void {
    for (const object of which === 'young' ? this.young : this.objects()) {
      this.words[(object.start + STATUS_OFFSET) >>> 2] |= CONDEMNED_BIT;
    }
  }

  /** Frees the objects that are still condemned. The others are old from now on. */
  sweep(which: 'young' | 'all'): void {
    if (which === 'young' && this.young.length === 0) return;
    const survivors = which === 'young' ? this.old : [];
    for (const object of which === 'young' ? this.young : this.objects()) {
      if ((this.words[(object.start + STATUS_OFFSET) >>> 2] & CONDEMNED_BIT) === 0) {
        survivors.push(object);
        continue;
      }
      this.usedBytes -= object.end - object.start;
      if (this.poisons) poison(this.words, object.start, object.end);
    }
    this.young = [];
    this.youngBytes = 0;
    this.settle(survivors.sort((first, second) => second.start - first.start));
  }

  /** After a sweep, says where `slide` will put each object that it moves. */
  planSlide(): Map<Address, Address> {
    const destinations = new Map<Address, Address>();
    let floor = this.end;
    for (const object of this.old) {
      floor -= object.end - object.start;
      if (floor !== object.start) destinations.set(object.start | 0, floor | 0);
    }
    return destinations;
  }

  /** Closes every hole and returns the bytes moved. References must already follow `planSlide`. */
  slide(): number {
    const packed: Extent[] = [];
    let movedBytes = 0;
    let floor = this.end;
    for (const object of this.old) {
      const start = floor - (object.end - object.start);
      if (start !== object.start) {
        this.words.copyWithin(start >>> 2, object.start >>> 2, object.end >>> 2);
        movedBytes += floor - start;
      }
      packed.push({ start, end: floor });
      floor = start;
    }
    if (this.poisons) poison(this.words, this.floor, floor);
    this.settle(packed);
    return movedBytes;
  }

  private firstFit(bytes: number): number {
    return this.holes.findIndex((hole) => hole.end - hole.start >= bytes);
  }

  /** Takes these as all the objects there are, and finds the holes and the floor. */
  private settle(highestFirst: Extent[]): void {
    this.old = highestFirst;
    this.holes = [];
    this.floor = this.end;
    for (const object of highestFirst) {
      if (object.end < this.floor) this.holes.push({ start: object.end, end: this.floor });
      this.floor = object.start;
    }
  }
}
