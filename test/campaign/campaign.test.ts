// A fixed set of generated programs must agree with HotSpot, and each planted fault must be found among a few more.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { optimizations } from '../../src/jit/optimizations.js';
import { execute, liveroot, root, scratchFolder } from '../support/processes.js';
import { lacksJdk } from '../support/tools.js';
import { Batch } from './batch.js';
import { Campaign, hasFailed } from './campaign.js';
import { faults, planting } from './faults.js';
import { CHOICES, optionMix } from './option-mix.js';
import { classesOf, Oracle } from './oracle.js';
import { Subject } from './subject.js';

const runsAll = process.env.LIVEROOT_LONG_TESTS !== undefined;
const BATCH = 5;
const PROGRAMS = runsAll ? 2000 : 100;
/** Each fault can show under these, so it is found sooner. The long tests do without them. */
const EXPOSING = runsAll
  ? []
  : ['--gc gencc', '--jsr recover', '--roots lazy', '--without='].map((text) => text.split(' '));
const scratch = scratchFolder();

const campaignCommand = (...words: string[]) =>
  execute(process.execPath, [join(root, 'scripts/campaign.mjs'), '--out', scratch, ...words], {
    env: { XDG_CACHE_HOME: scratch },
    timeout: 1_000_000,
  });

test('a seed decides its program', () => {
  expect(new Batch(7, 1).source()).toBe(new Batch(7, 1).source());
  expect(new Batch(7, 1).source()).not.toBe(new Batch(8, 1).source());
});

test('the options take every value of every choice, and go without each optimisation', () => {
  const used = Array.from({ length: 300 }, (_, seed) => optionMix(seed, 1000)).flat();
  const valuesOf = (flag: string) =>
    new Set(used.filter(([name]) => name === flag).flatMap(([, value]) => value.split(',')));
  expect(CHOICES.map(({ flag }) => flag)).toEqual(expect.arrayContaining(['--gc', '--jsr', '--roots', '--precision']));
  for (const { flag, values } of CHOICES) expect(valuesOf(flag)).toEqual(new Set(values));
  expect(valuesOf('--without')).toEqual(new Set(optimizations));
});

test('a fault whose place has moved is an error', () => {
  expect(() => planting({ file: 'jit/facts.ts', right: 'no such code', wrong: '' })).toThrow('0 times, not once');
});

describe.skipIf(lacksJdk())('against HotSpot', { timeout: 1_200_000 }, () => {
  const oracle = new Oracle();
  afterAll(() => oracle.close());

  test(`${PROGRAMS} programs print the same`, async ({ onTestFinished }) => {
    const subject = await Subject.build();
    onTestFinished(() => subject.close());
    const campaign = new Campaign(oracle, subject);
    let [compiled, collections] = [0, 0];
    for (let first = 1; first <= PROGRAMS; first += BATCH) {
      const { actual, expected } = await campaign.attempt({ first, count: BATCH });
      expect(actual.text, `to shrink it: npm run campaign -- --seed ${first} --programs ${BATCH}`).toBe(expected);
      compiled += actual.work.methods + actual.work.loops;
      collections += actual.work.collections;
    }
    expect(Math.min(compiled, collections)).toBeGreaterThan(3 * PROGRAMS);
  });

  test.for(Object.keys(faults))('the planted fault %s is found', async (name, { onTestFinished }) => {
    const [faulty, sound] = await Promise.all([Subject.build(faults[name]), Subject.build()]);
    onTestFinished(async () => void (await Promise.all([faulty.close(), sound.close()])));
    const campaign = new Campaign(oracle, faulty, EXPOSING);
    let result = await campaign.attempt({ first: 1, count: BATCH });
    while (!hasFailed(result) && result.seeds.first < 500) {
      result = await campaign.attempt({ first: result.seeds.first + BATCH, count: BATCH });
    }
    expect(hasFailed(result)).toBe(true);
    const control = await sound.run({ classes: classesOf(result.source), options: result.options });
    expect(control.text).toBe(result.expected);
  });

  test('a program that HotSpot refuses is no answer', async () => {
    const unverifiable = new Batch(1, 1).source().replace('Again:', 'Again:\niconst_0');
    await expect(oracle.outputOf(classesOf(unverifiable))).rejects.toThrow(/VerifyError/);
  });

  // Shrinking takes some hundreds of runs.
  if (!runsAll) return;
  test('the command shrinks a failure to a file that runs as it says, and resumes after it', async () => {
    const first = await campaignCommand('--fault', 'stale-cse', '--failures', '1');
    expect(first.status, first.stderr).toBe(1);
    const [, path, seed] = /^(.*seed-(\d+)\.j): /m.exec(first.stdout);
    const report = readFileSync(path, 'utf8');
    const unshrunk = new Batch(Number(seed), 10).source();
    expect(report.split('\n').length).toBeLessThan(unshrunk.split('\n').length / 20);
    const [, command, expected] = /^; liveroot (.*)\n; HotSpot:\n; (.*\n)/.exec(report);
    expect((await liveroot(command.split(' '), { cwd: scratch })).stdout).toBe(expected);

    const second = await campaignCommand('--resume', '--programs', `${Number(seed) + 19}`);
    expect(second.stdout).toMatch(new RegExp(`^${Number(seed) + 19} programs .* failed: ${seed}\n$`));
  });
});
