// Methods at the edge of what the class file format allows.

import { expect, test } from 'vitest';
import { testMachine } from '../support/machines.js';

/** Keeps `locals` ints live across `checks` array loads, and exits with their sum. */
function crowded(locals: number, checks: number) {
  const each = (count: number, code: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => code(index + 2)).join('\n');
  return `
.class public Crowded
.super java/lang/Object
.method public static main([Ljava/lang/String;)V
  ${each(locals, (local) => `iconst_1\nistore ${local}`)}
  ${each(checks, () => 'iconst_1\nnewarray int\npop')}
  iconst_0
  ${each(locals, (local) => `iload ${local}\niadd`)}
  invokestatic java/lang/System/exit(I)V
  return
.end method`;
}

test.each([
  { locals: 1200, checks: 3, isCompiled: true },
  { locals: 1200, checks: 1500, isCompiled: false },
])('$locals values live across $checks allocations', ({ locals, checks, isCompiled }) => {
  const vm = testMachine({ compileAll: true, gcStress: 2 }, [crowded(locals, checks)]);
  expect(vm.run('Crowded')).toBe(locals);
  expect(vm.modules.some((module) => Buffer.from(module).includes('Crowded.main'))).toBe(isCompiled);
});
