// What an experiment is, and the figures that several of them draw.

import type { Figure, Findings, Series, Unit } from '../report/findings.js';
import type { Value } from './estimates.js';
import type { Measurements } from './measurements.js';
import type { Subject } from './results.js';
import type { Sweep } from './sweep.js';

export interface Experiment {
  readonly title: string;
  /** The work that it reproduces. */
  readonly paper?: string;
  readonly method: string;
  /** What it measures unless the user names programs. Without `full`, that is every bundled program. */
  readonly programs: { readonly quick: readonly string[]; readonly full?: readonly string[] };
  /** Whether it makes sense of classes that have no main method. */
  readonly takesLibraries?: boolean;
  /** Whether it runs programs so slowly that the bundled ones need smaller sizes. */
  readonly isSlow?: boolean;
  /** How often --quick repeats a timed run, if not three times. */
  readonly quickRuns?: number;
  run(sweep: Sweep, programs: readonly Subject[]): Findings;
}

export function seriesOf<Row, Name extends string>(
  names: readonly Name[],
  rows: readonly Row[],
  valueAt: (row: Row, name: Name) => Value,
): Series[] {
  return names.map((name) => ({ name, values: rows.map((row) => valueAt(row, name)) }));
}

interface Caption {
  readonly title: string;
  readonly quantity: string;
}

/** A group of bars for each program, with a bar for each variant. */
export function meansFigure(results: Measurements, metric: string, caption: Caption & { unit: Unit }): Figure {
  const { programs, variants } = results;
  const series = seriesOf(variants, programs, (program, variant) => results.mean(program, variant, metric));
  return { ...caption, kind: 'bars', rowTitle: 'program', rows: programs, series };
}

/** The same against a baseline, with a group for the geometric mean and one for any figures of the paper's. */
export function changesFigure(
  results: Measurements,
  metric: string,
  baseline: string,
  caption: Caption,
  paper?: Readonly<Record<string, number>>,
): Figure {
  const { programs, variants } = results;
  const groups = programs.map((program): [string, readonly string[]] => [program, [program]]);
  if (programs.length > 1) groups.push(['geometric mean', programs]);
  const rows = [...groups.map(([name]) => name), ...(paper ? ['the paper'] : [])];
  const series = variants
    .filter((variant) => variant !== baseline)
    .map((name) => {
      const values = groups.map(([, members]) => results.change(members, name, baseline, metric));
      if (paper) values.push(name in paper ? { value: paper[name] } : 'n/a');
      return { name, values };
    });
  return { ...caption, kind: 'bars', unit: 'change', rowTitle: 'program', rows, series };
}
