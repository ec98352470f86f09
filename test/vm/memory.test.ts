// The lazy pointer stack and the collector's fallback, seen through whole programs and their counters.

import { describe, expect, test } from 'vitest';
import { conformanceClasses } from '../support/conformance.js';
import { testMachine } from '../support/machines.js';
import { execute } from '../support/processes.js';
import { lacksJdk } from '../support/tools.js';

const MIB = 1 << 20;

test.skipIf(lacksJdk())('a compiled stack 100,000 deep is saved once, however many collections follow', async () => {
  const expected = await execute('java', ['-Xss64m', '-cp', conformanceClasses, 'DeepRecursion']);
  const counts = ['1', '4'].map((garbage) => {
    const vm = testMachine({ classPath: [conformanceClasses], stackSize: '64m', maxHeap: '64m', nursery: '1m' });
    expect(vm.run('DeepRecursion', garbage)).toBe(0);
    expect(vm.output.stdout).toBe(expected.stdout);
    const { gc, roots } = vm.statistics();
    // Once the method is optimised, its recursive call is inlined, and each compiled frame holds two Java frames.
    expect(roots.framesSaved).toBeGreaterThan(49_000);
    expect(roots.framesSaved).toBeLessThan(100_000);
    expect(roots.framesRestored).toBe(roots.framesSaved);
    return { collections: gc.minor, saves: roots.framesSaved };
  });
  expect(counts[0].collections).toBeGreaterThan(40);
  expect(counts[1].collections).toBeGreaterThan(3 * counts[0].collections);
  expect(counts[1].saves).toBeLessThan(1.02 * counts[0].saves);
});

/** Builds a list of as many nodes as the argument says, collects, and prints the list's length. */
const HOARD = `
.class public Hoard
.super java/lang/Object
.method public static main([Ljava/lang/String;)V
  aload_0
  iconst_0
  aaload
  invokestatic java/lang/Integer/parseInt(Ljava/lang/String;)I
  istore_1
  aconst_null
  astore_2
Grow:
  iconst_4
  anewarray java/lang/Object
  dup
  iconst_0
  aload_2
  aastore
  astore_2
  iinc 1 -1
  iload_1
  ifgt Grow
  invokestatic java/lang/System/gc()V
Count:
  iinc 1 1
  aload_2
  iconst_0
  aaload
  checkcast [Ljava/lang/Object;
  dup
  astore_2
  ifnonnull Count
  getstatic java/lang/System/out Ljava/io/PrintStream;
  iload_1
  invokevirtual java/io/PrintStream/println(I)V
  return
.end method`;

describe('the copy reserve', () => {
  const nodesFilling = (bytes: number) => String(Math.floor(bytes / 32));

  test('overflows into compaction in both kinds of collection, and the heap stays within -Xmx', () => {
    const vm = testMachine({ maxHeap: '8m', verboseGc: true, verifyHeap: true }, [HOARD]);
    const nodes = nodesFilling(7.4 * MIB);
    expect(vm.run('Hoard', nodes)).toBe(0);
    expect(vm.output.stdout).toBe(`${nodes}\n`);
    expect(vm.output.stderr).toContain('minor, compacted');
    expect(vm.output.stderr).toContain('major, compacted');
    const { peakBytes } = vm.statistics().gc;
    expect(peakBytes).toBeGreaterThan(7.4 * MIB);
    expect(peakBytes).toBeLessThanOrEqual(8 * MIB);
  });

  test('is never exceeded when it is set to 100% and the live data fits half the heap', () => {
    const vm = testMachine({ maxHeap: '8m', copyReserve: 100 }, [HOARD]);
    expect(vm.run('Hoard', nodesFilling(3.5 * MIB))).toBe(0);
    expect(vm.statistics().gc).toMatchObject({ compactions: 0 });
  });

  test('does not let live data pass -Xmx', () => {
    const vm = testMachine({ maxHeap: '8m' }, [HOARD]);
    expect(vm.run('Hoard', nodesFilling(8.1 * MIB))).toBe(1);
    expect(vm.output.stderr).toContain('java.lang.OutOfMemoryError: Java heap space');
    expect(vm.statistics().gc.peakBytes).toBeLessThanOrEqual(8 * MIB);
  });
});
