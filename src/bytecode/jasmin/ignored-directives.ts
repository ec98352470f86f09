// Jasmin's directives for attributes that the class model does not keep, because no instruction depends on them.

import type { TokenStream } from './tokenizer.js';

export const IGNORED_DIRECTIVES: readonly string[] = [
  '.signature',
  '.deprecated',
  '.debug',
  '.annotation',
  '.attribute',
  '.class_attribute',
  '.field_attribute',
  '.method_attribute',
  '.code_attribute',
];

/** Skips such a directive, and returns whether there was one. */
export function skipIgnoredDirective(tokens: TokenStream): boolean {
  const start = tokens.peek();
  if (start.text[0] !== '.' || !IGNORED_DIRECTIVES.some((directive) => tokens.sees(directive))) return false;
  let openAnnotations = 0;
  for (;;) {
    if (tokens.sees('.end') && tokens.sees('annotation', 1)) openAnnotations--;
    else if (tokens.restOfLine().some(({ kind, text }) => kind === 'word' && text === '.annotation')) openAnnotations++;
    tokens.skipRestOfLine();
    if (openAnnotations === 0) return true;
    if (!tokens.nextStatement()) throw tokens.error(start, 'this .annotation has no .end annotation');
  }
}
