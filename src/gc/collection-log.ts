// Times collections, keeps the totals behind `GcStatistics`, and tells the VM of each collection as it ends.

import type { CollectionEvent, GcStatistics, Mutator } from './collector.js';
import { SHORTEST_PAUSE_BUCKET_MS } from './tuning.js';

/** The figures that the heap keeps itself. The log reads them whenever it needs them. */
export interface HeapFigures {
  readonly usedBytes: number;
  readonly capacityBytes: number;
  readonly allocatedBytes: number;
  readonly pretenuredBytes?: number;
}

/** What a collection moved. A survivor that was copied and then slid counts only as copied. */
export interface CollectionWork {
  /** The bytes copied into free memory, which for a while held those objects twice. */
  readonly copiedBytes: number;
  /** The bytes moved within the memory that was already in use. */
  readonly slidBytes?: number;
  readonly compacted?: boolean;
}

export class CollectionLog {
  private readonly mutator: Mutator;
  private readonly heap: HeapFigures;
  private readonly totals = { minor: 0, major: 0, compactions: 0, copiedBytes: 0, peakBytes: 0, ms: 0, maxPauseMs: 0 };
  private readonly pauses: { underMs: number; minor: number; major: number }[] = [];
  private startMs = 0;
  private usedBytesBefore = 0;

  constructor(mutator: Mutator, heap: HeapFigures) {
    this.mutator = mutator;
    this.heap = heap;
  }

  begin(): void {
    this.startMs = this.mutator.now();
    this.usedBytesBefore = this.heap.usedBytes;
  }

  end(kind: CollectionEvent['kind'], { copiedBytes, slidBytes = 0, compacted = false }: CollectionWork): void {
    const { totals, usedBytesBefore } = this;
    const ms = this.mutator.now() - this.startMs;
    totals[kind]++;
    if (compacted) totals.compactions++;
    totals.copiedBytes += copiedBytes + slidBytes;
    totals.peakBytes = Math.max(totals.peakBytes, usedBytesBefore + copiedBytes);
    totals.ms += ms;
    totals.maxPauseMs = Math.max(totals.maxPauseMs, ms);
    this.countPause(kind, ms);
    const { usedBytes: usedBytesAfter, capacityBytes } = this.heap;
    this.mutator.collected({ kind, compacted, usedBytesBefore, usedBytesAfter, capacityBytes, ms });
  }

  statistics(): GcStatistics {
    const { usedBytes, allocatedBytes, pretenuredBytes = 0 } = this.heap;
    const peakBytes = Math.max(this.totals.peakBytes, usedBytes);
    const pauseHistogram = this.pauses.map((bucket) => ({ ...bucket }));
    return { ...this.totals, allocatedBytes, pretenuredBytes, peakBytes, pauseHistogram };
  }

  private countPause(kind: CollectionEvent['kind'], ms: number): void {
    let index = -1;
    do {
      index++;
      this.pauses[index] ??= { underMs: SHORTEST_PAUSE_BUCKET_MS * 2 ** index, minor: 0, major: 0 };
    } while (ms >= this.pauses[index].underMs);
    this.pauses[index][kind]++;
  }
}
