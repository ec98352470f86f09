// What each answer to the jsr problem costs, before a program runs and while it does.

import { jsrStrategies } from '../../stackmaps/jsr/strategies.js';
import { changesFigure, type Experiment, meansFigure } from './experiment.js';
import { crossed, varying } from './sweep.js';

const BASELINE = 'recover';

export const jsr: Experiment = {
  title: 'Four answers to the jsr problem',
  paper:
    'Stichnoth, Lueh and Cierniak (recover); Agesen, Detlefs and Moss (split, and the case against tag and inline)',
  method:
    'The methods that have subroutines are verified, rewritten and mapped under each strategy; the time is that of a ' +
    'warm pass. Programs that can run are then timed.',
  programs: { quick: ['finally'], full: ['finally'] },
  takesLibraries: true,

  run(sweep, subjects) {
    const strategies = varying('jsr', Object.keys(jsrStrategies));
    const costs = sweep.measure(crossed(subjects, strategies), { probe: 'jsr' });
    const runnable = subjects.filter(({ mainClass }) => mainClass !== undefined);
    const times = sweep.measure(crossed(runnable, strategies));
    const others = costs.variants.filter((strategy) => strategy !== BASELINE);
    const timeFigure = changesFigure(times, 'ms', BASELINE, {
      title: 'Run time against recover',
      quantity: 'run time',
    });
    return {
      headlines: [
        ...others.map((strategy) => ({
          label: `instructions, ${strategy} against recover`,
          unit: 'change' as const,
          value: costs.change(costs.programs, strategy, BASELINE, 'instructions'),
          paper: strategy === 'inline' ? 'may grow exponentially' : undefined,
        })),
        ...others.map((strategy) => ({
          label: `run time, ${strategy} against recover`,
          unit: 'change' as const,
          value: times.change(times.programs, strategy, BASELINE, 'ms'),
        })),
        {
          label: `variables split in ${costs.programs[0]}`,
          unit: 'count',
          value: costs.mean(costs.programs[0], 'split', 'variablesSplit'),
          paper: '6 in the whole suite',
        },
      ],
      figures: [
        meansFigure(costs, 'analysisMs', { title: 'Analysis time', quantity: 'time', unit: 'ms' }),
        meansFigure(costs, 'instructions', { title: 'Code size', quantity: 'bytecode instructions', unit: 'count' }),
        meansFigure(costs, 'frameSlots', { title: 'Frame size', quantity: 'slots in all frames', unit: 'count' }),
        meansFigure(costs, 'mapBytes', { title: 'Map size', quantity: 'compressed maps', unit: 'bytes' }),
        ...(runnable.length > 0 ? [timeFigure] : []),
      ],
    };
  },
};
