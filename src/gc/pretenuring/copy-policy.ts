// Copy-time pretenuring (Odaira et al., section 5.2). Where nearly all of a site's objects that survive one minor
// collection go on to be tenured, they are tenured at that first copy instead of ageing. The allocator is untouched.
//
// A site that tenured everything would confirm itself for ever, so a few of its objects are left to age, and only
// objects that age are counted.

/** How many collections the counts are kept for. */
const HISTORY = 16;
/** At a pretenured site, one survivor in this many is left to age. */
const CONTROL_PERIOD = 16;
/** A decision needs this many objects to have had the time to be tenured. */
const MINIMUM_OBJECTS = 8;

interface Counts {
  /** For each recent collection, in a ring: the objects that were first copied in it, and how many have been tenured. */
  readonly copied: Int32Array;
  readonly tenured: Int32Array;
  isPretenured: boolean;
  survivors: number;
}

export class CopyPolicy {
  private readonly bySite: (Counts | undefined)[] = [];
  private collection = 0;
  private readonly ringLength: number;

  constructor(
    private readonly tenuringAge: number,
    private readonly threshold: number,
  ) {
    this.ringLength = HISTORY + tenuringAge;
  }

  /** Hears of a young object that survives, having survived `age` collections before. Says whether to tenure it now. */
  survived(site: number, age: number, isDue: boolean): boolean {
    const counts = this.bySite[site] ?? this.addSite(site);
    if (age === 0) {
      // An object that is tenured at once, for want of room, shows nothing about its site.
      if (isDue) return false;
      if (counts.isPretenured && ++counts.survivors % CONTROL_PERIOD !== 0) return true;
      counts.copied[this.cohort(0)]++;
    }
    if (isDue) counts.tenured[this.cohort(age)]++;
    return false;
  }

  /** Ends a minor collection, and returns each site whose decision has changed, with whether it is now pretenured. */
  decide(): [site: number, isPretenured: boolean][] {
    const changes: [number, boolean][] = [];
    this.bySite.forEach((counts, site) => {
      if (!counts) return;
      let [copied, tenured] = [0, 0];
      for (let age = this.tenuringAge; age < this.ringLength; age++) {
        copied += counts.copied[this.cohort(age)];
        tenured += counts.tenured[this.cohort(age)];
      }
      counts.copied[this.cohort(-1)] = 0;
      counts.tenured[this.cohort(-1)] = 0;
      if (copied < MINIMUM_OBJECTS || tenured >= this.threshold * copied === counts.isPretenured) return;
      counts.isPretenured = !counts.isPretenured;
      changes.push([site, counts.isPretenured]);
    });
    this.collection++;
    return changes;
  }

  /** The place in the ring of the objects that were first copied so many collections ago. */
  private cohort(age: number): number {
    return (this.collection - age + this.ringLength) % this.ringLength;
  }

  private addSite(site: number): Counts {
    const [copied, tenured] = [new Int32Array(this.ringLength), new Int32Array(this.ringLength)];
    const counts = { copied, tenured, isPretenured: false, survivors: 0 };
    this.bySite[site] = counts;
    return counts;
  }
}
