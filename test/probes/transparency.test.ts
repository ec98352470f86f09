// A program must not be able to tell that it is probed: its output, stack traces and messages stay as they are. The
// probe here listens for everything, and checks that the events make sense together.

import { describe, expect, test } from 'vitest';
import { instructionTable } from '../../src/bytecode/instruction-table.js';
import type { ContextNode } from '../../src/vm/probes/context-tree.js';
import type { Context, HeapObject, ProbeFactory } from '../../src/vm/probes/probe.js';
import { conformanceClasses, conformanceTests } from '../support/conformance.js';
import { internals, testMachine } from '../support/machines.js';
import { lacksJdk } from '../support/tools.js';

const EAGER = ['--compile-threshold', '3', '--loop-threshold', '5'];
const CONFIGURATIONS = [
  EAGER,
  ['-Xcomp', '--roots', 'henderson', '--jsr', 'tag'],
  ['-Xint', '--gc', 'genms', '--gc-stress', '501', '--verify-heap'],
  [...EAGER, '--roots', 'lazy-eh', '--sites', 'asc', '--gc-stress', '501', '--verify-heap'],
];
const USUAL = ['NullMessages', 'StackTraces', 'InitialisationFailure'];

const runsAll = process.env.LIVEROOT_LONG_TESTS !== undefined;
// Probes make instances larger, so a program that counts on filling a given heap is left out.
const programs = conformanceTests().filter(({ name, options }) =>
  runsAll ? !options.some((option) => option.startsWith('-Xmx')) : USUAL.includes(name),
);

function check(holds: boolean, complaint: string) {
  if (!holds) throw new Error(complaint);
}

const everything: ProbeFactory = (view) => {
  const stacks: Context[][] = [];
  const roots = view.sideTable<number>();
  const stack = () => (stacks[view.thread.id] ??= []);
  const alive = (object: HeapObject | undefined) => check(!object || roots.get(object) !== undefined, 'a dead object');
  const placed = (object: HeapObject, _: unknown, context: Context) => {
    alive(object);
    check(context === stack().at(-1), `an event in the wrong context, ${context.method.label}`);
  };
  const root = (object: HeapObject, change: number) => {
    alive(object);
    roots.set(object, (roots.get(object) as number) + change);
    check((roots.get(object) as number) >= 0, 'a root was removed twice');
  };
  return {
    counts: ['calls', 'bytecodes', 'allocations', 'clock'],
    censusInterval: (liveBytes) => Math.max(2000, liveBytes / 2),
    entered: (context) => stack().push(context),
    exited: (context) => check(stack().pop() === context, `${context.method.label} ended out of turn`),
    block: (_, context) => check(context === stack().at(-1), 'a block in the wrong context'),
    iteration() {},
    allocated: (object) => roots.set(object, 0),
    constructed: alive,
    used: placed,
    thrown: placed,
    caught: placed,
    locked: placed,
    unlocked: placed,
    accessed: ({ object }) => alive(object),
    linked: (holder, _, old, target) => [holder, old, target].forEach(alive),
    rooted: (object) => root(object, 1),
    unrooted: (object) => root(object, -1),
    freed: (object) => check(roots.get(object) === 0, `a ${object.type.javaName} died while it was a root`),
    finished() {
      const bytecodes = view.contexts.reduce((sum, context) => sum + context.bytecodes, 0);
      const counts = view.contexts.flatMap((context) => context.allocations);
      expect(bytecodes).toBe(view.bytecodeClock);
      expect(counts.reduce((sum, { bytes }) => sum + bytes, 0)).toBe(view.allocationClock);
    },
  };
};

const counting: ProbeFactory = () => ({ counts: ['calls', 'bytecodes', 'allocations'] });
/** What the VM itself calls, for an instruction that is no call. */
const UPCALLS = /^(<clinit>|loadClass)$/;
const sampling: ProbeFactory = (view) => ({
  samplePeriod: 20_000,
  sampled() {},
  finished() {
    for (const { callSite, method } of view.contexts as ContextNode[]) {
      const caller = callSite?.method.java ? callSite.method.code.instructions[callSite.at] : undefined;
      const isExpected = !caller || instructionTable[caller.op].family === 'invoke' || UPCALLS.test(method.name);
      check(isExpected, `${callSite?.label} cannot have called ${method.label}`);
    }
  },
});

function outcome(words: string[], probe?: ProbeFactory) {
  const { vm: options, positionals } = internals.parseArguments(words, { takesVmOptions: true, stopsAtProgram: true });
  const vm = testMachine(options, [], probe);
  return { status: vm.run(positionals[0]), stdout: vm.output.stdout };
}

describe.skipIf(lacksJdk())('probes change nothing that a program can see', () => {
  test('the usual programs exist', () => {
    expect(programs.map(({ name }) => name)).toEqual(expect.arrayContaining(runsAll ? [] : USUAL));
  });

  test.for(programs.map((each, index) => ({ ...each, index })))('$name', ({ name, options, index }) => {
    const program = [...options, '-cp', conformanceClasses, name];
    const expected = outcome(program);
    [everything, counting, sampling].forEach((probe, turn) => {
      const flags = CONFIGURATIONS[(index + turn) % CONFIGURATIONS.length];
      expect(outcome([...flags, ...program], probe), `${probe.name} ${flags.join(' ')}`).toEqual(expected);
    });
  });
});
