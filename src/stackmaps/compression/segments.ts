// Writes and reads the maps of a stretch of instructions that can be decoded with no knowledge of those before it.
//
//     segment = snapshot { run correction } end
//
// A run counts the instructions whose maps were guessed right, across the edges of blocks too. The correction that
// follows is a snapshot at the start of a block and a delta elsewhere. A delta corrects the guess; a snapshot may
// instead start from the previous block's map or from nothing.

import type { SymbolReader, SymbolWriter } from './map-codes.js';
import { EMPTY, Predictor, sameMap } from './prediction.js';
import { BASE_SHIFT, Residual, readResidual } from './residuals.js';
import { type CodeShape, NO_LOCAL, type RootMap, type Step, UNREACHABLE } from './root-maps.js';

/** Gives undefined for an instruction that cannot be reached. Where any map will do, `guess` is the one that is free. */
export type MapSource = (index: number, guess: RootMap) => RootMap | undefined;

/** A run is written as its length plus one; this says that every guess from here on is right. */
const END = 0;
const UNREACHABLE_SYMBOL = 3 << BASE_SHIFT;

enum Arrival {
  first,
  fallingThrough,
  byJump,
  unknown,
}

/** Stands before a snapshot, which no single instruction leads to. */
const NO_STEP: Step = { startsBlock: false, context: 0, pops: 0, pushes: [], reads: NO_LOCAL, writes: NO_LOCAL };

export function writeSegment(
  output: SymbolWriter,
  shape: CodeShape,
  mapAt: MapSource,
  start: number,
  end: number,
): void {
  const { steps } = shape;
  const predictor = new Predictor(shape);
  let map = mapAt(start, EMPTY) ?? UNREACHABLE;
  writeSnapshot(output, Arrival.first, [EMPTY], map, shape.localCount);
  let runStart = start;
  let context = contextOf(steps[start], map);
  for (let at = start + 1; at < end; at++) {
    const before = map;
    const guess = predictor.next(at - 1, before);
    map = mapAt(at, guess) ?? UNREACHABLE;
    if (sameMap(guess, map)) continue;
    output.symbol('run', context, at - runStart);
    output.charge('runs');
    if (steps[at].startsBlock) {
      const bases = [guess, predictor.blockEntry, EMPTY];
      writeSnapshot(output, arrivalAt(steps, at, before, predictor), bases, map, shape.localCount);
    } else {
      writeDelta(output, steps[at - 1], before, guess, map, shape.localCount);
    }
    runStart = at;
    context = contextOf(steps[at], map);
  }
  output.symbol('run', context, END);
  output.charge('runs');
}

function writeSnapshot(
  output: SymbolWriter,
  arrival: Arrival,
  bases: readonly RootMap[],
  map: RootMap,
  localCount: number,
): void {
  if (map === UNREACHABLE) {
    output.symbol('snapshot', arrival, UNREACHABLE_SYMBOL);
  } else {
    let chosen = 0;
    let best = new Residual(bases[0], map, NO_STEP, localCount);
    for (let base = 1; base < bases.length && best.cost > 0; base++) {
      const residual = new Residual(bases[base], map, NO_STEP, localCount);
      if (residual.cost >= best.cost) continue;
      chosen = base;
      best = residual;
    }
    output.symbol('snapshot', arrival, (chosen << BASE_SHIFT) | best.flags);
    best.writeLocals(output);
    best.writeStack(output);
  }
  output.charge('snapshots');
}

function writeDelta(
  output: SymbolWriter,
  step: Step,
  before: RootMap,
  guess: RootMap,
  map: RootMap,
  localCount: number,
): void {
  const residual = map === UNREACHABLE ? undefined : new Residual(guess, map, step, localCount);
  output.symbol('delta', contextOf(step, before), residual?.flags ?? UNREACHABLE_SYMBOL);
  output.charge('effects');
  residual?.writeLocals(output);
  output.charge('locals');
  residual?.writeStack(output);
  output.charge('stack');
}

/** Decodes from `start` to `last`, whose map it returns, and appends every map on the way to `trace`. */
export function readSegment(
  input: SymbolReader,
  shape: CodeShape,
  start: number,
  last: number,
  trace?: RootMap[],
): RootMap {
  const { steps, localCount } = shape;
  const predictor = new Predictor(shape);
  let map = readCorrection(input, input.symbol('snapshot', Arrival.first), [EMPTY], NO_STEP, localCount);
  // After END this lies behind, and is never met.
  let nextCorrection = start + input.symbol('run', contextOf(steps[start], map));
  trace?.push(map);
  for (let at = start + 1; at <= last; at++) {
    const before = map;
    map = predictor.next(at - 1, before);
    if (at === nextCorrection) {
      if (steps[at].startsBlock) {
        const symbol = input.symbol('snapshot', arrivalAt(steps, at, before, predictor));
        map = readCorrection(input, symbol, [map, predictor.blockEntry, EMPTY], NO_STEP, localCount);
      } else {
        const symbol = input.symbol('delta', contextOf(steps[at - 1], before));
        map = readCorrection(input, symbol, [map], steps[at - 1], localCount);
      }
      nextCorrection = at + input.symbol('run', contextOf(steps[at], map));
    }
    trace?.push(map);
  }
  return map;
}

function readCorrection(
  input: SymbolReader,
  symbol: number,
  bases: readonly RootMap[],
  step: Step,
  localCount: number,
): RootMap {
  if (symbol === UNREACHABLE_SYMBOL) return UNREACHABLE;
  const base = bases[symbol >> BASE_SHIFT];
  if (!base) throw new Error(`The compressed map is damaged before bit ${input.position}.`);
  return readResidual(input, symbol, base, step, localCount);
}

/** Picks the code for an instruction by its class, by whether it reads a root, and by whether it is safe. */
function contextOf(step: Step, map: RootMap): number {
  const readsRoot = step.reads !== NO_LOCAL && map.roots.includes(step.reads);
  return step.context * 4 + (readsRoot ? 2 : 0) + (map.isSafe ? 0 : 1);
}

function arrivalAt(steps: readonly Step[], at: number, before: RootMap, predictor: Predictor): Arrival {
  if (before !== UNREACHABLE && !steps[at - 1].ends) return Arrival.fallingThrough;
  return predictor.isJumpedTo(at) ? Arrival.byJump : Arrival.unknown;
}
