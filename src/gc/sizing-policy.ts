// Decides how large the nursery is, and when a major collection is due. It sees byte counts and nothing else.

import type { HeapSettings } from './collector.js';
import { HeapCapacity, largeObjectThreshold } from './heap-capacity.js';
import { alignDown } from './heap-words.js';
import * as tuning from './tuning.js';

/** What sets one generational collector's use of memory apart from another's. */
export interface SizingRules {
  /** The copy reserve for each byte of the nursery, for each byte of the mature space, and in any case. */
  readonly nurseryReserve: number;
  readonly matureReserve: number;
  readonly fixedReserveBytes: number;
  /** Whether the collector has no fallback, so that the whole reserve must be there at every moment. */
  readonly needsWholeReserve: boolean;
  /** Without `-Xmn`, the nursery either follows the survival rate or takes all the memory that it can. */
  readonly nursery: 'adaptive' | 'greedy';
  /** A major collection is due once the nursery is squeezed to this share of what it could have after the last one. */
  readonly majorTriggerShare: number;
  /** The largest object that the mature space can take. */
  readonly largestObjectBytes: number;
}

/** The heap's state while the nursery is empty. */
export interface Occupancy {
  readonly matureBytes: number;
  /** The free memory that the nursery and the copy reserve have to share. */
  readonly roomBytes: number;
  /** The free memory above the mature space, which is all that the nursery itself can use. */
  readonly contiguousBytes: number;
}

export class SizingPolicy {
  readonly rules: SizingRules;
  readonly capacity: HeapCapacity;
  /** Objects of more than this many bytes are large. */
  readonly largeObjectThreshold: number;
  private readonly adaptsNursery: boolean;
  private wantedNurseryBytes: number;
  private reservesForMature = true;
  private affordableAfterMajor: number;

  /** `maximumBytes` is what the survivor spaces leave of the heap. */
  constructor({ initialBytes, nurseryBytes }: HeapSettings, maximumBytes: number, rules: SizingRules) {
    this.rules = rules;
    this.largeObjectThreshold = Math.min(largeObjectThreshold(maximumBytes, nurseryBytes), rules.largestObjectBytes);
    const overheadBytes = (nurseryBytes ?? 0) * (1 + rules.nurseryReserve) + 2 * rules.fixedReserveBytes;
    this.capacity = new HeapCapacity(initialBytes, maximumBytes, overheadBytes);
    this.adaptsNursery = nurseryBytes === undefined && rules.nursery === 'adaptive';
    const firstNurseryBytes = Math.min(tuning.INITIAL_NURSERY_BYTES, this.largestNursery());
    this.wantedNurseryBytes = this.adaptsNursery ? firstNurseryBytes : (nurseryBytes ?? maximumBytes);
    const { bytes } = this.capacity;
    this.affordableAfterMajor = this.affordableNursery({ matureBytes: 0, roomBytes: bytes, contiguousBytes: bytes });
  }

  /** The copy reserve without which a collection could fail. */
  requiredReserve(matureBytes: number, nurseryBytes: number): number {
    const { needsWholeReserve, matureReserve, nurseryReserve, fixedReserveBytes } = this.rules;
    return needsWholeReserve ? matureReserve * matureBytes + nurseryReserve * nurseryBytes + fixedReserveBytes : 0;
  }

  /** The largest nursery that leaves its copy reserve, and the mature space's. It is negative if there is none. */
  affordableNursery({ matureBytes, roomBytes, contiguousBytes }: Occupancy): number {
    const { matureReserve, nurseryReserve, fixedReserveBytes } = this.rules;
    const reservedBytes = fixedReserveBytes + (this.reservesForMature ? matureReserve * matureBytes : 0);
    return alignDown(Math.min(contiguousBytes, (roomBytes - reservedBytes) / (1 + nurseryReserve)));
  }

  nurseryBytes(occupancy: Occupancy): number {
    return alignDown(Math.max(0, Math.min(this.wantedNurseryBytes, this.affordableNursery(occupancy))));
  }

  isMajorDue(occupancy: Occupancy): boolean {
    return this.isSqueezed(occupancy, this.affordableAfterMajor);
  }

  /** Whether the nursery would be much smaller than both what is wanted and what might be afforded. */
  isSqueezed(occupancy: Occupancy, affordableBytes: number): boolean {
    const fullSize = Math.min(this.wantedNurseryBytes, affordableBytes);
    return this.affordableNursery(occupancy) < fullSize * this.rules.majorTriggerShare;
  }

  /** A larger nursery gives objects longer to die and spreads the cost of the roots; a smaller one stays in cache. */
  noteMinor(allocatedBytes: number, survivingBytes: number, roots: number): void {
    const wanted = this.wantedNurseryBytes;
    // A collection that came early says little about a full nursery.
    if (!this.adaptsNursery || allocatedBytes < wanted / 2) return;
    const survival = (survivingBytes + roots * tuning.ROOT_WORK_BYTES) / allocatedBytes;
    if (survival > tuning.NURSERY_GROWTH_SURVIVAL) {
      this.wantedNurseryBytes = Math.min(wanted * 2, this.largestNursery());
    } else if (survival < tuning.NURSERY_SHRINK_SURVIVAL && wanted / 2 >= tuning.INITIAL_NURSERY_BYTES) {
      this.wantedNurseryBytes = wanted / 2;
    }
  }

  /** A reserve that crowded out the nursery would bring on one major collection after another, so it is waived. */
  noteMajor(occupancy: Occupancy): void {
    const { needsWholeReserve, matureReserve } = this.rules;
    this.reservesForMature =
      needsWholeReserve || matureReserve * occupancy.matureBytes <= occupancy.roomBytes * tuning.MATURE_RESERVE_LIMIT;
    this.affordableAfterMajor = this.affordableNursery(occupancy);
  }

  private largestNursery(): number {
    return Math.max(this.capacity.bytes * tuning.NURSERY_CAPACITY_SHARE, this.largeObjectThreshold);
  }
}
