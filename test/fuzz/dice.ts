// Random choices that follow from a name, so that any one input of a campaign can be made again by itself.

import { createHash } from 'node:crypto';

export class Dice {
  private block: Buffer;
  private used = 0;

  constructor(name: string) {
    this.block = createHash('sha512').update(name).digest();
  }

  below(bound: number) {
    if (this.used === this.block.length) {
      this.block = createHash('sha512').update(this.block).digest();
      this.used = 0;
    }
    this.used += 4;
    return this.block.readUInt32LE(this.used - 4) % Math.max(bound, 1);
  }

  oneIn(odds: number) {
    return this.below(odds) === 0;
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)];
  }

  /** Applies one change, and then more with ever less chance. */
  repeat<Value>(start: Value, change: (value: Value) => Value) {
    let value = change(start);
    while (this.oneIn(3)) value = change(value);
    return value;
  }
}
