// The profilers that follow time: cpu, locks and variance. Their clocks are virtual, so none of this can be flaky.

import { describe, expect, test } from 'vitest';
import type { Scope } from '../../src/lab/profilers/scope-tree.js';
import type { Context } from '../../src/vm/probes/probe.js';
import { internals } from '../support/machines.js';
import { lacksJdk } from '../support/tools.js';
import { EAGER, probedMachine, profile, rowAt, runProbed, runToEnd, siteOf } from './profiled.js';

const OFTEN = { period: 200_000 };

function pathTo(scope: Scope): string[] {
  return scope.parent ? [...pathTo(scope.parent), scope.name] : [];
}

function scopesNamed({ all }: { all: Scope[] }, name: string) {
  return all.filter((scope) => scope.name === name);
}

describe.skipIf(lacksJdk())('cpu', () => {
  test('splits a cost by who caused it and not by who called most, and counts returns', () => {
    const [twice, fourTimes] = scopesNamed(profile('cpu', 'Sampled returns', OFTEN).tree, 'Sampled.spin');
    expect(twice.total[0] / fourTimes.total[0]).toBeCloseTo(1, 1);
    expect([twice.self[3], fourTimes.self[3]]).toEqual([2, 4]);
  });

  test('reads a deep stack once, however often it samples', () => {
    const { json, tree } = profile('cpu', 'Sampled deep', { period: 50_000, recursion: 'keep' });
    expect(pathTo(scopesNamed(tree, 'Sampled.spin')[0])).toHaveLength(1003);
    // There are about 1,000 samples, so an eager walk would read a million frames.
    expect(json.totals.framesDecoded).toBeGreaterThan(1900);
    expect(json.totals.framesDecoded).toBeLessThan(3000);
  });

  test.for([{}, EAGER, { ...EAGER, gcStress: 5 }])('finds the stack that a full walk does: %o', (options) => {
    let samples = 0;
    const labels = (context: Context | undefined): string[] =>
      context?.parent ? [context.method.label, ...labels(context.parent)] : [];
    const vm = probedMachine(() => ({ recursion: 'keep', samplePeriod: 5000, sampled() {} }), options);
    const stacks = vm.machine.probes?.stacks as NonNullable<typeof vm.machine.probes>['stacks'];
    const locate = stacks.locate.bind(stacks);
    stacks.locate = (thread) => {
      const walked = internals
        .readFrames(vm.machine, thread.java)
        .map(({ method }) => `${method.owner.javaName}.${method.name}`);
      const position = locate(thread);
      if (String(labels(stacks.probes.tree.holding(position))) !== String(walked)) throw new Error(`not ${walked}`);
      samples++;
      return position;
    };
    runToEnd(vm, 'Sampled throwing');
    expect(samples).toBeGreaterThan(500);
  });

  test('shows an inlined method inside its loop, with the share that it really has', () => {
    const exact = profile('calls', 'Sampled nest').json.rows[0];
    const [inlined, called] = [[], ['inlining' as const]].map((without) =>
      profile('cpu', 'Sampled nest', OFTEN, { without }),
    );
    for (const { json, tree } of [inlined, called]) {
      expect(pathTo(scopesNamed(tree, 'Sampled.r')[0])).toEqual([
        'Sampled.main',
        'Sampled.p',
        `loop at ${siteOf('Sampled.p', 'loop of p')}`,
        'Sampled.q',
        `loop at ${siteOf('Sampled.q', 'loop of q')}`,
        'Sampled.r',
      ]);
      expect(json.rows[0].site).toBe(exact.site);
      expect(Math.abs(json.rows[0].self - exact.self)).toBeLessThan(3);
    }
    expect([inlined, called].map(({ tree }) => scopesNamed(tree, 'Sampled.r')[0].isInlined)).toEqual([true, false]);
  });

  test('overlaps the exact profile by 90%', () => {
    const sampled = profile('cpu', 'Lisp 40', { period: 500_000 });
    const exact = profile('calls', 'Lisp 40');
    expect(internals.overlap(sampled.json.scopes, exact.json.scopes)).toBeGreaterThan(90);
    expect(internals.overlap(profile('cpu', 'Sampled nest').json.scopes, exact.json.scopes)).toBeLessThan(5);
  });

  test('puts a thread beneath the line that started it', () => {
    const starts = scopesNamed(profile('cpu', 'Sampled threads', OFTEN).tree, 'java.lang.Thread.start');
    const [heavy, light] = ['heavy start', 'light start'].map(
      (comment) => starts.find(({ callSite }) => callSite?.label === siteOf('Sampled.threads', comment))?.total[0] ?? 0,
    );
    expect(heavy / light).toBeGreaterThan(2.7);
    expect(heavy / light).toBeLessThan(3.3);
  });

  test('ranks a quadratic loop first among the differences, though a linear one costs more', () => {
    const [small, large] = [100, 400].map((size) => profile('cpu', `Sampled scaling ${size}`, OFTEN));
    const { rows } = internals.difference(small.json.scopes, large.json.scopes, 4, large.tree.source.metrics);
    expect(large.json.loops[0].site).toBe(siteOf('Sampled.scaling', 'linear'));
    expect(rows[0].site).toBe(siteOf('Sampled.scaling', 'quadratic'));
  });
});

describe.skipIf(lacksJdk())('locks', () => {
  test('blames the holder for all the time that others were blocked, while collections move the lock', () => {
    const { json, vm } = profile('locks', 'Contended hog', {}, { nursery: '64k' });
    expect(json.rows[0].site).toBe(siteOf('Contended.hog', 'hog releases'));
    expect(json.rows[0].share).toBeGreaterThan(90);
    expect(rowAt(json.rows, 'Contended.hermit', 'hermit releases')).toBeUndefined();
    expect(json.totals.blame).toBe(json.totals.blocked);
    expect(json.totals.blame).toBeGreaterThan(json.totals.ticks / 2);
    expect(vm.statistics().gc.minor).toBeGreaterThan(10);
  });

  test('blames nobody for monitors that are not contended', () => {
    expect(profile('locks', 'Contended apart').json.rows).toEqual([]);
  });

  test('gives a serial phase three times its length in idleness on four processors, and a parallel one little', () => {
    const { idleness } = profile('locks', 'Contended phases', { processors: 4 }).json;
    const parallel = rowAt(idleness, 'Contended.parallel', 'parallel');
    expect(idleness[0].site).toBe(siteOf('Contended.serial', 'serial'));
    expect(idleness[0].idleness).toBe(3 * idleness[0].work);
    expect(parallel.idleness / parallel.work).toBeLessThan(0.15);
  });
});

describe.skipIf(lacksJdk())('variance', () => {
  test.for([1, 4])('tells a method that alternates from a steady one of the same mean, at period %i', (period) => {
    const { rows, costlyContexts } = profile('variance', 'Sampled uneven', { period }).json;
    const steady = costlyContexts.find(({ site }) => site.startsWith('Sampled.steady'));
    expect(rows.map(({ site }) => site)).toEqual([siteOf('Sampled.alternating', 'alternating')]);
    expect(Math.abs(rows[0].variation - 50)).toBeLessThan(5);
    expect(Math.abs(rows[0].mean / steady.mean - 1)).toBeLessThan(0.12);
    expect(steady.variation).toBe(0);
  });

  test('reports nothing when every call costs the same', () => {
    expect(profile('variance', 'Sampled even').json.rows).toEqual([]);
  });

  test('observes what the exact tree holds, under recursion and exceptions', () => {
    const inclusive = new Map<Context, number>();
    runProbed(
      (view) => ({
        counts: ['calls', 'bytecodes'],
        recursion: 'keep',
        finished() {
          for (const context of view.contexts.toReversed()) {
            const total = (inclusive.get(context) ?? 0) + context.bytecodes;
            inclusive.set(context, total);
            if (context.parent) inclusive.set(context.parent, (inclusive.get(context.parent) ?? 0) + total);
          }
        },
      }),
      'Sampled throwing',
    );
    const expected = [...inclusive].filter(([{ method }]) => method.name === 'fail');
    const { costlyContexts } = profile('variance', 'Sampled throwing', { recursion: 'keep' }).json;
    const observed = costlyContexts.filter(({ site }) => site.startsWith('Sampled.fail'));
    expect(observed.length).toBeGreaterThan(20);
    for (const { calls, abrupt, mean } of observed) {
      expect(abrupt).toBe(calls);
      expect(expected.map(([context, total]) => [context.calls, total])).toContainEqual([
        calls,
        Math.round(calls * mean),
      ]);
    }
  });
});
