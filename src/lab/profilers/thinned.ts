// An even selection from a stream of any length, in bounded memory.

const MOST_ITEMS = 256;

export class Thinned<Item> {
  items: Item[] = [];
  private stride = 1;
  private offered = 0;

  /** Moves on by one item, and says whether to add it. */
  wantsNext(): boolean {
    if (this.items.length === MOST_ITEMS) {
      // Pairs of neighbours are kept, so that a stream that alternates still shows it.
      this.items = this.items.filter((_, index) => (index & 2) === 0);
      this.stride *= 2;
    }
    return (this.offered++ >> 1) % this.stride === 0;
  }

  add(item: Item): void {
    this.items.push(item);
  }
}
