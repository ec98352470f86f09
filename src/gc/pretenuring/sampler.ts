// Dynamic object sampling (Jump et al., "Dynamic Object Sampling for Pretenuring"). The bump limit is lowered to the
// next of a row of evenly spaced marks in the nursery, so the object that covers a mark takes the slow path and is
// recorded, and the fast path gains no instruction.
//
// The paper tags each sample in the heap. Here the mark's number finds it in a side table, which leaves the collectors
// unaware. The spacing is made odd: without a tag to shift them, a loop's objects could keep step with the marks.

import type { Address } from '../object-layout.js';
import { type SiteId, UNKNOWN_SITE } from '../sites/site-tracker.js';

export interface SiteSamples {
  samples: number;
  survivors: number;
  /** An estimate of all that the site allocated while it was being sampled. */
  bytes: number;
}

export class Sampler {
  readonly spacing: number;
  private firstMark = 0;
  private siteAtMark = new Int32Array(0);
  private bySite: (SiteSamples | undefined)[] = [];

  constructor(period: number) {
    this.spacing = period | 1;
  }

  /** Starts sampling what is left of the nursery. The bounds are unsigned. */
  begin(cursor: number, limit: number): void {
    this.firstMark = Math.floor(cursor / this.spacing);
    const marks = Math.ceil(limit / this.spacing) - this.firstMark + 1;
    if (marks > this.siteAtMark.length) this.siteAtMark = new Int32Array(marks);
    else this.siteAtMark.fill(UNKNOWN_SITE, 0, this.siteAtMark.length);
    this.bySite = [];
  }

  /** The first mark at or after an unsigned address. */
  nextMark(address: number): number {
    return Math.ceil(address / this.spacing) * this.spacing;
  }

  /** Takes any object that is being allocated in the nursery, and records it if it covers a mark. */
  allocated(site: SiteId, object: Address, bytes: number): void {
    const mark = this.markIn(object, bytes);
    if (!(mark >= 0 && mark < this.siteAtMark.length) || this.siteAtMark[mark] !== UNKNOWN_SITE) return;
    this.siteAtMark[mark] = site;
    const counts = this.bySite[site] ?? { samples: 0, survivors: 0, bytes: 0 };
    this.bySite[site] = counts;
    counts.samples++;
    counts.bytes += Math.max(bytes, this.spacing);
  }

  survived(object: Address, bytes: number): void {
    const mark = this.markIn(object, bytes);
    if (mark < 0 || mark >= this.siteAtMark.length) return;
    const counts = this.bySite[this.siteAtMark[mark]];
    if (counts) counts.survivors++;
  }

  results(): Map<SiteId, SiteSamples> {
    const results = new Map<SiteId, SiteSamples>();
    this.bySite.forEach((counts, site) => {
      if (counts) results.set(site, counts);
    });
    return results;
  }

  /** The number of the first mark that an object covers, or a negative one. */
  private markIn(object: Address, bytes: number): number {
    const mark = Math.ceil((object >>> 0) / this.spacing);
    return mark * this.spacing < (object >>> 0) + bytes ? mark - this.firstMark : -1;
  }
}
