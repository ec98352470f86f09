// Decides from the samples which sites allocate in the mature space, and for how long (Jump et al., section 4). A
// pretenured site has a quota. When that is spent the site goes back to the nursery until the next collection, which
// confirms the decision with a larger quota or reverses it. That is backsampling.
//
// Sampling costs the mutator a little, so it is on only after a collection in which much of the nursery survived, or
// while a site is being backsampled. If it keeps finding nothing, it rests for longer and longer.

import type { SiteId } from '../sites/site-tracker.js';
import type { SiteSamples } from './sampler.js';

/** How the quota grows with the number of times in a row that a decision has been confirmed. */
export const backsamplingPolicies = {
  linear: (confirmations: number): number => confirmations + 1,
  constant: (): number => 1,
  exponential: (confirmations: number): number => 2 ** confirmations,
};

export interface SamplingSettings {
  readonly minimumSamples: number;
  /** The survival rate, from 0 to 1, from which a site is pretenured. */
  readonly threshold: number;
  readonly backsampling: keyof typeof backsamplingPolicies;
  /** A first quota is what the site allocated in the deciding phase, times two to this power. */
  readonly backsamplingShift: number;
  /** The nursery's survival rate from which sampling is worth its cost. */
  readonly nurserySurvival: number;
}

/** A quota of 0 reverses an earlier decision. */
export interface Decision {
  readonly site: SiteId;
  readonly quotaBytes: number;
  readonly isChange: boolean;
}

const LONGEST_REST = 32;

export class SamplingPolicy {
  private readonly pretenured = new Map<SiteId, { readonly bytes: number; confirmations: number }>();
  private rest = 0;
  private nextRest = 0;

  constructor(private readonly settings: SamplingSettings) {}

  decide(samples: ReadonlyMap<SiteId, SiteSamples>): Decision[] {
    const { minimumSamples, threshold, backsampling, backsamplingShift } = this.settings;
    const decisions: Decision[] = [];
    for (const [site, counts] of samples) {
      if (counts.samples < minimumSamples) continue;
      const earlier = this.pretenured.get(site);
      if (counts.survivors >= threshold * counts.samples) {
        const state = earlier ?? { bytes: counts.bytes, confirmations: -1 };
        this.pretenured.set(site, state);
        const factor = backsamplingPolicies[backsampling](++state.confirmations);
        decisions.push({ site, quotaBytes: state.bytes * factor * 2 ** backsamplingShift, isChange: !earlier });
      } else if (this.pretenured.delete(site)) {
        decisions.push({ site, quotaBytes: 0, isChange: true });
      }
    }
    this.nextRest = decisions.length > 0 ? 0 : Math.min(LONGEST_REST, 2 * this.nextRest + 1);
    this.rest = this.nextRest;
    return decisions;
  }

  /** Whether to sample the phase that follows a minor collection with this survival rate. */
  wantsSamples(survivalRate: number): boolean {
    if (this.settings.nurserySurvival === 0) return true;
    return this.rest-- <= 0 && survivalRate >= this.settings.nurserySurvival;
  }
}
