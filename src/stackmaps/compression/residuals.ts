// How a true map differs from a guess: one symbol made of the flags below, and then the details that they call for.
//
//     bit  8 7    6      5      4      3      2     1    0
//          base | STACK BIRTHS DEATHS SAFETY WRITE PUSH READ
//
//     DEATHS   a bit for each local root of the guess, four to a symbol
//     BIRTHS   the count of new local roots less one, then the gap before each
//     STACK    the depth, then a bit for each stack slot, four to a symbol

import type { SymbolReader, SymbolWriter } from './map-codes.js';
import { countBelow, flip } from './prediction.js';
import { NO_LOCAL, type RootMap, type Step } from './root-maps.js';

/** The local that the instruction read changes, which nearly always means that this was its last use. */
const READ = 1;
/** The guess about the top of the stack was wrong. */
const PUSH = 2;
const WRITE = 4;
const SAFETY = 8;
const DEATHS = 16;
const BIRTHS = 32;
const STACK = 64;
/** The bits from here up say which map the flags apply to. */
export const BASE_SHIFT = 7;

const MASK_BITS = 4;
const DEPTH_CONTEXT = 0;
const BIRTH_COUNT_CONTEXT = 0;
const FIRST_GAP_CONTEXT = 1;
const LATER_GAP_CONTEXT = 2;

export class Residual {
  flags = 0;
  /** The guess's local roots that are not covered by READ or WRITE, each as 1 if it dies. */
  private readonly deaths: number[] = [];
  private readonly births: number[] = [];
  /** A rough count of the bits that the details take. */
  cost = 0;

  /** `step` is the instruction that led from the map before to this one. */
  constructor(
    guess: RootMap,
    private readonly truth: RootMap,
    step: Step,
    private readonly localCount: number,
  ) {
    if (guess.isSafe !== truth.isSafe) this.flags |= SAFETY;
    if (guess.stackDepth !== truth.stackDepth) this.flags |= STACK;
    const top = localCount + truth.stackDepth - 1;
    for (let mine = 0, theirs = 0; mine < guess.roots.length || theirs < truth.roots.length; ) {
      const guessed = mine < guess.roots.length ? guess.roots[mine] : Infinity;
      const real = theirs < truth.roots.length ? truth.roots[theirs] : Infinity;
      const position = Math.min(guessed, real);
      if (guessed === position) mine++;
      if (real === position) theirs++;
      if (position < localCount) this.compareLocal(position, guessed === position, real === position, step);
      else if (guessed !== real) this.flags |= position === top ? PUSH : STACK;
    }
    if (this.flags & STACK) this.flags &= ~PUSH;
    if (this.flags & DEATHS) this.cost += this.deaths.length;
    if (this.flags & STACK) this.cost += 2 + truth.stackDepth;
    this.cost += 4 * this.births.length;
  }

  writeLocals(output: SymbolWriter): void {
    if (this.flags & DEATHS) writeMask(output, 'deaths', this.deaths);
    if (!(this.flags & BIRTHS)) return;
    output.symbol('births', BIRTH_COUNT_CONTEXT, this.births.length - 1);
    let next = 0;
    for (const local of this.births) {
      output.symbol('births', next === 0 ? FIRST_GAP_CONTEXT : LATER_GAP_CONTEXT, local - next);
      next = local + 1;
    }
  }

  writeStack(output: SymbolWriter): void {
    if (!(this.flags & STACK)) return;
    const { stackDepth, roots } = this.truth;
    const mask = new Array<number>(stackDepth).fill(0);
    for (const position of roots) if (position >= this.localCount) mask[position - this.localCount] = 1;
    output.symbol('stack', DEPTH_CONTEXT, stackDepth);
    writeMask(output, 'stack', mask);
  }

  private compareLocal(local: number, wasGuessed: boolean, isRoot: boolean, step: Step): void {
    if (local === step.reads || local === step.writes) {
      if (wasGuessed !== isRoot) this.flags |= local === step.reads ? READ : WRITE;
    } else if (wasGuessed) {
      this.deaths.push(isRoot ? 0 : 1);
      if (!isRoot) this.flags |= DEATHS;
    } else {
      this.births.push(local);
      this.flags |= BIRTHS;
    }
  }
}

/** Reads the details that the flags call for, and corrects a guess with them. */
export function readResidual(
  input: SymbolReader,
  flags: number,
  guess: RootMap,
  step: Step,
  localCount: number,
): RootMap {
  let { roots, stackDepth } = guess;
  if (flags & DEATHS) {
    const candidates = roots.filter((local) => local < localCount && local !== step.reads && local !== step.writes);
    const mask = readMask(input, 'deaths', candidates.length);
    const dead = new Set(candidates.filter((_, index) => mask[index]));
    roots = roots.filter((position) => !dead.has(position));
  }
  if (flags & BIRTHS) roots = roots.concat(readBirths(input)).sort((first, second) => first - second);
  if (flags & READ && step.reads !== NO_LOCAL) roots = flip(roots, step.reads);
  if (flags & WRITE && step.writes !== NO_LOCAL) roots = flip(roots, step.writes);
  if (flags & PUSH) roots = flip(roots, localCount + stackDepth - 1);
  if (flags & STACK) {
    stackDepth = input.symbol('stack', DEPTH_CONTEXT);
    const restated = roots.slice(0, countBelow(roots, localCount));
    const mask = readMask(input, 'stack', stackDepth);
    for (let slot = 0; slot < stackDepth; slot++) if (mask[slot]) restated.push(localCount + slot);
    roots = restated;
  }
  return { stackDepth, roots, isSafe: flags & SAFETY ? !guess.isSafe : guess.isSafe };
}

function readBirths(input: SymbolReader): number[] {
  const births: number[] = [];
  let next = 0;
  for (let left = input.symbol('births', BIRTH_COUNT_CONTEXT); left >= 0; left--) {
    next += input.symbol('births', next === 0 ? FIRST_GAP_CONTEXT : LATER_GAP_CONTEXT);
    births.push(next++);
  }
  return births;
}

/** A mask that fits one symbol has other statistics than a piece of a longer one. */
function maskContext(width: number, length: number): number {
  return length > MASK_BITS ? MASK_BITS + width : width;
}

function writeMask(output: SymbolWriter, field: 'deaths' | 'stack', mask: readonly number[]): void {
  for (let start = 0; start < mask.length; start += MASK_BITS) {
    const width = Math.min(MASK_BITS, mask.length - start);
    let symbol = 0;
    for (let bit = 0; bit < width; bit++) symbol |= mask[start + bit] << bit;
    output.symbol(field, maskContext(width, mask.length), symbol);
  }
}

function readMask(input: SymbolReader, field: 'deaths' | 'stack', length: number): number[] {
  const mask: number[] = [];
  while (mask.length < length) {
    const width = Math.min(MASK_BITS, length - mask.length);
    const symbol = input.symbol(field, maskContext(width, length));
    for (let bit = 0; bit < width; bit++) mask.push((symbol >> bit) & 1);
  }
  return mask;
}
