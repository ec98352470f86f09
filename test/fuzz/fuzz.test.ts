// A short, fixed campaign, and proof that a campaign notices each kind of fault. `npm run fuzz` is the long one.

import { describe, expect, test } from 'vitest';
import { classFiles, program } from '../support/jasmin-programs.js';
import { execute, root } from '../support/processes.js';
import { lacksJdk } from '../support/tools.js';
import { Campaign, type Fault } from './campaign.js';
import type { Trial } from './targets.js';

function faultsOf(run: Trial['run'], patienceMs?: number) {
  const faults: Fault[] = [];
  const target = { name: 'planted', share: 1, trial: () => ({ input: Buffer.of(), run }) };
  new Campaign([target], (fault) => faults.push(fault), patienceMs).run('seed', 0, 1);
  return faults.map(({ complaint }) => complaint);
}

test('a host exception is a fault', () => {
  expect(faultsOf(() => 'x'.repeat(-1))).toEqual([expect.stringContaining('RangeError')]);
});

test('a hang is a fault', () => {
  const hang = () => {
    for (;;);
  };
  expect(faultsOf(hang, 50)).toEqual([expect.stringContaining('it hangs')]);
});

describe.skipIf(lacksJdk())('with HotSpot', () => {
  test.for([49, 61])('accepting unsafe code of version %i is a fault', (version) => {
    const { 'Unsafe.class': unsafe } = classFiles(`.bytecode ${version}\n${program('Unsafe', 'iconst_1', 'athrow')}`);
    const run: Trial['run'] = (accept) => {
      accept(unsafe);
      return 'verified';
    };
    expect(faultsOf(run)).toEqual([expect.stringContaining('HotSpot refuses this')]);
  });

  test('a short campaign finds no fault, and meets every kind of outcome', async () => {
    const words = ['scripts/fuzz.mjs', '--seed', 'quick', '--count', '1200'];
    const { status, stdout, stderr } = await execute(process.execPath, words, { cwd: root });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const some = (...outcomes: string[]) => Object.fromEntries(outcomes.map((name) => [name, expect.any(Number)]));
    expect(JSON.parse(stdout)).toMatchObject({
      class: some('ClassFormatError', 'VerifyError', 'ran'),
      code: some('VerifyError', 'ran'),
      jasmin: some('refused', 'assembled', 'verified'),
      jar: some('read', 'refused'),
      image: some('read', 'refused'),
      config: some('read', 'refused'),
      verifier: some('HotSpot agrees'),
    });
  });
});
