// Tries generated programs: one seed decides a program and its options, and Liveroot must print what HotSpot does.

import { parseArguments } from '../../src/cli/arguments.js';
import { OptionError } from '../../src/vm/option-types.js';
import { checkOptions } from '../../src/vm/options.js';
import { generateProgram } from './generator/generate.js';
import { sourceOf } from './generator/program.js';
import { type OptionWords, optionMix } from './option-mix.js';
import { classesOf, InvalidProgram, type Oracle } from './oracle.js';
import { shrink } from './shrinker.js';
import type { Outcome, Subject } from './subject.js';

export interface Result {
  readonly seed: number;
  readonly source: string;
  readonly options: OptionWords;
  readonly expected: string;
  readonly actual: Outcome;
}

export function hasFailed({ expected, actual }: Result): boolean {
  return actual.ending !== 'exit' || actual.text !== expected;
}

export class Campaign {
  constructor(
    private readonly oracle: Oracle,
    private readonly subject: Subject,
    /** These follow the random options, and so override them. */
    private readonly fixedOptions: OptionWords = [],
  ) {}

  /** Throws InvalidProgram if the generator is at fault. */
  attempt(seed: number): Promise<Result> {
    const program = generateProgram(seed);
    const options = [...optionMix(seed, program.cost)];
    // The VM refuses some combinations. The last options are the least important.
    while (options.length > 0 && !areAccepted([...options, ...this.fixedOptions])) options.pop();
    return this.compare(seed, sourceOf(program), [...options, ...this.fixedOptions]);
  }

  /** Returns a smaller failure of the same kind. */
  async shrink(failure: Result): Promise<Result> {
    let smallest = failure;
    await shrink(generateProgram(failure.seed), failure.options, async (source, options) => {
      if (!areAccepted(options)) return false;
      const result = await this.compare(failure.seed, source, options).catch(unlessInvalid);
      if (!result || !hasFailed(result) || result.actual.ending !== failure.actual.ending) return false;
      smallest = result;
      return true;
    });
    return smallest;
  }

  private async compare(seed: number, source: string, options: OptionWords): Promise<Result> {
    const classes = classesOf(source);
    const expected = await this.oracle.outputOf(classes);
    return { seed, source, options, expected, actual: await this.subject.run({ classes, options }) };
  }
}

function unlessInvalid(error: unknown): undefined {
  if (!(error instanceof InvalidProgram)) throw error;
}

function areAccepted(options: OptionWords): boolean {
  try {
    checkOptions(parseArguments(options.flat(), { takesVmOptions: true }).vm);
    return true;
  } catch (error) {
    if (error instanceof OptionError) return false;
    throw error;
  }
}

/** The program as a file that says how to repeat the failure. */
export function reportOf({ seed, source, options, expected, actual }: Result): string {
  const comments = [
    `liveroot run ${[...options.flat(), fileNameOf(seed)].join(' ')}`,
    `HotSpot: ${expected.trimEnd()}`,
    ...`Liveroot: ${actual.text.trimEnd()}`.split('\n'),
  ];
  return `${comments.map((line) => `; ${line}\n`).join('')}\n${source}`;
}

export function fileNameOf(seed: number): string {
  return `seed-${seed}.j`;
}
