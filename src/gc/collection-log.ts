// Times collections, keeps the totals behind `GcStatistics`, and tells the VM of each collection as it ends.

import type { CollectionEvent, GcStatistics, Mutator } from './collector.js';
import type { Survivors } from './evacuator.js';

/** The figures that the heap keeps itself. */
export interface HeapFigures {
  readonly usedBytes: number;
  readonly allocatedBytes: number;
  readonly pretenuredBytes: number;
}

export class CollectionLog {
  private readonly mutator: Mutator;
  private readonly heap: HeapFigures;
  private readonly totals = { minor: 0, major: 0, compactions: 0, copiedBytes: 0, peakBytes: 0, ms: 0, maxPauseMs: 0 };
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

  /** A survivor counts as copied once, whether it went by the copy reserve, was slid, or both. */
  end(kind: CollectionEvent['kind'], survivors: Survivors, capacityBytes: number): void {
    const { totals, usedBytesBefore } = this;
    const ms = this.mutator.now() - this.startMs;
    const compacted = survivors.markedBytes > 0;
    totals[kind]++;
    if (compacted) totals.compactions++;
    totals.copiedBytes += survivors.copiedBytes + survivors.markedBytes;
    totals.peakBytes = Math.max(totals.peakBytes, usedBytesBefore + survivors.copiedBytes);
    totals.ms += ms;
    totals.maxPauseMs = Math.max(totals.maxPauseMs, ms);
    const usedBytesAfter = this.heap.usedBytes;
    this.mutator.collected({ kind, compacted, usedBytesBefore, usedBytesAfter, capacityBytes, ms });
  }

  countLargeMoves(bytes: number): void {
    this.totals.copiedBytes += bytes;
  }

  statistics(): GcStatistics {
    const { usedBytes, allocatedBytes, pretenuredBytes } = this.heap;
    return { ...this.totals, allocatedBytes, pretenuredBytes, peakBytes: Math.max(this.totals.peakBytes, usedBytes) };
  }
}
