// What it costs for compiled frames to give up their roots.

import { rootStrategies } from '../../jit/roots/strategies.js';
import { changesFigure, type Experiment } from './experiment.js';
import { crossed, varying } from './sweep.js';

const BASELINE = 'henderson';

/** Against Henderson's frames, with thunks as lazy pointer stacks: in plain C, and with the exceptions of C++. */
const PAPER_TIME: Readonly<Record<string, number>> = { lazy: -4.5, 'lazy-eh': -3.3 };
const PAPER_SIZE: Readonly<Record<string, number>> = { lazy: 16.9, 'lazy-eh': 74.6, stack: -2.4 };

export const roots: Experiment = {
  title: 'Root strategies',
  paper:
    'Baker, Cunei, Kalibera, Pizlo and Vitek, "Accurate Garbage Collection in Uncooperative Environments Revisited"',
  method: "Each program is timed under each strategy, against Henderson's linked frames. Code is the wasm of that run.",
  programs: { quick: ['binary-trees', 'constraints'] },

  run(sweep, subjects) {
    const results = sweep.measure(crossed(subjects, varying('roots', Object.keys(rootStrategies))));
    const others = results.variants.filter((strategy) => strategy !== BASELINE);
    const compared = [
      { quantity: 'run time', metric: 'ms', paper: PAPER_TIME },
      { quantity: 'code size', metric: 'jit.codeBytes', paper: PAPER_SIZE },
    ];
    return {
      headlines: compared.flatMap(({ quantity, metric, paper }) =>
        others.map((strategy) => ({
          label: `${quantity}, ${strategy} against henderson`,
          unit: 'change' as const,
          value: results.change(results.programs, strategy, BASELINE, metric),
          paper: paper[strategy],
        })),
      ),
      figures: compared.map(({ quantity, metric, paper }) =>
        changesFigure(results, metric, BASELINE, { title: `Change in ${quantity} against henderson`, quantity }, paper),
      ),
    };
  },
};
