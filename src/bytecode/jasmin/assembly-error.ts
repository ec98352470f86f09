// The assembler's error, and the near-miss suggestions that go into it.

export class AssemblyError extends Error {
  constructor(
    readonly file: string,
    /** Lines and columns count from 1. */
    readonly line: number,
    readonly column: number,
    override readonly cause: string,
  ) {
    super(`${file}:${line}:${column}: ${cause}`);
  }
}

/** Comparing two words takes time as the square of their length. */
const LONGEST_CORRECTED_WORD = 200;

/** A clause to append to a message, or nothing if no candidate is close to the word. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  if (word.length > LONGEST_CORRECTED_WORD) return '';
  let best: string | undefined;
  let bestDistance = word.length <= 4 ? 2 : 3;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance >= bestDistance) continue;
    best = candidate;
    bestDistance = distance;
  }
  return best === undefined ? '' : `; did you mean ${best}?`;
}

/** Counts insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(from: string, to: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const substitution = above[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const swapped = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = swapped ? twoAbove[column - 2] + 1 : Number.POSITIVE_INFINITY;
      current.push(Math.min(above[column] + 1, current[column - 1] + 1, substitution, swap));
    }
    twoAbove = above;
    above = current;
  }
  return above[to.length];
}
