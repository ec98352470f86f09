// One small integer for each slot of a frame, all zero at first.
//
// The analyses keep a vector for each basic block, and neighbouring blocks differ in few slots. So vectors share
// pages and copy one only to write to it. A page holds about the square root of the slot count, which keeps a method
// with thousands of blocks and thousands of locals far from quadratic in memory.

import { type Budget, OBJECT_STEPS } from './budget.js';
import type { Slot } from './method-maps.js';

interface Page {
  readonly values: number[];
  /** Once two vectors hold a page, nobody writes to it again. */
  shared: boolean;
}

/** Combines two values that differ. */
export type Join = (mine: number, theirs: number, slot: Slot) => number;

const MIN_PAGE_BITS = 5;

export class SlotVector {
  private constructor(
    private readonly pageBits: number,
    private readonly pages: Page[],
    private readonly budget: Budget,
  ) {}

  static zeroed(size: number, budget: Budget): SlotVector {
    const pageBits = Math.max(MIN_PAGE_BITS, (32 - Math.clz32(size)) >> 1);
    const zeros: Page = { values: new Array<number>(Math.min(size, 1 << pageBits)).fill(0), shared: true };
    return new SlotVector(pageBits, new Array<Page>((size >> pageBits) + 1).fill(zeros), budget);
  }

  get(slot: Slot): number {
    return this.pages[slot >> this.pageBits].values[slot & ((1 << this.pageBits) - 1)];
  }

  set(slot: Slot, value: number): void {
    const index = slot >> this.pageBits;
    const offset = slot & ((1 << this.pageBits) - 1);
    let page = this.pages[index];
    if (page.shared) {
      if (page.values[offset] === value) return;
      this.budget.spend(page.values.length);
      page = { values: page.values.slice(), shared: false };
      this.pages[index] = page;
    }
    page.values[offset] = value;
  }

  copy(): SlotVector {
    this.budget.spend(OBJECT_STEPS + this.pages.length);
    for (let index = 0; index < this.pages.length; index++) this.pages[index].shared = true;
    return new SlotVector(this.pageBits, this.pages.slice(), this.budget);
  }

  /** Joins a vector of the same size into this one, and tells whether this one changed. */
  merge(other: SlotVector, join: Join): boolean {
    let changed = false;
    this.budget.spend(OBJECT_STEPS + this.pages.length);
    for (let index = 0; index < this.pages.length; index++) {
      const theirs = other.pages[index];
      if (this.pages[index] === theirs) continue;
      const mine = this.pages[index].values;
      this.budget.spend(mine.length);
      const base = index << this.pageBits;
      let equalsTheirs = true;
      for (let offset = 0; offset < mine.length; offset++) {
        if (mine[offset] === theirs.values[offset]) continue;
        const joined = join(mine[offset], theirs.values[offset], base + offset);
        if (joined !== theirs.values[offset]) equalsTheirs = false;
        if (joined === mine[offset]) continue;
        this.set(base + offset, joined);
        changed = true;
      }
      if (equalsTheirs) {
        theirs.shared = true;
        this.pages[index] = theirs;
      }
    }
    return changed;
  }
}
