// Whether pretenuring picks the right sites, and what it gains.

import type { Figure } from '../report/findings.js';
import { average, exactly, isGap, type Value } from './estimates.js';
import { changesFigure, type Experiment, seriesOf } from './experiment.js';
import type { Measurements } from './measurements.js';
import type { Row } from './results.js';
import { fixedNursery, JUMP_AND_ODAIRA, SITE_PROGRAMS, sumOver, survivalOf } from './site-rows.js';
import { crossed } from './sweep.js';

const LISTED_SITES = 8;
/** The copy-time policy saves the copies of ageing, so it is measured against a collector that ages as much. */
const TENURING_AGE = 2;

/** A pretenured object never meets the nursery, so it is taken to survive as its site's do in a run without. */
function quality(counts: Measurements, program: string, measure: 'accuracy' | 'coverage'): Value {
  const natural = counts.rows(program, 'off');
  const chosen = counts.rows(program, 'sample');
  if (isGap(natural)) return natural;
  if (isGap(chosen)) return chosen;
  const survival = new Map(natural.map((row) => [row.site, survivalOf(row)]));
  const right = sumOver(chosen, (row) => Number(row.pretenuredBytes) * (survival.get(row.site) ?? 0));
  const pretenured = sumOver(chosen, (row) => Number(row.pretenuredBytes));
  const longLived = sumOver(natural, (row) => Number(row.survivedBytes));
  return exactly((100 * right) / (measure === 'accuracy' ? pretenured : longLived));
}

function siteTable(counts: Measurements, program: string): Figure[] {
  const natural = counts.rows(program, 'off');
  const chosen = counts.rows(program, 'sample');
  if (isGap(natural) || isGap(chosen)) return [];
  const listed = natural.toSorted((left, right) => Number(right.survivedBytes) - Number(left.survivedBytes));
  listed.splice(LISTED_SITES);
  const pretenured = (row: Row): number => Number(chosen.find(({ site }) => site === row.site)?.pretenuredBytes ?? 0);
  const column = (figure: (row: Row) => number): Value[] => listed.map((row) => exactly(figure(row)));
  return [
    {
      kind: 'table',
      title: `${program}: the sites with most survivors`,
      quantity: 'bytes',
      unit: 'bytes',
      rowTitle: 'site',
      rows: listed.map(({ site }) => String(site)),
      series: [
        { name: 'allocated', values: column((row) => Number(row.allocatedBytes)) },
        { name: 'survival', unit: '%', values: column((row) => 100 * survivalOf(row)) },
        { name: 'pretenured', values: column(pretenured) },
      ],
    },
  ];
}

export const pretenure: Experiment = {
  title: 'Pretenuring',
  paper: JUMP_AND_ODAIRA,
  method:
    'Pretenuring by sampling is timed against none, and copy-time pretenuring against the same ageing without it. ' +
    'Accuracy is the share of pretenured bytes that would have survived the nursery; coverage is the share of ' +
    "survivors that were pretenured. Both use each site's survival rate in a run without pretenuring.",
  programs: SITE_PROGRAMS,

  run(sweep, subjects) {
    const nursery = fixedNursery(sweep);
    // The paper samples all the time, where the VM by default waits until much of a nursery survives.
    const sampleFrom = sweep.settings.options.sampleFrom ?? 0;
    const sampling = {
      off: { ...nursery, pretenure: 'off' },
      sample: { ...nursery, pretenure: 'sample', sampleFrom },
    } as const;
    const aged = { ...nursery, tenuringAge: TENURING_AGE };
    const copying = { ageing: { ...aged, pretenure: 'off' }, copy: { ...aged, pretenure: 'copy' } } as const;
    const policies = [
      { name: 'sample', baseline: 'off', results: sweep.measure(crossed(subjects, sampling)) },
      { name: 'copy', baseline: 'ageing', results: sweep.measure(crossed(subjects, copying)) },
    ];
    const counts = sweep.measure(crossed(subjects, sampling), { probe: 'sites', once: true });
    const { programs } = counts;
    const gain = (quantity: string, metric: string): Figure => {
      const caption = { title: `Change in ${quantity} from pretenuring`, quantity };
      const figures = policies.map(({ results, baseline }) => changesFigure(results, metric, baseline, caption));
      return { ...figures[0], series: figures.flatMap(({ series }) => series) };
    };
    const meanQuality = (measure: 'accuracy' | 'coverage'): Value =>
      average(programs.map((program) => quality(counts, program, measure)).filter((value) => value !== 'n/a'));
    const paperTimes = ['-2% to -9% on javac; +1% to +4% on the rest', '-1.8%, and up to -11.8%'];
    return {
      headlines: [
        ...policies.flatMap(({ name, baseline, results }, index) => [
          {
            label: `run time, ${name} against ${baseline}`,
            unit: 'change' as const,
            value: results.change(programs, name, baseline, 'ms'),
            paper: paperTimes[index],
          },
          {
            label: `bytes copied, ${name} against ${baseline}`,
            unit: 'change' as const,
            value: results.change(programs, name, baseline, 'gc.copiedBytes'),
          },
        ]),
        { label: 'accuracy, mean', unit: '%', value: meanQuality('accuracy'), paper: '80% on javac, 66% on db' },
        { label: 'coverage, mean', unit: '%', value: meanQuality('coverage'), paper: 'poor' },
      ],
      figures: [
        gain('run time', 'ms'),
        gain('GC time', 'gc.ms'),
        gain('bytes copied', 'gc.copiedBytes'),
        {
          kind: 'bars',
          title: 'Accuracy and coverage of pretenuring by sampling',
          quantity: 'share of bytes',
          unit: '%',
          rowTitle: 'program',
          rows: programs,
          series: seriesOf(['accuracy', 'coverage'], programs, (program, measure) => quality(counts, program, measure)),
        },
        ...programs.flatMap((program) => siteTable(counts, program)),
      ],
    };
  },
};
