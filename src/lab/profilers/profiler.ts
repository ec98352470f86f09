// What a profiler is, and the one form in which all of them report. The table, the JSON, the page, the folded stacks
// and the pprof file are all made from a `Profile`.

import type { Option } from '../../vm/option-types.js';
import type { Context, Probe, ProbeView, Site } from '../../vm/probes/probe.js';
import type { Figure, Unit } from '../report/findings.js';

/** A `%` is from 0 to 100. A column without a unit holds text. */
export interface Column {
  readonly key: string;
  readonly title: string;
  readonly unit?: Unit;
  /** Whether the terminal, which has little room, leaves it out. */
  readonly isDetail?: boolean;
  /** Whether it is a detail so long that the page puts it beneath its row. */
  readonly isNote?: boolean;
}

export type Row = Readonly<Record<string, string | number | undefined>>;

export interface RankedTable {
  /** Its name in the JSON. */
  readonly key: string;
  readonly title: string;
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

export interface Total extends Column {
  readonly unit: Unit;
  readonly value: number;
}

/** Some amounts that belong to a context, or to one of its instructions. */
export interface Cost {
  readonly context: Context;
  readonly site?: Site;
  /** What the amounts are of, such as a class, if that is to be shown as one more frame. */
  readonly detail?: string;
  /** One for each metric. */
  readonly values: readonly number[];
}

export interface ContextCosts {
  /** The first is the one that is ranked and drawn. */
  readonly metrics: readonly (Column & { readonly unit: Unit })[];
  readonly costs: readonly Cost[];
  isInlined?(call: Site): boolean;
}

export interface Profile {
  readonly totals: readonly Total[];
  /** The first is the answer. Its key is `rows`, and each of its rows has a `site`. */
  readonly tables: readonly RankedTable[];
  readonly figures?: readonly Figure[];
  readonly contexts?: ContextCosts;
}

export type OptionTable = Readonly<Record<string, Option<unknown, never>>>;
export type SettingsOf<Table extends OptionTable> = { readonly [Name in keyof Table]: Table[Name]['default'] };

export interface Recording {
  readonly probe: Probe;
  /** Called once the probe has heard `finished`. */
  report(): Profile;
}

export interface Profiler<Table extends OptionTable = OptionTable> {
  readonly question: string;
  /** Whether its profile has `contexts`. */
  readonly hasContexts: boolean;
  readonly options: Table;
  start(view: ProbeView, settings: SettingsOf<Table>): Recording;
}

/** Largest first. Ties keep their order, which is that of the program's own execution. */
export function ranked<Item>(items: Iterable<Item>, sizeOf: (item: Item) => number): Item[] {
  return [...items].sort((left, right) => sizeOf(right) - sizeOf(left));
}

export function percent(part: number, whole: number): number {
  return whole === 0 ? 0 : (100 * part) / whole;
}

export function sumOf<Item>(items: Iterable<Item>, sizeOf: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += sizeOf(item);
  return sum;
}

/** The map's value for a key, which is made if there is none yet. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}
