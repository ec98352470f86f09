// What the profilers say of threads, and of the pools and locks of java.util.concurrent.

import { describe, expect, test } from 'vitest';
import type { Scope } from '../../src/lab/profilers/scope-tree.js';
import { internals } from '../support/machines.js';
import { lacksJdk } from '../support/tools.js';
import { EAGER, profile, rowAt, siteOf } from './profiled.js';

const runsAll = process.env.LIVEROOT_LONG_TESTS !== undefined;

function callSitesOf(scope: Scope | undefined): (string | undefined)[] {
  return scope ? [scope.callSite?.label, ...callSitesOf(scope.parent)] : [];
}

/** A metric's sum over the scopes that a call leads to. */
function beneath({ all }: { all: Scope[] }, isCall: (label: string) => boolean, metric = 0) {
  const reached = all.filter((scope) => callSitesOf(scope).some((label) => label && isCall(label)));
  return reached.reduce((sum, { direct }) => sum + direct[metric], 0);
}

describe.skipIf(lacksJdk())("a pool's tasks", () => {
  /** For each submitting line, how many times it had the task's loop run. */
  function tasksBySubmitter(kind: 'calls' | 'cpu', settings: object, options = {}) {
    const { tree } = profile(kind, 'Pooled submitters', settings, options);
    const spinning = { all: tree.all.filter(({ site }) => site.method.label === 'Sampled.spin') };
    const all = beneath(spinning, () => true);
    return ['often', 'seldom', 'as a future', 'periodic'].map(
      (comment) => (19 * beneath(spinning, (label) => label === siteOf('Pooled.submitters', comment))) / all,
    );
  }

  test('are sampled under their submitters', () => {
    const tasks = tasksBySubmitter('cpu', { tasks: 'submitter', period: 50_000 });
    expect(tasks.map(Math.round)).toEqual([12, 4, 1, 2]);
  });

  test.for(runsAll ? [{}, EAGER] : [])('are counted under their submitters: %o', (options) => {
    expect(tasksBySubmitter('calls', { tasks: 'submitter' }, options)).toEqual([12, 4, 1, 2]);
  });
});

describe.skipIf(lacksJdk())('locks', () => {
  test('blames the holder of a ReentrantLock for all its waiters, and nobody for a wait on a condition', () => {
    const { rows, threads } = profile('locks', 'Pooled hog', { locks: 'all' }, { nursery: '64k' }).json;
    const parked = (name: string) => threads.find((thread) => thread.name === name).parked;
    const [listener, visitors] = [parked('Thread-0'), parked('Thread-2') + parked('Thread-3')];
    expect(rows[0].site).toBe(siteOf('Pooled.hog', 'hog releases'));
    // The visitors also wait a little for each other.
    expect(rows[0].blame / visitors).toBeGreaterThan(0.9);
    expect(rows[0].blame / visitors).toBeLessThan(1.05);
    expect(listener).toBeGreaterThan(visitors / 4);
    expect(rowAt(rows, 'Pooled.hermit', 'hermit releases')).toBeUndefined();
  });

  test('moves cost from idleness to overhead as tasks shrink', () => {
    const { json, tree } = profile('locks', 'Pooled grains');
    const [coarse, fine] = ['Pooled.coarse:', 'Pooled.fine:'].map((method) => {
      const sum = (key: string) => beneath(tree, (label) => label.startsWith(method), json.metrics.indexOf(key));
      return { idleness: sum('idleness') / sum('work'), overhead: sum('overhead') / sum('work') };
    });
    expect(coarse.idleness).toBeGreaterThan(2.8);
    expect(coarse.overhead).toBeLessThan(0.05);
    expect(fine.idleness).toBeLessThan(1.5);
    expect(fine.overhead).toBeGreaterThan(0.3);
  });

  test('gives an effort of four times the length of the run on four processors', () => {
    const { work, idleness } = profile('locks', 'Contended phases').json.totals;
    // One share of the work is serial, and four more run side by side.
    const elapsed = (2 * work) / 5;
    expect((work + idleness) / (4 * elapsed)).toBeCloseTo(1, 1);
  });
});

describe.skipIf(lacksJdk())('cpu', () => {
  test('gives the same paths in both tiers, and tells the tiers apart', () => {
    const [interpreted, compiled] = [{ interpretOnly: true }, {}].map(
      (options) => profile('cpu', 'Contended lopsided', { period: 5000 }, options).json,
    );
    expect(internals.overlap(interpreted.scopes, compiled.scopes)).toBeGreaterThan(90);
    expect(interpreted.totals.compiled).toBe(0);
    expect(compiled.totals.compiled / compiled.totals.bytecodes).toBeGreaterThan(0.5);
  });
});

describe.skipIf(lacksJdk())('variance', () => {
  test("finds a method that is steady in each thread but differs between them, and leaves out the other's work", () => {
    const { rows } = profile('variance', 'Contended lopsided').json;
    const { calls, least, most, threadVariation } = rowAt(rows, 'Contended.share', 'share');
    // Each turn of the loop is 9 bytecodes, and the rest of the method 6.
    expect({ calls, least, most }).toEqual({ calls: 400, least: 906, most: 2706 });
    expect(threadVariation).toBeCloseTo((100 * 900 * Math.SQRT2) / 1806);
  });

  test('draws both extremes of a method that alternates, however many its calls', () => {
    const [{ rows, series }] = profile('variance', 'Sampled uneven').profile.figures ?? [];
    const heights = series.map(({ name, values }) => [name, ...new Set(values.map((point) => point.value))]);
    expect(rows.at(-1)).toBe(400);
    expect(heights).toEqual([
      ['mean of 8', 18_006],
      ['most', 27_006],
      ['least', 9006],
    ]);
  });
});
