// The table of the REPL's commands, from which the help and the completions also come.

import { didYouMean } from '../../bytecode/jasmin/assembly-error.js';
import { SessionError } from '../../lab/session/session-error.js';
import { codeCommands } from './code-commands.js';
import type { Conversation } from './conversation.js';
import { heapCommands } from './heap-commands.js';
import { helpLines } from './help.js';
import { type Word, wordsOf } from './operands.js';
import { sessionCommands } from './session-commands.js';

export interface Command {
  readonly name: string;
  /** How the help shows the operands. Those in brackets may be left out. */
  readonly operands: string;
  readonly help: string;
  /** The most words that it takes. */
  readonly most: number;
  /** What completes its operands. */
  readonly completes?: 'method' | 'class' | 'file' | 'option' | 'topic' | 'instruction' | readonly string[];
  /** `rest` is the line with the command's name blanked out, so that its columns are unchanged. */
  run(conversation: Conversation, words: readonly Word[], rest: string): void | Promise<void>;
}

/** A name may be cut short, and then means the first command that starts so. */
export const commands: readonly Command[] = [
  ...codeCommands,
  ...heapCommands,
  ...sessionCommands,
  {
    name: 'help',
    operands: '[TOPIC]',
    help: 'describe an opcode or a command; :help opcodes lists them all',
    most: 1,
    completes: 'topic',
    run: ({ screen }, [topic]) => screen.printAll(helpLines(commands, topic)),
  },
  {
    name: 'quit',
    operands: '',
    help: 'leave, as Ctrl-D does',
    most: 0,
    run(conversation) {
      conversation.isOver = true;
    },
  },
];

export function commandNamed(written: string): Command | undefined {
  const name = written
    .replace(/^:/, '')
    .replace(/^exit$/, 'quit')
    .replace(/^\??$/, 'help');
  return commands.find((command) => command.name === name) ?? commands.find((command) => command.name.startsWith(name));
}

export async function runCommandLine(conversation: Conversation, line: string): Promise<void> {
  const [first, ...words] = wordsOf(line);
  const command = commandNamed(first.text);
  if (!command) {
    const names = commands.map(({ name }) => `:${name}`);
    const hint = didYouMean(first.text, names) || '; :help lists them';
    throw new SessionError(`there is no command ${first.text}${hint}`, first);
  }
  const usage = `write :${command.name} ${command.operands}`.trimEnd();
  if (words.length > command.most) throw new SessionError(usage, words[command.most]);
  if (words.length === 0 && /^[^[]/.test(command.operands)) throw new SessionError(usage, first);
  await command.run(conversation, words, line.replace(first.text, ' '.repeat(first.text.length)));
}
