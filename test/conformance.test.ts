// Each conformance program must give HotSpot's stdout and exit status in every configuration. To keep the usual run
// short, a program takes just one of the rotating configurations; with LIVEROOT_LONG_TESTS set it takes them all.

import { describe, test } from 'vitest';
import { conformanceClasses, conformanceTests } from './support/conformance.js';
import { pairwiseCover } from './support/pairwise.js';
import { execute, liveroot } from './support/processes.js';
import { lacksJdk } from './support/tools.js';

const HOTSPOT_FLAGS = ['-XX:+UseSerialGC', '-XX:-OmitStackTraceInFastThrow', '-Dfile.encoding=UTF-8'];
const EAGER = ['--compile-threshold', '3', '--loop-threshold', '5'];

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
  const rotating = (choices: string[][]) => (runsAll ? choices : [choices[turn % choices.length]]);
  const everywhere = ['--gc-every-instruction', '--gc-visits', '2', '--verify-heap'];
  const isSmall = !stress && (runsAll || folder === 'opcodes' || folder === 'jit');
  return [
    [],
    ['-Xint'],
    ['-Xcomp'],
    ...rotating([
      ['-Xint', ...stressed('1')],
      ['-Xcomp', ...stressed('3')],
    ]),
    ...rotating(COVER.map((flags) => [...flags, ...stressed('7')])),
    ...(isSmall
      ? rotating([
          ['-Xint', ...everywhere],
          [...EAGER, ...everywhere],
        ])
      : []),
  ];
}

describe.skipIf(lacksJdk()).concurrent.each(conformanceTests().map((each, turn) => ({ ...each, turn })))(
  '$name',
  (each) => {
    const program = [...each.options, '-cp', conformanceClasses, each.name];
    let oracle: ReturnType<typeof execute> | undefined;

    test.for(configurations(each, each.turn).map((flags) => ({ flags, label: flags.join(' ') || 'default' })))(
      '$label',
      async ({ flags }, { expect }) => {
        oracle ??= execute('java', [...HOTSPOT_FLAGS, ...program]);
        const expected = await oracle;
        const actual = await liveroot(['run', ...flags, ...program]);
        expect(expected.stdout).not.toBe('');
        expect(actual.stdout, actual.stderr).toBe(expected.stdout);
        expect(actual.status, actual.stderr).toBe(expected.status);
      },
    );
  },
);
