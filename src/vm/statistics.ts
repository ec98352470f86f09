// The counters that `--stats` writes and the library API returns. The format is described in docs/options.md.

import type { GcStatistics } from '../gc/collector.js';
import type { Machine } from './machine.js';
import { type HashStatistics, type SiteStatistics, siteStatistics } from './memory/site-statistics.js';

export interface Statistics {
  readonly version: 1;
  readonly library: 'embedded' | 'jdk';
  readonly gc: GcStatistics;
  readonly jit: {
    readonly methods: number;
    readonly loops: number;
    /** How many of those compilations were of optimised code. */
    readonly optimized: number;
    /** How many modules binaryen has replaced. Like the times, this varies from run to run, except under -Xbatch. */
    readonly reworked: number;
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
  /** Only under `--site-stats on`. */
  readonly sites?: readonly SiteStatistics[];
  readonly hashes?: HashStatistics;
}

export function statisticsOf(machine: Machine): Statistics {
  const { counters, heap, library, tiering } = machine;
  return {
    version: 1,
    library: library.name,
    gc: heap.statistics(),
    jit: { ...counters.jit, mapBytes: tiering.mapBytes },
    roots: { ...counters.roots },
    ...siteStatistics(machine),
  };
}
