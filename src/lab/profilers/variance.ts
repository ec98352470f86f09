// Methods whose cost varies from call to call or between threads, after FVSampler (Su, "Understanding Performance
// Inefficiencies in Native and Managed Languages"). A call's cost is the bytecodes that its own thread runs during it.

import { count } from '../../vm/option-types.js';
import { Jitter } from '../../vm/probes/jitter.js';
import type { Context, ProbedThread } from '../../vm/probes/probe.js';
import type { Figure, Series } from '../report/findings.js';
import { pathColumn, pathOf } from './attribution.js';
import { Envelope, type Stretch } from './envelope.js';
import { Moments } from './moments.js';
import { entryOf, type Profile, type Profiler, percent, type Row, ranked } from './profiler.js';

/** The paper's limits, in percent, for a method that merits attention. */
const LEAST_SHARE = 10;
const LEAST_VARIATION = 20;
const LEAST_THREAD_VARIATION = 10;
const DRAWN_TIMELINES = 3;
const NOT_SAMPLED = -1;

class Observations {
  readonly costs = new Moments();
  readonly byThread = new Map<ProbedThread, Moments>();
  readonly timeline = new Envelope();
  abrupt = 0;
  /** The cost of the calls that were not within another of this context. */
  outermostCost = 0;
}

class CallStack {
  /** The thread's own clock when each open call began. */
  readonly starts: number[] = [];
  readonly openCalls = new Map<Context, number>();
  /** What other threads have added to the clock. */
  othersBytecodes = 0;
  leftAt = 0;
}

const options = { period: count(['--period'], 1, 'calls between observations', 1) };

export const variance: Profiler<typeof options> = {
  question: 'methods whose cost varies between calls',
  hasContexts: false,
  options,
  start(view, { period }) {
    const observed = new Map<Context, Observations>();
    const stacks = new Map<ProbedThread, CallStack>();
    const jitter = new Jitter();
    let stack = new CallStack();
    let countdown = jitter.around(period);

    function reopen(context: Context, change: number): number {
      const open = (stack.openCalls.get(context) ?? 0) + change;
      stack.openCalls.set(context, open);
      return open;
    }

    return {
      probe: {
        counts: ['clock'],
        switched(thread) {
          stack.leftAt = view.bytecodeClock;
          stack = entryOf(stacks, thread, () => new CallStack());
          stack.othersBytecodes += view.bytecodeClock - stack.leftAt;
        },
        entered(context) {
          const isSampled = --countdown === 0;
          stack.starts.push(isSampled ? view.bytecodeClock - stack.othersBytecodes : NOT_SAMPLED);
          if (!isSampled) return;
          countdown = jitter.around(period);
          reopen(context, 1);
        },
        exited(context, _, isAbrupt) {
          const start = stack.starts.pop() as number;
          if (start === NOT_SAMPLED) return;
          const cost = view.bytecodeClock - stack.othersBytecodes - start;
          const seen = entryOf(observed, context, () => new Observations());
          seen.costs.add(cost);
          entryOf(seen.byThread, view.thread, () => new Moments()).add(cost);
          seen.timeline.add(cost);
          if (isAbrupt) seen.abrupt++;
          if (reopen(context, -1) === 0) seen.outermostCost += cost * period;
        },
      },
      report: () => report(observed, view.bytecodeClock),
    };
  },
};

function report(observed: ReadonlyMap<Context, Observations>, bytecodes: number): Profile {
  const judged = [...observed].map(([context, seen]) => {
    const threadMeans = new Moments();
    for (const { mean } of seen.byThread.values()) threadMeans.add(mean);
    const share = Math.min(100, percent(seen.outermostCost, bytecodes));
    return {
      context,
      seen,
      share,
      variation: 100 * seen.costs.variation,
      threadVariation: 100 * threadMeans.variation,
    };
  });
  const costly = ranked(judged, ({ share, variation }) => share * variation).filter(({ share }) => share >= 1);
  const notable = costly.filter(
    ({ share, variation, threadVariation }) =>
      share > LEAST_SHARE && (variation > LEAST_VARIATION || threadVariation > LEAST_THREAD_VARIATION),
  );
  const rowOf = ({ context, seen: { costs, abrupt }, ...figures }: (typeof judged)[number]): Row => {
    const { count: calls, mean, deviation, least, most } = costs;
    const { entry } = context.method;
    const places = { site: entry.label, caller: context.callSite?.label, path: pathOf(entry, context) };
    return { ...places, calls, abrupt, mean, deviation, least, most, ...figures };
  };
  const columns = [
    { key: 'site', title: 'method' },
    { key: 'caller', title: 'called at' },
    { key: 'calls', title: 'observed', unit: 'count' },
    { key: 'abrupt', title: 'threw', unit: 'count', isDetail: true },
    { key: 'share', title: 'share', unit: '%' },
    { key: 'mean', title: 'mean bytecodes', unit: 'count' },
    ...['deviation', 'least', 'most'].map((key) => ({ key, title: key, unit: 'count' as const, isDetail: true })),
    { key: 'variation', title: 'variation', unit: '%' },
    { key: 'threadVariation', title: 'between threads', unit: '%' },
    pathColumn('path', 'context'),
  ] as const;
  return {
    totals: [{ key: 'bytecodes', title: 'bytecodes', unit: 'count', value: bytecodes }],
    tables: [
      { key: 'rows', title: 'Costly contexts whose calls vary', columns, rows: notable.map(rowOf) },
      { key: 'costlyContexts', title: 'All contexts with 1% of the bytecodes', columns, rows: costly.map(rowOf) },
    ],
    figures: notable.slice(0, DRAWN_TIMELINES).map(({ context, seen }) => timelineOf(context, seen)),
  };
}

function timelineOf({ method }: Context, { timeline: { stretches, length } }: Observations): Figure {
  const curve = (name: string, heightOf: (stretch: Stretch) => number): Series => ({
    name,
    values: stretches.map((stretch) => ({ value: heightOf(stretch) })),
  });
  const bounds = length > 1 ? [curve('most', ({ most }) => most), curve('least', ({ least }) => least)] : [];
  return {
    kind: 'curves',
    title: `Calls of ${method.label}`,
    quantity: 'bytecodes',
    unit: 'count',
    rowTitle: 'observed call',
    rows: stretches.map((stretch, index) => index * length + stretch.count),
    series: [curve(length > 1 ? `mean of ${length}` : 'cost', (stretch) => stretch.sum / stretch.count), ...bounds],
  };
}
