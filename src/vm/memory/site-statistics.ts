// The part of the statistics that is about allocation sites.

import { HashFieldTracker } from '../../gc/sites/hash-field-tracker.js';
import type { Machine } from '../machine.js';
import type { PretenuringDecision } from './allocation-sites.js';

export interface SiteStatistics {
  /** Such as `Main.build:42`, or `Main.build@7` with the bytecode offset if the class has no line numbers. */
  readonly site: string;
  readonly type: string;
  readonly allocatedBytes: number;
  /** The bytes that survived their first minor collection. Always 0 under `--sites off`. */
  readonly survivedBytes: number;
  /** How many objects the sampler recorded, and how many of those survived. */
  readonly sampled: number;
  readonly sampledSurvivors: number;
  readonly pretenuredBytes: number;
  readonly decisions: readonly PretenuringDecision[];
}

export interface HashStatistics {
  readonly drawn: number;
  /** The hashes that an earlier object, alive or not, had been given too. */
  readonly collisions: number;
  /** Under `ash`, the objects whose site was lost because their class had no hash value left. */
  readonly ambiguous: number;
}

/** Both are absent unless the run counts them. The site that allocated most comes first. */
export function siteStatistics({ settings, sites }: Machine): { sites?: SiteStatistics[]; hashes?: HashStatistics } {
  if (settings.siteStats !== 'on') return {};
  const rows = sites.all.map((site) => ({
    site: site.place.label,
    type: site.type.javaName,
    allocatedBytes: sites.allocatedBytes(site),
    survivedBytes: site.survivedBytes,
    sampled: site.sampled,
    sampledSurvivors: site.sampledSurvivors,
    pretenuredBytes: site.pretenuredBytes,
    decisions: [...site.decisions],
  }));
  return {
    sites: rows
      .filter(({ allocatedBytes, decisions }) => allocatedBytes > 0 || decisions.length > 0)
      .sort((left, right) => right.allocatedBytes - left.allocatedBytes),
    hashes: { ...sites.hashes, ambiguous: sites.tracker instanceof HashFieldTracker ? sites.tracker.ambiguous : 0 },
  };
}
