// Every class of the Debian applications is disassembled and assembled again. It must mean what it did, and the
// application must then give the same results on HotSpot, whose verifier also checks the frames that were written.

import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readClass } from '../../src/bytecode/class-reader.js';
import { writeClass } from '../../src/bytecode/class-writer.js';
import {
  type Application,
  applications,
  isInstalled,
  jarsOf,
  prepareApplication,
  resultOf,
} from '../../src/lab/applications.js';
import { writeFiles } from '../support/jasmin-programs.js';
import { execute, scratchFolder } from '../support/processes.js';
import { lacks, lacksJdk } from '../support/tools.js';
import { meaningOf, throughText } from './class-meaning.js';

const QUICK = ['jlex', 'jzlib'];
const runsAll = process.env.LIVEROOT_LONG_TESTS !== undefined;
const scratch = scratchFolder();

/** Returns the path of the new jar. */
function reassemble(jar: string) {
  const entries = unzipSync(readFileSync(jar));
  const names = Object.keys(entries).filter((name) => name.endsWith('.class') && !name.endsWith('module-info.class'));
  expect(names.length).toBeGreaterThan(10);
  for (const name of names) {
    const original = readClass(entries[name]);
    entries[name] = writeClass(throughText(original));
    expect(meaningOf(readClass(entries[name])), name).toEqual(meaningOf(original));
  }
  writeFiles(scratch, { [basename(jar)]: zipSync(entries, { level: 0 }) });
  return join(scratch, basename(jar));
}

async function outcomeOf(application: Application, label: string, jars: string[]) {
  const cwd = join(scratch, `${application.name}-${label}`);
  const [, , ...program] = prepareApplication(application, runsAll ? 'quick' : 'tiny', cwd);
  const flags = ['-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-cp', [...jars, '.'].join(':')];
  const { status, stdout, stderr } = await execute('java', [...flags, ...program], { cwd });
  expect(status, stderr).toBe(application.status ?? 0);
  return resultOf(application, cwd, stdout);
}

for (const application of applications.filter(({ name }) => runsAll || QUICK.includes(name))) {
  const { name, debianPackage } = application;
  describe.skipIf(lacksJdk() || lacks(`the package ${debianPackage}`, isInstalled(application)))(name, () => {
    test('behaves the same after a trip through text', async () => {
      const jars = jarsOf(application);
      const expected = await outcomeOf(application, 'original', jars);
      expect(await outcomeOf(application, 'reassembled', jars.map(reassemble))).toEqual(expected);
    });
  });
}
