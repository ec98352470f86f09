// The `liveroot` command: picks a subcommand, and turns every expected failure into one line and an exit status.

import { createRequire } from 'node:module';
import { HeapCorruption } from '../gc/heap-verifier.js';
import { LaunchError } from '../vm/java-error.js';
import { OptionError } from '../vm/option-types.js';
import { HELP_FLAGS, HelpRequest, UsageError } from './arguments.js';
import { runCommand } from './run.js';
import { print, printError } from './terminal.js';

const USAGE_STATUS = 2;

type Command = (words: readonly string[]) => number | Promise<number>;

type Commands = Readonly<Record<string, () => Promise<Command> | Command>>;

/** Only `run` is on the start-up path, so the others are loaded when they are asked for. */
const allCommands: Commands = {
  run: () => runCommand,
  repl: () => createRequire(import.meta.url)('./repl.cjs').replMain,
  asm: async () => (await import('./asm.js')).asmCommand,
  disasm: async () => (await import('./disasm.js')).disasmCommand,
  maps: async () => (await import('./maps.js')).mapsCommand,
  bench: async () => (await import('./bench.js')).benchCommand,
  experiment: () => createRequire(import.meta.url)('./experiment.cjs').experimentMain,
};

async function dispatch([name, ...rest]: readonly string[], commands: Commands): Promise<number> {
  if (name === undefined) {
    printError((await import('./help.js')).helpText());
    return USAGE_STATUS;
  }
  if (name === 'help' || HELP_FLAGS.includes(name)) return showHelp();
  if (name === '--version' || name === '-version') {
    print((await import('./help.js')).versionText());
    return 0;
  }
  if (!Object.hasOwn(commands, name)) {
    // Someone used to `java` leaves the command out, and starts with an option, a class or a file.
    const advice = /^[-A-Z]|\./.test(name)
      ? `to run a program, write liveroot run ${[name, ...rest].join(' ')}`
      : `the commands are ${Object.keys(commands).join(', ')}`;
    throw new UsageError(`there is no command '${name}'; ${advice}`);
  }
  try {
    return await (await commands[name]())(rest);
  } catch (error) {
    if (error instanceof HelpRequest) return showHelp();
    throw error;
  }
}

async function showHelp(): Promise<number> {
  print((await import('./help.js')).helpText());
  return 0;
}

export async function main(commandLine: readonly string[], commands = allCommands): Promise<number> {
  try {
    return await dispatch(commandLine, commands);
  } catch (error) {
    if (error instanceof UsageError || error instanceof OptionError) {
      printError(`liveroot: ${error.message} (see liveroot --help)`);
      return USAGE_STATUS;
    }
    if (error instanceof LaunchError) printError(`liveroot: ${error.message}`);
    else if (error instanceof HeapCorruption) printError(`liveroot: the heap is corrupt: ${error.message}`);
    else throw error;
    return 1;
  }
}
