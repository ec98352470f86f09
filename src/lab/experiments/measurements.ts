// The runs of some trials, and the figures that follow from them. One bad run spoils its trial: the others are not
// averaged, since the runs that happen to finish are no fair sample.

import { type Gap, geometricMeanOf, isGap, mapValue, meanOf, type Value } from './estimates.js';
import type { Row, RunRecord } from './results.js';
import type { Trial } from './sweep.js';

export interface JudgedRun {
  readonly record: RunRecord;
  readonly verdict: Gap | 'ok';
}

export class Measurements {
  readonly programs: readonly string[];
  readonly variants: readonly string[];
  readonly runs: readonly JudgedRun[];

  constructor(trials: readonly Trial[], records: readonly RunRecord[], checksOutput: boolean) {
    this.programs = [...new Set(trials.map(({ program }) => program.name))];
    this.variants = [...new Set(trials.map(({ variant }) => variant))];
    const expected = new Map(this.programs.map((program) => [program, usualOutput(records, program)]));
    this.runs = records.map((record) => {
      const differs = record.outcome === 'ok' && record.output !== expected.get(record.program.name);
      return { record, verdict: checksOutput && differs ? 'wrong output' : record.outcome };
    });
  }

  mean(program: string, variant: string, metric: string): Value {
    const records = this.recordsOf(program, variant);
    return isGap(records) ? records : meanOf(records.map((record) => metricOf(record, metric)));
  }

  /** By what percentage a variant exceeds the baseline, as a geometric mean over programs. Runs pair up by round. */
  change(programs: readonly string[], variant: string, baseline: string, metric: string): Value {
    const groups = programs.map((program) => this.ratios(program, variant, baseline, metric));
    const ratio = groups.find(isGap) ?? geometricMeanOf(...(groups as number[][]));
    return mapValue(ratio, (value) => 100 * (value - 1));
  }

  /** The rows of the first run. */
  rows(program: string, variant: string): readonly Row[] | Gap {
    const records = this.recordsOf(program, variant);
    return isGap(records) ? records : (records[0].rows ?? []);
  }

  private ratios(program: string, variant: string, baseline: string, metric: string): number[] | Gap {
    const tops = this.recordsOf(program, variant);
    const bottoms = this.recordsOf(program, baseline);
    if (isGap(tops)) return tops;
    if (isGap(bottoms)) return bottoms;
    return tops.flatMap((top) => {
      const bottom = bottoms.find(({ repetition }) => repetition === top.repetition);
      return bottom ? [metricOf(top, metric) / metricOf(bottom, metric)] : [];
    });
  }

  private recordsOf(program: string, variant: string): RunRecord[] | Gap {
    const runs = this.runs.filter(({ record }) => record.program.name === program && record.variant === variant);
    if (runs.length === 0) return 'not run';
    const bad = runs.find(({ verdict }) => verdict !== 'ok');
    return bad ? (bad.verdict as Gap) : runs.map(({ record }) => record);
  }
}

function metricOf({ metrics }: RunRecord, metric: string): number {
  return metrics?.[metric] ?? Number.NaN;
}

/** What most of a program's runs printed. In a tie the earliest wins. */
function usualOutput(records: readonly RunRecord[], name: string): string | undefined {
  const counts = new Map<string | undefined, number>();
  for (const { program, outcome, output } of records) {
    if (program.name === name && outcome === 'ok') counts.set(output, (counts.get(output) ?? 0) + 1);
  }
  return [...counts].sort((left, right) => right[1] - left[1])[0]?.[0];
}
