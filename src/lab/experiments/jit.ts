// What each optimisation of the JIT is worth, and what compiling costs.

import { type Optimization, optimizations } from '../../jit/optimizations.js';
import type { VmOptions } from '../../vm/options.js';
import type { Figure } from '../report/findings.js';
import { average, isGap, type Value } from './estimates.js';
import { type Experiment, seriesOf } from './experiment.js';
import { crossed } from './sweep.js';

const ALONE = 'alone, against none';
const LEFT_OUT = 'left out, against all';

function variants(): Record<string, VmOptions> {
  const all: Record<string, VmOptions> = { all: { without: [] }, none: { without: optimizations } };
  for (const name of optimizations) {
    all[`only ${name}`] = { without: optimizations.filter((other) => other !== name) };
    all[`without ${name}`] = { without: [name] };
  }
  return all;
}

export const jit: Experiment = {
  title: "The JIT's optimisations",
  paper:
    'Adl-Tabatabai, Cierniak, Lueh, Parikh and Stichnoth, "Fast, Effective Code Generation in a Just-In-Time Java ' +
    'Compiler"',
  method:
    'Each optimisation is timed alone and left out, as a geometric mean over the programs. Run time includes ' +
    "compiling. V8 allocates the registers and optimises again, which can make up for what Liveroot's JIT leaves out.",
  programs: {
    quick: ['raytracer'],
    full: ['kernels', 'binary-trees', 'lzw', 'lisp', 'raytracer', 'scheduler'],
  },
  quickRuns: 2,

  run(sweep, subjects) {
    const results = sweep.measure(crossed(subjects, variants()));
    const { programs } = results;
    const effect = (name: Optimization, how: string, metric: string): Value =>
      how === ALONE
        ? results.change(programs, `only ${name}`, 'none', metric)
        : results.change(programs, `without ${name}`, 'all', metric);
    const effects = (quantity: string, metric: string): Figure => ({
      kind: 'bars',
      title: `Change in ${quantity} by optimisation`,
      quantity,
      unit: 'change',
      rowTitle: 'optimisation',
      rows: optimizations,
      series: seriesOf([ALONE, LEFT_OUT], optimizations, (name, how) => effect(name, how, metric)),
    });
    const loss = (name: Optimization): number => {
      const value = effect(name, LEFT_OUT, 'ms');
      return isGap(value) ? -100 : value.value;
    };
    const [mostMissed] = optimizations.toSorted((left, right) => loss(right) - loss(left));
    return {
      headlines: [
        { label: 'run time, all against none', unit: 'change', value: results.change(programs, 'all', 'none', 'ms') },
        {
          label: 'code size, all against none',
          unit: 'change',
          value: results.change(programs, 'all', 'none', 'jit.codeBytes'),
        },
        {
          label: `run time without ${mostMissed}, the most missed`,
          unit: 'change',
          value: effect(mostMissed, LEFT_OUT, 'ms'),
          paper: 'register allocation matters most',
        },
        {
          label: 'compiling, as a share of the run',
          unit: '%',
          value: average(programs.map((program) => results.mean(program, 'all', 'jit.percent'))),
        },
      ],
      figures: [
        effects('run time', 'ms'),
        effects('code size', 'jit.codeBytes'),
        {
          kind: 'bars',
          title: 'Compile time against run time',
          quantity: 'time',
          unit: 'ms',
          rowTitle: 'program',
          rows: programs,
          series: ['none', 'all'].flatMap((variant) => [
            { name: `${variant}: compiling`, values: programs.map((each) => results.mean(each, variant, 'jit.ms')) },
            { name: `${variant}: whole run`, values: programs.map((each) => results.mean(each, variant, 'ms')) },
          ]),
        },
      ],
    };
  },
};
