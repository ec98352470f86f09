// Splits Jasmin text into tokens, and gives the parsers a cursor over them that reports faults by line and column.
// A semicolon starts a comment only where a token could start, since descriptors contain semicolons.

import { BytecodeError } from '../class-model.js';
import { MAX_LINE_LENGTH, MAX_TOKENS } from '../input-limits.js';
import { AssemblyError, didYouMean } from './assembly-error.js';

export interface Token {
  /** A mark is `:` or `=`. Every line ends in a newline token, and the text in an end token after that. */
  readonly kind: 'word' | 'string' | 'mark' | 'newline' | 'end';
  /** With its quotes removed and its escapes replaced. */
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  f: '\f',
  b: '\b',
  '"': '"',
  "'": "'",
  '\\': '\\',
};

function tokenize(text: string, fileName: string): Token[] {
  const tokens: Token[] = [];
  // Every character that is not white space starts a comment, a mark, a string or a word.
  const pattern = /(;)|([:=])|"((?:[^"\\]|\\.)*)("?)|[^\s:="]+/gs;
  let line = 0;
  for (const source of text.split(/\r\n?|\n/, MAX_TOKENS + 2)) {
    line++;
    const excess = excessAt(source, tokens.length);
    if (excess) throw new AssemblyError(fileName, line, 1, excess);
    let end = 0;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(source); match && !match[1]; match = pattern.exec(source)) {
      const [whole, , mark, quoted, closingQuote] = match;
      const column = match.index + 1;
      if (closingQuote === '') throw new AssemblyError(fileName, line, column, 'this string has no closing quote');
      const kind = mark ? 'mark' : quoted === undefined ? 'word' : 'string';
      const textColumn = kind === 'string' ? column + 1 : column;
      tokens.push({ kind, text: replaceEscapes(quoted ?? whole, fileName, line, textColumn), line, column });
      end = pattern.lastIndex;
    }
    tokens.push({ kind: 'newline', text: '', line, column: end + 1 });
  }
  tokens.push({ ...tokens[tokens.length - 1], kind: 'end' });
  return tokens;
}

function excessAt(line: string, tokenCount: number): string | undefined {
  if (line.length > MAX_LINE_LENGTH) return `this line is longer than the limit of ${MAX_LINE_LENGTH} characters`;
  if (tokenCount > MAX_TOKENS) return `the text has more than the limit of ${MAX_TOKENS} words and lines; split it`;
  return undefined;
}

function replaceEscapes(text: string, fileName: string, line: number, column: number): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(u[\da-fA-F]{4}|[0-3][0-7]{2}|[0-7]{1,2}|.?)/gs, (whole, body: string, offset: number) => {
    if (body.length === 5) return String.fromCharCode(Number.parseInt(body.slice(1), 16));
    if (/^[0-7]/.test(body)) return String.fromCharCode(Number.parseInt(body, 8));
    if (body in ESCAPES) return ESCAPES[body];
    const hint = body === 'u' ? '\\u takes four hexadecimal digits' : 'write \\\\ for a backslash';
    throw new AssemblyError(fileName, line, column + offset, `unknown escape ${whole}; ${hint}`);
  });
}

export class TokenStream {
  private readonly tokens: readonly Token[];
  private position = 0;

  constructor(
    text: string,
    readonly fileName: string,
  ) {
    this.tokens = tokenize(text, fileName);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  /** Whether that keyword or mark comes next. Keywords may be in any case; quoted text is never one. */
  sees(keyword: string, ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind !== 'string' && text.length === keyword.length && text.toLowerCase() === keyword.toLowerCase();
  }

  accept(keyword: string): boolean {
    const found = this.sees(keyword);
    if (found) this.position++;
    return found;
  }

  /** Takes one of the keywords or marks, and returns it as `choices` spells it. */
  keyword<Choice extends string>(choices: readonly Choice[]): Choice {
    const found = choices.find((choice) => this.accept(choice));
    if (found !== undefined) return found;
    const token = this.peek();
    const expected = choices.map((choice) => JSON.stringify(choice)).join(' or ');
    throw this.unexpected(
      token,
      expected,
      token.kind === 'word' && choices.length > 2 ? didYouMean(token.text, choices) : '',
    );
  }

  /** Takes a word or a string. `expected` describes it, for the error if there is none. */
  take(expected: string): Token {
    const token = this.peek();
    if (token.kind !== 'word' && token.kind !== 'string') throw this.unexpected(token, expected);
    this.position++;
    return token;
  }

  atLineEnd(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === 'newline' || kind === 'end';
  }

  restOfLine(): Token[] {
    const rest: Token[] = [];
    while (!this.atLineEnd(rest.length)) rest.push(this.peek(rest.length));
    return rest;
  }

  skipRestOfLine(): void {
    while (!this.atLineEnd()) this.position++;
  }

  /** Checks that nothing more is on the line. */
  endLine(): void {
    if (this.atLineEnd()) return;
    const token = this.peek();
    const hint = /^(\/\/|\/\*|#)/.test(token.text) ? '; a comment starts with a semicolon' : '';
    throw this.unexpected(token, 'the end of the line', hint);
  }

  /** Moves past line ends, and returns whether anything is left. */
  nextStatement(): boolean {
    while (this.peek().kind === 'newline') this.position++;
    return this.peek().kind !== 'end';
  }

  error(token: Token, cause: string): AssemblyError {
    return new AssemblyError(this.fileName, token.line, token.column, cause);
  }

  unexpected(token: Token, expected: string, hint = ''): AssemblyError {
    let found = JSON.stringify(token.text);
    if (token.kind === 'string') found = `the string ${found}`;
    if (token.kind === 'newline') found = 'the end of the line';
    if (token.kind === 'end') found = 'the end of the file';
    return this.error(token, `expected ${expected}, but found ${found}${hint}`);
  }

  /** Runs one of the class reader's checks, and reports its failure at the token. */
  check<Result>(token: Token, run: () => Result): Result {
    try {
      return run();
    } catch (error) {
      throw error instanceof BytecodeError ? this.error(token, error.message) : error;
    }
  }

  requireVersion(token: Token, feature: string, needed: number, version: number): void {
    if (version >= needed) return;
    throw this.error(token, `${feature} needs class version ${needed}; start the file with .bytecode ${needed}.0`);
  }
}
