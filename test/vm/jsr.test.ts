// Real subroutines must give HotSpot's output under every jsr strategy, in both tiers, while objects move.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readClass } from '../../src/bytecode/class-reader.js';
import { analyseMethod } from '../../src/stackmaps/analyse.js';
import { jsrStatistics } from '../../src/stackmaps/jsr/statistics.js';
import { type JsrStrategyName, jsrStrategies } from '../../src/stackmaps/jsr/strategies.js';
import { conformanceClasses } from '../support/conformance.js';
import { testMachine } from '../support/machines.js';
import { execute, root, scratchFolder } from '../support/processes.js';
import { lacks, lacksJdk, onPath } from '../support/tools.js';

const strategies = Object.keys(jsrStrategies) as JsrStrategyName[];
const tiers = {
  interpreted: { interpretOnly: true },
  compiled: { compileAll: true },
  'compiled early, type precision': { compileThreshold: 3, loopThreshold: 5, precision: 'type' },
} as const;

function agreesWithHotSpot(folder: string, gcStress: number, mainClass: string, ...words: string[]) {
  let oracle: ReturnType<typeof execute> | undefined;
  describe.each(strategies)('--jsr %s', (jsr) => {
    test.each(Object.entries(tiers))('%s', async (tier, options) => {
      oracle ??= execute('java', ['-XX:-OmitStackTraceInFastThrow', '-cp', folder, mainClass, ...words]);
      const expected = await oracle;
      expect(expected).toMatchObject({ status: 0, stderr: '' });
      const vm = testMachine({ ...options, jsr, classPath: [folder], maxHeap: '2m', gcStress, verifyHeap: true });
      expect({ status: vm.run(mainClass, ...words), ...vm.output }).toEqual(expected);
      expect(vm.statistics().gc.minor).toBeGreaterThan(20);
      expect(vm.statistics().roots.framesSaved > 0).toBe(tier !== 'interpreted');
    });
  });
}

const noJdk = lacksJdk();

describe.skipIf(noJdk || lacks('ecj', onPath('ecj')))("ecj's code for Java 1.1", () => {
  const folder = scratchFolder();

  beforeAll(async () => {
    const source = join(root, 'test/vm/jsr/OldFinally.java');
    const compiled = await execute('ecj', ['-source', '1.3', '-target', '1.1', '-g', '-nowarn', '-d', folder, source]);
    expect(compiled.status, compiled.stderr).toBe(0);
  });

  test('has subroutines, and conflicts of both sorts', () => {
    const owner = readClass(readFileSync(join(folder, 'OldFinally.class')));
    const rows = owner.methods.flatMap(
      (info) => (info.code && jsrStatistics({ owner, info, maps: analyseMethod(owner, info, info.code()) })) ?? [],
    );
    expect(rows).toHaveLength(10);
    expect(rows.some((row) => row.refNonrefConflicts > 0)).toBe(true);
    expect(rows.some((row) => row.refUninitConflicts > 0)).toBe(true);
  });

  agreesWithHotSpot(folder, 7, 'OldFinally');
});

describe.skipIf(noJdk)('written-out Jasmin', () => {
  describe('Subroutines', () => agreesWithHotSpot(conformanceClasses, 29, 'Subroutines'));
  describe('SubroutineSlots', () => agreesWithHotSpot(conformanceClasses, 47, 'SubroutineSlots'));
  describe('TryFinally', () => agreesWithHotSpot(join(root, 'prebuilt/programs'), 13, 'TryFinally', '1100'));
});

describe('subroutines nested 15 deep, each calling the next twice', () => {
  const levels = Array.from({ length: 15 }, (_, level) => {
    const work = level < 14 ? `jsr Level${level + 1}\n jsr Level${level + 1}` : 'iinc 0 1';
    return `Level${level}:\n astore ${level + 1}\n ${work}\n ret ${level + 1}`;
  });
  const source = `
.bytecode 49.0
.class public Deep
.super java/lang/Object
.method public static main([Ljava/lang/String;)V
  iconst_0
  istore_0
  jsr Level0
  getstatic java/lang/System/out Ljava/io/PrintStream;
  iload_0
  invokevirtual java/io/PrintStream/println(I)V
  return
${levels.join('\n')}
.end method`;

  test.each(strategies.filter((name) => name !== 'inline'))('run under %s', (jsr) => {
    const vm = testMachine({ jsr }, [source]);
    expect(vm.run('Deep')).toBe(0);
    expect(vm.output.stdout).toBe('16384\n');
  });

  test('are too much for inline, which names the method and the way out', () => {
    const vm = testMachine({ jsr: 'inline' }, [source]);
    expect(() => vm.run('Deep')).toThrow(
      'LinkageError: Deep.main([Ljava/lang/String;)V: inlining its subroutines would add more than 20000 ' +
        'instructions; use --jsr recover, split or tag',
    );
  });
});
