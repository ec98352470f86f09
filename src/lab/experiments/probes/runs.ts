// The probes that run a program on an ordinary VM.

import { siteStatistics } from '../../../vm/memory/site-statistics.js';
import { checkOptions } from '../../../vm/options.js';
import { DEFAULT_MAXIMUM_HEAP_BYTES } from '../../../vm/tuning.js';
import type { Job, Observation } from '../results.js';
import { Execution } from './execution.js';

const PAGE_BYTES = 4096;
const SMALLEST_HEAP_BYTES = 256 * 1024;
const SEARCH_TOLERANCE = 1.04;
const SITE_COUNTERS = ['allocatedBytes', 'survivedBytes', 'sampled', 'sampledSurvivors', 'pretenuredBytes'] as const;

/** The numbers of an object, under names such as `gc.minor`. */
export function numbersIn(prefix: string, figures: object): Record<string, number> {
  const entries = Object.entries(figures).filter(([, value]) => typeof value === 'number');
  return Object.fromEntries(entries.map(([name, value]) => [prefix + name, value]));
}

export function timeRun({ program, options }: Job): Observation {
  const execution = new Execution(program, options);
  const observation = execution.run();
  if (observation.outcome !== 'ok') return observation;
  const { ms, machine } = execution;
  const { jit, roots } = machine.counters;
  const gc = machine.heap.statistics();
  const metrics = {
    ms,
    ...numbersIn('gc.', { ...gc, collections: gc.minor + gc.major }),
    ...numbersIn('jit.', { ...jit, percent: (100 * jit.ms) / ms }),
    ...numbersIn('roots.', roots),
  };
  return { ...observation, metrics };
}

/** Counting slows allocation, so no time is kept. Sites that share a line and a class share a row. */
export function countSites({ program, options }: Job): Observation {
  const execution = new Execution(program, { ...options, sites: 'ash', siteStats: 'on' });
  const observation = execution.run();
  if (observation.outcome !== 'ok') return observation;
  const totals = new Map<string, Record<string, number>>();
  for (const row of siteStatistics(execution.machine).sites ?? []) {
    const site = `${row.site} (${row.type})`;
    const counters = totals.get(site) ?? {};
    for (const counter of SITE_COUNTERS) counters[counter] = (counters[counter] ?? 0) + row[counter];
    totals.set(site, counters);
  }
  return { ...observation, rows: [...totals].map(([site, counters]) => ({ site, ...counters })) };
}

/** Bisects on a logarithmic scale. It takes a program that fits one heap to fit all larger ones. */
export function searchHeap({ program, options }: Job): Observation {
  const attempt = (bytes: number): Observation =>
    new Execution(program, { ...options, maxHeap: bytes, initialHeap: bytes }).run();
  const { maxHeap = DEFAULT_MAXIMUM_HEAP_BYTES, nursery = 0 } = checkOptions(options);
  const roomy = attempt(maxHeap);
  if (roomy.outcome !== 'ok') return roomy;
  let fits = maxHeap;
  let tightest = roomy;
  let tooSmall = Math.max(SMALLEST_HEAP_BYTES, nursery);
  while (fits > tooSmall * SEARCH_TOLERANCE) {
    const bytes = Math.round(Math.sqrt(fits * tooSmall) / PAGE_BYTES) * PAGE_BYTES;
    const observation = attempt(bytes);
    if (observation.outcome === 'failed') return observation;
    if (observation.outcome === 'ok') [fits, tightest] = [bytes, observation];
    else tooSmall = bytes;
  }
  return { ...tightest, metrics: { minimumBytes: fits } };
}
