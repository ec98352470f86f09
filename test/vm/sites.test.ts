// Site tracking and pretenuring, in whole programs.

import { describe, expect, test } from 'vitest';
import type { VmOptions } from '../../src/vm/options.js';
import { conformanceClasses } from '../support/conformance.js';
import { testMachine } from '../support/machines.js';
import { lacksJdk } from '../support/tools.js';

const noJdk = lacksJdk();

function run(options: VmOptions, mainClass: string, ...words: string[]) {
  const vm = testMachine({ classPath: [conformanceClasses], siteStats: 'on', ...options });
  expect(vm.run(mainClass, ...words), vm.output.stderr).toBe(0);
  return vm;
}

const tiers: VmOptions[] = [{ interpretOnly: true }, { compileThreshold: 20, loopThreshold: 100 }];

describe.skipIf(noJdk).each(['ash', 'asc', 'field'] as const)('--sites %s', (sites) => {
  test.each(tiers)('names the site of every object after it has moved, with %o', (tier) => {
    const { machine, statistics, output } = run({ ...tier, sites, nursery: '64k', verifyHeap: true }, 'TrackedSites');
    const { classes, heap, memory, strings } = machine;
    const elements = (field: string) => {
      const array = memory.word(classes.load('TrackedSites').offsetOf(field));
      return Array.from({ length: heap.lengthOf(array) }, (_, index) => memory.word(array + 16 + 4 * index));
    };
    const named = elements('kept').map((object) => machine.sites.siteOf(object)?.place.label.replace(/:\d+$/, ''));
    expect(named).toEqual(elements('makers').map((maker) => strings.read(maker)));
    expect(output.stdout).toMatch(/ 0\n$/);
    expect(statistics().gc.minor).toBeGreaterThan(5);
    expect(statistics().sites?.find(({ site }) => site.startsWith('TrackedSites.plain:'))).toMatchObject({
      type: 'java.lang.Object',
      allocatedBytes: 1500 * (sites === 'field' ? 16 : 8),
    });
  });
});

describe.skipIf(noJdk)('statistics', () => {
  test('the sites account for every allocated byte, in both tiers alike', () => {
    const [interpreted, compiled] = tiers.map((tier) =>
      run({ ...tier, without: ['scalar-replacement'] }, 'ChangingLifetimes').statistics(),
    );
    const total = ({ sites }: typeof compiled) => sites?.reduce((sum, { allocatedBytes }) => sum + allocatedBytes, 0);
    expect(total(compiled)).toBe(compiled.gc.allocatedBytes);
    expect(total(interpreted)).toBe(total(compiled));
  });

  test('hash collisions are reported, and fewer bits make more', () => {
    const [wide, narrow] = [24, 12].map(
      (ashBits) => run({ sites: 'ash', ashBits }, 'TrackedSites').statistics().hashes,
    );
    expect(wide?.drawn).toBeGreaterThan(3500);
    expect(wide?.collisions).toBeLessThan(0.05 * 3500);
    expect(narrow?.collisions).toBeGreaterThan(2 * (wide?.collisions ?? 0) + 100);
  });
});

describe.skipIf(noJdk).each(['gencc', 'appel', 'genms'] as const)('pretenuring under %s', (gc) => {
  const heap = { gc, maxHeap: '64m', nursery: '256k' } as const;
  const entrySite = (vm: ReturnType<typeof run>) =>
    vm.statistics().sites?.find(({ site }) => site.startsWith('ChangingLifetimes.entry'));

  test('sampling at least halves the bytes copied, and leaves short-lived sites alone', () => {
    const [plain, sampled] = (['off', 'sample'] as const).map((pretenure) =>
      run({ ...heap, pretenure }, 'ChangingLifetimes', '600', '0'),
    );
    expect(sampled.output).toEqual(plain.output);
    expect(sampled.statistics().gc.copiedBytes).toBeLessThan(plain.statistics().gc.copiedBytes / 2);
    expect(sampled.statistics().gc.pretenuredBytes).toBeGreaterThan(0.7 * 600_000 * 24);
    expect(sampled.statistics().sites?.filter(({ decisions }) => decisions.length > 0)).toEqual([entrySite(sampled)]);
  });

  test('the copy-time policy spares the copies of ageing', () => {
    const [plain, copied] = (['off', 'copy'] as const).map((pretenure) =>
      run({ ...heap, pretenure, tenuringAge: 3, nursery: '1m' }, 'ChangingLifetimes', '1000', '0'),
    );
    expect(entrySite(copied)?.decisions.map(({ isPretenured }) => isPretenured)).toEqual([true]);
    expect(copied.statistics().gc.copiedBytes).toBeLessThan(plain.statistics().gc.copiedBytes);
  });

  test.each(['constant', 'linear', 'exponential'] as const)(
    '%s backsampling reverses a decision that has gone wrong',
    (backsampling) => {
      const vm = run(
        { ...heap, pretenure: 'sample', backsampling, verifyHeap: gc === 'gencc' && backsampling === 'linear' },
        'ChangingLifetimes',
        '60',
        '400',
      );
      expect(entrySite(vm)?.decisions.map(({ isPretenured }) => isPretenured)).toEqual([true, false]);
      expect(entrySite(vm)?.pretenuredBytes).toBeLessThan(0.5 * 460_000 * 24);
    },
  );
});
