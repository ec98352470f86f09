// The profilers that follow objects: leaks, drag, access and waste.

import { describe, expect, test } from 'vitest';
import type { Seen } from '../../src/lab/profilers/waste-detectors.js';
import { internals } from '../support/machines.js';
import { lacksJdk } from '../support/tools.js';
import { EAGER, profile, rowAt, runProbed, siteOf, TIERS_AND_HEAPS } from './profiled.js';

const MB2 = 1e12;
const EXHAUSTIVE = { exhaustive: true };

/** Returns the one profile that every tier and heap gives. */
function sameEverywhere(...[kind, command, settings]: Parameters<typeof profile>) {
  const [first, ...others] = TIERS_AND_HEAPS.map((options) => profile(kind, command, settings, options).json);
  for (const json of others) expect(json).toEqual(first);
  return first;
}

describe.skipIf(lacksJdk())('leaks', () => {
  test('ranks a list that nobody reads first, and passes over a larger table that is swept', () => {
    const { json, profile: found } = profile('leaks', 'Leak leaking');
    expect(json.rows[0]).toMatchObject({ site: siteOf('Leak.leakingSite', 'leak'), type: 'long[]' });
    expect(rowAt(json.rows, 'Leak.main', 'swept')).toBeUndefined();
    // A steady leak's objects are evenly spread in age, so their mean age is half of the greatest.
    const [{ drag, staleBytes, maxStaleness }] = json.rows;
    expect(drag / staleBytes / maxStaleness).toBeCloseTo(0.5, 1);
    expect(found.figures).toHaveLength(2);
  });

  test('reports nothing once the leak is fixed', () => {
    expect(profile('leaks', 'Leak fixed').json.rows).toEqual([]);
  });

  test('never overstates staleness, and finds most of it', () => {
    const censusInterval = () => 5000;
    const [truth, reported] = [new Map<string, number>(), new Map<string, number>()];
    runProbed(
      (view) => {
        const lastUse = view.sideTable<number>();
        const touch = (object) => lastUse.set(object, view.allocationClock);
        return {
          censusInterval,
          allocated: touch,
          used: touch,
          survived: (object) =>
            truth.set(`${object.id} ${view.allocationClock}`, view.allocationClock - Number(lastUse.get(object))),
        };
      },
      'Leak random',
      { interpretOnly: true },
    );
    runProbed(
      (view) => {
        const staleness = new internals.Staleness(view);
        return {
          censusInterval,
          watches: (object) => staleness.isArmed(object),
          used: (object) => staleness.disarm(object),
          survived: (object) => reported.set(`${object.id} ${view.allocationClock}`, staleness.arm(object)),
        };
      },
      'Leak random',
      { ...EAGER, nursery: '16k' },
    );
    const sum = (values: Map<string, number>) => [...values.values()].reduce((left, right) => left + right);
    expect(reported.size).toBe(truth.size);
    expect([...reported].filter(([key, age]) => !(age <= Number(truth.get(key))))).toEqual([]);
    expect(sum(reported) / sum(truth)).toBeGreaterThan(0.9);
  });
});

describe.skipIf(lacksJdk())('drag', () => {
  test('is 10 MB² for a megabyte kept through ten more, and nothing if it is let go', () => {
    const [row] = profile('drag', 'Dragging late', { interval: 100_000 }).json.rows;
    expect(row).toMatchObject({ site: siteOf('Dragging.hold', 'big'), lastUse: siteOf('Dragging.hold', 'last use') });
    expect(Math.abs(row.drag / MB2 - 10)).toBeLessThan(0.2);
    const { rows, totals } = profile('drag', 'Dragging prompt', { interval: 100_000 }).json;
    expect(totals.drag / MB2).toBeLessThan(0.3);
    expect(rowAt(rows, 'Dragging.hold', 'big')).toBeUndefined();
  });

  test('gives each of the four patterns its advice, and sums to reachable less in use', () => {
    const { rows, totals } = sameEverywhere('drag', 'Dragging patterns');
    const advice = ['never', 'seldom', 'early', 'mixed'].map(
      (comment) => rowAt(rows, 'Dragging.patterns', comment)?.advice,
    );
    expect(advice).toEqual(
      [/delete/, /lazily/, /clear the reference/, /no simple edit/].map((each) => expect.stringMatching(each)),
    );
    expect(totals.drag).toBe(totals.reachable - totals.inUse);
  });

  test("a census finds the bytes that the collector's own trace keeps", () => {
    let liveBytes = 0;
    let extra = 0;
    const vm = runProbed(
      (view) => ({
        survived: ({ type }) => (extra += view.isEnding && !type.component ? 8 : 0),
        censusTaken: (bytes) => (liveBytes = bytes),
      }),
      'Dragging patterns',
      { gc: 'semispace' },
    );
    vm.machine.heap.collect('full');
    expect(vm.machine.heap.collector.usedBytes()).toBe(liveBytes + extra);
  });
});

describe.skipIf(lacksJdk())('access', () => {
  const classOf = (sites, comment: string) => {
    const { bytes, writeOnlyBytes, immutableBytes } = rowAt(sites, 'Wasteful.classes', comment);
    return [writeOnlyBytes / bytes, immutableBytes / bytes];
  };
  const COMMENTS = ['write only', 'write, read', 'write, read, write', 'read in one round of four'];

  test('classes each site exactly when it watches every object', () => {
    const { rows, sites } = sameEverywhere('access', 'Wasteful classes', EXHAUSTIVE);
    expect(COMMENTS.map((comment) => String(classOf(sites, comment)))).toEqual(['1,1', '0,1', '0,0', '0.75,1']);
    expect(rows[0].site).toBe(siteOf('Wasteful.classes', 'write only'));
    expect(rowAt(rows, 'Wasteful.classes', 'roomy')).toMatchObject({ untouchedBytes: 2 * 8092, maxIndex: 99 });
  });

  test('comes close by sampling', () => {
    const { sites } = profile('access', 'Wasteful classes', { period: 512 }).json;
    const { samples, bytes } = rowAt(sites, 'Wasteful.classes', COMMENTS[3]);
    expect(samples).toBeLessThan(200);
    expect(Math.abs(bytes / (3000 * 24) - 1)).toBeLessThan(0.2);
    expect(Math.abs(classOf(sites, COMMENTS[3])[0] - 0.75)).toBeLessThan(0.1);
  });

  test('reports nothing when all that is made is read', () => {
    expect(profile('access', 'Wasteful clean', EXHAUSTIVE).json.rows).toEqual([]);
  });
});

describe.skipIf(lacksJdk())('waste', () => {
  const [M, N] = [30, 50];
  const nest = (comment: string) => siteOf('Wasteful.nest', comment);

  test('scopes redundant loads to their loops', () => {
    const { rows } = sameEverywhere('waste', 'Wasteful nest', EXHAUSTIVE);
    expect(rows.filter(({ kind }) => kind === 'redundant load')).toMatchObject([
      { site: nest('invariant'), count: M * (N - 1), loop: nest('inner') },
      { site: nest('rescanned'), count: (M - 1) * N, loop: nest('outer') },
    ]);
  });

  test('compares references by their objects, however those move', () => {
    const [row] = sameEverywhere('waste', 'Wasteful references', EXHAUSTIVE).rows;
    expect(row).toMatchObject({ site: siteOf('Wasteful.references', 'reloaded'), count: (M - 2) * N });
  });

  test('finds only repeated values in an array that is read once', () => {
    const { rows } = profile('waste', 'Wasteful uniform', EXHAUSTIVE).json;
    expect(rows).toMatchObject([{ kind: 'repeated value', site: siteOf('Wasteful.uniform', 'uniform'), count: 999 }]);
  });

  test.for([
    ['dead store', 'dead', 'overwritten', 'overwriting'],
    ['silent store', 'silent', 'changing', 'same again'],
    ['redundant load', 'reread', 'fresh', 'read again'],
  ])('ranks a planted %s first, and sampling finds its fraction', ([kind, name, first, second]) => {
    const [exact, sampled] = [EXHAUSTIVE, { period: 301 }].map(
      (settings) => profile('waste', `Wasteful ${name}`, settings).json,
    );
    const [earlier, site] = [first, second].map((comment) => siteOf(`Wasteful.${name}`, comment));
    for (const { rows } of [exact, sampled]) expect(rows[0]).toMatchObject({ kind, earlier, site });
    expect(Math.abs(sampled.rows[0].share - exact.rows[0].share)).toBeLessThan(8);
  });

  test.for([EXHAUSTIVE, {}])('reports nothing of a clean kernel: %o', (settings) => {
    expect(profile('waste', 'Wasteful clean', settings, { gcStress: 3 }).json.rows).toEqual([]);
  });
});

test('one watchpoint finds a distant pair in about 72% of runs, where evicting the oldest never would', () => {
  const runs = 2000;
  let found = 0;
  for (let seed = 1; seed <= runs; seed++) {
    const watchpoints = new internals.Watchpoints(1, new internals.Jitter(seed));
    // Two scans of 10,000 elements, of which every thousandth is sampled.
    const samples = Array.from({ length: 20 }, (_, index) => ({ access: { member: index % 10 } }) as Seen);
    found += Number(samples.some((sample) => watchpoints.trap(sample.access) ?? watchpoints.offer(sample)));
  }
  expect(Math.abs(found / runs - 0.72)).toBeLessThan(0.04);
});
