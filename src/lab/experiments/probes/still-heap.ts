// A heap that never moves or frees an object, so that even a stale word of a stack still names what it once did.
// It refuses the first allocation past each instant of the allocation clock, and so is asked to collect just then.

import type { Collector, FastPaths, GcStatistics, HeapSettings } from '../../../gc/collector.js';
import { type Address, NULL } from '../../../gc/object-layout.js';

export class StillHeap implements Collector {
  readonly fastPaths: FastPaths;
  /** How many bytes will have been allocated at the next instant. */
  nextInstant = 0;
  private allocatedBytes = 0;

  constructor(
    readonly settings: HeapSettings,
    private readonly atInstant: (neededBytes: number) => void,
  ) {
    // Both words stay zero, so no inlined allocation ever fits.
    const allocation = { cursor: settings.workspace, limit: settings.workspace + 4, maxBytes: 0 };
    this.fastPaths = { allocation, barrier: undefined };
  }

  allocate(bytes: number): Address {
    const isDue = this.allocatedBytes > 0 && this.allocatedBytes + bytes > this.nextInstant;
    return isDue ? NULL : this.allocateAnywhere(bytes);
  }

  allocateAnywhere(bytes: number): Address {
    if (this.allocatedBytes + bytes > this.capacityBytes()) return NULL;
    this.allocatedBytes += bytes;
    return (this.settings.heapStart + this.allocatedBytes - bytes) | 0;
  }

  recordStore(): void {}

  recordStores(): void {}

  /** `System.gc()` needs no bytes, and makes no instant. */
  collect(_effort: unknown, neededBytes: number): void {
    if (neededBytes > 0) this.atInstant(neededBytes);
  }

  usedBytes(): number {
    return this.allocatedBytes;
  }

  capacityBytes(): number {
    return this.settings.maximumBytes;
  }

  statistics(): GcStatistics {
    const { allocatedBytes } = this;
    const nothing = { minor: 0, major: 0, compactions: 0, copiedBytes: 0, pretenuredBytes: 0, ms: 0, maxPauseMs: 0 };
    return { ...nothing, allocatedBytes, peakBytes: allocatedBytes, pauseHistogram: [] };
  }
}
