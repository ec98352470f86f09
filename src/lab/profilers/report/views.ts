// The tree of a context profile as tables: top-down and bottom-up.

import { type Column, percent, type RankedTable, type Row, ranked } from '../profiler.js';
import type { Caller, Scope, ScopeTree } from '../scope-tree.js';

/** A view leaves out what has less than this percentage of the whole, and what is deeper than this. */
const LEAST_SHARE = 1;
const MOST_DEPTH = 60;
const INDENT = '. ';

export function scopeTitle({ name, callSite, isInlined }: Scope): string {
  const notes = [callSite?.line === undefined ? '' : `from line ${callSite.line}`, isInlined ? 'inlined' : ''];
  const said = notes.filter(Boolean).join(', ');
  return said ? `${name} (${said})` : name;
}

export function topDown({ root, source }: ScopeTree): RankedTable {
  const whole = root?.total[0] ?? 0;
  const counted = source.metrics.findIndex(({ key }) => key === 'returns' || key === 'calls');
  const rowsUnder = (scope: Scope, depth: number): Row[] =>
    ranked(depth < MOST_DEPTH ? scope.children : [], ({ total }) => total[0])
      .filter(({ total }) => percent(total[0], whole) >= LEAST_SHARE)
      .flatMap((child) => [
        {
          total: percent(child.total[0], whole),
          self: percent(child.self[0], whole),
          count: child.kind === 'frame' ? child.self[counted] : undefined,
          scope: INDENT.repeat(depth) + scopeTitle(child),
        },
        ...rowsUnder(child, depth + 1),
      ]);
  const columns: Column[] = [
    { key: 'total', title: 'total', unit: '%' },
    { key: 'self', title: 'self', unit: '%' },
    ...(counted < 0 ? [] : [{ ...source.metrics[counted], key: 'count' }]),
    { key: 'scope', title: 'scope' },
  ];
  return {
    key: 'topDown',
    title: `Top-down: ${source.metrics[0].title}`,
    columns,
    rows: root ? rowsUnder(root, 0) : [],
  };
}

export function bottomUp(tree: ScopeTree): RankedTable {
  const whole = tree.root?.total[0] ?? 0;
  const rowsOf = (callers: readonly Caller[], depth: number): Row[] =>
    callers
      .filter(({ cost }) => percent(cost, whole) >= LEAST_SHARE)
      .flatMap((caller) => [
        { self: percent(caller.cost, whole), scope: INDENT.repeat(depth) + caller.name },
        ...rowsOf(depth < MOST_DEPTH ? caller.callers() : [], depth + 1),
      ]);
  const columns: Column[] = [
    { key: 'self', title: 'self', unit: '%' },
    { key: 'scope', title: 'method, then its callers' },
  ];
  const title = `Bottom-up: ${tree.source.metrics[0].title}`;
  return { key: 'bottomUp', title, columns, rows: rowsOf(tree.bottomUp(), 0) };
}
