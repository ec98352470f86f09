// Each bundled program checks its own result, so these tests need no JDK. With one, the output is compared too.

import { join } from 'node:path';
import { describe, test } from 'vitest';
import { bundledPrograms } from '../src/lab/programs.js';
import { execute, liveroot, root } from './support/processes.js';
import { lacksJdk } from './support/tools.js';

const STRESS = ['--gc-stress', '23', '--verify-heap', '--compile-threshold', '20', '--loop-threshold', '50'];
const noJdk = lacksJdk();

describe.concurrent.each(bundledPrograms)('$name', ({ name, mainClass, heap, sizes }) => {
  test('passes its own check under stress, printing what the interpreter prints', async ({ expect }) => {
    const stressed = await liveroot(['run', ...STRESS, name, String(sizes.tiny)]);
    expect(stressed).toMatchObject({ status: 0, stderr: '' });
    expect(stressed).toEqual(await liveroot(['run', '-Xint', name, String(sizes.tiny)]));
  });

  test.skipIf(noJdk)("gives HotSpot's output", async ({ expect }) => {
    const expected = await execute('java', ['-cp', join(root, 'prebuilt/programs'), mainClass]);
    expect(await liveroot(['run', `-Xmx${heap}`, name])).toEqual(expected);
  });
});
