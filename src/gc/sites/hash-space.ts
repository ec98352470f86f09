// The hash values of one class, divided among its allocation sites. A block is a power of two in size and aligned to
// it, so its values share a prefix: the paper's dynamic id.

import type { SiteId } from './site-tracker.js';

export interface Block {
  readonly start: number;
  readonly size: number;
  readonly site: SiteId;
}

export class HashSpace {
  readonly size: number;
  /** Spreads the values of different classes apart. */
  readonly mask: number;
  isCrowded = false;
  /** In order. The value that the mask would turn into 0, which is no hash, is never handed out alone. */
  private blocks: Block[] = [];
  private covered = 0;

  constructor(bits: number, random: number) {
    this.size = 2 ** bits;
    this.mask = random & (this.size - 1);
  }

  get coverage(): number {
    return this.covered / this.size;
  }

  sites(): Set<SiteId> {
    return new Set(this.blocks.map(({ site }) => site));
  }

  /** The block that holds a value, or else the nearest below it. */
  blockOf(value: number): Block {
    let low = 0;
    for (let high = this.blocks.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.blocks[middle].start <= value) low = middle;
      else high = middle - 1;
    }
    return this.blocks[low];
  }

  take(site: SiteId, size: number): Block | undefined {
    let gapStart = 0;
    for (let position = 0; position <= this.blocks.length; position++) {
      const next = this.blocks[position];
      let start = Math.ceil(gapStart / size) * size;
      if (size === 1 && start === this.mask) start++;
      if (start + size <= (next?.start ?? this.size)) {
        const block = { start, size, site };
        this.blocks.splice(position, 0, block);
        this.covered += size;
        return block;
      }
      if (next) gapStart = next.start + next.size;
    }
    return undefined;
  }

  /** Gives up every value but these, which each become a block of the site that has it now. */
  keepOnly(values: readonly number[]): void {
    const distinct = new Set(Int32Array.from(values).sort());
    this.blocks = [...distinct].map((start) => ({ start, size: 1, site: this.blockOf(start).site }));
    this.covered = this.blocks.length;
    this.isCrowded = false;
  }
}
