// What the encoder can report: where the bits go, for summaries, and how often each symbol occurs, for training.

import { trainCode } from './huffman.js';
import { FIELDS, type Field, type Spellings } from './map-codes.js';

/** The parts of a map, after figure 1 of Stichnoth, Lueh and Cierniak. */
export const COMPONENTS = {
  runs: 'lengths of merged runs',
  effects: 'instruction effects',
  locals: 'which other locals changed',
  stack: 'stack changes',
  snapshots: 'block snapshots',
  subroutines: 'subroutine tables',
  index: 'block index',
  framing: 'flags and padding',
} as const;

export type Component = keyof typeof COMPONENTS;

export class MapStatistics {
  readonly bits = Object.fromEntries(Object.keys(COMPONENTS).map((name) => [name, 0])) as Record<Component, number>;
  /** By field and context, how often each symbol was written. */
  readonly counts = Object.fromEntries(FIELDS.map((field) => [field, new Map()])) as Record<
    Field,
    Map<number, Map<number, number>>
  >;

  count(field: Field, context: number, symbol: number): void {
    let counts = this.counts[field].get(context);
    if (!counts) {
      counts = new Map();
      this.counts[field].set(context, counts);
    }
    counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  }

  /** The codes that would have written the counted symbols in the fewest bits. */
  train(): Spellings {
    const spellings: Partial<Record<Field, Record<number, string>>> = {};
    for (const field of FIELDS) {
      const trained = [...this.counts[field]].map(([context, counts]) => [context, trainCode(counts)]);
      spellings[field] = Object.fromEntries(trained.filter(([, spelling]) => spelling !== ''));
    }
    return spellings;
  }
}
