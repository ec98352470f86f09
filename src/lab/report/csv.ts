// Findings as CSV, with unrounded numbers: one file of runs and one of figures.

import { isGap } from '../experiments/estimates.js';
import { inert } from '../inert-text.js';
import type { Section } from './findings.js';

type Cell = string | number | undefined;

/** A spreadsheet would evaluate text that starts like a formula, quoted or not, unless an apostrophe comes first. */
function field(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = inert(cell).replace(/^\s*[=+\-@]/, "'$&");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((cells) => `${cells.map(field).join(',')}\n`).join('');
}

export function runsCsv(sections: readonly Section[]): string {
  const runs = new Map(sections.flatMap((section) => section.runs.map((run) => [run.record.id, run])));
  const metrics = [...new Set([...runs.values()].flatMap(({ record }) => Object.keys(record.metrics ?? {})))];
  const rows = [...runs.values()].map(({ record, verdict }) => [
    record.experiment,
    record.program.name,
    record.variant,
    record.probe,
    record.repetition,
    verdict,
    ...metrics.map((metric) => (verdict === 'ok' ? record.metrics?.[metric] : undefined)),
  ]);
  return csv([['experiment', 'program', 'variant', 'probe', 'repetition', 'result', ...metrics], ...rows]);
}

export function figuresCsv(sections: readonly Section[]): string {
  const lines: Cell[][] = [['experiment', 'figure', 'row', 'series', 'unit', 'result', 'value', 'low', 'high']];
  for (const { name, figures } of sections) {
    for (const { title, rows, series, unit } of figures) {
      for (const column of series) {
        column.values.forEach((value, index) => {
          const [low, high] = (!isGap(value) && value.interval) || [];
          const result = isGap(value) ? [value, undefined] : ['ok', value.value];
          lines.push([name, title, rows[index], column.name, column.unit ?? unit, ...result, low, high]);
        });
      }
    }
  }
  return csv(lines);
}
