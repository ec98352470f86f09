// Real applications must give HotSpot's output and files. With LIVEROOT_LONG_TESTS set, all of them also run under GC
// stress and with every method compiled.

import { join } from 'node:path';
import { describe, test } from 'vitest';
import {
  type Application,
  type ApplicationSize,
  applications,
  isInstalled,
  prepareApplication,
  resultOf,
} from '../../src/lab/applications.js';
import { execute, liveroot, scratchFolder } from '../support/processes.js';
import { lacks, lacksJdk } from '../support/tools.js';

const STRESSED = ['jlex', 'cup', 'sat4j'];
const runsAll = process.env.LIVEROOT_LONG_TESTS !== undefined;
const scratch = scratchFolder();

async function outcomeOf(application: Application, size: ApplicationSize, label: string, flags?: string[]) {
  const cwd = join(scratch, `${application.name}-${size}-${label}`);
  const words = prepareApplication(application, size, cwd);
  const { status, stdout, stderr } = await (flags
    ? liveroot(['run', ...flags, ...words], { cwd, timeout: 600_000 })
    : execute('java', ['-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', ...words], { cwd }));
  return { status, stderr, result: resultOf(application, cwd, stdout) };
}

for (const application of applications) {
  const { name, debianPackage } = application;
  const runs: { size: ApplicationSize; flags: string[] }[] = [{ size: 'quick', flags: [] }];
  if (runsAll || STRESSED.includes(name)) runs.push({ size: 'tiny', flags: ['-Xmn32k', '--verify-heap'] });
  if (runsAll || name === STRESSED[0]) runs.push({ size: 'tiny', flags: ['-Xcomp'] });

  describe
    .skipIf(lacksJdk() || lacks(`the package ${debianPackage}`, isInstalled(application)))
    .concurrent(name, () => {
      const oracles: Partial<Record<ApplicationSize, ReturnType<typeof outcomeOf>>> = {};

      test.for(runs)('$size $flags', { timeout: 600_000 }, async ({ size, flags }, { expect }) => {
        oracles[size] ??= outcomeOf(application, size, 'hotspot');
        const expected = await oracles[size];
        const actual = await outcomeOf(application, size, `liveroot${flags.join('')}`, flags);
        expect(expected.status, expected.stderr).toBe(application.status ?? 0);
        expect(actual.status, actual.stderr).toBe(expected.status);
        expect(actual.result).toEqual(expected.result);
        if (name === 'jzlib') expect(actual.result['text.out']).toBe(actual.result.text);
      });
    });
}
