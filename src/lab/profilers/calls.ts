// Exact calls and bytecodes for each calling context, after Sarimbekov, Moret, Binder, Sewe and Mezini, "Complete and
// Platform-Independent Calling Context Profiling for the Java Virtual Machine".

import type { Context } from '../../vm/probes/probe.js';
import { pathOf } from './attribution.js';
import { type ContextCosts, type Profile, type Profiler, percent, ranked, sumOf } from './profiler.js';
import { ScopeTree } from './scope-tree.js';

const MOST_CONTEXT_ROWS = 200;

const BYTECODES = { key: 'bytecodes', title: 'bytecodes', unit: 'count' } as const;
const CALLS = { key: 'calls', title: 'calls', unit: 'count' } as const;

export const calls: Profiler = {
  question: 'exact calls and bytecodes for each calling context',
  hasContexts: true,
  options: {},
  start: (view) => ({ probe: { counts: ['calls', 'bytecodes'] }, report: () => report(view.contexts) }),
};

function report(all: readonly Context[]): Profile {
  const contexts: ContextCosts = {
    metrics: [BYTECODES, CALLS],
    costs: all.map((context) => ({ context, values: [context.bytecodes, context.calls] })),
  };
  const bytecodes = sumOf(contexts.costs, ({ values }) => values[0]);
  const methods = ranked(new ScopeTree(contexts).flat('frame'), ({ self }) => self[0]);
  const hottest = ranked(contexts.costs.slice(1), ({ values }) => values[0]).slice(0, MOST_CONTEXT_ROWS);
  return {
    totals: [
      { ...BYTECODES, value: bytecodes },
      { ...CALLS, value: sumOf(contexts.costs, ({ values }) => values[1]) },
      { key: 'contexts', title: 'contexts', unit: 'count', value: all.length - 1 },
    ],
    tables: [
      {
        key: 'rows',
        title: 'Methods, by their own bytecodes',
        columns: [
          { key: 'site', title: 'method' },
          { key: 'descriptor', title: 'descriptor', isDetail: true },
          CALLS,
          BYTECODES,
          { key: 'self', title: 'self', unit: '%' },
          { key: 'total', title: 'with callees', unit: '%' },
        ],
        rows: methods.map(({ scope: { site }, self, total }) => ({
          site: site.label,
          descriptor: site.method.descriptor,
          calls: self[1],
          bytecodes: self[0],
          self: percent(self[0], bytecodes),
          total: percent(total[0], bytecodes),
        })),
      },
      {
        key: 'hottestContexts',
        title: 'Contexts, by their own bytecodes',
        columns: [CALLS, BYTECODES, { key: 'path', title: 'context' }],
        rows: hottest.map(({ context, values }) => ({
          calls: values[1],
          bytecodes: values[0],
          path: pathOf(context.method.entry, context),
        })),
      },
    ],
    contexts,
  };
}
