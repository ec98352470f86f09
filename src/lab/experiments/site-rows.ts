// What the experiments on allocation sites share: their programs, their nursery, and sums over rows of sites.

import type { VmOptions } from '../../vm/options.js';
import { sum } from './estimates.js';
import type { Row } from './results.js';
import type { Sweep } from './sweep.js';

export const SITE_PROGRAMS = {
  quick: ['lifetimes', 'binary-trees'],
  full: ['lifetimes', 'binary-trees', 'database', 'prover', 'json', 'lisp'],
};

export const JUMP_AND_ODAIRA =
  'Jump, Blackburn and McKinley, "Dynamic Object Sampling for Pretenuring"; Odaira, Ogata, Kawachiya, Onodera and ' +
  'Nakatani, "Efficient Runtime Tracking of Allocation Sites in Java"';

/** Survival depends on the nursery's size, so that is fixed: as in Jump et al., or smaller for small runs. */
export function fixedNursery({ settings }: Sweep): VmOptions {
  return { nursery: settings.options.nursery ?? (settings.isQuick ? '1m' : '4m') };
}

export function sumOver(rows: readonly Row[], term: (row: Row) => number): number {
  return sum(rows.map(term));
}

/** The share of a site's bytes that survived their first minor collection. */
export function survivalOf({ survivedBytes, allocatedBytes }: Row): number {
  return Number(survivedBytes) / Number(allocatedBytes) || 0;
}
