// Finds where the instructions and labels of Jasmin text are, which the assembler does not keep, and whether the text
// stops in the middle of a statement.

import { AssemblyError } from '../../bytecode/assembler.js';
import type { Instruction } from '../../bytecode/class-model.js';
import { parseInstruction } from '../../bytecode/jasmin/instruction-parser.js';
import { type Token, TokenStream } from '../../bytecode/jasmin/tokenizer.js';

/** The class version of typed instructions: new enough for every instruction but `jsr`. */
export const MODERN_VERSION = 61;
/** The last version that has `jsr` and needs no `.stack` frames. */
export const CLASSIC_VERSION = 49;

export interface Statement {
  readonly instruction: Instruction;
  readonly opcode: Token;
  readonly operand: Token;
}

export interface Outline {
  readonly statements: Statement[];
  /** For each `.method`, the index of its first statement. */
  readonly methodStarts: number[];
  readonly directives: Token[];
  readonly labels: Token[];
  readonly labelUses: Token[];
  /** Whether a switch or a bootstrap has been begun and not ended. */
  isUnfinished: boolean;
}

const SUBROUTINE_OPCODE = /^(jsr|ret)(_w)?$/i;
const BEFORE_LABEL = /^(from|to|using)$/i;

/** Throws an AssemblyError for a bad instruction. Directives are not checked. */
export function outline(text: string): Outline {
  const tokens = new TokenStream(text, '');
  const found: Outline = {
    statements: [],
    methodStarts: [],
    directives: [],
    labels: [],
    labelUses: [],
    isUnfinished: false,
  };
  try {
    while (tokens.nextStatement()) readStatement(tokens, found);
  } catch (error) {
    if (!(error instanceof AssemblyError) || tokens.peek().kind !== 'end') throw error;
    found.isUnfinished = true;
  }
  return found;
}

function readStatement(tokens: TokenStream, found: Outline): void {
  const [first, operand] = [tokens.peek(), tokens.peek(1)];
  if (tokens.sees(':', 1)) {
    found.labels.push(tokens.take('a label'));
    tokens.accept(':');
  } else if (first.text[0] === '.') {
    const words = tokens.restOfLine();
    if (tokens.sees('.method')) found.methodStarts.push(found.statements.length);
    if (tokens.sees('.catch')) found.labelUses.push(...words.filter((_, at) => BEFORE_LABEL.test(words[at - 1]?.text)));
    found.directives.push(first);
    tokens.skipRestOfLine();
  } else {
    const isOld = [first, operand].some(({ text }) => SUBROUTINE_OPCODE.test(text));
    const version = isOld ? CLASSIC_VERSION : MODERN_VERSION;
    const instruction = parseInstruction(tokens, { version, label: (token) => found.labelUses.push(token) });
    tokens.endLine();
    found.statements.push({ instruction, opcode: first, operand });
  }
}
