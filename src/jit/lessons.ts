// The JIT has no IR to analyse, so where an optimisation depends on code that is still to come, it tries it. If that
// code shows the attempt to be wrong, the failure is noted, and the function is generated again with less ambition
// at that place. Only a pass in which nothing has failed is kept.

import { MAX_PASSES } from './tuning.js';

export class Lessons {
  private readonly failures = new Map<string, number>();
  private readonly failedNow = new Set<string>();
  private pass = 1;

  /** In how many earlier passes the attempt at this place has failed. */
  failuresAt(place: string): number {
    return this.pass === MAX_PASSES ? Number.POSITIVE_INFINITY : (this.failures.get(place) ?? 0);
  }

  fail(place: string): void {
    this.failedNow.add(place);
  }

  /** Ends a pass. */
  needsAnotherPass(): boolean {
    if (this.failedNow.size === 0) return false;
    for (const place of this.failedNow) this.failures.set(place, this.failuresAt(place) + 1);
    this.failedNow.clear();
    this.pass++;
    return true;
  }
}
