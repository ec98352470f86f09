// Each conformance program must give HotSpot's stdout and exit status in every configuration.

import { describe, test } from 'vitest';
import { conformanceClasses, conformanceTests } from './support/conformance.js';
import { execute, liveroot } from './support/processes.js';
import { lacksJdk } from './support/tools.js';

const HOTSPOT_FLAGS = ['-XX:+UseSerialGC', '-XX:-OmitStackTraceInFastThrow', '-Dfile.encoding=UTF-8'];
const EAGER = ['--compile-threshold', '3', '--loop-threshold', '5'];

function configurations(stress: string | undefined) {
  const stressed = (period: string) => ['--gc-stress', stress ?? period, '--verify-heap'];
  return {
    default: [],
    '-Xint': ['-Xint'],
    '-Xcomp': ['-Xcomp'],
    'stress, interpreted': ['-Xint', ...stressed('1')],
    'stress, compiled early': [...EAGER, ...stressed('7')],
  };
}

describe.skipIf(lacksJdk()).concurrent.each(conformanceTests())('$name', ({ name, options, stress }) => {
  const program = [...options, '-cp', conformanceClasses, name];
  let oracle: ReturnType<typeof execute> | undefined;

  test.for(Object.entries(configurations(stress)))('%s', async ([, flags], { expect }) => {
    oracle ??= execute('java', [...HOTSPOT_FLAGS, ...program]);
    const expected = await oracle;
    const actual = await liveroot(['run', ...flags, ...program]);
    expect(expected.stdout).not.toBe('');
    expect(actual.stdout, actual.stderr).toBe(expected.stdout);
    expect(actual.status, actual.stderr).toBe(expected.status);
  });
});
