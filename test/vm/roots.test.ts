// Which slots are roots, and how compiled frames give them up.

import { describe, expect, test } from 'vitest';
import type { VmOptions } from '../../src/vm/options.js';
import { testMachine } from '../support/machines.js';

const STRATEGIES = ['lazy', 'lazy-eh', 'stack', 'henderson'] as const;

/** `prove` holds an array only in a dead local while its callee makes another of the same size. */
const DEAD_LOCAL = `
.class public DeadLocal
.super java/lang/Object
.method static prove(I)I
  iload_0
  invokestatic DeadLocal/build(I)[Ljava/lang/Object;
  astore_1
  aload_1
  arraylength
  invokestatic DeadLocal/build(I)[Ljava/lang/Object;
  arraylength
  ireturn
.end method
.method static build(I)[Ljava/lang/Object;
  iload_0
  anewarray java/lang/Object
  astore_1
Next:
  iinc 0 -1
  aload_1
  iload_0
  sipush 250
  newarray int
  aastore
  iload_0
  ifgt Next
  aload_1
  areturn
.end method
.method public static main([Ljava/lang/String;)V
  sipush 1000
  istore_1
Warm:
  iconst_2
  invokestatic DeadLocal/prove(I)I
  pop
  iinc 1 -1
  iload_1
  ifgt Warm
  sipush 5000
  invokestatic DeadLocal/prove(I)I
  pop
  return
.end method`;

const tiers: [string, VmOptions][] = [
  ['the interpreter', { interpretOnly: true }],
  ...STRATEGIES.map((roots): [string, VmOptions] => [
    `compiled code with ${roots} roots`,
    { roots, loopThreshold: 1e6 },
  ]),
];

describe.each(tiers)('a structure held only by a dead local, in %s,', (_, tier) => {
  test('is reclaimed under live precision', () => {
    const vm = testMachine({ ...tier, maxHeap: '8m', precision: 'live' }, [DEAD_LOCAL]);
    expect(vm.run('DeadLocal')).toBe(0);
    expect(vm.statistics().jit.methods > 0).toBe(!tier.interpretOnly);
  });

  test('exhausts the same heap under type precision', () => {
    const vm = testMachine({ ...tier, maxHeap: '8m', precision: 'type' }, [DEAD_LOCAL]);
    expect(vm.run('DeadLocal')).toBe(1);
    expect(vm.output.stderr).toContain('OutOfMemoryError');
  });
});

/** Builds and counts 300 trees of depth 12, holding a reference across each recursive call. */
const TREES = `
.class public Trees
.super java/lang/Object
.field left LTrees;
.field right LTrees;
.method <init>()V
  aload_0
  invokespecial java/lang/Object/<init>()V
  return
.end method
.method static make(I)LTrees;
  new Trees
  dup
  invokespecial Trees/<init>()V
  iload_0
  ifeq Done
  iinc 0 -1
  dup
  iload_0
  invokestatic Trees/make(I)LTrees;
  putfield Trees/left LTrees;
  dup
  iload_0
  invokestatic Trees/make(I)LTrees;
  putfield Trees/right LTrees;
Done:
  areturn
.end method
.method count()I
  aload_0
  getfield Trees/left LTrees;
  ifnonnull Inner
  iconst_1
  ireturn
Inner:
  aload_0
  getfield Trees/left LTrees;
  invokevirtual Trees/count()I
  aload_0
  getfield Trees/right LTrees;
  invokevirtual Trees/count()I
  iadd
  ireturn
.end method
.method public static main([Ljava/lang/String;)V
  iconst_0
  sipush 300
  istore_1
Again:
  bipush 12
  invokestatic Trees/make(I)LTrees;
  invokevirtual Trees/count()I
  iadd
  iinc 1 -1
  iload_1
  ifgt Again
  getstatic java/lang/System/out Ljava/io/PrintStream;
  swap
  invokevirtual java/io/PrintStream/println(I)V
  return
.end method`;

test.each(STRATEGIES)('under %s roots, collections unwind only if the strategy is lazy', (roots) => {
  const vm = testMachine({ roots, maxHeap: '16m', nursery: '256k', verifyHeap: true }, [TREES]);
  expect(vm.run('Trees')).toBe(0);
  expect(vm.output.stdout).toBe(`${300 * 4096}\n`);
  const { gc, roots: counts } = vm.statistics();
  expect(gc.minor).toBeGreaterThan(100);
  if (roots.startsWith('lazy')) expect(counts.unwinds).toBeGreaterThan(0.9 * gc.minor);
  else expect(counts.unwinds).toBeLessThan(10);
});
