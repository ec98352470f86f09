// Each conformance program must give HotSpot's stdout and exit status in every configuration. To keep the usual run
// short, a program takes just one of the rotating configurations; with LIVEROOT_LONG_TESTS set it takes them all.
// The default configuration runs as a process, and the others inside the test's, which saves warming V8 up each time.

import { describe, test } from 'vitest';
import { conformanceClasses, conformanceTests } from './conformance.js';
import { internals, testMachine } from './machines.js';
import { pairwiseCover } from './pairwise.js';
import { execute, liveroot } from './processes.js';
import { lacksJdk } from './tools.js';

const HOTSPOT_FLAGS = [
  '-XX:+UseSerialGC',
  '-XX:TieredStopAtLevel=1',
  '-XX:-OmitStackTraceInFastThrow',
  '-Dfile.encoding=UTF-8',
];
const EAGER = ['--compile-threshold', '3', '--loop-threshold', '5', '--hot-threshold', '4'];

const COVER = pairwiseCover([
  ['gencc', 'appel', 'genms', 'semispace'].map((gc) => ['--gc', gc]),
  ['ash', 'asc', 'field', 'off'].map((sites) => ['--sites', sites]),
  ['lazy', 'lazy-eh', 'stack', 'henderson'].map((roots) => ['--roots', roots]),
  // These thresholds make sites pretenure, and change their minds, within the few objects between forced collections.
  [
    ['--pretenure', 'off'],
    [
      '--pretenure',
      'sample',
      '--sample-from',
      '0',
      '--sample-period',
      '24',
      '--min-samples',
      '1',
      '--sample-threshold',
      '50',
    ],
    ['--pretenure', 'copy', '--copy-threshold', '30'],
  ],
  [EAGER, ['-Xcomp'], ['-Xint']],
]).map((choices) => choices.flat());

const runsAll = process.env.LIVEROOT_LONG_TESTS !== undefined;

function configurations({ folder, stress }: ReturnType<typeof conformanceTests>[number], turn: number) {
  const stressed = (period: string) => ['--gc-stress', stress ?? period, '--verify-heap'];
  const rotating = (choices: string[][]) => choices[turn % choices.length];
  const plain = [['-Xint'], ['-Xcomp']];
  const underStress = [['-Xint', ...stressed('1')], ...COVER.map((flags) => [...flags, ...stressed('7')])];
  const everywhere = [['-Xint'], EAGER].map((tier) => [
    ...tier,
    '--gc-every-instruction',
    '--gc-visits',
    '1',
    '--verify-heap',
  ]);
  // The programs that ask for a long stress period have heaps too large to collect at every instruction.
  if (runsAll) return [[], ...plain, ...underStress, ...(stress ? [] : everywhere)];
  if (folder === 'library') return [[], rotating([...plain, ...underStress.slice(0, 6)])];
  // Most programs are so short that the default leaves them to the interpreter, so another run must compile them.
  const stressing = rotating(underStress);
  const compiling = stressing.includes('-Xint') ? [['-Xcomp']] : [];
  const isStepped = folder === 'opcodes' && !stress && turn % 4 < 2;
  return [[], ...compiling, stressing, ...(isStepped ? [rotating(everywhere)] : [])];
}

function runHere(words: string[]) {
  const { vm: options, positionals } = internals.parseArguments(words, { takesVmOptions: true, stopsAtProgram: true });
  const vm = testMachine(options);
  const status = vm.run(positionals[0]);
  return { status: status & 0xff, ...vm.output };
}

/** Declares the tests of every second program, so that two files can share the work. */
export function describeConformance(half: 0 | 1) {
  const programs = conformanceTests()
    .map((each, index) => ({ ...each, index }))
    .filter(({ index }) => index % 2 === half);
  describe.skipIf(lacksJdk()).each(programs)('$name', (each) => {
    const program = [...each.options, '-cp', conformanceClasses, each.name];
    let oracle: ReturnType<typeof execute> | undefined;

    for (const flags of configurations(each, each.index >> 1)) {
      test(flags.join(' ') || 'default', async ({ expect }) => {
        oracle ??= execute('java', [...HOTSPOT_FLAGS, ...program]);
        const expected = await oracle;
        const actual = flags.length === 0 ? await liveroot(['run', ...program]) : runHere([...flags, ...program]);
        expect(expected.stdout).not.toBe('');
        expect(actual.stdout, actual.stderr).toBe(expected.stdout);
        expect(actual.status, actual.stderr).toBe(expected.status);
      });
    }
  });
}
