// The interactive loop: line editing, history and Ctrl-C.
//
// Keys pass to readline only while it is showing a prompt, and one line at a time. So pasted or early lines appear each
// after its own prompt, and Ctrl-C is seen at once however much is waiting before it.

import { homedir } from 'node:os';
import { join } from 'node:path';
import { createInterface, type Interface } from 'node:readline';
import { PassThrough } from 'node:stream';
import { versionText } from '../help.js';
import { complete } from './completion.js';
import type { Conversation } from './conversation.js';
import { HISTORY_LINES, HistoryFile } from './history-file.js';

const CTRL_C = '\x03';

export async function converseOnTerminal(conversation: Conversation): Promise<void> {
  conversation.screen.note(`${versionText()}. Type a Jasmin instruction such as bipush 6, or :help.`);
  const editor = new LineEditor(conversation);
  try {
    while (!conversation.isOver) {
      const line = await editor.nextLine();
      if (line === undefined) break;
      await conversation.accept(line);
    }
  } finally {
    editor.close();
  }
}

class LineEditor {
  private readonly history = new HistoryFile(process.env.LIVEROOT_HISTORY ?? join(homedir(), '.liveroot_history'));
  /** Without a terminal to draw on, the system's own line discipline does the editing. */
  private readonly isEditing = process.stdout.isTTY === true && process.env.TERM !== 'dumb';
  private readonly keys = Object.assign(new PassThrough(), {
    setRawMode: (raw: boolean) => process.stdin.setRawMode(raw),
  });
  private readonly readline: Interface;
  private waitingKeys = '';
  /** Set while a prompt is showing. */
  private deliver: ((line: string | undefined) => void) | undefined;
  private isClosed = false;

  constructor(private readonly conversation: Conversation) {
    this.readline = createInterface({
      input: this.keys,
      output: process.stdout,
      terminal: this.isEditing,
      completer: (line: string) => complete(conversation.session, line),
      history: this.history.read(),
      historySize: HISTORY_LINES,
    });
    this.readline.on('line', (line) => this.finishLine(line));
    this.readline.on('close', () => this.finishLine(undefined));
    this.readline.on('SIGINT', () => this.cancel());
    this.readline.on('SIGCONT', () => this.readline.prompt(true));
    process.on('SIGINT', () => this.receive(CTRL_C));
    process.stdin.setEncoding('utf8');
    process.stdin.on('data', (keys: string) => this.receive(keys));
    process.stdin.on('end', () => this.hangUp());
    process.stdin.on('error', () => this.hangUp());
  }

  /** Undefined at the end of the input. */
  nextLine(): Promise<string | undefined> {
    if (this.isClosed) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      this.deliver = resolve;
      this.prompt();
      this.feed();
    });
  }

  close(): void {
    this.readline.close();
    process.stdin.pause();
  }

  private prompt(): void {
    const { screen, promptText } = this.conversation;
    // This ends any line that the program has left unfinished, which the prompt would overwrite.
    screen.print();
    this.readline.setPrompt(screen.colours.bold(promptText));
    this.readline.prompt();
  }

  private receive(keys: string): void {
    const interruption = keys.lastIndexOf(CTRL_C);
    const isForReadline = this.deliver !== undefined && this.isEditing;
    if (interruption < 0 || (isForReadline && !/[\r\n]/.test(keys))) {
      this.waitingKeys += keys;
    } else {
      this.waitingKeys = keys.slice(interruption + 1);
      if (this.deliver) this.cancel();
      else this.conversation.interrupt();
    }
    this.feed();
  }

  private feed(): void {
    if (!this.deliver || this.waitingKeys === '') return;
    const [whole, keys, lineEnd] = /^([^\r\n]*)(\r\n?|\n)?/.exec(this.waitingKeys) as string[];
    this.waitingKeys = this.waitingKeys.slice(whole.length);
    // A tab at the start of a pasted line is indentation.
    this.keys.write(lineEnd ? `${keys.replace(/^\t+/, (tabs) => '    '.repeat(tabs.length))}\n` : keys);
  }

  private finishLine(line: string | undefined): void {
    const { deliver } = this;
    this.deliver = undefined;
    this.isClosed = line === undefined;
    if (line?.trim()) this.history.append(line);
    if (this.isClosed && deliver) process.stdout.write('\n');
    deliver?.(line);
  }

  /** Ctrl-C at a prompt drops the line and any unfinished input, and never the session. */
  private cancel(): void {
    const { reader, screen } = this.conversation;
    const wasIdle = reader.flush().length === 0 && !this.readline.line;
    if (this.isEditing) {
      this.readline.write('', { ctrl: true, name: 'e' });
      process.stdout.write('^C\n');
      this.readline.write('', { ctrl: true, name: 'u' });
      process.stdout.write('\r\x1b[K');
    }
    if (wasIdle) screen.note('Ctrl-D or :quit leaves');
    this.prompt();
  }

  private hangUp(): void {
    this.conversation.interrupt();
    this.readline.close();
  }
}
