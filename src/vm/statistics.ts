// The counters that `--stats` writes and the library API returns. The format is described in docs/options.md.

import type { PauseBucket } from '../gc/collector.js';
import type { Machine } from './machine.js';

export interface Statistics {
  readonly version: 1;
  readonly gc: {
    readonly minor: number;
    readonly major: number;
    readonly compactions: number;
    readonly allocatedBytes: number;
    readonly copiedBytes: number;
    readonly pretenuredBytes: number;
    readonly peakBytes: number;
    readonly ms: number;
    readonly maxPauseMs: number;
    readonly pauseHistogram: readonly PauseBucket[];
  };
  readonly jit: {
    readonly methods: number;
    readonly loops: number;
    readonly discarded: number;
    readonly codeBytes: number;
    readonly mapBytes: number;
    readonly osrEntries: number;
    readonly ms: number;
  };
  readonly roots: {
    readonly unwinds: number;
    readonly framesSaved: number;
    readonly framesRestored: number;
    /** How often a collection has looked into a saved frame. */
    readonly framesScanned: number;
  };
}

export function statisticsOf({ counters, heap, tiering }: Machine): Statistics {
  return {
    version: 1,
    gc: heap.collector.statistics(),
    jit: { ...counters.jit, mapBytes: tiering.mapBytes },
    roots: { ...counters.roots },
  };
}
