// Tries generated programs: Liveroot must print what HotSpot does. A seed decides a program, and the first seed of a
// batch also decides its options.

import { Batch } from './batch.js';
import { areAccepted, type OptionWords, optionMix } from './option-mix.js';
import { classesOf, InvalidProgram, type Oracle } from './oracle.js';
import { shrink } from './shrinker.js';
import type { Outcome, Subject } from './subject.js';

export interface Seeds {
  readonly first: number;
  readonly count: number;
}

export interface Result {
  readonly seeds: Seeds;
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
    private readonly fixedOptions: OptionWords = [],
  ) {}

  /** Throws InvalidProgram if the generator is at fault. */
  attempt(seeds: Seeds): Promise<Result> {
    const batch = new Batch(seeds.first, seeds.count);
    return this.compare(seeds, batch.source(), optionMix(seeds.first, batch.meanCost, this.fixedOptions));
  }

  /** Returns a smaller failure of the same kind. */
  async shrink(failure: Result): Promise<Result> {
    let smallest = failure;
    const { seeds } = failure;
    await shrink(new Batch(seeds.first, seeds.count), failure.options, async (source, options) => {
      if (!areAccepted(options)) return false;
      const result = await this.compare(seeds, source, options).catch(unlessInvalid);
      if (!result || !hasFailed(result) || result.actual.ending !== failure.actual.ending) return false;
      smallest = result;
      return true;
    });
    return smallest;
  }

  private async compare(seeds: Seeds, source: string, options: OptionWords): Promise<Result> {
    const classes = classesOf(source);
    const expected = await this.oracle.outputOf(classes);
    return { seeds, source, options, expected, actual: await this.subject.run({ classes, options }) };
  }
}

function unlessInvalid(error: unknown): undefined {
  if (!(error instanceof InvalidProgram)) throw error;
}

/** The program as a file that says how to repeat the failure. */
export function reportOf({ seeds, source, options, expected, actual }: Result): string {
  const comments = [
    `liveroot run ${[...options.flat(), fileNameOf(seeds)].join(' ')}`,
    ...`HotSpot:\n${expected.trimEnd()}`.split('\n'),
    ...`Liveroot:\n${actual.text.trimEnd()}`.split('\n'),
  ];
  return `${comments.map((line) => `; ${line}\n`).join('')}\n${source}`;
}

export function fileNameOf({ first }: Seeds): string {
  return `seed-${first}.j`;
}
