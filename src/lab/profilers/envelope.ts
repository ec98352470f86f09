// The outline of a stream of numbers of any length, in bounded memory: the least, the sum and the most of each stretch.

const MOST_STRETCHES = 64;

export interface Stretch {
  count: number;
  sum: number;
  least: number;
  most: number;
}

export class Envelope {
  stretches: Stretch[] = [];
  /** How many numbers each stretch but the last has. */
  length = 1;

  add(value: number): void {
    if (this.stretches[MOST_STRETCHES - 1]?.count === this.length) this.joinPairs();
    const last = this.stretches.at(-1);
    if (!last || last.count === this.length) {
      this.stretches.push({ count: 1, sum: value, least: value, most: value });
      return;
    }
    last.count++;
    last.sum += value;
    last.least = Math.min(last.least, value);
    last.most = Math.max(last.most, value);
  }

  private joinPairs(): void {
    const { stretches } = this;
    this.length *= 2;
    this.stretches = Array.from({ length: stretches.length / 2 }, (_, pair) => {
      const [first, second] = stretches.slice(2 * pair);
      return {
        count: this.length,
        sum: first.sum + second.sum,
        least: Math.min(first.least, second.least),
        most: Math.max(first.most, second.most),
      };
    });
  }
}
