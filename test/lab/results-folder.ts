// Reads what `liveroot experiment` has written.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RunRecord } from '../../src/lab/experiments/results.js';
import type { Section } from '../../src/lab/report/findings.js';

export function resultsIn(folder: string) {
  const text = (name: string) => readFileSync(join(folder, name), 'utf8');
  const section = (): Section => JSON.parse(text('summary.json')).experiments[0];
  const records = (): RunRecord[] =>
    text('results.jsonl')
      .split('\n')
      .filter((line) => line.endsWith('}'))
      .map((line) => JSON.parse(line));
  /** One cell of a figure: a number, or why there is none. */
  const cell = (title: string, row: string | number, series: string) => {
    const figure = section().figures.find((each) => each.title.includes(title));
    const value = figure?.series.find(({ name }) => name === series)?.values[figure.rows.indexOf(row)];
    return typeof value === 'object' ? value.value : value;
  };
  return { text, section, records, cell };
}
