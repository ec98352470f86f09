// The blocks that a data-flow analysis has yet to visit, taken lowest number first.

export class Worklist {
  private readonly pending: Uint8Array;
  /** No pending number is below this one. */
  private lowest = 0;

  constructor(size: number) {
    this.pending = new Uint8Array(size);
  }

  add(index: number): void {
    this.pending[index] = 1;
    if (index < this.lowest) this.lowest = index;
  }

  take(): number | undefined {
    const index = this.pending.indexOf(1, this.lowest);
    if (index < 0) return undefined;
    this.pending[index] = 0;
    this.lowest = index;
    return index;
  }
}
