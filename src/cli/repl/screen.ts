// All that the REPL writes, and the program's standard streams. Both go straight to the process's own, and so stay in
// order.

import { inert } from '../../lab/inert-text.js';
import type { OutputStream, Streams } from '../../vm/host.js';
import { processStreams } from '../../vm/node-host.js';
import { terminalColours } from '../maps-listing.js';

const NEWLINE = 0x0a;

/** The text at fault, with the number in the whole input of the line that it is on. */
export interface Excerpt {
  readonly lineNumber: number;
  readonly line: string;
  readonly column: number | undefined;
}

export class Screen implements Streams {
  readonly colours = terminalColours();
  /** Whether the program has left a line unfinished. */
  private isMidLine = false;
  private input = Buffer.alloc(0);

  /** In a dialogue, errors belong with the rest of the output. In a script they go to stderr with their places. */
  constructor(private readonly isDialogue: boolean) {}

  write(stream: OutputStream, bytes: Uint8Array): void {
    processStreams.write(stream, bytes);
    if (bytes.length > 0 && (stream === 'stdout' || this.isDialogue)) this.isMidLine = bytes.at(-1) !== NEWLINE;
  }

  /** The REPL has the real standard input, so the program reads only what it has been given. */
  read(into: Uint8Array): number {
    const count = this.input.copy(into);
    this.input = this.input.subarray(count);
    return count;
  }

  giveInput(text: string): void {
    this.input = Buffer.concat([this.input, Buffer.from(text)]);
  }

  /** Whatever came from the program must already be inert. */
  print(...lines: string[]): void {
    this.printAll(lines);
  }

  printAll(lines: readonly string[]): void {
    const text = lines.map((line) => `${line}\n`).join('');
    this.write('stdout', Buffer.from(this.isMidLine ? `\n${text}` : text));
  }

  note(text: string): void {
    this.print(this.colours.dim(inert(text)));
  }

  echo(prompt: string, line: string): void {
    this.print((prompt + printable(line)).trimEnd());
  }

  /** `details` are further lines, such as a stack trace. */
  error(message: string, excerpt?: Excerpt, details: readonly string[] = []): void {
    const { colours } = this;
    const lines = [`${colours.red.bold('error:')} ${inert(message)}`, ...details.map(inert)];
    if (excerpt?.column !== undefined) {
      const before = printable(excerpt.line.slice(0, excerpt.column - 1));
      const [token] = /^"(?:[^"\\]|\\.)*"?|^\S*/.exec(excerpt.line.slice(excerpt.column - 1)) as string[];
      const caret = ' '.repeat(before.length) + colours.red('^'.repeat(Math.max(1, printable(token).length)));
      lines.push(`  ${printable(excerpt.line)}`, `  ${caret}`);
    }
    if (this.isDialogue) {
      this.printAll(lines);
      return;
    }
    const place = excerpt ? ['stdin', excerpt.lineNumber, excerpt.column ?? [], ' '].flat().join(':') : '';
    this.write('stderr', Buffer.from(`${place}${lines.join('\n')}\n`));
  }
}

function printable(line: string): string {
  return inert(line.replaceAll('\t', '    '));
}
