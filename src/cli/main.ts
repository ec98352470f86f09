// The `liveroot` command: picks a subcommand, and turns every expected failure into one line and an exit status.

import { HeapCorruption } from '../gc/heap-verifier.js';
import { inert } from '../lab/inert-text.js';
import { LaunchError } from '../vm/java-error.js';
import { OptionError } from '../vm/option-types.js';
import { HELP_FLAGS, HelpRequest, UsageError } from './arguments.js';
import { helpText, versionText } from './help.js';
import { print, printError } from './terminal.js';

const USAGE_STATUS = 2;
/** Of a very long line, this much is shown from each end. */
const LINE_END_LENGTH = 800;

type Command = (words: readonly string[]) => number | Promise<number>;

const COMMAND_NAMES = ['run', 'repl', 'asm', 'disasm', 'maps', 'bench', 'experiment', 'profile', 'trace'] as const;

type Commands = Readonly<Partial<Record<(typeof COMMAND_NAMES)[number], Command>>>;

async function dispatch([name, ...rest]: readonly string[], commands: Commands): Promise<number> {
  if (name === undefined) {
    printError(helpText());
    return USAGE_STATUS;
  }
  if (name === 'help' || HELP_FLAGS.includes(name)) return showHelp();
  if (name === '--version' || name === '-version') {
    print(versionText());
    return 0;
  }
  const command = Object.hasOwn(commands, name) ? commands[name as keyof Commands] : undefined;
  if (!command) {
    // Someone used to `java` leaves the command out, and starts with an option, a class or a file.
    const advice = /^[-A-Z]|\./.test(name)
      ? `to run a program, write liveroot run ${[name, ...rest].join(' ')}`
      : `the commands are ${COMMAND_NAMES.join(', ')}`;
    throw new UsageError(`there is no command '${name}'; ${advice}`);
  }
  try {
    return await command(rest);
  } catch (error) {
    if (error instanceof HelpRequest) return showHelp();
    throw error;
  }
}

function showHelp(): number {
  print(helpText());
  return 0;
}

/** Makes a bundle's main function, which takes the command line and gives the exit status. */
export function commandLine(commands: Commands): (words: readonly string[]) => Promise<number> {
  return (words) => main(words, commands);
}

async function main(words: readonly string[], commands: Commands): Promise<number> {
  try {
    return await dispatch(words, commands);
  } catch (error) {
    if (error instanceof UsageError || error instanceof OptionError) {
      complain(`${error.message} (see liveroot --help)`);
      return USAGE_STATUS;
    }
    if (error instanceof LaunchError) complain(error.message);
    else if (error instanceof HeapCorruption) complain(`the heap is corrupt: ${error.message}`);
    else throw error;
    return 1;
  }
}

/** A message may quote a file, which must neither flood the terminal nor drive it. */
function complain(message: string): void {
  const shortened = (line: string): string =>
    line.length > 2 * LINE_END_LENGTH ? `${line.slice(0, LINE_END_LENGTH)} ... ${line.slice(-LINE_END_LENGTH)}` : line;
  printError(`liveroot: ${message.replace(/[^\n\t]+/g, (line) => inert(shortened(line)))}`);
}
