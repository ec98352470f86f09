// The commands other than `run`.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bundledPrograms } from '../../src/lab/programs.js';
import { optionTable } from '../../src/vm/options.js';
import { writeFiles } from '../support/jasmin-programs.js';
import { liveroot, root, scratchFolder } from '../support/processes.js';
import { lacksJdk } from '../support/tools.js';

const cwd = scratchFolder();
const withoutJdk = { cwd, env: { PATH: cwd } };

test('the help names every option and bundled program, wherever it is asked for', async () => {
  const help = await liveroot(['--help']);
  expect(help).toMatchObject({ status: 0, stderr: '' });
  for (const { flags } of Object.values(optionTable)) expect(help.stdout).toContain(`\n  ${flags[0]}`);
  for (const { name } of bundledPrograms) expect(help.stdout).toContain(`\n  ${name} `);
  expect(help.stdout).not.toMatch(/if unset.*if unset/);
  expect(await liveroot(['run', '-Xint', '--help'])).toEqual(help);
  expect(await liveroot([])).toEqual({ status: 2, stdout: '', stderr: help.stdout });
});

test("--version is the package's", async () => {
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  expect((await liveroot(['--version'])).stdout).toBe(`liveroot ${version}\n`);
});

test('disasm and asm go round: the class still runs, and disassembles to the same text', async () => {
  const text = await liveroot(['disasm', join(root, 'prebuilt/programs'), 'Hello']);
  writeFiles(cwd, { 'Hello.j': text.stdout });
  expect(await liveroot(['asm', 'Hello.j', '-d', 'out'], { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
  expect((await liveroot(['run', 'out/Hello.class', 'again'], { cwd })).stdout).toBe('Hello, again!\n');
  expect(await liveroot(['disasm', 'out/Hello.class'], { cwd })).toEqual(text);
});

test('disasm can show one method', async () => {
  const { stdout } = await liveroot(['disasm', join(root, 'prebuilt/programs/Hello.class'), 'Hello.main']);
  expect(stdout.match(/^\.method .*/gm)).toEqual(['.method public static main([Ljava/lang/String;)V']);
});

describe('bench', () => {
  const cells = (line: string) => line.split(/ {2,}/);

  test('prints a row of figures, and needs no JDK', async () => {
    const { status, stdout, stderr } = await liveroot(['bench', '--quick', 'nbody'], withoutJdk);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const [heading, row, ...rest] = stdout.trimEnd().split('\n').map(cells);
    expect(rest).toEqual([]);
    const figures = Object.fromEntries(heading.map((name, column) => [name, row[column]]));
    expect(figures).toMatchObject({ program: 'nbody', time: expect.stringMatching(/^\d+\.\d\d s$/) });
    for (const name of ['minor', 'major', 'GC ms', 'max pause', 'JIT ms']) expect(figures[name]).toMatch(/^[\d.]+$/);
    expect(Number(figures.compiled)).toBeGreaterThan(0);
  });

  test('--vs-java says when there is no java', async () => {
    const outcome = await liveroot(['bench', '--quick', '--vs-java', 'nbody'], withoutJdk);
    expect(outcome).toMatchObject({ status: 1, stderr: 'liveroot: --vs-java needs java on PATH\n' });
  });

  test.skipIf(lacksJdk())('--vs-java gives the ratio of the two times', async () => {
    const { status, stdout } = await liveroot(['bench', '--quick', '--vs-java', 'nbody']);
    expect(status).toBe(0);
    const [, ours, theirs, ratio] = cells(stdout.split('\n')[1]);
    const quotient = Number.parseFloat(ours) / Number.parseFloat(theirs);
    expect(Math.abs(quotient / Number.parseFloat(ratio) - 1)).toBeLessThan(0.15);
    expect(stdout).toContain(`Geometric mean: ${ratio} java`);
  });
});
