// What an experiment has found, in the one form from which the terminal tables, the CSV and the charts are all made.

import { isGap, type Value } from '../experiments/estimates.js';
import type { JudgedRun } from '../experiments/measurements.js';

/** A `change` is a signed percentage of a baseline. */
export type Unit = 'ms' | 'ns' | 'bytes' | 'bytes²' | 'count' | '%' | 'change';

export interface Series {
  readonly name: string;
  /** In a table, a column may have a unit of its own. */
  readonly unit?: Unit;
  /** One for each row. */
  readonly values: readonly Value[];
}

export interface Figure {
  /** The rows of `lines` and `curves` are numbers. `curves` have too many to be shown as a table too. */
  readonly kind: 'bars' | 'lines' | 'curves' | 'table';
  readonly title: string;
  readonly quantity: string;
  readonly unit: Unit;
  readonly rowTitle: string;
  readonly rows: readonly (string | number)[];
  readonly series: readonly Series[];
}

export interface Headline {
  readonly label: string;
  readonly value: Value;
  readonly unit: Unit;
  /** A number is in the same unit as ours. */
  readonly paper?: string | number;
}

export interface Findings {
  readonly headlines: readonly Headline[];
  readonly figures: readonly Figure[];
}

export interface Section extends Findings {
  readonly name: string;
  readonly title: string;
  readonly paper?: string;
  readonly method: string;
  readonly runs: readonly JudgedRun[];
}

export interface Scale {
  readonly divisor: number;
  readonly symbol: string;
}

/** The multiple of a unit that suits numbers of some size. */
export function scaleFor(unit: Unit, size: number): Scale {
  if (unit === 'bytes') {
    const power = size >= 2 ** 21 ? 2 : size >= 2 ** 11 ? 1 : 0;
    return { divisor: 1024 ** power, symbol: ['B', 'KiB', 'MiB'][power] };
  }
  if (unit === 'bytes²') return { divisor: 2 ** 40, symbol: 'MiB²' };
  return { divisor: 1, symbol: unit === 'count' ? '' : unit === 'change' ? '%' : unit };
}

export function formatValue(value: Value, unit: Unit): string {
  if (isGap(value)) return value;
  const { divisor, symbol } = scaleFor(unit, value.value);
  const digits = (number: number): string => {
    const size = Math.abs(number / divisor);
    if (symbol === '%') return size.toFixed(size < 100 ? 1 : 0);
    return size >= 100 ? size.toFixed(0) : String(Number(size.toPrecision(3)));
  };
  const signed = (number: number): string => {
    const sign = Number(digits(number)) === 0 ? '' : number < 0 ? '-' : unit === 'change' ? '+' : '';
    return sign + digits(number);
  };
  const suffix = symbol === '%' || symbol === '' ? symbol : ` ${symbol}`;
  if (!value.interval) return signed(value.value) + suffix;
  const [low, high] = value.interval;
  // The interval of a ratio is lopsided.
  if (unit === 'change') return `${signed(value.value)}% (${signed(low)} to ${signed(high)})`;
  return `${signed(value.value)} ± ${digits((high - low) / 2)}${suffix}`;
}

/** Rows of cells, of which the first is the heading. */
export type Table = readonly (readonly string[])[];

export function figureTable({ rowTitle, rows, series, unit }: Figure): Table {
  return [
    [rowTitle, ...series.map(({ name }) => name)],
    ...rows.map((row, index) => [
      String(row),
      ...series.map((each) => formatValue(each.values[index], each.unit ?? unit)),
    ]),
  ];
}

export function headlineTable(headlines: readonly Headline[]): Table {
  const hasPaper = headlines.some(({ paper }) => paper !== undefined);
  const rows = headlines.map(({ label, value, unit, paper = '' }) => [
    label,
    formatValue(value, unit),
    typeof paper === 'number' ? formatValue({ value: paper }, unit) : paper,
  ]);
  return [['figure', 'Liveroot', 'the paper'], ...rows].map((cells) => (hasPaper ? cells : cells.slice(0, 2)));
}

/** A row for each trial that had a bad run; undefined if there were none. */
export function problemTable(runs: readonly JudgedRun[]): Table | undefined {
  const rows = new Map<string, string[]>();
  for (const { record, verdict } of runs) {
    if (verdict === 'ok') continue;
    const trial = [record.program.name, record.variant, verdict];
    const detail = verdict === 'wrong output' ? 'its output differs from that of most runs' : (record.detail ?? '');
    rows.set(JSON.stringify(trial), [...trial, detail.split('\n', 2).join(': ')]);
  }
  return rows.size > 0 ? [['program', 'variant', 'result', 'cause'], ...rows.values()] : undefined;
}

/** A line for each VM build and machine that some run used. */
export function provenanceLines(sections: readonly Section[]): string[] {
  const lines = sections.flatMap(({ runs }) =>
    runs.map(({ record: { vm, machine } }) => {
      const hardware = `${machine.cpu}, ${machine.cores} cores, ${Math.round(machine.memoryBytes / 2 ** 30)} GiB`;
      return `Liveroot ${vm.version} (build ${vm.build}) on Node ${machine.node}, ${machine.system}, ${hardware}`;
    }),
  );
  return [...new Set(lines)];
}
