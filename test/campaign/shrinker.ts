// Makes a failing program and its options as small as it can while they still fail.

import { type Code, type Part, partsOf } from './generator/code.js';
import { type Program, sourceOf } from './generator/program.js';
import type { OptionWords } from './option-mix.js';

export type StillFails = (source: string, options: OptionWords) => Promise<boolean>;

/** Changes the program in place, and returns the options that matter. */
export async function shrink(program: Program, options: OptionWords, stillFails: StillFails): Promise<OptionWords> {
  let source = sourceOf(program);
  let kept = options;

  async function simplify(part: Part): Promise<void> {
    const original = part.code;
    for (const [position, simpler] of part.simpler.entries()) {
      part.code = simpler;
      const candidate = sourceOf(program);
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

  const members = program.classes.flatMap((type) => type.members);
  for (let before = ''; before !== source; ) {
    before = source;
    for (const { key, code } of members) if (source.includes(key)) await simplifyAll(code);
    for (const option of kept.toReversed()) {
      const fewer = kept.filter((other) => other !== option);
      if (await stillFails(source, fewer)) kept = fewer;
    }
  }
  return kept;
}
