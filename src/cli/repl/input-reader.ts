// Gathers lines into whole inputs. Most are one line. A method runs to `.end method`. A class runs to `.end class`, or
// to the first thing that cannot be part of it. A line with a label, a branch or a `.catch` starts a block of
// instructions, which runs to an empty line.

import { AssemblyError, ClassParser } from '../../bytecode/assembler.js';
import { TokenStream } from '../../bytecode/jasmin/tokenizer.js';
import { Op } from '../../bytecode/opcodes.js';
import { MUST_BE_STATIC, memberHeader } from '../../lab/session/definitions.js';
import { type Outline, outline } from '../../lab/session/outline.js';

export type InputKind = 'command' | 'instructions' | 'member' | 'class';

export interface Input {
  readonly kind: InputKind;
  readonly lines: string[];
  /** The number of its first line in the whole session. */
  readonly lineNumber: number;
}

/** A line that has been left out of the input being gathered. */
export interface Rejection {
  readonly kind: 'rejection';
  readonly message: string;
  readonly line: string;
  readonly column: number;
}

const COMMAND = /^\s*(:|(help|exit|quit)\s*$|help\s+[\w.:]+\s*$)/;
const OPENS_CLASS = ['.bytecode', '.source', '.class', '.interface'];
const END_METHOD = /^\s*(\S+\s*:\s*)?\.end\s+method\b/i;

function firstWord(line: string): string {
  return (/^\s*([^\s;]*)/.exec(line) as string[])[1].toLowerCase();
}

export class InputReader {
  lineNumber = 0;
  private open: Input | undefined;

  /** With `checksEachLine`, a bad line in a long input is rejected at once, so that it can be typed again. */
  constructor(private readonly checksEachLine: boolean) {}

  get isGathering(): boolean {
    return this.open !== undefined;
  }

  /** Returns whatever the line completes. */
  push(line: string): (Input | Rejection)[] {
    this.lineNumber++;
    const ended = this.open && this.isEndedBy(this.open, line) ? this.flush() : [];
    if (!this.open && firstWord(line) === '') return ended;
    const input = this.open ?? { kind: kindOf(line), lines: [], lineNumber: this.lineNumber };
    const wasOpen = this.open !== undefined;
    input.lines.push(line);
    this.open = input;
    if (isComplete(input)) return [...ended, ...this.flush()];
    const rejection = this.checksEachLine ? check(input) : undefined;
    if (!rejection) return ended;
    if (!wasOpen) this.open = undefined;
    return [...ended, rejection];
  }

  /** Ends the input that is being gathered, complete or not. */
  flush(): Input[] {
    const { open } = this;
    this.open = undefined;
    return open ? [open] : [];
  }

  private isEndedBy({ kind, lines }: Input, line: string): boolean {
    const word = firstWord(line);
    if (/^:[a-z]/.test(word)) return true;
    if (kind === 'instructions') return word === '.method' || OPENS_CLASS.includes(word);
    if (kind !== 'class' || methodStart(lines) >= 0) return false;
    const hasName = lines.some((earlier) => /^\.(class|interface)$/.test(firstWord(earlier)));
    return (hasName && /^\.(class|interface)$/.test(word)) || typeof Op[word as keyof typeof Op] === 'number';
  }
}

function kindOf(line: string): InputKind {
  const word = firstWord(line);
  if (COMMAND.test(line)) return 'command';
  if (OPENS_CLASS.includes(word)) return 'class';
  return word === '.method' || word === '.field' ? 'member' : 'instructions';
}

/** The line on which the method that is still open began, or -1. */
function methodStart(lines: readonly string[]): number {
  const last = lines.findLastIndex((line) => firstWord(line) === '.method' || END_METHOD.test(line));
  return last >= 0 && firstWord(lines[last]) === '.method' ? last : -1;
}

function isComplete({ kind, lines }: Input): boolean {
  const last = lines[lines.length - 1];
  if (kind === 'command') return true;
  if (kind === 'class') return /^\s*\.end\s+class\b/i.test(last);
  if (kind === 'member') return firstWord(lines[0]) === '.field' || END_METHOD.test(last);

  const isBlank = (line: string | undefined): boolean => line?.trim() === '';
  if (isBlank(last) && isBlank(lines.at(-2))) return true;
  const found = tryOutline(lines);
  // A block with a bad line is read to its end, or its remainder would run by itself.
  if (!found) return lines.length === 1 ? !/^\s*[^\s;"]+\s*:/.test(last) : isBlank(last);
  const { labels, labelUses, isUnfinished } = found;
  if (isUnfinished) return false;
  if (labels.length + labelUses.length === 0) return true;
  return isBlank(last) && labelUses.every((use) => labels.some(({ text }) => text === use.text));
}

function tryOutline(lines: readonly string[]): Outline | undefined {
  try {
    return outline(lines.join('\n'));
  } catch (error) {
    if (error instanceof AssemblyError) return undefined;
    throw error;
  }
}

/** Takes the newest line back if the assembler would refuse it, or its whole method if the line ends a bad one. */
function check({ kind, lines }: Input): Rejection | undefined {
  const text = lines.join('\n');
  if (kind === 'member' && !/\sstatic\s/i.test(lines[0])) {
    return { kind: 'rejection', message: MUST_BE_STATIC, line: lines[0], column: lines[0].indexOf('.') + 1 };
  }
  const header = kind === 'member' ? memberHeader(text) : [];
  let tokens: TokenStream | undefined;
  try {
    if (kind === 'instructions') {
      outline(text);
    } else {
      tokens = new TokenStream([...header, text].join('\n'), '');
      new ClassParser(tokens).parse();
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof AssemblyError)) throw error;
    // Running out of text is no fault while more may come.
    if (tokens?.peek().kind === 'end') return undefined;
    const line = lines[error.line - header.length - 1] ?? '';
    const endsMethod = END_METHOD.test(lines.pop() as string) && methodStart(lines) >= 0;
    if (endsMethod) lines.length = methodStart(lines);
    const message = `${error.cause} (${endsMethod ? 'the method' : 'the last line'} is left out)`;
    return { kind: 'rejection', message: lines.length > 0 ? message : error.cause, line, column: error.column };
  }
}
