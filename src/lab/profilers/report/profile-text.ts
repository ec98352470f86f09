// A profile's tables as cells, and as text for a terminal.

import { inert } from '../../inert-text.js';
import { formatValue, type Table, type Unit } from '../../report/findings.js';
import { aligned } from '../../report/text.js';
import type { Column, Profile, RankedTable } from '../profiler.js';
import type { Report } from './profile-json.js';

function formatted(value: number, unit: Unit): string {
  return unit === 'count' ? value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ',') : formatValue({ value }, unit);
}

/** The first rows, with the columns that have something in them. */
export function cellsOf({ columns, rows }: RankedTable, limit: number): { cells: Table; columns: readonly Column[] } {
  const shown = rows.slice(0, limit);
  const used = columns.filter(({ key }) => shown.some((row) => row[key] !== undefined));
  const cell = (value: string | number | undefined, { unit }: Column): string =>
    typeof value === 'number' && unit ? formatted(value, unit) : String(value ?? '');
  const cells = shown.map((row) => used.map((column) => cell(row[column.key], column)));
  return { cells: [used.map(({ title }) => title), ...cells], columns: used };
}

export function totalsLine({ totals }: Profile): string {
  return totals.map(({ title, value, unit }) => `${title}: ${formatted(value, unit)}`).join('; ');
}

export function leftOut({ rows }: RankedTable, limit: number): string {
  if (rows.length === 0) return 'None.';
  return rows.length > limit ? `And ${formatted(rows.length - limit, 'count')} more.` : '';
}

export function profileText({ kind, program, profile }: Report, tables: readonly RankedTable[], limit: number): string {
  const blocks = tables.map((table) => {
    const { cells, columns } = cellsOf({ ...table, columns: table.columns.filter(({ isDetail }) => !isDetail) }, limit);
    const lines = table.rows.length > 0 ? aligned(cells, (column) => columns[column].unit !== undefined) : '';
    const note = leftOut(table, limit);
    return [table.title, lines, note && `  ${note}`].filter(Boolean).join('\n');
  });
  return [`== ${kind} profile of ${inert(program.join(' '))}\n${totalsLine(profile)}`.trimEnd(), ...blocks].join(
    '\n\n',
  );
}
