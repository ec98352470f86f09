// The commands that act on the session as a whole: loading, running, options, restarting and saving.

import { existsSync, readFileSync } from 'node:fs';
import { slotsOf } from '../../bytecode/descriptors.js';
import { formatSignature, formatString } from '../../bytecode/jasmin/operand-printer.js';
import { inert } from '../../lab/inert-text.js';
import { SessionError } from '../../lab/session/session-error.js';
import { writeUserFile } from '../../lab/user-files.js';
import { type OptionName, optionTable, type VmOptions } from '../../vm/options.js';
import { isJoined, parseArguments } from '../arguments.js';
import { columns, counted } from '../text-layout.js';
import type { Command } from './commands.js';
import type { Conversation } from './conversation.js';
import { frameLine } from './frame-views.js';
import { loadPath, pathFrom } from './loading.js';
import { classNamed, type Word } from './operands.js';

const MAIN_DESCRIPTOR = '([Ljava/lang/String;)V';
const SAVED_HEADING = '; Saved by liveroot repl.';
const ANY_NUMBER = Number.POSITIVE_INFINITY;

export const sessionCommands: readonly Command[] = [
  {
    name: 'load',
    operands: 'PATH...',
    help: 'load a .j, .java, .class or .jar file, a folder of classes or a bundled program',
    most: ANY_NUMBER,
    completes: 'file',
    run(conversation, words) {
      for (const { text } of words) loadPath(conversation, text);
    },
  },
  {
    name: 'run',
    operands: 'CLASS [ARGS]',
    help: "call a class's main method",
    most: ANY_NUMBER,
    completes: 'class',
    run: runMain,
  },
  {
    name: 'input',
    operands: '[TEXT]',
    help: 'give System.in a line to read; beyond such lines it is at its end',
    most: ANY_NUMBER,
    run: ({ screen }, _, rest) => screen.giveInput(`${rest.trim()}\n`),
  },
  {
    name: 'clear',
    operands: '',
    help: 'pop the whole operand stack',
    most: 0,
    async run(conversation) {
      const pops = conversation.session.frame.stack.map(({ kind }) => (slotsOf(kind) === 2 ? 'pop2' : 'pop'));
      await conversation.run(pops.reverse().join('\n') || 'nop');
    },
  },
  {
    name: 'set',
    operands: '[OPTIONS]',
    help: 'restart with options as liveroot run takes them; alone, list them',
    most: ANY_NUMBER,
    completes: 'option',
    run: setOptions,
  },
  {
    name: 'unset',
    operands: 'FLAG',
    help: 'restart with an option back at its default',
    most: 1,
    completes: 'option',
    run(conversation, [word]) {
      const [name] = Object.entries(optionTable).find(([, { flags }]) => flags.includes(word.text)) ?? [];
      if (!name) throw new SessionError(`there is no option ${word.text}; :set lists them`, word);
      restart(conversation, { ...conversation.session.options, [name]: undefined });
    },
  },
  {
    name: 'restart',
    operands: '',
    help: 'start a new VM, keeping definitions and breakpoints',
    most: 0,
    run: (conversation) => restart(conversation, conversation.session.options),
  },
  {
    name: 'replay',
    operands: '',
    help: 'start a new VM, and run the typed instructions again',
    most: 0,
    run: replay,
  },
  {
    name: 'reset',
    operands: '',
    help: 'forget everything but the options',
    most: 0,
    run({ session, screen }) {
      session.reset();
      screen.note('new VM: everything but the options is forgotten');
    },
  },
  {
    name: 'save',
    operands: 'FILE.j',
    help: 'write the definitions and the instructions that ran as a program',
    most: 1,
    completes: 'file',
    run: save,
  },
];

/** The call is made of ordinary instructions, so it is saved and replayed like any other line. */
async function runMain(conversation: Conversation, [name, ...words]: readonly Word[]): Promise<void> {
  const type = classNamed(conversation.session, name.text, name);
  if (![...type.ancestry()].some(({ methods }) => methods.get(`main${MAIN_DESCRIPTOR}`)?.isStatic)) {
    throw new SessionError(`${type.javaName} has no static method main${MAIN_DESCRIPTOR}`, name);
  }
  const lines = [
    `ldc ${words.length}`,
    'anewarray java/lang/String',
    ...words.flatMap(({ text }, index) => ['dup', `ldc ${index}`, `ldc ${formatString(text)}`, 'aastore']),
    `invokestatic ${type.isInterface ? 'interface ' : ''}${formatSignature(`${type.name}/main`, MAIN_DESCRIPTOR)}`,
  ];
  await conversation.run(lines.join('\n'));
}

function setOptions(conversation: Conversation, words: readonly Word[]): void {
  const { session, screen } = conversation;
  if (words.length === 0) {
    const rows = Object.entries(optionTable).map(([name, { flags, default: initial, help }]) => {
      const value = session.options[name as OptionName] ?? initial;
      return [flags[0], inert(typeof value === 'object' ? JSON.stringify(value) : String(value ?? 'unset')), help];
    });
    screen.printAll(columns(rows));
    return;
  }
  const texts = words.map(({ text }) => text);
  const { vm, positionals } = parseArguments(texts, { takesVmOptions: true });
  const stray = words.find(({ text }) => text === positionals[0]);
  if (stray) {
    const flag = Object.values(optionTable).find(({ flags }) => flags[0].replace(/^-+/, '') === stray.text)?.flags[0];
    const hint = flag && !isJoined(flag) ? `did you mean ${flag}?` : 'write options as in :set --gc semispace -Xmx8m';
    throw new SessionError(`${stray.text} is not an option; ${hint}`, stray);
  }
  const properties = { ...session.options.properties, ...vm.properties };
  restart(conversation, { ...session.options, ...vm, properties });
}

function restart({ session, screen }: Conversation, options: VmOptions): void {
  session.restart(options);
  screen.note('new VM: definitions and breakpoints are kept; the frame, the heap and the threads are gone');
  const { length } = session.history;
  if (length > 0) screen.note(`:replay runs the ${counted(length, 'line')} again`);
}

async function replay(conversation: Conversation): Promise<void> {
  const { session, screen } = conversation;
  const { history } = session;
  session.restart();
  for (const [done, line] of history.entries()) {
    const ending = `the replay ends after ${done} of ${counted(history.length, 'line')}`;
    try {
      const outcome = await session.run(line);
      if (outcome.kind === 'done') continue;
      screen.note(ending);
      conversation.report(outcome);
      return;
    } catch (error) {
      throw error instanceof SessionError ? new SessionError(`${ending}: ${line.text}: ${error.message}`) : error;
    }
  }
  screen.note(`replayed ${counted(history.length, 'line')} in a new VM`);
  screen.print(frameLine(session, screen.colours));
}

function save({ session, screen }: Conversation, [word]: readonly Word[]): void {
  const path = pathFrom(word.text);
  if (!path.endsWith('.j')) throw new SessionError('the name must end in .j', word);
  if (existsSync(path) && !isSavedSession(path)) {
    throw new SessionError(`${word.text} exists, and is not a saved session; choose another name`, word);
  }
  const { text, fault } = session.save();
  writeUserFile(path, `${SAVED_HEADING}\n\n${text}`);
  screen.note(`saved; liveroot run ${word.text} runs it`);
  if (fault) throw new SessionError(`the saved lines do not fit the latest definitions: ${fault}`);
}

function isSavedSession(path: string): boolean {
  try {
    return readFileSync(path, 'utf8').startsWith(SAVED_HEADING);
  } catch {
    return false;
  }
}
