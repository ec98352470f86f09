// Guesses each instruction's map from the maps before it and from the code. The encoder and the decoder make the same
// guesses, so only the mistakes are stored. A bad guess costs bits, never correctness.

import {
  type CodeShape,
  NO_LOCAL,
  PUSHES_LOCAL,
  PUSHES_ROOT,
  type RootMap,
  type Step,
  UNREACHABLE,
} from './root-maps.js';

export const EMPTY: RootMap = { stackDepth: 0, roots: [], isSafe: true };

export class Predictor {
  /** The map at the start of the latest reachable block. */
  blockEntry = EMPTY;
  /** What the latest forward jump to each instruction carried. */
  private readonly arrivals = new Map<number, RootMap>();

  constructor(private readonly shape: CodeShape) {}

  /** Takes in the true map of an instruction, and guesses the map of the next. */
  next(at: number, map: RootMap): RootMap {
    const { steps, localCount } = this.shape;
    const step = steps[at];
    if (map !== UNREACHABLE) {
      if (step.startsBlock) this.blockEntry = map;
      const after = applyStep(map, step, localCount);
      if (step.targets) for (const target of step.targets) this.arrivals.set(target, after);
      if (!step.ends) return after;
    }
    if (!steps[at + 1]?.startsBlock) return UNREACHABLE;
    return this.arrivals.get(at + 1) ?? this.blockEntry;
  }

  /** Whether a jump that has been seen leads to the instruction. Handlers and some loop heads have none. */
  isJumpedTo(at: number): boolean {
    return this.arrivals.has(at);
  }
}

function applyStep(map: RootMap, step: Step, localCount: number): RootMap {
  const { pops, pushes, writes } = step;
  if (pops === 0 && pushes.length === 0) return map;
  const before = map.roots;
  const depth = map.stackDepth > pops ? map.stackDepth - pops : 0;
  const base = localCount + depth;
  let kept = before.length;
  while (kept > 0 && before[kept - 1] >= base) kept--;
  let roots = kept === before.length ? before : before.slice(0, kept);
  for (let index = 0; index < pushes.length; index++) {
    const guess = pushes[index];
    const isRoot =
      guess >= 0
        ? before.includes(base + guess, kept)
        : guess === PUSHES_ROOT || (guess === PUSHES_LOCAL && before.includes(step.reads));
    if (isRoot) roots = roots.concat(base + index);
  }
  if (writes !== NO_LOCAL && roots.includes(writes) !== (before[kept] === base)) roots = flip(roots, writes);
  return { stackDepth: depth + pushes.length, roots, isSafe: map.isSafe };
}

/** Adds a position to a sorted list, or takes it out if it is there. */
export function flip(roots: readonly number[], position: number): number[] {
  const flipped = roots.slice();
  const index = countBelow(roots, position);
  if (roots[index] === position) flipped.splice(index, 1);
  else flipped.splice(index, 0, position);
  return flipped;
}

export function countBelow(roots: readonly number[], limit: number): number {
  let count = roots.length;
  while (count > 0 && roots[count - 1] >= limit) count--;
  return count;
}

export function sameMap(first: RootMap, second: RootMap): boolean {
  if (first === UNREACHABLE || second === UNREACHABLE) return first === second;
  if (first.stackDepth !== second.stackDepth || first.isSafe !== second.isSafe) return false;
  return sameNumbers(first.roots, second.roots);
}

function sameNumbers(first: readonly number[], second: readonly number[]): boolean {
  if (first === second) return true;
  if (first.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}
