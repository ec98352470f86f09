// `liveroot maps`, as a user runs it.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/bytecode/assembler.js';
import { writeClass } from '../../src/bytecode/class-writer.js';
import { javaBasePath, lacksJavaBase } from '../stackmaps/compression/java-base.js';
import { liveroot, root, scratchFolder } from '../support/processes.js';

const scratch = scratchFolder();
const programs = join(root, 'prebuilt/programs');
const ESCAPE = '\u001b';

function jasmin(className: string, methods: string) {
  return `.bytecode 49.0\n.class public ${className}\n.super java/lang/Object\n${methods}`;
}

/** Local 1 is a reference for the first caller of the subroutine, and an int for the second. */
const TWO_CALLERS = `
.method static twoCallers(Ljava/lang/Object;)I
    .limit stack 1
    .limit locals 3
    aload_0
    astore_1
    jsr Finally
    aload_1
    invokevirtual java/lang/Object/hashCode()I
    istore_1
    jsr Finally
    iload_1
    ireturn
    nop
Finally:
    astore_2
    ret 2
.end method`;

const UNSAFE = `
.method static unsafe()Ljava/lang/Object;
    .limit stack 1
    iconst_0
    areturn
.end method`;

const sample = join(scratch, 'Sample.j');
writeFileSync(sample, jasmin('Sample', TWO_CALLERS));

function maps(words: string[], env = {}) {
  return liveroot(['maps', ...words], { env: { FORCE_COLOR: undefined, NO_COLOR: undefined, ...env } });
}

async function json(words: string[]) {
  const { status, stdout, stderr } = await maps([...words, '--json']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

describe.concurrent('the listing', () => {
  test('marks every slot before every instruction', async () => {
    const { status, stdout } = await maps([sample, 'Sample.twoCallers']);
    expect(status).toBe(0);
    expect(stdout).toContain('Sample.twoCallers(Ljava/lang/Object;)I');
    expect(stdout.trimEnd().split('\n').slice(-12)).toEqual([
      '    0  R..|   aload_0',
      '    1  r..|R  astore_1',
      '    2  rR.|   jsr 16',
      '    5  rR.|   aload_1',
      '    6  rr.|R  invokevirtual java/lang/Object/hashCode()I',
      '    9  rr.|v  istore_1',
      '   10  rv.|   jsr 16',
      '   13  rv.|   iload_1',
      '   14  rv.|v  ireturn',
      '   15     |   nop  (unreachable)',
      '   16  r?.|@  astore_2',
      '   17  r?@|   ret 2',
    ]);
  });

  test('keeps dead references under --precision type', async () => {
    const { methods } = await json([sample, '--precision', 'type']);
    expect(methods[0].instructions[4]).toMatchObject({ at: 6, locals: 'RR.', stack: 'R' });
  });

  test.for([
    ['tag', true],
    ['split', false],
    ['inline', false],
  ] as const)('shows the code that --jsr %s runs', async ([strategy, dependsOnCaller]) => {
    const { methods } = await json([sample, '--jsr', strategy]);
    const rows: { text: string; locals?: string }[] = methods[0].instructions;
    expect(rows.some(({ locals }) => locals?.includes('?'))).toBe(dependsOnCaller);
    expect(rows.some(({ text }) => text.startsWith('jsr'))).toBe(strategy !== 'inline');
  });

  test('puts wasm beside the bytecode that it came from', async () => {
    const { stdout } = await maps([sample, '--wasm']);
    expect(stdout).toMatch(/6 {2}rr\.\|R {2}invokevirtual java.* : +\d+ {2}\S/);
    const [{ wasm }] = (await json([sample, '--wasm'])).methods;
    expect(wasm.instructions[0].rootLocals).toHaveLength(1);
    expect(wasm.instructions.some(({ stack }: { stack?: string }) => stack?.includes('R'))).toBe(true);
    expect(stdout.match(/ : +\d+ {2}\S/g)).toHaveLength(wasm.instructions.length);
  });

  test('is coloured only where that is wanted, and says the same either way', async () => {
    const piped = await maps([sample]);
    const forced = await maps([sample], { FORCE_COLOR: '1' });
    const refused = await maps([sample], { FORCE_COLOR: '1', NO_COLOR: '1' });
    expect(forced.stdout).toContain(ESCAPE);
    expect(stripVTControlCharacters(forced.stdout)).toBe(piped.stdout);
    expect(refused.stdout).toBe(piped.stdout);
  });

  test.for([[], ['--json'], ['--summary', '--json']])(
    'keeps control characters in names inert: case %#',
    async (flags) => {
      const file = assemble(jasmin('Odd', TWO_CALLERS + UNSAFE), 'Odd.j');
      const methods = file.methods.map((method) => ({ ...method, name: `${method.name}${ESCAPE}c\u009b\u202e` }));
      const path = join(scratch, `Odd${flags.length}.class`);
      writeFileSync(path, writeClass({ ...file, methods }));
      const { stdout, stderr } = await maps([path, ...flags]);
      for (const output of [stdout, stderr]) {
        expect(output).toContain('\\u001bc\\u009b\\u202e');
        expect(output.replaceAll('\n', '')).not.toMatch(/\p{C}/u);
      }
    },
  );
});

describe.concurrent('the summary', () => {
  test('counts slots at GC points', async () => {
    expect(await json([sample, '--summary'])).toMatchObject({
      methods: 1,
      failed: 0,
      methodsWithSubroutines: 1,
      subroutineCounts: { subroutines: 1, calls: 2, refNonrefConflicts: 1, refUninitConflicts: 0, variablesSplit: 1 },
      bytecodeBytes: 19,
      gcPoints: 1,
      slots: 4,
      references: 3,
      liveReferences: 1,
      gcPointBitmapBytes: 3,
    });
    expect((await maps([sample, '--summary'])).stdout).toMatch(/live \/ references +0\.333/);
  });

  test('finds the bundled programs within the size targets, tables included', async () => {
    const summary = await json([programs, '--summary', '--wasm']);
    const { wasm } = summary;
    expect((summary.mapBytes + summary.tableBytes) / summary.bytecodeBytes).toBeLessThan(0.3);
    expect((wasm.mapBytes + wasm.tableBytes) / wasm.codeBytes).toBeLessThan(0.15);
    expect(wasm.unsafeInstructions).toBeGreaterThan(0);
    expect(wasm.unsafeInstructions).toBeLessThan(wasm.instructions);
    for (const { bits, mapBytes } of [summary, wasm]) {
      expect(Object.values<number>(bits).reduce((sum, each) => sum + each)).toBe(8 * mapBytes);
    }
  });

  test('names what fails, and goes on', async () => {
    const folder = join(scratch, 'mixed');
    mkdirSync(folder);
    writeFileSync(join(folder, 'Broken.class'), 'not a class');
    writeFileSync(join(folder, 'Mixed.class'), writeClass(assemble(jasmin('Mixed', UNSAFE + TWO_CALLERS), 'Mixed.j')));
    const { status, stdout, stderr } = await maps([folder, '--summary', '--json']);
    expect(status).toBe(1);
    const failures = [{ name: 'Broken' }, { name: 'Mixed.unsafe()Ljava/lang/Object;' }];
    expect(JSON.parse(stdout)).toMatchObject({ methods: 1, failed: 2, failures });
    expect(stderr).toMatch(/Broken\.class: ClassFormatError/);
    expect(stderr).toMatch(/Mixed\.class: Mixed\.unsafe\S+ at pc 1 \(areturn\)/);
  });
});

test.skipIf(lacksJavaBase())('all of java.base is analysed, and its maps are small', async () => {
  const { methods, failed, mapBytes, tableBytes, bytecodeBytes } = await json([javaBasePath, '--summary']);
  expect(failed).toBe(0);
  expect(methods).toBeGreaterThan(50_000);
  expect((mapBytes + tableBytes) / bytecodeBytes).toBeLessThan(0.3);
});

test.concurrent.for([
  [[], 2, 'maps takes a class'],
  [[sample, '--precision', 'exact'], 2, '--precision takes live or type'],
  [[sample, '--roots', 'stack'], 2, 'only with --wasm'],
  [[sample, '-Xint'], 2, 'unknown option -Xint'],
  [[sample, 'Sample.absent'], 1, 'has no method absent'],
] as const)('a mistake is explained: case %#', async ([words, status, advice]) => {
  expect(await maps([...words])).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(advice) });
});
