// The slots outside the nursery that may refer to young objects. The write barrier appends to a sequential store
// buffer in the workspace. When that fills, and before a collection, it is spilled into a list on the host, where a
// bit for each word of the heap keeps out duplicates. The set is thus bounded without collecting, and a compaction
// cannot relocate a slot twice. The barrier cannot tell an aged survivor from an old object, so the spill drops the
// slots of those.

import type { BumpSpace } from './bump-space.js';
import type { HeapSettings, SlotBarrier } from './collector.js';
import { enlarged, type WordIndex } from './heap-words.js';
import type { Address } from './object-layout.js';
import { INITIAL_LIST_LENGTH, STORE_BUFFER_BYTES } from './tuning.js';
import { STORE_BUFFER, STORE_BUFFER_CURSOR } from './workspace.js';

export class RememberedSet {
  readonly barrier: SlotBarrier;
  /** The first `count` entries are the spilled slots, as word indices. */
  slots: Int32Array = new Int32Array(INITIAL_LIST_LENGTH);
  count = 0;
  /** Empty until the first spill, so that start-up pays nothing for it. */
  private members = new Int32Array(0);
  private readonly words: Int32Array;
  private readonly nursery: BumpSpace;
  private readonly buffer: Address;
  private readonly agedStart: WordIndex;

  constructor(words: Int32Array, settings: HeapSettings, nursery: BumpSpace, agedStart: number) {
    this.words = words;
    this.nursery = nursery;
    this.buffer = (settings.workspace + STORE_BUFFER) | 0;
    this.agedStart = agedStart >>> 2;
    const young = nursery.rangeWords();
    this.barrier = {
      youngStart: young.start,
      youngBytes: young.size,
      bufferCursor: (settings.workspace + STORE_BUFFER_CURSOR) | 0,
      bufferEnd: (this.buffer + STORE_BUFFER_BYTES) | 0,
    };
    words[this.barrier.bufferCursor >>> 2] = this.buffer;
  }

  recordStore(holder: Address, slot: Address, value: Address): void {
    if (!this.nursery.contains(holder) && value >>> 0 >= this.nursery.start) this.append(slot);
  }

  recordStores(holder: Address, firstSlot: Address, count: number): void {
    if (this.nursery.contains(holder)) return;
    const words = this.words;
    const youngStart = this.nursery.start >>> 2;
    const first = firstSlot >>> 2;
    for (let slot = first; slot < first + count; slot++) {
      if (words[slot] >>> 2 >= youngStart) this.append(slot << 2);
    }
  }

  /** Empties the store buffer into `slots`, dropping duplicates and the slots that no longer hold a young value. */
  spill(): void {
    const words = this.words;
    const first = this.buffer >>> 2;
    const end = words[this.barrier.bufferCursor >>> 2] >>> 2;
    if (first === end) return;
    if (this.members.length === 0) this.members = new Int32Array((this.agedStart >> 5) + 1);
    const longest = this.count + end - first;
    if (longest > this.slots.length) this.slots = enlarged(this.slots, longest);

    const { members, slots, agedStart } = this;
    const youngStart = this.nursery.start >>> 2;
    let count = this.count;
    for (let entry = first; entry < end; entry++) {
      const slot = words[entry] >>> 2;
      const bit = 1 << (slot & 31);
      if (slot >= agedStart || (members[slot >> 5] & bit) !== 0 || words[slot] >>> 2 < youngStart) continue;
      members[slot >> 5] |= bit;
      slots[count++] = slot;
    }
    this.count = count;
    words[this.barrier.bufferCursor >>> 2] = this.buffer;
  }

  /** Whether a slot is among those spilled. */
  has(slot: WordIndex): boolean {
    return this.count > 0 && (this.members[slot >> 5] & (1 << (slot & 31))) !== 0;
  }

  clear(): void {
    const { members, slots, count } = this;
    for (let index = 0; index < count; index++) members[slots[index] >> 5] = 0;
    this.count = 0;
    this.words[this.barrier.bufferCursor >>> 2] = this.buffer;
  }

  /** Remembers a slot whatever it holds. */
  append(slot: Address): void {
    const words = this.words;
    const cursor = this.barrier.bufferCursor >>> 2;
    if (words[cursor] === this.barrier.bufferEnd) this.spill();
    words[words[cursor] >>> 2] = slot;
    words[cursor] += 4;
  }
}
