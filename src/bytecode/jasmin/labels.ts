// The labels of one method. A use may come before the definition, so it gets a number that is resolved at the end.

import type { InstructionIndex } from '../class-model.js';
import { didYouMean } from './assembly-error.js';
import type { Token, TokenStream } from './tokenizer.js';

export type LabelUse = number;

export class Labels {
  private readonly definitions = new Map<string, { line: number; index: InstructionIndex }>();
  private readonly uses: Token[] = [];

  constructor(private readonly tokens: TokenStream) {}

  define(token: Token, index: InstructionIndex): void {
    const earlier = this.definitions.get(token.text);
    if (earlier) throw this.tokens.error(token, `the label ${token.text} is already defined on line ${earlier.line}`);
    this.definitions.set(token.text, { line: token.line, index });
  }

  use(token: Token): LabelUse {
    return this.uses.push(token) - 1;
  }

  parseUse(): LabelUse {
    return this.use(this.tokens.take('a label'));
  }

  /** Resolves a label that may stand after the last instruction, as the end of a range may. */
  position(use: LabelUse): InstructionIndex {
    const token = this.uses[use];
    const definition = this.definitions.get(token.text);
    if (definition) return definition.index;
    throw this.tokens.error(token, `undefined label ${token.text}${didYouMean(token.text, this.definitions.keys())}`);
  }

  /** Resolves a label that must name one of the method's `count` instructions. */
  instruction(use: LabelUse, count: number): InstructionIndex {
    const index = this.position(use);
    if (index < count) return index;
    throw this.tokens.error(this.uses[use], `no instruction follows the label ${this.uses[use].text}`);
  }
}
