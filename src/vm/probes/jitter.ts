// Pseudo-random numbers that are the same in every run. A sampler with a fixed period would fall into step with loops.

export class Jitter {
  private state: number;

  constructor(seed = 1) {
    this.state = Math.imul(seed, 0x9e3779b9) || 1;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  /** A whole number within half of the mean on either side. */
  around(mean: number): number {
    return mean + Math.round((this.fraction() - 0.5) * (mean - 1));
  }
}
