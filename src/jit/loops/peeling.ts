// Loop peeling. The first iteration gets code of its own, and what it has loaded or checked, and has not changed, is
// taken to hold in all the others. So invariant loads and checks leave the loop by ordinary CSE, and each still fails
// at its own instruction. If the other iterations prove to change more than the first, the loop is left unpeeled.

import type { Compilation } from '../compilation.js';
import { AGES, type Changes, type Facts } from '../facts.js';
import { isHeap, type Location, type Operand } from '../operand.js';
import { averageIterations } from '../profiling.js';
import { isLoop, type Loop } from '../structure.js';
import { MAX_PEELED_INSTRUCTIONS, MIN_PEELED_ITERATIONS } from '../tuning.js';
import { CountedLoop } from './counted-loop.js';

/** What the emitter records, and respects, while it emits one copy of a peeled loop. */
export interface Iteration {
  readonly place: string;
  readonly changes: Changes[];
  /** The scratch locals that must not be reused. */
  readonly pinned: Set<Location>;
  readonly isFirst: boolean;
}

function placeOf({ frame }: Compilation, loop: Loop): string {
  return `${frame.caller?.place ?? ''} loop ${frame.method.record}@${loop.entries[0].start}`;
}

export function shouldPeel(unit: Compilation, loop: Loop): boolean {
  const { emitter, frame, lessons } = unit;
  // Only innermost loops are peeled, and inlining has shown that the one around this is not.
  if (emitter.iteration) lessons.fail(emitter.iteration.place);
  if (emitter.iteration || !unit.uses('loop-invariants') || loop.entries.length > 1) return false;
  if (loop.body.some(isLoop) || lessons.failuresAt(placeOf(unit, loop)) > 0) return false;
  const { profile } = frame;
  const warm = [...loop.members].filter(({ start }) => profile.countAt(start) > 0);
  if (warm.reduce((size, { start, end }) => size + end - start, 0) > MAX_PEELED_INSTRUCTIONS) return false;
  return averageIterations(profile, loop) >= MIN_PEELED_ITERATIONS;
}

/** `runOnce` emits the first iteration, and returns what holds if there is a second. `repeat` emits the rest. */
export function peel(
  unit: Compilation,
  loop: Loop,
  runOnce: () => Facts | undefined,
  repeat: (facts: Facts) => void,
): void {
  const { emitter, lessons } = unit;
  const place = placeOf(unit, loop);
  const { inlinedInstructions } = unit;
  const first: Iteration = { place, changes: [], pinned: new Set(), isFirst: true };
  emitter.iteration = first;
  unit.countedLoop = CountedLoop.recognize(unit, loop);
  const facts = runOnce();
  // A call may change any part of the heap, which leaves too little to repay the code.
  if (first.changes.includes(isHeap)) lessons.fail(place);
  if (facts) {
    const varies = varyingIn(facts, first);
    emitter.facts = facts;
    unit.isReachable = true;
    const rangeReads = unit.countedLoop?.checkRanges(varies) ?? [];
    facts.kill(varies);
    const assumed = new Set([...facts.all.flatMap(({ reads }) => reads), ...rangeReads]);
    const rest: Iteration = { place, changes: [], pinned: assumed, isFirst: false };
    emitter.iteration = rest;
    unit.inlinedInstructions = inlinedInstructions;
    repeat(facts);
    if ([...assumed].some((location) => rest.changes.some((changes) => changes(location)))) lessons.fail(place);
  }
  emitter.iteration = undefined;
  unit.countedLoop = undefined;
}

/** A scratch local that the first iteration has filled with an invariant is itself invariant from then on. */
function varyingIn(facts: Facts, first: Iteration): Changes {
  const holders = new Set<Location>();
  const varies: Changes = (location) =>
    location === AGES || (!holders.has(location) && first.changes.some((changes) => changes(location)));
  for (const { name, subject, value } of facts.all) {
    if (name !== 'heldIn' || subject.reads.some(varies)) continue;
    for (const location of (value as Operand).reads) if (first.pinned.has(location)) holders.add(location);
  }
  return varies;
}
