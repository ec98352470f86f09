// The programs in ./programs reach each area of the JDK's natives, and must print what they do on HotSpot. With
// LIVEROOT_LONG_TESTS set, they also run under GC stress, and so does the whole conformance suite on this library.

import { mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, test } from 'vitest';
import { conformanceClasses, conformanceTests } from '../support/conformance.js';
import { execute, liveroot, root, scratchFolder } from '../support/processes.js';
import { lacksJdk } from '../support/tools.js';

const HOTSPOT_FLAGS = ['-XX:+UseSerialGC', '-XX:-OmitStackTraceInFastThrow', '-Dfile.encoding=UTF-8'];
const PROGRAMS = [
  'Library',
  'Concurrency',
  'Reflection',
  'Accessors',
  'Handles',
  'Loaders',
  'FileAccess',
  'Compression',
];
/** In the usual run, these stand for the conformance suite: they lean most on what the VM does for a library. */
const CONFORMANCE_SAMPLE = /^(NullMessages|LangRuntime|LangThrowables|Finalizers)$/;
const STRESS = ['--gc-stress', '101', '--compile-threshold', '20', '--verify-heap'];

const runsAll = process.env.LIVEROOT_LONG_TESTS !== undefined;
const scratch = scratchFolder();
const classes = join(scratch, 'classes');
const inNewFolder = () => ({ cwd: mkdtempSync(join(scratch, 'run-')), input: '12 0.5 word\n', timeout: 600_000 });

describe.skipIf(lacksJdk()).concurrent('on the JDK library', { timeout: 600_000 }, () => {
  beforeAll(async () => {
    const folder = join(root, 'test/jdk/programs');
    mkdirSync(classes);
    await liveroot(['asm', 'Sites.j', '-d', classes], { cwd: folder });
    const sources = readdirSync(folder).filter((name) => name.endsWith('.java'));
    const { status, stderr } = await execute('javac', ['-cp', classes, '-d', classes, ...sources], { cwd: folder });
    if (status !== 0) throw new Error(stderr);
  });

  // Only compiled code names the caller of a reflective method without a walk of the stack.
  const flagsFor = (name: string) => (name === 'Accessors' ? ['--compile-threshold', '100'] : []);
  const own = PROGRAMS.map((name) => ({ name, words: ['-cp', classes, name], flags: flagsFor(name) }));
  const conformance = conformanceTests()
    .filter(({ name }) => runsAll || CONFORMANCE_SAMPLE.test(name))
    .map(({ name, options }) => ({ name, words: [...options, '-cp', conformanceClasses, name], flags: [] }));
  const stressed = runsAll ? own.map((each) => ({ ...each, flags: STRESS })) : [];

  test.for([...own, ...conformance, ...stressed])('$name $flags', async ({ words, flags }, { expect }) => {
    const expected = await execute('java', [...HOTSPOT_FLAGS, ...words], inNewFolder());
    const actual = await liveroot(['run', '--library', 'jdk', ...flags, ...words], inNewFolder());
    expect(expected.stdout).not.toBe('');
    expect(actual.stdout, actual.stderr).toBe(expected.stdout);
    expect(actual.status, actual.stderr).toBe(expected.status);
  });

  test.for([['-Xint'], ['--compile-threshold', '50']])(
    'Unsafe cannot corrupt the heap: %s',
    async (flags, { expect }) => {
      const { stdout, stderr } = await liveroot([
        'run',
        ...flags,
        '-Xmn64k',
        '--verify-heap',
        '-cp',
        classes,
        'UnsafeLimits',
      ]);
      expect(stdout, stderr).toBe('refused 15 of 15\n5000 5000 4999 4999\n');
    },
  );
});
