// The words for access flags. One bit has different names on a class, a field and a method.

import { Access } from '../class-model.js';
import { didYouMean } from './assembly-error.js';
import type { TokenStream } from './tokenizer.js';

/** Where two words name one bit, the first is the one that is printed. */
export type FlagWords = ReadonlyMap<string, number>;

export const SUPER_FLAG = Access.synchronized;

function words(names: readonly (keyof typeof Access)[], renamed: Readonly<Record<string, number>> = {}): FlagWords {
  return new Map([...names.map((name): [string, number] => [name, Access[name]]), ...Object.entries(renamed)]);
}

const MEMBER = ['public', 'private', 'protected', 'static', 'final'] as const;
const TYPE = ['interface', 'abstract', 'synthetic', 'annotation', 'enum'] as const;

export const CLASS_FLAGS = words([...MEMBER, ...TYPE], { nosuper: SUPER_FLAG });
export const INNER_CLASS_FLAGS = words([...MEMBER, ...TYPE]);
export const FIELD_FLAGS = words([...MEMBER, 'volatile', 'transient', 'synthetic', 'enum']);
export const METHOD_FLAGS = words([...MEMBER, 'synchronized', 'native', 'abstract', 'synthetic'], {
  bridge: Access.volatile,
  varargs: Access.transient,
  strictfp: Access.strict,
  fpstrict: Access.strict,
  strict: Access.strict,
});

/**
 * Parses flags, as words or as hexadecimal bits. If `following` says how many tokens end the line, all before those
 * must be flags; otherwise the flags stop at the first token that is not one.
 */
export function parseFlags(tokens: TokenStream, flags: FlagWords, following?: number): number {
  let access = 0;
  while (!tokens.atLineEnd() && tokens.restOfLine().length > (following ?? 0)) {
    const token = tokens.peek();
    const word = token.kind === 'word' ? token.text.toLowerCase() : '';
    const bits = /^0x[\da-f]{1,4}$/.test(word) ? Number(word) : flags.get(word);
    if (bits === undefined) {
      const hint = didYouMean(token.text, flags.keys());
      // A word that resembles no flag is more likely the name, with something stray after it.
      if (following === undefined || hint === '') break;
      throw tokens.unexpected(token, 'an access flag', hint);
    }
    tokens.take('an access flag');
    access |= bits;
  }
  return access;
}

export function formatFlags(access: number, flags: FlagWords): string[] {
  const written: string[] = [];
  let left = access;
  for (const [word, bit] of flags) {
    if (left & bit) written.push(word);
    left &= ~bit;
  }
  return left === 0 ? written : [...written, `0x${left.toString(16)}`];
}
