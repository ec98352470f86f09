// The random choices of one program, or of its options.

import { type Random, seededRandom } from '../support/random.js';

export class Dice {
  readonly below: Random;
  private readonly biases = new Map<object, number>();

  constructor(seed: number) {
    this.below = seededRandom(seed);
    // The first numbers of neighbouring seeds are alike.
    for (let count = 0; count < 8; count++) this.below(2);
  }

  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Up to `count` different items. */
  some<Item>(items: readonly Item[], count: number): Item[] {
    const rest = [...items];
    return Array.from({ length: Math.min(count, items.length) }, () => rest.splice(this.below(rest.length), 1)[0]);
  }

  /**
   * Picks by weight. These dice favour some items and all but ignore others for as long as they last, so that a
   * program is dense in a few features (Groce et al., "Swarm Testing").
   */
  weighted<Item extends { readonly weight: number }>(items: readonly Item[]): Item {
    const weights = items.map((item) => item.weight * this.biasFor(item));
    let roll = this.below(weights.reduce((sum, weight) => sum + weight));
    for (const [index, weight] of weights.entries()) {
      roll -= weight;
      if (roll < 0) return items[index];
    }
    throw new Error('weights must be positive whole numbers');
  }

  private biasFor(item: object): number {
    const bias = this.biases.get(item) ?? this.pick([1, 10, 10, 30]);
    this.biases.set(item, bias);
    return bias;
  }
}
