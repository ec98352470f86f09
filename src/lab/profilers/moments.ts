// The mean and spread of a stream of numbers, by Welford's method.

export class Moments {
  count = 0;
  mean = 0;
  least = Number.POSITIVE_INFINITY;
  most = Number.NEGATIVE_INFINITY;
  private squares = 0;

  add(value: number): void {
    const difference = value - this.mean;
    this.mean += difference / ++this.count;
    this.squares += difference * (value - this.mean);
    this.least = Math.min(this.least, value);
    this.most = Math.max(this.most, value);
  }

  get deviation(): number {
    return this.count < 2 ? 0 : Math.sqrt(this.squares / (this.count - 1));
  }

  /** The coefficient of variation. */
  get variation(): number {
    return this.mean === 0 ? 0 : this.deviation / this.mean;
  }
}
