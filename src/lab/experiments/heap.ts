// How the collectors compare as the heap grows from the least that will do.

import type { VmOptions } from '../../vm/options.js';
import type { Figure } from '../report/findings.js';
import { type Experiment, meansFigure, seriesOf } from './experiment.js';
import { COLLECTORS, HEAP_PROGRAMS, inHeap, MCGACHEY, searchHeaps } from './minimum-heap.js';

const MULTIPLES = { quick: [1, 2, 3, 6], full: [1, 1.25, 1.5, 2, 2.5, 3, 4, 6] };

function variantOf(gc: string, multiple: number): string {
  return `${gc} at ${multiple}×`;
}

export const heap: Experiment = {
  title: 'Collectors by heap size',
  paper: MCGACHEY,
  method:
    'Bisection finds the least -Xmx in which each collector finishes each program, to within 4%. Each collector is ' +
    'then timed from 1 to 6 times the least of those. -Xmx includes the copy reserve.',
  programs: HEAP_PROGRAMS,

  run(sweep, subjects) {
    const searches = searchHeaps(sweep, subjects);
    const multiples = MULTIPLES[sweep.settings.isQuick ? 'quick' : 'full'];
    const trials = subjects.flatMap((program) =>
      multiples.flatMap((multiple) =>
        COLLECTORS.flatMap((gc) =>
          inHeap(searches, multiple, { program, variant: variantOf(gc, multiple), options: { gc } as VmOptions }),
        ),
      ),
    );
    const results = sweep.measure(trials);
    const lines = (program: string, quantity: string, metric: string): Figure => ({
      kind: 'lines',
      title: `${program}: ${quantity}`,
      quantity,
      unit: 'ms',
      rowTitle: 'heap (× the minimum)',
      rows: multiples,
      series: seriesOf(COLLECTORS, multiples, (multiple, gc) => results.mean(program, variantOf(gc, multiple), metric)),
    });
    return {
      headlines: [
        ...['appel', 'genms', 'semispace'].map((gc) => ({
          label: `minimum heap, gencc against ${gc}`,
          unit: 'change' as const,
          value: searches.change(searches.programs, 'gencc', gc, 'minimumBytes'),
        })),
        ...[3, 6].map((multiple) => ({
          label: `run time at ${multiple}×, gencc against appel`,
          unit: 'change' as const,
          value: results.change(searches.programs, variantOf('gencc', multiple), variantOf('appel', multiple), 'ms'),
          paper: 'comparable or better on most programs',
        })),
      ],
      figures: [
        meansFigure(searches, 'minimumBytes', { title: 'Minimum heap', quantity: 'heap', unit: 'bytes' }),
        ...results.programs.flatMap((program) => [
          lines(program, 'run time', 'ms'),
          lines(program, 'GC time', 'gc.ms'),
        ]),
      ],
    };
  },
};
