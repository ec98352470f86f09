// Makes a failing batch and its options as small as it can while they still fail.

import type { Batch } from './batch.js';
import { type Code, type Part, partsOf } from './generator/code.js';
import type { OptionWords } from './option-mix.js';

export type StillFails = (source: string, options: OptionWords) => Promise<boolean>;

/** Changes the batch in place, and returns the options that matter. */
export async function shrink(batch: Batch, options: OptionWords, stillFails: StillFails): Promise<OptionWords> {
  let source = batch.source();
  let kept = options;

  async function simplify(part: Part): Promise<void> {
    const original = part.code;
    for (const [position, simpler] of part.simpler.entries()) {
      part.code = simpler;
      const candidate = batch.source();
      if (candidate.length < source.length && (await stillFails(candidate, kept))) {
        source = candidate;
        part.simpler = part.simpler.slice(0, position);
        return;
      }
      part.code = original;
    }
  }

  async function simplifyAll(code: Code): Promise<void> {
    // The last statements go first, since earlier ones may be what they need.
    for (const part of partsOf(code).toReversed()) {
      await simplify(part);
      await simplifyAll(part.code);
    }
  }

  // With a longer period, removing any allocation would move every later collection.
  const harshest = kept.map((option) => (option[0] === '--gc-stress' ? [option[0], '1'] : option));
  if (await stillFails(source, harshest)) kept = harshest;
  for (let before = ''; before !== source; ) {
    before = source;
    for (const code of batch.pieces()) await simplifyAll(code);
    for (const option of kept.toReversed()) {
      const fewer = kept.filter((other) => other !== option);
      if (await stillFails(source, fewer)) kept = fewer;
    }
  }
  return kept;
}
