// `liveroot repl`: an interactive session on a terminal, or a script on piped input.

import { isatty } from 'node:tty';
import { MAX_TEXT_BYTES } from '../../bytecode/input-limits.js';
import { decodeText } from '../../bytecode/text-decoding.js';
import { withOrigin } from '../../vm/java-error.js';
import { processStreams, readToEnd } from '../../vm/node-host.js';
import { classPathOf, parseArguments } from '../arguments.js';
import { Conversation } from './conversation.js';
import { converseOnTerminal } from './line-editor.js';
import { loadPath } from './loading.js';
import { Screen } from './screen.js';

const INTERRUPTED_STATUS = 130;

export async function replCommand(words: readonly string[]): Promise<number> {
  const { own, vm, positionals } = parseArguments(words, { flags: ['--echo', '--quiet'], takesVmOptions: true });
  const isInteractive = isatty(0);
  const echoes = own.has('--echo') && !isInteractive;
  const screen = new Screen(isInteractive || echoes);
  const options = { ...vm, classPath: classPathOf(vm) };
  const conversation = new Conversation(options, screen, { isInteractive, isQuiet: own.has('--quiet') });
  for (const path of positionals) await conversation.attempt(() => loadPath(conversation, path));
  if (conversation.hasFailed) return 1;
  if (!isInteractive) return runScript(conversation, readScript(), echoes);
  await converseOnTerminal(conversation);
  return 0;
}

/** A line that fails is reported and the rest still run, as on a terminal, but the exit status is then 1. */
async function runScript(conversation: Conversation, lines: readonly string[], echoes: boolean): Promise<number> {
  let isInterrupted = false;
  const interrupt = (): void => {
    isInterrupted = true;
    conversation.interrupt();
  };
  process.on('SIGINT', interrupt);
  for (const line of lines) {
    if (echoes) conversation.screen.echo(conversation.promptText, line);
    await conversation.accept(line);
    // Short lines never let the event loop turn.
    await new Promise(setImmediate);
    if (isInterrupted) return INTERRUPTED_STATUS;
    if (conversation.isOver) break;
  }
  await conversation.finish();
  return isInterrupted ? INTERRUPTED_STATUS : Number(conversation.hasFailed);
}

function readScript(): string[] {
  const text = withOrigin('stdin', () => decodeText(readToEnd('stdin', processStreams.read, MAX_TEXT_BYTES)));
  return text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/);
}
