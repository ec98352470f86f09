// The exact profilers: calls, bytecodes and allocations.

import { describe, expect, test } from 'vitest';
import type { Context } from '../../src/vm/probes/probe.js';
import { internals, testMachine } from '../support/machines.js';
import { lacksJdk } from '../support/tools.js';
import { classPath, profile, resultsOf, runProbed, siteOf, TIERS_AND_HEAPS } from './profiled.js';

const BY_HAND = `
.class public Hand
.super java/lang/Object
.method public static main([Ljava/lang/String;)V
  .limit stack 2
  .limit locals 1
  .catch java/lang/ArithmeticException from Try to Caught using Caught
  .line 1
  iconst_1
  invokestatic Hand/divide(I)I
  .line 2
  invokestatic Hand/divide(I)I
  .line 3
  getstatic Lazy/zero I
Try:
  .line 4
  invokestatic Hand/divide(I)I
  pop2
  return
Caught:
  .line 5
  invokevirtual java/lang/Object/hashCode()I
  pop
  return
.end method
.method static synchronized divide(I)I
  .limit stack 2
  .limit locals 1
  .line 10
  bipush 6
  iload_0
  idiv
  iconst_1
  iadd
  ireturn
.end method`;

const LAZY = `
.class Lazy
.super java/lang/Object
.field static zero I
.method static <clinit>()V
  .limit stack 1
  .line 20
  iconst_2
  invokestatic Hand/divide(I)I
  pop
  return
.end method`;

function pathOf({ parent, callSite, method }: Context): string {
  return parent?.parent ? `${pathOf(parent)} ${callSite?.line} ${method.label}` : method.label;
}

test.for(TIERS_AND_HEAPS)('calls gives the counts worked out by hand: %o', (options) => {
  const recording = internals.profileRun(internals.profilers.calls);
  expect(testMachine(options, [BY_HAND, LAZY], recording.probe).run('Hand')).toBe(0);
  const counts = recording.profile().contexts?.costs.map(({ context, values }) => [pathOf(context), ...values]);
  expect(counts?.filter(([path]) => String(path).startsWith('Hand.main'))).toEqual([
    ['Hand.main', 8, 1],
    ['Hand.main 1 Hand.divide', 6, 1],
    ['Hand.main 2 Hand.divide', 6, 1],
    ['Hand.main 3 Lazy.<clinit>', 4, 1],
    ['Hand.main 3 Lazy.<clinit> 20 Hand.divide', 6, 1],
    ['Hand.main 4 Hand.divide', 3, 1],
    ['Hand.main 5 java.lang.Object.hashCode', 0, 1],
  ]);
});

test('a VM without a probe, or with one that wants nothing of the code, compiles as much code', () => {
  const [plain, probed] = [undefined, () => ({ finished() {} })].map((probe) => {
    const vm = testMachine({ classPath }, [], probe);
    expect(vm.run('NBody', '400')).toBe(0);
    return vm.modules.map((bytes) => bytes.length);
  });
  expect(plain.length).toBeGreaterThan(2);
  expect(probed).toEqual(plain);
});

test('the total of bytecodes is what single-stepping an unprobed interpreter counts', () => {
  const vm = testMachine({ classPath, interpretOnly: true });
  const { code, driver } = vm.machine;
  let steps = 0;
  const latest = new Map<number, number>();
  driver.singleStep(({ ip, cp }) => {
    // An instruction is tried again after it has been linked, or its class has been initialised.
    if (latest.get(cp) === ip) return;
    for (const deeper of latest.keys()) if (deeper < cp) latest.delete(deeper);
    latest.set(cp, ip);
    const method = code.methodAt(ip);
    const running = method.body.instructions[internals.indexOf(method, ip)];
    if (method.info.code?.().instructions.some(({ written, pc }) => written === running.written && pc === running.pc))
      steps++;
  });
  expect(vm.run('TryFinally', '40')).toBe(0);
  expect(profile('calls', 'TryFinally 40', {}, { jsr: 'inline', loopThreshold: 5 }).json.totals.bytecodes).toBe(steps);
});

describe.skipIf(lacksJdk())('on Java programs', () => {
  test.for(['calls', 'alloc'] as const)('%s is the same in every tier and heap, whatever the JIT removes', (kind) => {
    const [first, ...others] = [...TIERS_AND_HEAPS, {}].map((options) =>
      profile(kind, 'Counted temporaries', {}, options),
    );
    for (const { json } of others) expect(json).toEqual(first.json);
    expect(others[0].vm.statistics().gc.minor).toBeGreaterThan(10);
    expect(others[2].vm.statistics().jit.loops).toBeGreaterThan(0);
    const expected =
      kind === 'alloc'
        ? { site: siteOf('Counted.temporaries', 'pair'), type: 'Counted$Pair', objects: 4000, bytes: 4000 * 16 }
        : { site: 'java.lang.StrictMath.sqrt', calls: 4000 };
    expect(first.json.rows).toContainEqual(expect.objectContaining(expected));
  });

  test.for(TIERS_AND_HEAPS)('calls puts the Java code that a native method runs beneath it: %o', (options) => {
    const { costs } = profile('calls', 'Counted callback', {}, options).profile.contexts ?? { costs: [] };
    const found = costs.filter(({ context }) => context.method.name === 'fibonacci');
    expect(found.map(({ context, values }) => [pathOf(context).replace(/ \w+ /g, ' '), ...values])).toEqual([
      [
        'Counted.main java.lang.Class.forName java.lang.Class.forName java.lang.Class.forName0 Counted$Late.<clinit> Counted.fibonacci',
        3 * 6 + 2 * 13,
        5,
      ],
    ]);
  });

  test("alloc's bytes are those that the collector of an unprobed VM counts", () => {
    const vm = testMachine({ classPath, interpretOnly: true });
    vm.run('Json', '2');
    expect(profile('alloc', 'Json 2').json.totals.bytes).toBe(vm.statistics().gc.allocatedBytes);
  });

  test("alloc gives Binder's counts for arrays of arrays, and sees a clone", () => {
    const { rows } = profile('alloc', 'Counted arrays').json;
    const counts = (comment: string, isInts: boolean) =>
      rows
        .filter(({ site, type }) => site === siteOf('Counted.arrays', comment) && (type === 'int[]') === isInts)
        .reduce(([arrays, all], { objects, elements }) => [arrays + objects, all + elements], [0, 0]);
    const table = ['objects full', 'objects hollow', 'ints full', 'ints empty', 'ints none', 'cloned'].map(
      (comment) => [...counts(comment, false), ...counts(comment, true)],
    );
    expect(table.map(String)).toEqual(['9,38,0,0', '3,2,0,0', '3,8,6,30', '3,8,6,0', '1,0,0,0', '2,6,0,0']);
  });

  test('allocations equal constructor calls in every context, but for the one whose argument threw', () => {
    let contexts: readonly Context[] = [];
    runProbed(
      (view) => ({ counts: ['calls', 'allocations'], finished: () => (contexts = view.contexts) }),
      'Counted constructors',
    );
    const differences = contexts.flatMap((context) =>
      context.allocations
        .filter(
          ({ site, type }) => site.method.isApplication && !type.component && type.javaName !== 'java.lang.String',
        )
        .map(({ site, type, objects }) => {
          const called = contexts.find(
            ({ parent, callSite, method }) =>
              parent === context && callSite?.line === site.line && method.owner === type && method.name === '<init>',
          );
          return [site.label, type.javaName, objects - (called?.calls ?? 0)];
        }),
    );
    expect(differences).toContainEqual([siteOf('Counted.constructors', 'plain'), 'Counted$Outer', 0]);
    expect(differences).toContainEqual([siteOf('Counted$Outer.<init>', 'delegating'), 'java.lang.Object', 0]);
    expect(differences.filter(([, , difference]) => difference !== 0)).toEqual([
      [siteOf('Counted.constructors', 'refused'), 'Counted$Outer', 1],
    ]);
  });

  test('recursion is folded, kept or truncated, and the counts by method stay the same', () => {
    const runs = [{}, { recursion: 'keep' }, { recursion: 'keep', maxContexts: 200 }].map(
      (settings) => profile('calls', 'Counted recursion', settings).json,
    );
    const named = (name: string) => runs.map(({ scopes }) => scopes.filter((scope) => scope.name === name).length);
    expect(named('Counted.fibonacci').slice(0, 2)).toEqual([1, 465]);
    expect(named('<truncated>')).toEqual([0, 0, 1]);
    for (const { rows } of runs) {
      const row = rows.find(({ site }) => site.startsWith('Counted.fibonacci'));
      expect(row).toMatchObject({ calls: 465, bytecodes: runs[0].rows[0].bytecodes });
      expect(row.total).toBeLessThan(100);
    }
  });
});

test("the views give Tallent's exclusive and inclusive costs", () => {
  const method = (label: string) => {
    const made = { label, entry: {} };
    return Object.assign(made, { entry: { label, method: made, loops: [] } });
  };
  const [outer, middle, inner] = ['outer', 'middle', 'inner'].map((label) => ({ label, loops: [] }));
  const inInner = { label: 'statement', loops: [outer, middle, inner] };
  const root = { method: method('<vm>') };
  const frame = { method: method('f'), parent: root, callSite: root.method.entry };
  const callee = { method: method('g'), parent: frame, callSite: inInner };
  const costs = [
    { context: frame, site: { label: 'statement', loops: [outer, middle] }, values: [1] },
    { context: frame, site: inInner, values: [5] },
    { context: frame, site: inInner, values: [5] },
    { context: callee, values: [100] },
  ];
  const contexts = { metrics: [{ key: 'cost' }], costs };
  const { tree } = resultsOf('cpu', { totals: [], tables: [], contexts } as never);
  expect(tree.all.slice(1).map(({ name, self, total }) => `${name} ${self} ${total}`)).toEqual([
    'f 11 111',
    'loop at outer 0 111',
    'loop at middle 1 111',
    'loop at inner 10 110',
    'g 100 100',
  ]);
  const [hottest] = tree.bottomUp();
  expect([hottest, ...hottest.callers()].map(({ name, cost }) => `${name} ${cost}`)).toEqual([
    'g 100',
    'statement 100',
  ]);
});
