// Expands costs by context into a tree of frames and the loops in them, and gives the three views of Tallent,
// "Performance Analysis for Parallel Programs": top-down, flat and bottom-up.

import type { Context, ProbedMethod, Site } from '../../vm/probes/probe.js';
import { type ContextCosts, entryOf, ranked } from './profiler.js';

export interface Scope {
  /** Scopes are numbered so that a parent comes before its children. */
  readonly id: number;
  readonly parent: Scope | undefined;
  readonly kind: 'frame' | 'loop' | 'detail';
  readonly name: string;
  /** A frame's first instruction, a loop's, or the instruction that a detail is of. */
  readonly site: Site;
  readonly callSite?: Site;
  readonly isInlined?: boolean;
  readonly children: Scope[];
  /** For each metric: what its own statements cost; that with a frame's loops; and that with everything beneath it. */
  readonly direct: number[];
  readonly self: number[];
  readonly total: number[];
}

/** A method or a loop, over all its contexts. */
export interface FlatScope {
  readonly scope: Scope;
  readonly self: number[];
  readonly total: number[];
}

/** Part of a method's own cost, as it came by way of one chain of callers. */
export interface Caller {
  readonly name: string;
  readonly cost: number;
  callers(): Caller[];
}

export class ScopeTree {
  readonly all: Scope[] = [];
  private readonly frames = new Map<Context, Scope>();
  private readonly inner = new Map<Scope, Map<Site | string, Scope>>();

  constructor(readonly source: ContextCosts) {
    for (const { context, site, detail, values } of source.costs) {
      const frame = this.frameOf(context);
      let scope = site ? this.within(frame, site) : frame;
      if (detail !== undefined) scope = this.child(scope, 'detail', site ?? frame.site, detail);
      add(scope.direct, values);
      add(scope.self, values);
      if (scope !== frame) add(frame.self, values);
    }
    for (const scope of this.all.toReversed()) {
      add(scope.total, scope.direct);
      if (scope.parent) add(scope.parent.total, scope.total);
    }
  }

  /** Undefined if nothing has a cost. */
  get root(): Scope | undefined {
    return this.all[0];
  }

  /** Under recursion, only the outermost instance on a path adds to the total. */
  flat(kind: 'frame' | 'loop'): FlatScope[] {
    const merged = new Map<Site, FlatScope>();
    const open = new Map<Site, Scope>();
    const work = this.root ? [{ scope: this.root, isLeaving: false }] : [];
    for (let next = work.pop(); next; next = work.pop()) {
      const { scope, isLeaving } = next;
      if (isLeaving) {
        open.delete(scope.site);
        continue;
      }
      if (scope.kind === kind && scope.parent) {
        const entry = entryOf(merged, scope.site, () => ({ scope, self: this.zeros(), total: this.zeros() }));
        add(entry.self, scope.self);
        if (!open.has(scope.site)) {
          add(entry.total, scope.total);
          open.set(scope.site, scope);
          work.push({ scope, isLeaving: true });
        }
      }
      for (const child of scope.children.toReversed()) work.push({ scope: child, isLeaving: false });
    }
    return [...merged.values()];
  }

  /** Each method's own cost, largest first. Its callers are worked out only when they are asked for. */
  bottomUp(): Caller[] {
    const shares = [...this.frames].map(([context, { self }]) => ({ context, cost: self[0] }));
    return callersOf(shares, ({ context }) => [context.method, context.method.label, context]);
  }

  private frameOf(context: Context): Scope {
    const missing: Context[] = [];
    for (let each: Context | undefined = context; each && !this.frames.has(each); each = each.parent)
      missing.push(each);
    for (const each of missing.reverse()) {
      const { method, parent, callSite } = each;
      const caller = parent && callSite && this.within(this.frames.get(parent) as Scope, callSite);
      const isInlined = callSite && this.source.isInlined?.(callSite);
      this.frames.set(
        each,
        this.make(caller, { kind: 'frame', name: method.label, site: method.entry, callSite, isInlined }),
      );
    }
    return this.frames.get(context) as Scope;
  }

  /** The innermost of a frame's scopes that holds the site. */
  private within(frame: Scope, site: Site): Scope {
    return site.loops.reduce((outer, loop) => this.child(outer, 'loop', loop), frame);
  }

  private child(parent: Scope, kind: Scope['kind'], site: Site, detail?: string): Scope {
    const known = entryOf(this.inner, parent, () => new Map<Site | string, Scope>());
    return entryOf(known, detail ?? site, () =>
      this.make(parent, { kind, site, name: detail ?? `loop at ${site.label}` }),
    );
  }

  private make(
    parent: Scope | undefined,
    facts: Pick<Scope, 'kind' | 'name' | 'site' | 'callSite' | 'isInlined'>,
  ): Scope {
    const amounts = { direct: this.zeros(), self: this.zeros(), total: this.zeros() };
    const scope: Scope = { id: this.all.length, parent, ...facts, children: [], ...amounts };
    parent?.children.push(scope);
    this.all.push(scope);
    return scope;
  }

  private zeros(): number[] {
    return this.source.metrics.map(() => 0);
  }
}

interface Share {
  readonly context: Context;
  readonly cost: number;
}

/** What a share is grouped by, its name, and the context in which its next caller is to be found. */
type Step = readonly [key: Site | ProbedMethod, name: string, next: Context];

function callersOf(shares: readonly Share[], stepOf: (share: Share) => Step | undefined): Caller[] {
  const groups = new Map<Step[0], { name: string; cost: number; shares: Share[] }>();
  for (const share of shares) {
    const step = share.cost > 0 ? stepOf(share) : undefined;
    if (!step) continue;
    const group = entryOf(groups, step[0], () => ({ name: step[1], cost: 0, shares: [] }));
    group.cost += share.cost;
    group.shares.push({ context: step[2], cost: share.cost });
  }
  const outwards = ({ context: { callSite, parent } }: Share): Step | undefined =>
    parent?.parent && callSite && [callSite, callSite.label, parent];
  return ranked(groups.values(), ({ cost }) => cost).map((group) => ({
    name: group.name,
    cost: group.cost,
    callers: () => callersOf(group.shares, outwards),
  }));
}

function add(sums: number[], values: readonly number[]): void {
  values.forEach((value, metric) => {
    sums[metric] += value;
  });
}
