// The commands that step through code, and that show its maps, its compiled form and its frames.

import { inert } from '../../lab/inert-text.js';
import type { Pace } from '../../lab/session/breakpoints.js';
import { forceCompilation } from '../../lab/session/forced-compilation.js';
import { SessionError } from '../../lab/session/session-error.js';
import type { ListedCode } from '../../lab/wasm-listing.js';
import type { JavaMethod } from '../../vm/classes/java-method.js';
import { legend, listingLines } from '../maps-listing.js';
import { describeMethod, placesOf } from '../maps-rows.js';
import { columns } from '../text-layout.js';
import type { Command } from './commands.js';
import type { Conversation } from './conversation.js';
import { frameLine, stackLines, stopLines } from './frame-views.js';
import { countIn, methodNamed, type Word } from './operands.js';

const STACK_FRAMES_SHOWN = 10;

export const codeCommands: readonly Command[] = [
  {
    name: 'step',
    operands: '[N | INSTRUCTION]',
    help: 'run one instruction or N, entering calls; alone, stop at the start of the next input',
    most: Number.POSITIVE_INFINITY,
    completes: 'instruction',
    run: step,
  },
  {
    name: 'next',
    operands: '[N]',
    help: 'like :step, but run calls to their end',
    most: 1,
    run: (conversation, [count]) => advance(conversation, 'over', countIn(count, 1)),
  },
  {
    name: 'continue',
    operands: '',
    help: 'go on from a stop',
    most: 0,
    run: (conversation) => advance(conversation, 'run', 1),
  },
  {
    name: 'abort',
    operands: '',
    help: "abandon the stopped line; the prompt's frame is as it was before",
    most: 0,
    run({ session, screen }) {
      if (!session.stop) throw new SessionError('nothing has stopped');
      session.abandon();
      screen.print(frameLine(session, screen.colours));
    },
  },
  {
    name: 'break',
    operands: '[METHOD [OFFSET]]',
    help: 'stop at an offset that :maps shows, or on entry; alone, list the breakpoints',
    most: 2,
    completes: 'method',
    run: setBreakpoint,
  },
  {
    name: 'delete',
    operands: '[N]',
    help: 'delete a breakpoint, or all of them',
    most: 1,
    run({ session, screen }, [word]) {
      const wanted = word && countIn(word, 0);
      const removed = session.breakpoints.remove(({ id }) => wanted === undefined || id === wanted);
      if (word && removed.length === 0) throw new SessionError(`there is no breakpoint ${wanted}`, word);
      for (const { id } of removed) screen.note(`deleted breakpoint ${id}`);
    },
  },
  {
    name: 'frame',
    operands: '',
    help: 'show the current frame again',
    most: 0,
    run({ session, screen }) {
      const { colours } = screen;
      screen.printAll(session.stop ? stopLines(session, session.stop, colours) : [frameLine(session, colours)]);
    },
  },
  {
    name: 'stack',
    operands: '[N]',
    help: "show each thread's newest frames, with those saved on the lazy pointer stack",
    most: 1,
    run({ session, screen }, [count]) {
      const limit = countIn(count, STACK_FRAMES_SHOWN);
      for (const thread of session.machine.scheduler.threads) {
        screen.printAll(stackLines(session, thread, limit, screen.colours));
      }
      if (!session.stop) screen.note('to see compiled frames saved, :compile a method and :break in one that it calls');
    },
  },
  {
    name: 'maps',
    operands: 'METHOD',
    help: 'list a method with the GC map of each instruction',
    most: 1,
    completes: 'method',
    run: (conversation, [word]) => list(conversation, methodNamed(conversation.session, word)),
  },
  {
    name: 'compile',
    operands: 'METHOD',
    help: 'compile a method now, and list its wasm with the GC maps',
    most: 1,
    completes: 'method',
    run(conversation, [word]) {
      const method = methodNamed(conversation.session, word);
      const { code, inlined } = forceCompilation(conversation.session.machine, method);
      list(conversation, method, code);
      if (inlined.length > 0) conversation.screen.note(`inlined: ${inlined.join(', ')}`);
    },
  },
];

async function step(conversation: Conversation, words: readonly Word[], rest: string): Promise<void> {
  if (words.length > 1 || /^\D/.test(words[0]?.text ?? '')) {
    const outcome = await conversation.start(rest, 'into');
    if (outcome.kind === 'stopped') await advance(conversation, 'into', 1);
    else conversation.report(outcome);
  } else if (words.length > 0 || conversation.session.stop) {
    await advance(conversation, 'into', countIn(words[0], 1));
  } else {
    conversation.stepsNextInput = true;
    conversation.screen.note('the next instructions that you type will stop before they run');
  }
}

async function advance(conversation: Conversation, pace: Pace, count: number): Promise<void> {
  for (let done = 0; done < count && !conversation.isInterrupted; done++) {
    const outcome = await conversation.session.resume(pace);
    conversation.report(outcome);
    if (outcome.kind !== 'stopped' || outcome.reason !== 'step') return;
    // A step is too short for Ctrl-C to be heard during it.
    await new Promise(setImmediate);
  }
}

function setBreakpoint({ session, screen }: Conversation, [name, offset]: readonly Word[]): void {
  const { breakpoints, machine } = session;
  if (!name) {
    const rows = breakpoints.all.map(({ id, label }) => [String(id), inert(label)]);
    screen.printAll(rows.length > 0 ? columns(rows) : ['there are no breakpoints']);
    return;
  }
  const method = methodNamed(session, name);
  const places = placesOf(method.body);
  const at = offset ? places.map(String).indexOf(offset.text) : 0;
  if (at < 0) throw new SessionError(`no instruction starts at ${offset.text}; :maps ${name.text} lists them`, offset);
  const { id, label } = breakpoints.add(machine, method, at, `${nameOf(method)} at ${places[at]}`);
  screen.note(`breakpoint ${id} in ${label}`);
}

function nameOf({ owner, key }: JavaMethod): string {
  return `${owner.javaName}.${key}`;
}

function list({ session, screen }: Conversation, method: JavaMethod, wasm?: ListedCode): void {
  const { precision } = session.machine.settings;
  screen.printAll(listingLines(describeMethod(nameOf(method), method.maps, precision, wasm), screen.colours));
  screen.printAll(legend(precision, wasm !== undefined, screen.colours).slice(1));
}
