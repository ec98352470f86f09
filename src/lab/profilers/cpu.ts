// Sampled call paths with loops, inlined frames and return counts, after csprof (Froyd, Mellor-Crummey and Fowler) and
// HPCToolkit (Tallent, Mellor-Crummey and Fagan). The sampling itself is in vm/probes/sampler.ts.

import { count } from '../../vm/option-types.js';
import type { Context, ProbedMethod, ProbeView, Site } from '../../vm/probes/probe.js';
import { DEFAULT_SAMPLE_BYTECODES } from '../../vm/probes/tuning.js';
import { Places } from './attribution.js';
import { type Column, type ContextCosts, entryOf, type Profile, type Profiler, percent, ranked } from './profiler.js';
import { ScopeTree } from './scope-tree.js';

const METRICS = [
  { key: 'bytecodes', title: 'estimated bytecodes', unit: 'count' },
  { key: 'compiled', title: 'of those, in compiled code', unit: 'count' },
  { key: 'ms', title: 'real time', unit: 'ms' },
  { key: 'returns', title: 'sampled returns', unit: 'count' },
] as const;
const [BYTECODES, COMPILED, MS, RETURNS] = METRICS.keys();

const SELF: Column = { key: 'self', title: 'self', unit: '%' };
const TOTAL: Column = { key: 'total', title: 'with callees', unit: '%' };

const options = {
  period: count(['--period'], DEFAULT_SAMPLE_BYTECODES, 'about how many bytecodes to run between samples', 1),
};

export const cpu: Profiler<typeof options> = {
  question: 'sampled call paths, with loops, inlined frames and return counts',
  hasContexts: true,
  options,
  start(view, { period }) {
    const places = new Places(METRICS.length);
    const returns = new Map<Context, number>();
    return {
      probe: {
        samplePeriod: period,
        sampled({ context, site, bytecodes, ms, isCompiled }) {
          const { values } = places.of(site, context);
          values[BYTECODES] += bytecodes;
          values[MS] += ms;
          if (isCompiled) values[COMPILED] += bytecodes;
        },
        returned: (context) => returns.set(context, (returns.get(context) ?? 0) + 1),
      },
      report: () => report(view, places, returns),
    };
  },
};

function report(view: ProbeView, places: Places, returns: ReadonlyMap<Context, number>): Profile {
  const returnCosts = [...returns].map(([context, times]) => ({ context, values: [0, 0, 0, times] }));
  const costs = [...places.all, ...returnCosts];
  const contexts: ContextCosts = { metrics: METRICS, costs, isInlined: (call) => view.isInlined(call) };
  const tree = new ScopeTree(contexts);
  const totals = tree.root?.total ?? METRICS.map(() => 0);
  const share = (values: readonly number[], metric = BYTECODES): number => percent(values[metric], totals[metric]);

  const lines = new Map<string, { site: Site; values: number[] }>();
  for (const { site, values } of places.all) {
    entryOf(lines, site.label + site.method.descriptor, () => ({ site, values: [0] })).values[0] += values[BYTECODES];
  }
  const hotLines = ranked(lines.values(), ({ values }) => values[0]);
  const hottestLine = new Map<ProbedMethod, Site>(hotLines.toReversed().map(({ site }) => [site.method, site]));
  const methods = ranked(tree.flat('frame'), ({ self }) => self[BYTECODES]);
  const loops = ranked(tree.flat('loop'), ({ total }) => total[BYTECODES]);
  return {
    totals: [
      ...METRICS.slice(0, RETURNS).map((metric, index) => ({ ...metric, value: totals[index] })),
      { key: 'framesDecoded', title: 'frames decoded', unit: 'count', value: view.framesDecoded },
    ],
    tables: [
      {
        key: 'rows',
        title: 'Methods, by their own estimated bytecodes',
        columns: [
          { key: 'site', title: 'method and hottest line' },
          SELF,
          TOTAL,
          { key: 'time', title: 'real time', unit: '%' },
          { key: 'compiled', title: 'compiled', unit: '%' },
          { key: 'returns', title: 'returns', unit: 'count' },
        ],
        rows: methods.map(({ scope: { site }, self, total }) => ({
          site: (hottestLine.get(site.method) ?? site).label,
          self: share(self),
          total: share(total),
          time: share(self, MS),
          compiled: self[BYTECODES] > 0 ? percent(self[COMPILED], self[BYTECODES]) : undefined,
          returns: self[RETURNS],
        })),
      },
      {
        key: 'loops',
        title: 'Loops',
        columns: [{ key: 'site', title: 'loop' }, SELF, TOTAL],
        rows: loops.map(({ scope, self, total }) => ({
          site: scope.site.label,
          self: share(self),
          total: share(total),
        })),
      },
      {
        key: 'lines',
        title: 'Lines',
        columns: [{ key: 'site', title: 'line' }, SELF],
        rows: hotLines.map(({ site, values }) => ({ site: site.label, self: share(values) })),
      },
    ],
    contexts,
  };
}
