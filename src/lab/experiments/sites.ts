// What it costs to know each object's allocation site, and how well a sample tells how long a site's objects live.

import type { VmOptions } from '../../vm/options.js';
import type { Figure } from '../report/findings.js';
import { average, exactly, isGap, type Value } from './estimates.js';
import { changesFigure, type Experiment, seriesOf } from './experiment.js';
import type { Row } from './results.js';
import { fixedNursery, JUMP_AND_ODAIRA, SITE_PROGRAMS, sumOver, survivalOf } from './site-rows.js';
import { crossed } from './sweep.js';

const PERIODS = { quick: [64, 256, 4096], full: [32, 64, 128, 256, 512, 1024, 4096] };
const THRESHOLD = 0.8;
const PAPER_TIME: Readonly<Record<string, number | string>> = { ash: 'negligible', asc: 1, field: 5.2, sampling: 3 };

/** Samples all the time, and never has enough samples to act on. */
const ONLY_SAMPLING: VmOptions = { pretenure: 'sample', sampleFrom: 0, minSamples: 1e9 };

function sampledSurvival({ sampled, sampledSurvivors }: Row): number {
  return Number(sampledSurvivors) / Number(sampled) || 0;
}

function isMispredicted(site: Row): number {
  return Number(survivalOf(site) >= THRESHOLD !== sampledSurvival(site) >= THRESHOLD);
}

function survivalError(site: Row): number {
  return Math.abs(survivalOf(site) - sampledSurvival(site));
}

export const sites: Experiment = {
  title: 'Tracking and sampling allocation sites',
  paper: JUMP_AND_ODAIRA,
  method:
    'Each tracker, and sampling every 256 bytes with no tracker, is timed against neither. Other runs both sample and ' +
    'count every object, and compare the two survival rates of each site, weighted by its bytes.',
  programs: SITE_PROGRAMS,

  run(sweep, subjects) {
    const nursery = fixedNursery(sweep);
    const plain = { ...nursery, pretenure: 'off' } as const;
    const costs = sweep.measure(
      crossed(subjects, {
        off: { ...plain, sites: 'off' },
        ash: { ...plain, sites: 'ash' },
        asc: { ...plain, sites: 'asc' },
        field: { ...plain, sites: 'field' },
        sampling: { ...nursery, ...ONLY_SAMPLING, sites: 'off', samplePeriod: 256 },
      }),
    );
    const periods = PERIODS[sweep.settings.isQuick ? 'quick' : 'full'];
    const samplers = periods.map((period) => [`${period} B`, { ...nursery, ...ONLY_SAMPLING, samplePeriod: period }]);
    const samples = sweep.measure(crossed(subjects, Object.fromEntries(samplers)), { probe: 'sites', once: true });
    const { programs } = costs;
    const weighted = (program: string, period: string, term: (site: Row) => number): Value => {
      const rows = samples.rows(program, period);
      if (isGap(rows)) return rows;
      const bytes = sumOver(rows, (site) => Number(site.allocatedBytes));
      return exactly((100 * sumOver(rows, (site) => term(site) * Number(site.allocatedBytes))) / bytes);
    };
    const byPeriod = (title: string, quantity: string, term: (site: Row) => number): Figure => ({
      kind: 'bars',
      title,
      quantity,
      unit: '%',
      rowTitle: 'sample period',
      rows: samples.variants,
      series: seriesOf(programs, samples.variants, (period, program) => weighted(program, period, term)),
    });
    const time = { title: 'Run time against no tracking', quantity: 'run time' };
    const space = { title: 'Bytes allocated against no tracking', quantity: 'allocation' };
    return {
      headlines: [
        ...Object.entries(PAPER_TIME).map(([variant, paper]) => ({
          label: `run time, ${variant} against off`,
          unit: 'change' as const,
          value: costs.change(programs, variant, 'off', 'ms'),
          paper,
        })),
        {
          label: 'bytes allocated, field against off',
          unit: 'change',
          value: costs.change(programs, 'field', 'off', 'gc.allocatedBytes'),
        },
        {
          label: 'bytes from mispredicted sites, sampling every 256',
          unit: '%',
          value: average(programs.map((program) => weighted(program, '256 B', isMispredicted))),
          paper: 'about 6% on javac',
        },
      ],
      figures: [
        changesFigure(costs, 'ms', 'off', time, { asc: 1, field: 5.2, sampling: 3 }),
        changesFigure(costs, 'gc.allocatedBytes', 'off', space),
        byPeriod("Error in a site's survival rate", 'mean absolute error', survivalError),
        byPeriod('Sites put on the wrong side of 80% survival', 'share of all bytes', isMispredicted),
      ],
    };
  },
};
