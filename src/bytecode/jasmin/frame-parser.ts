// Parses a `.stack` directive, either Jasmin 2's block or the same words on one line.

import { MAX_U2 } from '../byte-writer.js';
import type { DeclaredType } from '../class-model.js';
import type { Labels, LabelUse } from './labels.js';
import { parseInteger } from './numbers.js';
import { parseClassName } from './operand-parser.js';
import type { TokenStream } from './tokenizer.js';

export const TYPE_WORDS: Readonly<Record<DeclaredType['tag'], string>> = {
  top: 'Top',
  int: 'Integer',
  float: 'Float',
  long: 'Long',
  double: 'Double',
  null: 'Null',
  uninitializedThis: 'UninitializedThis',
  object: 'Object',
  uninitialized: 'Uninitialized',
};

/** In its types, `created` is still a label use. */
export interface ParsedFrame {
  /** Without one, the frame describes the instruction that follows it. */
  offset: LabelUse | undefined;
  readonly locals: DeclaredType[];
  readonly stack: DeclaredType[];
}

/** `previous` holds the locals of the frame before, for `.stack use [n] locals`. */
export function parseFrame(tokens: TokenStream, labels: Labels, previous: readonly DeclaredType[]): ParsedFrame {
  const frame: ParsedFrame = { offset: undefined, locals: [], stack: [] };
  if (tokens.accept('use')) {
    const kept = tokens.sees('locals') ? MAX_U2 : parseInteger(tokens, 'the number of locals', 0, previous.length);
    tokens.keyword(['locals']);
    frame.locals.push(...previous.slice(0, kept));
  }
  if (!tokens.atLineEnd()) {
    while (!tokens.atLineEnd()) parseClause(tokens, labels, frame);
    return frame;
  }
  while (tokens.nextStatement() && !tokens.sees('.end')) parseClause(tokens, labels, frame);
  tokens.keyword(['.end']);
  tokens.keyword(['stack']);
  return frame;
}

function parseClause(tokens: TokenStream, labels: Labels, frame: ParsedFrame): void {
  const clause = tokens.keyword(['locals', 'stack', 'offset']);
  if (clause === 'offset') frame.offset = labels.parseUse();
  else while (!tokens.atLineEnd() && !tokens.sees('stack')) frame[clause].push(parseType(tokens, labels));
}

function parseType(tokens: TokenStream, labels: Labels): DeclaredType {
  const words = Object.values(TYPE_WORDS);
  const tag = Object.keys(TYPE_WORDS)[words.indexOf(tokens.keyword(words))] as DeclaredType['tag'];
  if (tag === 'object') return { tag, className: parseClassName(tokens) };
  return tag === 'uninitialized' ? { tag, created: labels.parseUse() } : { tag };
}
