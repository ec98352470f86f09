// Means and ratios with 95% confidence intervals, by Student's t. A figure that cannot be given is a `Gap`, which says
// why, and anything computed from a gap is that gap.

import type { Outcome } from './results.js';

export type Gap = Exclude<Outcome, 'ok'> | 'wrong output' | 'not run' | 'n/a';

export interface Estimate {
  readonly value: number;
  /** Absent for a single run, and where all runs agree. */
  readonly interval?: readonly [low: number, high: number];
}

export type Value = Estimate | Gap;

/** The 97.5th percentiles of the t distribution, from one degree of freedom up. */
const T_TABLE = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228];
const NORMAL_PERCENTILE = 1.95996;

export function isGap(value: unknown): value is Gap {
  return typeof value === 'string';
}

export function exactly(value: number): Value {
  return Number.isFinite(value) ? { value } : 'n/a';
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Beyond the table, the first terms of the Cornish-Fisher expansion are right to three figures. */
function studentT(freedom: number): number {
  return T_TABLE[freedom - 1] ?? NORMAL_PERCENTILE + 2.3723 / freedom + 2.8225 / freedom ** 2;
}

/**
 * The mean of the groups' means. The interval is for these very groups: it shows the noise within each, pooled, and not
 * how much they differ from one another.
 */
export function meanOf(...groups: readonly (readonly number[])[]): Value {
  const means = groups.map((group) => sum(group) / group.length);
  const value = sum(means) / means.length;
  if (!Number.isFinite(value)) return 'n/a';
  if (groups.every((group) => group.every((sample) => sample === group[0]))) return { value };
  const freedom = sum(groups.map((group) => group.length - 1));
  const variance = sum(groups.flatMap((group, index) => group.map((each) => (each - means[index]) ** 2))) / freedom;
  const error = Math.sqrt(variance * sum(groups.map((group) => 1 / group.length))) / groups.length;
  const margin = studentT(freedom) * error;
  return { value, interval: [value - margin, value + margin] };
}

export function geometricMeanOf(...groups: readonly (readonly number[])[]): Value {
  return mapValue(meanOf(...groups.map((group) => group.map(Math.log))), Math.exp);
}

/** `change` must be monotonic. */
export function mapValue(value: Value, change: (number: number) => number): Value {
  if (isGap(value)) return value;
  if (!value.interval) return exactly(change(value.value));
  const ends = value.interval.map(change);
  return { value: change(value.value), interval: [Math.min(...ends), Math.max(...ends)] };
}

/** Combines figures that have no noise. */
export function derive(values: readonly Value[], combine: (...numbers: number[]) => number): Value {
  return values.find(isGap) ?? exactly(combine(...values.map((value) => (value as Estimate).value)));
}

export function average(values: readonly Value[]): Value {
  return derive(values, (...numbers) => sum(numbers) / numbers.length);
}

export function percentOf(part: Value, whole: Value): Value {
  return derive([part, whole], (top, bottom) => (100 * top) / bottom);
}
