// The hash-field tracker and the pretenuring policies, without a VM.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HASH_SHIFT } from '../../src/gc/object-layout.js';
import { CopyPolicy } from '../../src/gc/pretenuring/copy-policy.js';
import { Sampler } from '../../src/gc/pretenuring/sampler.js';
import { SamplingPolicy } from '../../src/gc/pretenuring/sampling-policy.js';
import { HashFieldTracker } from '../../src/gc/sites/hash-field-tracker.js';

describe('the hash-field tracker', () => {
  /** A heap of 8-byte objects of one class, in which nothing moves. */
  function tracked(hashBits: number) {
    const words = new Int32Array(1 << 18);
    const tracker = new HashFieldTracker({ words, hashBits, copyShape: (shape) => shape });
    const live = new Map<number, number>();
    let [next, random] = [8, 1];
    function makeHashed(site: number) {
      const object = next;
      next += 8;
      words.set([64, tracker.register(site, 64).status], object >> 2);
      let hash = 0;
      while (hash === 0) {
        random = (Math.imul(random, 1103515245) + 12345) | 0;
        hash = tracker.chooseHash(object, random);
      }
      words[(object >> 2) + 1] = hash << HASH_SHIFT;
      live.set(object, site);
      return hash;
    }
    const reclaim = () => tracker.reclaim((visit) => [...live.keys()].forEach(visit));
    return { tracker, live, makeHashed, reclaim };
  }

  test('keeps the site of every live object through shrinking and reclamation', () => {
    const burst = fc.record({
      site: fc.integer({ min: 1, max: 40 }),
      count: fc.integer({ min: 1, max: 300 }),
      keeps: fc.nat(3),
    });
    fc.assert(
      fc.property(fc.array(burst, { minLength: 30, maxLength: 60 }), (bursts) => {
        const { tracker, live, makeHashed, reclaim } = tracked(10);
        for (const { site, count, keeps } of bursts) {
          for (let made = 0; made < count; made++) makeHashed(site);
          for (const object of [...live.keys()].slice(-count).slice(keeps)) live.delete(object);
          if (tracker.wantsReclamation) reclaim();
          expect([...live].filter(([object, made]) => tracker.siteOf(object) !== made)).toEqual([]);
        }
        expect(tracker.ambiguous).toBe(0);
      }),
      { numRuns: 25 },
    );
  });

  test('a busy site gets shorter ids, so that its hashes spread', () => {
    const { makeHashed } = tracked(24);
    const hashes = new Set(Array.from({ length: 100_000 }, () => makeHashed(1)));
    expect(hashes.size).toBeGreaterThan(95_000);
  });

  test('only reclamation makes room for more sites than there are values', () => {
    const ambiguous = [true, false].map((reclaims) => {
      const { tracker, live, makeHashed, reclaim } = tracked(8);
      for (let site = 1; site <= 1000; site++) {
        makeHashed(site);
        live.clear();
        if (reclaims && tracker.wantsReclamation) reclaim();
      }
      return tracker.ambiguous;
    });
    expect(ambiguous[0]).toBe(0);
    expect(ambiguous[1]).toBeGreaterThan(700);
  });
});

test('the sampler sees both sites of a loop whose stride divides its period', () => {
  const sampler = new Sampler(256);
  const start = 2 ** 31;
  sampler.begin(start, start + 2 ** 20);
  for (let offset = 0; offset < 2 ** 20; offset += 16)
    sampler.allocated(1 + ((offset / 16) % 2), (start + offset) | 0, 16);
  for (let offset = 0; offset < 2 ** 20; offset += 32) sampler.survived((start + offset) | 0, 16);
  const [kept, dropped] = [...sampler.results().values()];
  expect(kept.survivors).toBe(kept.samples);
  expect(dropped.survivors).toBe(0);
  expect(kept.bytes / 2 ** 19).toBeCloseTo(1, 1);
  expect(dropped.bytes / 2 ** 19).toBeCloseTo(1, 1);
});

test.each([
  ['constant', [2, 2, 2, 2]],
  ['linear', [2, 4, 6, 8]],
  ['exponential', [2, 4, 8, 16]],
] as const)('%s backsampling grows the quota as the paper says', (backsampling, factors) => {
  const policy = new SamplingPolicy({
    minimumSamples: 8,
    threshold: 0.8,
    backsampling,
    backsamplingShift: 1,
    nurserySurvival: 0.1,
  });
  const decide = (samples: number, survivors: number) =>
    policy.decide(new Map([[1, { samples, survivors, bytes: 1000 }]]));
  expect([decide(7, 7), decide(10, 7)]).toEqual([[], []]);
  expect(factors.map(() => decide(10, 8)[0].quotaBytes / 1000)).toEqual(factors);
  expect(decide(10, 7)).toEqual([{ site: 1, quotaBytes: 0, isChange: true }]);
});

test('the copy-time policy starts when survivors go on to be tenured, and stops when they no longer do', () => {
  const policy = new CopyPolicy(1, 0.85);
  let ageing = 0;
  const collect = (stillAlive: number) => {
    for (let object = 0; object < Math.floor(ageing * stillAlive); object++) policy.survived(1, 1, true);
    ageing = Array.from({ length: 160 }, () => policy.survived(1, 0, false)).filter((isTenured) => !isTenured).length;
    return policy.decide();
  };
  expect(Array.from({ length: 30 }, () => collect(1)).flat()).toEqual([[1, true]]);
  expect(ageing).toBe(10);
  expect(Array.from({ length: 30 }, () => collect(0.2)).flat()).toEqual([[1, false]]);
});
