// What gencc gains and risks by a smaller copy reserve.

import type { Figure, Unit } from '../report/findings.js';
import { derive, sum, type Value } from './estimates.js';
import { type Experiment, seriesOf } from './experiment.js';
import { HEAP_PROGRAMS, inHeap, MCGACHEY, searchHeaps } from './minimum-heap.js';

const RESERVES = { quick: [0, 20, 50, 100], full: [0, 5, 10, 20, 30, 50, 70, 100] };
/** Tight enough for the reserve to matter, and large enough for a full one to fit. */
const HEAP_MULTIPLE = 2.5;

export const reserve: Experiment = {
  title: 'The copy reserve',
  paper: MCGACHEY,
  method:
    `gencc is timed in ${HEAP_MULTIPLE} times the minimum heap, with reserves from none to the whole of what might ` +
    'be copied. A collection that overflows its reserve compacts instead.',
  programs: HEAP_PROGRAMS,

  run(sweep, subjects) {
    const searches = searchHeaps(sweep, subjects);
    const reserves = RESERVES[sweep.settings.isQuick ? 'quick' : 'full'];
    const trials = subjects.flatMap((program) =>
      reserves.flatMap((copyReserve) =>
        inHeap(searches, HEAP_MULTIPLE, { program, variant: `${copyReserve}%`, options: { gc: 'gencc', copyReserve } }),
      ),
    );
    const results = sweep.measure(trials);
    const { programs } = searches;
    const lines = (title: string, quantity: string, metric: string, unit: Unit): Figure => ({
      kind: 'lines',
      title,
      quantity,
      unit,
      rowTitle: 'copy reserve (%)',
      rows: reserves,
      series: seriesOf(programs, reserves, (percent, program) => results.mean(program, `${percent}%`, metric)),
    });
    const compactions: Value[] = programs.map((program) => results.mean(program, '20%', 'gc.compactions'));
    return {
      headlines: [
        {
          label: 'run time, 20% against 100%',
          unit: 'change',
          value: results.change(programs, '20%', '100%', 'ms'),
          paper: 'generally faster',
        },
        { label: 'GC time, 20% against 100%', unit: 'change', value: results.change(programs, '20%', '100%', 'gc.ms') },
        {
          label: 'run time, 0% against 20%',
          unit: 'change',
          value: results.change(programs, '0%', '20%', 'ms'),
          paper: 'slower',
        },
        {
          label: 'compactions at 20%',
          unit: 'count',
          value: derive(compactions, (...counts) => sum(counts)),
          paper: 'none',
        },
      ],
      figures: [
        lines('Run time', 'run time', 'ms', 'ms'),
        lines('GC time', 'GC time', 'gc.ms', 'ms'),
        lines('Collections', 'collections', 'gc.collections', 'count'),
        lines('Collections that had to compact', 'compactions', 'gc.compactions', 'count'),
      ],
    };
  },
};
