// A user's own experiment: a JSON file that crosses programs with values of any VM options.

import { basename } from 'node:path';
import { LaunchError } from '../../vm/java-error.js';
import { OptionError } from '../../vm/option-types.js';
import { checkOptions, optionTable, type VmOptions } from '../../vm/options.js';
import { readUserText } from '../user-files.js';
import { changesFigure, type Experiment, meansFigure } from './experiment.js';
import { parseJson } from './json-text.js';
import { type RunMetric, runMetrics } from './metrics.js';
import { crossed, type Variants } from './sweep.js';

export interface Config {
  readonly name: string;
  readonly experiment: Experiment;
  /** Each is a program's name and its arguments. */
  readonly programs: readonly (readonly string[])[];
  readonly options: VmOptions;
  readonly runs: number | undefined;
  readonly timeoutSeconds: number | undefined;
  readonly checksOutput: boolean;
}

const KEYS = ['title', 'programs', 'options', 'vary', 'runs', 'timeout', 'metrics', 'checkOutput'];
const MAX_CONFIG_BYTES = 1024 * 1024;
const MAX_COMBINATIONS = 10_000;

class ConfigError extends Error {}

export function readConfig(path: string): Config {
  return parseConfig(readUserText(path, MAX_CONFIG_BYTES), path);
}

export function parseConfig(text: string, path: string): Config {
  try {
    return configOf(basename(path, '.json'), parseJson(text, path));
  } catch (error) {
    const isMistake = error instanceof ConfigError || error instanceof OptionError;
    throw isMistake ? new LaunchError(`${path}: ${error.message}`) : error;
  }
}

function demand(holds: boolean, complaint: string): asserts holds {
  if (!holds) throw new ConfigError(complaint);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isWords(value: unknown): value is string[] {
  return Array.isArray(value) && value.length > 0 && value.every((word) => typeof word === 'string');
}

function configOf(name: string, json: unknown): Config {
  demand(isRecord(json), 'a config file holds one JSON object');
  for (const key of Object.keys(json)) {
    demand(KEYS.includes(key), `there is no key "${key}"; they are ${KEYS.join(', ')}`);
  }
  const { title = name, programs = [], options = {}, vary = {}, metrics = ['ms', 'gc.ms'] } = json;
  const { runs, timeout, checkOutput = true } = json;
  demand(typeof title === 'string', '"title" takes text');
  demand(Array.isArray(programs), '"programs" takes a list');
  demand(isRecord(options), '"options" takes an object, such as {"-Xmx": "64m"}');
  demand(isRecord(vary), '"vary" takes an object, such as {"--gc": ["gencc", "appel"]}');
  demand(
    runs === undefined || (Number.isInteger(runs) && Number(runs) > 0),
    '"runs" takes a whole number from 1, without quotes',
  );
  demand(
    timeout === undefined || (typeof timeout === 'number' && timeout > 0),
    '"timeout" takes a number of seconds, without quotes',
  );
  demand(typeof checkOutput === 'boolean', '"checkOutput" takes true or false');
  demand(isWords(metrics), '"metrics" takes a list of names');
  for (const metric of metrics) {
    const known = Object.keys(runMetrics);
    demand(known.includes(metric), `there is no metric "${metric}"; they are ${known.join(', ')}`);
  }
  const common: VmOptions = Object.fromEntries(
    Object.entries(options).map(([key, value]) => [optionNamed(key), value]),
  );
  const variants = combinations(vary);
  for (const variant of Object.values(variants)) checkOptions({ ...common, ...variant });
  return {
    name,
    experiment: comparison(title, variants, metrics as RunMetric[]),
    programs: programs.map(programWords),
    options: common,
    runs: runs as number | undefined,
    timeoutSeconds: timeout,
    checksOutput: checkOutput,
  };
}

function programWords(program: unknown): string[] {
  const words = typeof program === 'string' ? program.match(/\S+/g) : program;
  demand(isWords(words), `a program is text or a list of words, not ${JSON.stringify(program)}`);
  return words;
}

/** An option goes by its flag or by its name in the library API. */
function optionNamed(key: string): string {
  const entry = Object.entries(optionTable).find(([name, { flags }]) => name === key || flags.includes(key));
  demand(entry !== undefined, `there is no VM option "${key}"`);
  return entry[0];
}

function combinations(vary: Readonly<Record<string, unknown>>): Variants {
  let variants: [labels: string[], options: VmOptions][] = [[[], {}]];
  for (const [key, values] of Object.entries(vary)) {
    const name = optionNamed(key);
    demand(name !== 'classPath', 'the class path cannot vary: list each version as a program');
    demand(Array.isArray(values) && values.length > 0, `"vary" takes a list of values for "${key}"`);
    demand(
      variants.length * values.length <= MAX_COMBINATIONS,
      `"vary" makes more than the limit of ${MAX_COMBINATIONS} combinations`,
    );
    const label = (value: unknown): string => `${key} ${typeof value === 'string' ? value : JSON.stringify(value)}`;
    variants = variants.flatMap(([labels, options]) =>
      values.map((value): [string[], VmOptions] => [[...labels, label(value)], { ...options, [name]: value }]),
    );
  }
  return Object.fromEntries(variants.map(([labels, options]) => [labels.join(' ') || 'default', options]));
}

function comparison(title: string, variants: Variants, metrics: readonly RunMetric[]): Experiment {
  return {
    title,
    method: 'Each program is run with each combination of the options. The first combination is the baseline.',
    programs: { quick: [], full: [] },
    run(sweep, subjects) {
      const results = sweep.measure(crossed(subjects, variants));
      const [baseline, ...others] = results.variants;
      const [main] = metrics;
      const [quantity] = runMetrics[main];
      const figures = metrics.map((metric) => {
        const [name, unit] = runMetrics[metric];
        return meansFigure(results, metric, { title: name[0].toUpperCase() + name.slice(1), quantity: name, unit });
      });
      const caption = { title: `Change in ${quantity} against ${baseline}`, quantity };
      if (others.length > 0) figures.push(changesFigure(results, main, baseline, caption));
      const headlines = others.map((variant) => ({
        label: `${quantity}, ${variant} against ${baseline}`,
        unit: 'change' as const,
        value: results.change(results.programs, variant, baseline, main),
      }));
      return { headlines, figures };
    },
  };
}
