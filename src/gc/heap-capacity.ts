// Decides how much of the heap's range is in use, which objects are large, and when the heap counts as full.

import { type HeapSettings, WORKSPACE_BYTES } from './collector.js';
import { alignDown } from './heap-words.js';
import { OLDEST_AGE } from './object-layout.js';
import * as tuning from './tuning.js';

export function checkSettings(settings: HeapSettings): void {
  const { buffer, workspace, heapStart, maximumBytes, copyReserve, tenuringAge } = settings;
  const heapEnd = heapStart + maximumBytes;
  if (!(copyReserve >= 0 && copyReserve <= 1)) {
    throw new RangeError(`The copy reserve must be between 0 and 1, not ${copyReserve}`);
  }
  if (!(tenuringAge >= 0 && tenuringAge <= OLDEST_AGE)) {
    throw new RangeError(`The tenuring age must be between 0 and ${OLDEST_AGE}, not ${tenuringAge}`);
  }
  if (workspace + WORKSPACE_BYTES > heapStart) {
    throw new RangeError(`The collector's workspace at ${workspace} must end below the heap at ${heapStart}`);
  }
  if (heapEnd > buffer.byteLength) {
    throw new RangeError(`The heap ends at ${heapEnd}, beyond the ${buffer.byteLength} bytes of memory`);
  }
}

/** Objects of more bytes than the result are large. */
export function largeObjectThreshold(maximumBytes: number, nurseryBytes = maximumBytes): number {
  const threshold = Math.min(
    maximumBytes * tuning.LARGE_OBJECT_HEAP_SHARE,
    nurseryBytes * tuning.LARGE_OBJECT_NURSERY_SHARE,
    tuning.LARGE_OBJECT_HIGHEST_THRESHOLD,
  );
  return alignDown(Math.max(threshold, tuning.LARGE_OBJECT_LOWEST_THRESHOLD));
}

export class HeapCapacity {
  /** What all spaces together may take for now. It never shrinks. */
  bytes = 0;
  /** The heap is full when its objects, and the reserve that it cannot do without, take more than this. */
  readonly usableBytes: number;
  private readonly maximumBytes: number;
  private readonly overheadBytes: number;

  /** The capacity allows for `overheadBytes` however little is live. */
  constructor(initialBytes: number, maximumBytes: number, overheadBytes = 0) {
    this.maximumBytes = maximumBytes;
    this.overheadBytes = overheadBytes;
    this.usableBytes = maximumBytes * tuning.OCCUPANCY_LIMIT;
    this.growTo(Math.max(initialBytes, overheadBytes));
  }

  growTo(bytes: number): void {
    this.bytes = Math.max(this.bytes, alignDown(Math.min(bytes, this.maximumBytes)));
  }

  /**
   * Grows after a trace of the whole heap, and returns whether the large objects should now be slid together. An
   * object that no heap of this size could hold is no reason to grow.
   */
  adapt(isLastResort: boolean, liveBytes: number, neededBytes: number, holeBytes: number): boolean {
    const canFit = neededBytes <= this.usableBytes;
    const wantedBytes = liveBytes + (canFit ? neededBytes : 0);
    const small = tuning.SMALL_HEAP_GROWTH * wantedBytes;
    const large = tuning.LARGE_HEAP_GROWTH * wantedBytes + tuning.GROWTH_SLACK_BYTES;
    this.growTo(isLastResort && canFit ? this.maximumBytes : Math.min(small, large) + this.overheadBytes);
    const toleratedBytes = isLastResort ? 0 : Math.max(0, this.bytes - wantedBytes) * tuning.TOLERATED_HOLE_SHARE;
    return holeBytes > toleratedBytes;
  }
}
