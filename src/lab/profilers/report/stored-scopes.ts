// The tree of a context profile as the JSON keeps it, and comparisons between two runs.

import { type Column, type ContextCosts, entryOf, percent, type RankedTable, ranked } from '../profiler.js';
import type { Scope, ScopeTree } from '../scope-tree.js';

/** A scope as the JSON has it. */
export interface StoredScope {
  readonly parent: number | null;
  readonly kind: Scope['kind'];
  readonly name: string;
  readonly site: string;
  readonly callSite?: string;
  readonly isInlined?: boolean;
  readonly direct: readonly number[];
}

export function storedScopes({ all }: ScopeTree): StoredScope[] {
  return all.map(({ parent, kind, name, site, callSite, isInlined, direct }) => ({
    parent: parent?.id ?? null,
    kind,
    name,
    site: site.label,
    callSite: callSite?.label,
    isInlined: isInlined || undefined,
    direct,
  }));
}

/** The scopes that two runs have between them, matched by the names along their paths. */
interface Match {
  readonly scope: StoredScope;
  readonly parent: Match | undefined;
  readonly children: Map<string, Match>;
  readonly costs: [before: number, after: number];
}

function matched(runs: readonly (readonly StoredScope[])[]): Match[] {
  const roots = new Map<string, Match>();
  const all = new Set<Match>();
  runs.forEach((scopes, run) => {
    const matches: Match[] = [];
    for (const scope of scopes) {
      const parent = scope.parent === null ? undefined : matches[scope.parent];
      const make = (): Match => ({ scope, parent, children: new Map(), costs: [0, 0] });
      const match = entryOf(parent?.children ?? roots, scope.name, make);
      match.costs[run] += scope.direct[0];
      matches.push(match);
      all.add(match);
    }
  });
  return [...all];
}

/** Ranks scopes by how far their own cost is above `ratio` times what it was. */
export function difference(
  before: readonly StoredScope[],
  after: readonly StoredScope[],
  ratio: number,
  [{ unit, title }]: ContextCosts['metrics'],
): RankedTable {
  const matches = matched([before, after]);
  const whole = matches.reduce((sum, { costs }) => sum + costs[1], 0);
  const excessOf = ({ costs }: Match): number => costs[1] - ratio * costs[0];
  const rows = ranked(
    matches.filter((match) => excessOf(match) !== 0),
    excessOf,
  ).map((match) => ({
    site: match.scope.site,
    scope: match.scope.name,
    within: match.parent?.scope.name,
    before: match.costs[0],
    after: match.costs[1],
    excess: excessOf(match),
    share: percent(excessOf(match), whole),
  }));
  const columns: Column[] = [
    { key: 'excess', title: 'excess', unit },
    { key: 'share', title: 'of this run', unit: 'change' },
    { key: 'before', title: 'before', unit },
    { key: 'after', title: 'now', unit },
    { key: 'scope', title: 'scope' },
    { key: 'within', title: 'within' },
    { key: 'site', title: 'site', isDetail: true },
  ];
  return { key: 'rows', title: `Scopes, by ${title} beyond ${ratio} times the earlier run's`, columns, rows };
}

/** How much two runs agree, in percent: the sum, over calling contexts, of the smaller of their two shares. */
export function overlap(...runs: readonly [readonly StoredScope[], readonly StoredScope[]]): number {
  const ids = new Map<string, number>();
  const [first, second] = runs.map((scopes) => {
    const whole = scopes.reduce((sum, { direct }) => sum + direct[0], 0);
    const shares = new Map<number, number>();
    const contexts: number[] = [];
    for (const { parent, kind, name, callSite, direct } of scopes) {
      const outer = parent === null ? -1 : contexts[parent];
      const context = kind === 'frame' ? entryOf(ids, `${outer} ${callSite} ${name}`, () => ids.size) : outer;
      contexts.push(context);
      shares.set(context, (shares.get(context) ?? 0) + percent(direct[0], whole));
    }
    return shares;
  });
  return [...first].reduce((sum, [context, share]) => sum + Math.min(share, second.get(context) ?? 0), 0);
}
