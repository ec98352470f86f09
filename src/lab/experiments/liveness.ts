// How much memory more precise roots save.

import type { Figure } from '../report/findings.js';
import { average, exactly, isGap, mapValue, percentOf, type Value } from './estimates.js';
import { type Experiment, seriesOf } from './experiment.js';
import { crossed } from './sweep.js';

const VARIANT = 'three root sets';
const PRECISIONS = ['conservative', 'type-precise', 'live-precise'] as const;
type RootSet = (typeof PRECISIONS)[number];

export const liveness: Experiment = {
  title: 'Reachable bytes by root precision',
  paper:
    'Agesen, Detlefs and Moss, "Garbage Collection and Local Variable Type-Precision and Liveness in Java Virtual ' +
    'Machines"',
  method:
    'Each program is interpreted once in a heap that never moves or frees. At even steps of allocation the heap is ' +
    'marked from three root sets at the same instant. The space-time product is the area under a curve.',
  programs: { quick: ['prover', 'binary-trees', 'lisp', 'json'] },
  isSlow: true,

  run(sweep, subjects) {
    const results = sweep.measure(crossed(subjects, { [VARIANT]: {} }), { probe: 'liveness', once: true });
    const { programs } = results;
    const product = (program: string, roots: RootSet): Value => results.mean(program, VARIANT, `spaceTime.${roots}`);
    const share = (program: string, roots: RootSet): Value =>
      percentOf(product(program, roots), product(program, 'type-precise'));
    const meanChange = (names: readonly string[], roots: RootSet): Value =>
      mapValue(average(names.map((program) => share(program, roots))), (percent) => percent - 100);
    const curves = programs.flatMap((program): Figure[] => {
      const marks = results.rows(program, VARIANT);
      if (isGap(marks)) return [];
      const isCut = results.runs.some(({ record }) => record.program.name === program && record.metrics?.isCut);
      return [
        {
          kind: 'curves',
          title: `${program}: reachable bytes over ${isCut ? 'the start of the run' : 'time'}`,
          quantity: 'reachable',
          unit: 'bytes',
          rowTitle: 'allocated (MiB)',
          rows: marks.map(({ allocatedBytes }) => Number(allocatedBytes) / 2 ** 20),
          series: seriesOf(PRECISIONS, marks, (mark, roots) => exactly(Number(mark[roots]))),
        },
      ];
    });
    const ordinary = programs.filter((program) => program !== 'prover');
    return {
      headlines: [
        {
          label: 'space-time product, live- against type-precise, mean',
          unit: 'change',
          value: meanChange(programs, 'live-precise'),
          paper: '-11%',
        },
        {
          label: 'the same without the outlier (ours is prover)',
          unit: 'change',
          value: meanChange(ordinary, 'live-precise'),
          paper: '-3.6%',
        },
        {
          label: 'conservative against type-precise, mean',
          unit: 'change',
          value: meanChange(programs, 'conservative'),
        },
      ],
      figures: [
        {
          kind: 'bars',
          title: 'Space-time product against type-precise roots',
          quantity: 'share of the type-precise product',
          unit: '%',
          rowTitle: 'program',
          rows: programs,
          series: seriesOf(PRECISIONS, programs, share),
        },
        ...curves,
        {
          kind: 'table',
          title: 'Space-time products',
          quantity: 'space-time product',
          unit: 'bytes²',
          rowTitle: 'program',
          rows: programs,
          series: seriesOf(PRECISIONS, programs, product),
        },
      ],
    };
  },
};
