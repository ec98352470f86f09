// The search for each program's minimum heap, which the experiments that vary the heap share.

import { collectors } from '../../gc/collectors.js';
import type { VmOptions } from '../../vm/options.js';
import { isGap } from './estimates.js';
import type { Measurements } from './measurements.js';
import type { Subject } from './results.js';
import { crossed, type Sweep, type Trial, varying } from './sweep.js';

export const COLLECTORS: readonly string[] = Object.keys(collectors);

export const HEAP_PROGRAMS = {
  quick: ['binary-trees', 'lifetimes'],
  full: ['binary-trees', 'lifetimes', 'database', 'prover'],
};

export const MCGACHEY = 'McGachey, "An Improved Generational Copying Garbage Collector"';

/** A search is about ten runs, some of them in a heap so tight that they are slow. */
const SEARCH_TIMEOUTS = 10;

export function searchHeaps(sweep: Sweep, subjects: readonly Subject[]): Measurements {
  const how = { probe: 'min-heap', once: true, sharedAs: 'min-heap', timeoutFactor: SEARCH_TIMEOUTS } as const;
  return sweep.measure(crossed(subjects, varying('gc', COLLECTORS)), how);
}

/**
 * A trial in a multiple of the least heap that any collector needs for the program. There is none while a search has
 * yet to run, or if they all failed.
 */
export function inHeap(searches: Measurements, multiple: number, { program, variant, options }: Trial): Trial[] {
  const minima = COLLECTORS.map((gc) => searches.mean(program.name, gc, 'minimumBytes'));
  const least = Math.min(...minima.flatMap((minimum) => (isGap(minimum) ? [] : [minimum.value])));
  if (minima.includes('not run') || !Number.isFinite(least)) return [];
  const bytes = Math.ceil((least * multiple) / 4096) * 4096;
  const heap: VmOptions = { maxHeap: bytes, initialHeap: bytes };
  return [{ program, variant, options: { ...options, ...heap } }];
}
