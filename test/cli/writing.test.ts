// Writing where there is no room or no right to, and leaving nothing behind.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { applications, isInstalled } from '../../src/lab/applications.js';
import { writeUserFile } from '../../src/lab/user-files.js';
import { println, program, writeFiles } from '../support/jasmin-programs.js';
import { execute, liveroot, root, scratchFolder } from '../support/processes.js';
import { lacks, lacksJdk } from '../support/tools.js';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, mkdirSync: vi.fn(fs.mkdirSync) };
});

const cwd = scratchFolder();
const command = join(root, 'bin/liveroot.cjs');
const text = `ldc "${'x'.repeat(20_000)}"`;

writeFiles(cwd, {
  'Large.j': program('Large', println(text)),
  'Endless.j': program('Endless', println('ldc "started"'), 'Again:', 'goto Again'),
  'Loud.j': program('Loud', 'Again:', println('ldc "y"'), 'goto Again'),
  'kept/Large.class': 'precious',
});

/** A small limit on the size of files stands in for a full disk. */
function withLittleRoom(line: string) {
  return execute('sh', ['-c', `ulimit -f 4; exec "$@" ${line}`, 'sh', process.execPath, command], { cwd });
}

test('a file that does not fit is reported, and the old one stays whole', async () => {
  const stderr = 'liveroot: cannot write kept/Large.class: it would pass the limit on the size of a file\n';
  expect(await withLittleRoom('asm Large.j -d kept')).toEqual({ status: 1, stdout: '', stderr });
  expect(readdirSync(join(cwd, 'kept'))).toEqual(['Large.class']);
  expect(readFileSync(join(cwd, 'kept/Large.class'), 'utf8')).toBe('precious');
});

test('output that does not fit stops the program', async () => {
  const stderr = 'liveroot: cannot write to stdout: it would pass the limit on the size of a file\n';
  expect(await withLittleRoom('run Loud.j > output')).toEqual({ status: 1, stdout: '', stderr });
});

test.for([
  ['ENOENT', 'no such file'],
  ['ENOSPC', 'the disk is full'],
  ['EROFS', 'the disk is read-only'],
])('a folder that refuses a child with %s is asked once', ([code, cause]) => {
  const mkdir = vi.mocked(mkdirSync).mockClear();
  mkdir.mockImplementationOnce(() => {
    throw Object.assign(new Error(code), { code });
  });
  const path = join(cwd, 'refused/deeper/file');
  expect(() => writeUserFile(path, '')).toThrow(`cannot write ${path}: ${cause}`);
  expect(mkdir.mock.calls).toEqual([[join(cwd, 'refused')]]);
});

test('a link is written through', () => {
  symlinkSync('target', join(cwd, 'link'));
  writeUserFile(join(cwd, 'link'), 'new');
  expect(lstatSync(join(cwd, 'link')).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(cwd, 'target'), 'utf8')).toBe('new');
});

test('a missing folder for temporary files is named', async () => {
  const stderr = 'liveroot: cannot write a temporary folder in absent: no such file\n';
  expect(await liveroot(['run', 'Large.j'], { cwd, env: { TMPDIR: 'absent' } })).toEqual({
    status: 1,
    stdout: '',
    stderr,
  });
});

test('Ctrl-C stops a source program, and its classes are removed', async () => {
  const temporary = join(cwd, 'temporary');
  mkdirSync(temporary);
  const env = { ...process.env, TMPDIR: temporary };
  const child = spawn(process.execPath, [command, 'run', 'Endless.j'], { cwd, env, detached: true, timeout: 60_000 });
  await once(child.stdout, 'data');
  expect(readdirSync(temporary)).toHaveLength(1);
  // A terminal signals the whole group.
  process.kill(-(child.pid as number), 'SIGINT');
  expect(await once(child, 'close')).toEqual([null, 'SIGINT']);
  await expect.poll(() => readdirSync(temporary), { timeout: 60_000 }).toEqual([]);
});

async function interruptAtFirstRun(words: string[]) {
  const temporary = mkdtempSync(join(cwd, 'temporary-'));
  const env = { ...process.env, TMPDIR: temporary };
  const child = spawn(process.execPath, [command, ...words], { cwd, env, detached: true, timeout: 60_000 });
  const closed = once(child, 'close');
  const runFolders = () => readdirSync(temporary).flatMap((name) => readdirSync(join(temporary, name)));
  await expect.poll(runFolders, { timeout: 60_000 }).not.toEqual([]);
  process.kill(-(child.pid as number), 'SIGINT');
  expect(await closed).toEqual([null, 'SIGINT']);
  await expect.poll(() => readdirSync(temporary), { timeout: 60_000 }).toEqual([]);
}

test('Ctrl-C stops a benchmark, and its files are removed', () =>
  interruptAtFirstRun(['bench', 'nbody', '--runs', '100']));

const hasJlex = applications.some((each) => each.name === 'jlex' && isInstalled(each));

test.skipIf(lacksJdk() || lacks("Debian's jlex", hasJlex))(
  'Ctrl-C stops an experiment on an application, and its files are removed',
  () => interruptAtFirstRun(['experiment', 'roots', 'jlex']),
);
