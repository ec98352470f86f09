// Each collector under the real VM: large heaps, minimum heaps, clean frames, and references.

import { describe, expect, test } from 'vitest';
import type { VmOptions } from '../../src/vm/options.js';
import { conformanceClasses } from '../support/conformance.js';
import { internals, testMachine } from '../support/machines.js';
import { lacksJdk } from '../support/tools.js';
import { COLLECTORS, MB } from './test-heap.js';

/** Builds a list of as many 16-byte nodes as the argument says, collects, and prints the list's length. */
const CHAIN = `
.class public Chain
.super java/lang/Object
.field next LChain;
.method <init>()V
  aload_0
  invokespecial java/lang/Object/<init>()V
  return
.end method
.method public static main([Ljava/lang/String;)V
  aload_0
  iconst_0
  aaload
  invokestatic java/lang/Integer/parseInt(Ljava/lang/String;)I
  istore_1
  aconst_null
  astore_2
Grow:
  new Chain
  dup
  invokespecial Chain/<init>()V
  dup
  aload_2
  putfield Chain/next LChain;
  astore_2
  iinc 1 -1
  iload_1
  ifgt Grow
  invokestatic java/lang/System/gc()V
Count:
  iinc 1 1
  aload_2
  getfield Chain/next LChain;
  dup
  astore_2
  ifnonnull Count
  getstatic java/lang/System/out Ljava/io/PrintStream;
  iload_1
  invokevirtual java/io/PrintStream/println(I)V
  return
.end method`;

/** Drops 1,000 objects of 8 KB each that have a finalizer, which never ends if there is an argument. */
const LITTER = `
.class public Litter
.super java/lang/Object
.field static isStuck I
.field payload [B
.method <init>()V
  aload_0
  invokespecial java/lang/Object/<init>()V
  aload_0
  sipush 8000
  newarray byte
  putfield Litter/payload [B
  return
.end method
.method protected finalize()V
Spin:
  getstatic Litter/isStuck I
  ifne Spin
  return
.end method
.method public static main([Ljava/lang/String;)V
  aload_0
  arraylength
  putstatic Litter/isStuck I
  sipush 1000
  istore_1
Drop:
  new Litter
  invokespecial Litter/<init>()V
  iinc 1 -1
  iload_1
  ifgt Drop
  return
.end method`;

function holdsChain(options: VmOptions, nodes: number): boolean {
  const vm = testMachine(options, [CHAIN]);
  const status = vm.run('Chain', String(nodes));
  if (status !== 0) expect(vm.output.stderr).toContain('OutOfMemoryError');
  return vm.output.stdout === `${nodes}\n`;
}

function runConformance(options: VmOptions, name: string, ...words: string[]) {
  const vm = testMachine({ classPath: [conformanceClasses], ...options });
  expect(vm.run(name, ...words), vm.output.stderr).toBe(0);
  return vm;
}

test.each(COLLECTORS)('%s holds a list of 10 million nodes in a heap of 3 GiB', (gc) => {
  expect(holdsChain({ gc, maxHeap: '3g', nursery: '64m' }, 10_000_000)).toBe(true);
});

test('gencc runs in a heap that is too small for appel', () => {
  const nodes = (2 * MB) / 16;
  expect(holdsChain({ gc: 'gencc', maxHeap: '2200k' }, nodes)).toBe(true);
  expect(holdsChain({ gc: 'appel', maxHeap: '4000k' }, nodes)).toBe(false);
  expect(holdsChain({ gc: 'appel', maxHeap: '4400k' }, nodes)).toBe(true);
});

test.each(COLLECTORS)('%s waits for finalizers to empty a full heap, but not for ever', (gc) => {
  const run = (...words: string[]) => testMachine({ gc, maxHeap: '2m' }, [LITTER]).run('Litter', ...words);
  expect([run(), run('stuck')]).toEqual([0, 1]);
});

test('a tenuring age that the header cannot hold is refused', () => {
  const message = '--tenuring-age takes a whole number from 0 to 15, not 16';
  expect(() => internals.checkOptions({ tenuringAge: 16 })).toThrow(message);
});

describe.skipIf(lacksJdk())('with the conformance programs', () => {
  test.each([0, 2])('minor collections stop scanning a deep saved stack, at a tenuring age of %d', (tenuringAge) => {
    const options = { stackSize: '64m', maxHeap: '64m', nursery: '1m', tenuringAge };
    const [few, many] = ['1', '4'].map((garbage) => runConformance(options, 'DeepRecursion', garbage).statistics());
    expect(many.gc.minor).toBeGreaterThan(few.gc.minor + 100);
    for (const { roots } of [few, many]) {
      expect(roots.framesSaved).toBeGreaterThan(49_000);
      expect(roots.framesScanned).toBeGreaterThan(0.9 * roots.framesSaved);
      // Each frame is scanned until its objects are old, and twice by a collection that has to compact.
      expect(roots.framesScanned).toBeLessThan((tenuringAge + 2) * roots.framesSaved);
    }
  });

  test('no thread starts for references without a queue', () => {
    const { machine } = runConformance({ maxHeap: '16m' }, 'WeakReferences');
    expect(machine.scheduler.threads.size).toBe(0);
  });

  describe.each(['Finalizers', 'ReferenceQueues', 'SoftReferences', 'OldToYoung'])('%s', (name) => {
    test('prints the same under every collector while survivors age', () => {
      const [usual, ...others] = [{}, ...COLLECTORS.map((gc) => ({ gc, tenuringAge: 2, verifyHeap: true }))].map(
        (options) => runConformance({ maxHeap: '16m', nursery: '256k', ...options }, name).output.stdout,
      );
      expect(others).toEqual(COLLECTORS.map(() => usual));
    });
  });
});
