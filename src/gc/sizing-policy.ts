// Decides how large the heap and the nursery are, and when a major collection is due. It sees byte counts and nothing
// else. Throughout, `roomBytes` is the free memory that the nursery and the copy reserve have to share.

import type { HeapSettings } from './collector.js';
import { alignDown } from './heap-words.js';
import * as tuning from './tuning.js';

export class SizingPolicy {
  /** Objects of more than this many bytes are large. */
  readonly largeObjectThreshold: number;
  /** The heap is full when its objects take more than this. */
  readonly usableBytes: number;
  /** What all spaces together may take for now. It never shrinks. */
  capacityBytes = 0;
  private readonly settings: HeapSettings;
  private wantedNurseryBytes: number;
  private reservesForMature = true;
  private affordableAfterMajor: number;

  constructor(settings: HeapSettings) {
    const { maximumBytes, nurseryBytes } = settings;
    this.settings = settings;
    const threshold = Math.min(
      maximumBytes * tuning.LARGE_OBJECT_HEAP_SHARE,
      (nurseryBytes ?? maximumBytes) * tuning.LARGE_OBJECT_NURSERY_SHARE,
      tuning.LARGE_OBJECT_HIGHEST_THRESHOLD,
    );
    this.largeObjectThreshold = alignDown(Math.max(threshold, tuning.LARGE_OBJECT_LOWEST_THRESHOLD));
    this.usableBytes = maximumBytes * tuning.OCCUPANCY_LIMIT;
    this.growTo(Math.max(settings.initialBytes, this.fixedNurseryFootprint()));
    this.wantedNurseryBytes = nurseryBytes ?? Math.min(tuning.INITIAL_NURSERY_BYTES, this.largestNursery());
    this.affordableAfterMajor = this.affordableNursery(0, this.capacityBytes);
  }

  growTo(bytes: number): void {
    this.capacityBytes = Math.max(this.capacityBytes, alignDown(Math.min(bytes, this.settings.maximumBytes)));
  }

  growForLiveData(liveBytes: number): void {
    const small = tuning.SMALL_HEAP_GROWTH * liveBytes;
    const large = tuning.LARGE_HEAP_GROWTH * liveBytes + tuning.GROWTH_SLACK_BYTES;
    this.growTo(Math.min(small, large) + this.fixedNurseryFootprint());
  }

  /** The largest nursery that leaves its copy reserve, and the mature space's. It is negative if there is none. */
  affordableNursery(matureBytes: number, roomBytes: number): number {
    const { copyReserve } = this.settings;
    const matureReserve = this.reservesForMature ? copyReserve * matureBytes : 0;
    return alignDown((roomBytes - matureReserve) / (1 + copyReserve));
  }

  nurseryBytes(matureBytes: number, roomBytes: number): number {
    return alignDown(Math.max(0, Math.min(this.wantedNurseryBytes, this.affordableNursery(matureBytes, roomBytes))));
  }

  isMajorDue(matureBytes: number, roomBytes: number): boolean {
    const fullSize = Math.min(this.wantedNurseryBytes, this.affordableAfterMajor);
    return this.affordableNursery(matureBytes, roomBytes) < fullSize * tuning.MAJOR_TRIGGER_SHARE;
  }

  toleratesHoles(holeBytes: number, liveBytes: number): boolean {
    return holeBytes <= Math.max(0, this.capacityBytes - liveBytes) * tuning.TOLERATED_HOLE_SHARE;
  }

  /** A larger nursery gives objects longer to die and spreads the cost of the roots; a smaller one stays in cache. */
  noteMinor(allocatedBytes: number, survivingBytes: number, roots: number): void {
    const wanted = this.wantedNurseryBytes;
    // A collection that came early says little about a full nursery.
    if (this.settings.nurseryBytes !== undefined || allocatedBytes < wanted / 2) return;
    const survival = (survivingBytes + roots * tuning.ROOT_WORK_BYTES) / allocatedBytes;
    if (survival > tuning.NURSERY_GROWTH_SURVIVAL) {
      this.wantedNurseryBytes = Math.min(wanted * 2, this.largestNursery());
    } else if (survival < tuning.NURSERY_SHRINK_SURVIVAL && wanted / 2 >= tuning.INITIAL_NURSERY_BYTES) {
      this.wantedNurseryBytes = wanted / 2;
    }
  }

  /** A reserve that crowded out the nursery would bring on one major collection after another, so it is waived. */
  noteMajor(matureBytes: number, roomBytes: number): void {
    this.reservesForMature = this.settings.copyReserve * matureBytes <= roomBytes * tuning.MATURE_RESERVE_LIMIT;
    this.affordableAfterMajor = this.affordableNursery(matureBytes, roomBytes);
  }

  private largestNursery(): number {
    return Math.max(this.capacityBytes * tuning.NURSERY_CAPACITY_SHARE, this.largeObjectThreshold);
  }

  /** What a nursery of the user's chosen size takes together with its copy reserve. */
  private fixedNurseryFootprint(): number {
    return (this.settings.nurseryBytes ?? 0) * (1 + this.settings.copyReserve);
  }
}
