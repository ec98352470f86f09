// Canonical Huffman codes over the natural numbers. A number with no code word of its own is written as the escape
// word and then its gamma code, so every code can write every number.
//
// A code is spelled as its symbols, grouped by the length of their words, with `*` for the escape:
//
//     "4||0 7 2 *"     4 is 0; there is no word of two bits; 0 is 100, 7 is 101, 2 is 110 and the escape is 111
//
// In the empty spelling the escape takes no bits.

import type { BitReader, BitWriter } from './bit-stream.js';

const ESCAPE = -1;

interface Word {
  readonly bits: number;
  readonly length: number;
}

export class HuffmanCode {
  /** The symbols whose words are one bit long, then two bits, and so on. */
  private readonly groups: number[][];
  private readonly words = new Map<number, Word>([[ESCAPE, { bits: 0, length: 0 }]]);

  constructor(spelling: string) {
    this.groups = spelling === '' ? [] : spelling.split('|').map(parseGroup);
    let bits = 0;
    for (let length = 1; length <= this.groups.length; length++) {
      for (const symbol of this.groups[length - 1]) this.words.set(symbol, { bits: bits++, length });
      bits *= 2;
    }
  }

  write(output: BitWriter, symbol: number): void {
    const own = this.words.get(symbol);
    const word = own ?? (this.words.get(ESCAPE) as Word);
    output.bits(word.bits, word.length);
    if (!own) output.gamma(symbol);
  }

  read(input: BitReader): number {
    // The rank of the bits so far among the words of their length and the prefixes of longer ones.
    let rank = 0;
    for (let index = 0; index < this.groups.length; index++) {
      const group = this.groups[index];
      rank = rank * 2 + input.bit();
      if (rank < group.length) return group[rank] === ESCAPE ? input.gamma() : group[rank];
      rank -= group.length;
    }
    return input.gamma();
  }
}

function parseGroup(group: string): number[] {
  if (group === '') return [];
  return group.split(' ').map((symbol) => (symbol === '*' ? ESCAPE : Number(symbol)));
}

/** Symbols rarer than this share go by the escape, which keeps tables small and words well under 31 bits. */
const RAREST_SHARE = 1 / 256;
const FEWEST_SIGHTINGS = 8;

interface Subtree {
  readonly weight: number;
  readonly symbols: readonly number[];
}

/** Spells the best code for symbols that were seen so many times each. */
export function trainCode(counts: ReadonlyMap<number, number>): string {
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const common = [...counts].filter(([, count]) => count >= Math.max(FEWEST_SIGHTINGS, total * RAREST_SHARE));
  const escapes = common.reduce((rest, [, count]) => rest - count, total);
  const trees: Subtree[] = common.map(([symbol, weight]) => ({ weight, symbols: [symbol] }));
  trees.push({ weight: escapes, symbols: [ESCAPE] });

  const lengths = new Map<number, number>();
  while (trees.length > 1) {
    trees.sort((first, second) => first.weight - second.weight || first.symbols[0] - second.symbols[0]);
    const [lightest, next] = trees.splice(0, 2);
    const symbols = [...lightest.symbols, ...next.symbols];
    for (const symbol of symbols) lengths.set(symbol, (lengths.get(symbol) ?? 0) + 1);
    trees.push({ weight: lightest.weight + next.weight, symbols });
  }
  const groups = Array.from({ length: Math.max(0, ...lengths.values()) }, (): (number | '*')[] => []);
  for (const [symbol, length] of [...lengths].sort(([first], [second]) => first - second)) {
    groups[length - 1].push(symbol === ESCAPE ? '*' : symbol);
  }
  return groups.map((group) => group.join(' ')).join('|');
}
