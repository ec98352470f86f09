// Which holders of locks made other threads wait, and which code would leave other processors idle, after Tallent,
// "Performance Analysis for Parallel Programs". Time is the scheduler's, in ticks.
//
// When a thread lets go of a lock, it is blamed for all that its waiters have waited since anyone last was. Idleness
// is a model: of n processors, as many are taken to be working as there are runnable threads. Overhead is the work of
// the library's classes that only manage threads and tasks.

import { choice, count } from '../../vm/option-types.js';
import type { Context, ProbedThread, ProbeView, Site } from '../../vm/probes/probe.js';
import type { ThreadState } from '../../vm/threads/java-thread.js';
import { anchorOf, framesOf, Places, pathColumn, pathOf } from './attribution.js';
import { entryOf, type Profile, type Profiler, percent, ranked, sumOf } from './profiler.js';

const SAMPLE_BYTECODES = 1_000_000;

const METRICS = [
  { key: 'blame', title: 'ticks waited', unit: 'count' },
  { key: 'handOvers', title: 'hand-overs', unit: 'count' },
  { key: 'work', title: 'work in bytecodes', unit: 'count' },
  { key: 'idleness', title: 'modelled idleness', unit: 'count' },
  { key: 'overhead', title: 'overhead in the work', unit: 'count' },
] as const;
const [BLAME, HAND_OVERS, WORK, IDLENESS, OVERHEAD] = METRICS.keys();

/** The concurrent collections and random numbers are left out, since a program uses those for its own work. */
const MANAGES_THREADS =
  /^java\.(lang\.Thread(Group)?\.|util\.concurrent\.(?!Concurrent|CopyOnWrite|ThreadLocalRandom))/;
/** These work for whoever calls them. */
const SERVES_CALLER = /^(jdk\.internal\.|java\.lang\.invoke\.|java\.util\.concurrent\.atomic\.)/;

const STATES = ['runnable', 'blocked', 'waiting', 'sleeping', 'parked'] as const;

interface Timeline {
  state: ThreadState;
  since: number;
  /** While it is blocked, when a holder was last blamed for that. */
  blamedUntil: number;
  readonly ticks: Partial<Record<ThreadState, number>>;
}

const options = {
  locks: choice(['--locks'], ['monitors', 'all'], "all includes java.util.concurrent's, and slows the program more"),
  processors: count(['--processors'], 4, 'the processors of the machine whose idleness is modelled', 1, 4096),
};

export const locks: Profiler<typeof options> = {
  question: 'which holder of a lock made others wait, and which code would leave processors idle',
  hasContexts: true,
  options,
  start(view, { locks: kinds, processors }) {
    const places = new Places(METRICS.length);
    const threads = new Map<ProbedThread, Timeline>();
    let runnable = 0;
    let allIdleSince = 0;
    let allIdleTicks = 0;

    function update(thread: ProbedThread): void {
      const now = view.ticks;
      const timeline = entryOf(
        threads,
        thread,
        (): Timeline => ({ state: 'terminated', since: now, blamedUntil: 0, ticks: {} }),
      );
      timeline.ticks[timeline.state] = (timeline.ticks[timeline.state] ?? 0) + now - timeline.since;
      if (runnable === 0) allIdleTicks += now - allIdleSince;
      runnable += Number(thread.state === 'runnable') - Number(timeline.state === 'runnable');
      allIdleSince = now;
      Object.assign(timeline, { state: thread.state, since: now, blamedUntil: now });
    }

    return {
      probe: {
        locks: kinds,
        threadChanged: update,
        handedOver(blocked, site, context) {
          const { values } = places.of(site, context);
          values[HAND_OVERS]++;
          for (const thread of blocked) {
            const timeline = threads.get(thread) as Timeline;
            values[BLAME] += view.ticks - timeline.blamedUntil;
            timeline.blamedUntil = view.ticks;
          }
        },
        samplePeriod: SAMPLE_BYTECODES,
        sampled({ context, site, bytecodes }) {
          const { values } = places.of(site, context);
          const working = Math.max(1, Math.min(runnable, processors));
          values[WORK] += bytecodes;
          values[IDLENESS] += (bytecodes * (processors - working)) / working;
          if (isOverhead(site, context)) values[OVERHEAD] += bytecodes;
        },
        finished() {
          for (const thread of threads.keys()) update(thread);
        },
      },
      report: () => report(view, places, threads, allIdleTicks),
    };
  },
};

function isOverhead(site: Site, context: Context): boolean {
  for (const frame of framesOf(site, context)) {
    const { label } = frame.site.method;
    if (!SERVES_CALLER.test(label)) return MANAGES_THREADS.test(label);
  }
  return false;
}

function report(
  view: ProbeView,
  places: Places,
  threads: ReadonlyMap<ProbedThread, Timeline>,
  allIdle: number,
): Profile {
  const totals = METRICS.map((_, metric) => sumOf(places.all, ({ values }) => values[metric]));
  const holders = new Map<Site, { blame: number; handOvers: number; path: string }>();
  const methods = new Map<Site, { work: number; idleness: number; overhead: number }>();
  for (const { site, context, values } of ranked(places.all, (place) => place.values[BLAME])) {
    const anchor = anchorOf(site, context) ?? site;
    const holder = entryOf(holders, anchor, () => ({ blame: 0, handOvers: 0, path: pathOf(site, context) }));
    holder.blame += values[BLAME];
    holder.handOvers += values[HAND_OVERS];
    const method = entryOf(methods, anchor.method.entry, () => ({ work: 0, idleness: 0, overhead: 0 }));
    method.work += values[WORK];
    method.idleness += values[IDLENESS];
    method.overhead += values[OVERHEAD];
  }
  const share = { key: 'share', title: 'share', unit: '%' } as const;
  const ticksIn = (state: ThreadState): number => sumOf(threads.values(), ({ ticks }) => ticks[state] ?? 0);
  return {
    totals: [
      { key: 'ticks', title: 'ticks', unit: 'count', value: view.ticks },
      { key: 'blocked', title: 'blocked on monitors', unit: 'count', value: ticksIn('blocked') },
      { key: 'parked', title: 'parked', unit: 'count', value: ticksIn('parked') },
      { key: 'blame', title: 'blamed on holders', unit: 'count', value: totals[BLAME] },
      { key: 'waiting', title: 'awaiting notification', unit: 'count', value: ticksIn('waiting') },
      { key: 'allIdle', title: 'with no thread runnable', unit: 'count', value: allIdle },
      { ...METRICS[WORK], value: totals[WORK] },
      { ...METRICS[OVERHEAD], value: totals[OVERHEAD] },
      { ...METRICS[IDLENESS], value: totals[IDLENESS] },
    ],
    tables: [
      {
        key: 'rows',
        title: 'Releases, by how long others had been blocked',
        columns: [
          { key: 'site', title: 'released at' },
          METRICS[BLAME],
          share,
          METRICS[HAND_OVERS],
          pathColumn('path', 'worst context'),
        ],
        rows: ranked(holders, ([, { blame }]) => blame)
          .filter(([, { blame }]) => blame > 0)
          .map(([site, holder]) => ({ site: site.label, ...holder, share: percent(holder.blame, totals[BLAME]) })),
      },
      {
        key: 'idleness',
        title: 'Methods, by the idleness that they would cause (modelled)',
        columns: [{ key: 'site', title: 'method' }, METRICS[WORK], METRICS[OVERHEAD], METRICS[IDLENESS], share],
        rows: ranked(methods, ([, { idleness }]) => idleness)
          .filter(([, { work }]) => work > 0)
          .map(([site, method]) => ({
            site: site.label,
            ...method,
            share: percent(method.idleness, totals[IDLENESS]),
          })),
      },
      {
        key: 'threads',
        title: 'Threads, with their ticks in each state',
        columns: [
          { key: 'name', title: 'thread' },
          ...STATES.map((key) => ({ key, title: key, unit: 'count' as const })),
        ],
        rows: ranked(threads, ([, { ticks }]) => ticks.blocked ?? 0).map(([{ name }, { ticks }]) => ({
          name,
          ...Object.fromEntries(STATES.map((state) => [state, ticks[state] ?? 0])),
        })),
      },
    ],
    contexts: { metrics: METRICS, costs: places.all },
  };
}
