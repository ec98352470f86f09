// `liveroot experiment` as a user meets it: config files, bad runs, resuming, plans, and names that mean harm.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/bytecode/assembler.js';
import { writeClass } from '../../src/bytecode/class-writer.js';
import { applications, isInstalled } from '../../src/lab/applications.js';
import { readConfig } from '../../src/lab/experiments/config.js';
import { ResultStore } from '../../src/lab/experiments/result-store.js';
import { println, program } from '../support/jasmin-programs.js';
import { execute, liveroot, root, scratchFolder } from '../support/processes.js';
import { lacks, onPath } from '../support/tools.js';
import { resultsIn } from './results-folder.js';

const cwd = scratchFolder();
const experiment = (...words: string[]) => liveroot(['experiment', ...words], { cwd });

function write(name: string, content: string | object) {
  writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
  return name;
}

const hello = write('Hello.j', program('Hello', println('ldc "hello"')));
const twoCollectors = { programs: [hello], vary: { '--gc': ['gencc', 'appel'] }, runs: 2 };

test.concurrent("the docs' config file runs, and its records have the fields that the docs list", async () => {
  const docs = readFileSync(join(root, 'docs/experiments.md'), 'utf8');
  const config = write('nursery.json', /```json\n(.*?)```/s.exec(docs)?.[1] ?? '');
  const { status, stdout } = await experiment(config, 'lifetimes', '--size', 'tiny', '--runs', '1', '-o', 'docs');
  expect(status).toBe(0);
  expect(stdout).toContain('run time, --gc appel -Xmn 8m against --gc gencc -Xmn 1m');
  const { records, text } = resultsIn(join(cwd, 'docs'));
  expect(records().map(({ options }) => `${options.gc} ${options.nursery} ${options.maxHeap}`)).toEqual(
    ['gencc 1m', 'gencc 8m', 'appel 1m', 'appel 8m'].map((variant) => `${variant} 128m`),
  );
  for (const field of Object.keys(records()[0])) expect(docs).toContain(`\`${field}\``);
  for (const metric of Object.keys(records()[0].metrics ?? {})) expect(docs).toContain(metric.replace(/.*\./, ''));
  expect(text('runs.csv').trimEnd().split('\n')).toHaveLength(5);
});

test.concurrent('runs that fail, run out of memory or print something else are shown so', async () => {
  const programs = [
    write('Throws.j', program('Throws', 'aconst_null\nathrow')),
    write('Greedy.j', program('Greedy', 'ldc 100000000\nnewarray long\npop')),
    write(
      'Clock.j',
      program(
        'Clock',
        println('invokestatic java/lang/System/nanoTime()J\ninvokestatic java/lang/Long/valueOf(J)Ljava/lang/Long;'),
      ),
    ),
  ];
  const config = write('bad.json', { programs, options: { maxHeap: '8m' }, runs: 2 });
  const { status, stdout } = await experiment(config, '-o', 'bad');
  expect(status).toBe(1);
  expect(stdout).toContain('NullPointerException');
  const { cell, text } = resultsIn(join(cwd, 'bad'));
  const gaps = ['failed', 'out of memory', 'wrong output'];
  expect(programs.map((name) => cell('Run time', name, 'default'))).toEqual(gaps);
  for (const gap of gaps) expect(text('charts/bad-1.svg')).toContain(gap);
  expect(text('runs.csv')).toMatch(/,wrong output,*\n/);
  expect(await experiment(config, 'Clock.j', 'Greedy.j', '--ignore-output', '-o', 'bad')).toMatchObject({ status: 0 });
});

test.concurrent('a time-out is a result, until the limit is raised or the program is edited', async () => {
  const endless = write('Endless.j', program('Endless', 'Again:\ngoto Again'));
  const words = [write('slow.json', { programs: [endless], runs: 1, timeout: 0.3 }), '-o', 'slow'];
  expect(await experiment(...words)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Endless.j +timed out/),
  });
  expect((await experiment(...words, '--plan')).stdout).toBe('');
  expect((await experiment(...words, '--plan', '--timeout', '1')).stdout).toContain('--job');
  write(endless, program('Endless'));
  expect((await experiment(...words, '--plan')).stdout).toContain('--job');
});

test.concurrent('a killed sweep resumes, keeps every finished run and survives a torn line', async () => {
  const words = ['experiment', write('killed.json', { ...twoCollectors, runs: 3 }), '-o', 'killed'];
  const child = spawn(process.execPath, [join(root, 'bin/liveroot.cjs'), ...words], { cwd });
  await once(child.stderr, 'data');
  child.kill('SIGKILL');
  await once(child, 'exit');
  const { records } = resultsIn(join(cwd, 'killed'));
  const finished = records();
  expect(finished.length).toSatisfy((count) => count >= 1 && count < 6);
  appendFileSync(join(cwd, 'killed/results.jsonl'), '{"version":1,"id":"ab');

  const { status, stderr } = await liveroot(words, { cwd });
  expect(status).toBe(0);
  expect(stderr).toContain(`results.jsonl:${finished.length + 1} is not a whole result`);
  expect(records().slice(0, finished.length)).toEqual(finished);
  expect(new Set(records().map(({ id }) => id)).size).toBe(6);
  expect(records()).toHaveLength(6);
});

test.skipIf(lacks('GNU parallel', onPath('parallel'))).concurrent('a plan runs in parallel, and merges', async () => {
  const config = write('planned.json', { ...twoCollectors, options: { '-D': { text: `it's "$HOME" {} é` } } });
  const plan = (await experiment(config, '--plan', '-o', "Jo's results")).stdout;
  expect(plan.trimEnd().split('\n')).toHaveLength(4);
  expect(await execute('parallel', ['-j2'], { input: plan, env: { PARALLEL_HOME: cwd } })).toMatchObject({ status: 0 });

  cpSync(join(cwd, "Jo's results/runs"), join(cwd, 'merged/runs'), { recursive: true });
  expect(await experiment(config, '-o', 'merged')).toMatchObject({ status: 0, stderr: '' });
  const { cell, section } = resultsIn(join(cwd, 'merged'));
  expect(section().runs).toBe(4);
  expect(cell('Run time', hello, '--gc appel')).toBeGreaterThan(0);
});

test.concurrent('classes named like a script, a formula or a terminal escape stay text', async () => {
  const names = ['<script>alert(1)<script>', '=SUM(1,2)', '\x1bc"><b>'];
  mkdirSync(join(cwd, 'hostile'));
  for (const name of names) {
    const file = assemble(program('Plain', 'iconst_1\nnewarray int\npop'), 'Plain.j');
    writeFileSync(join(cwd, 'hostile', `${name}.class`), writeClass({ ...file, name }));
  }
  const words = ['pretenure', '-cp', 'hostile', ...names, '--runs', '1', '-o', 'hostile-results'];
  const { status, stdout, stderr } = await experiment(...words);
  expect(status).toBe(0);
  expect(stdout + stderr).not.toContain('\x1b');
  const { text } = resultsIn(join(cwd, 'hostile-results'));
  for (const file of ['report.html', 'charts/pretenure-1.svg', 'headlines.md']) {
    expect(text(file)).not.toMatch(/<script|<b>|[^\P{C}\n]/u);
  }
  expect(text('report.html')).toContain('<td>&#60;script&#62;alert(1)&#60;script&#62;</td>');
  expect(text('charts/pretenure-1.svg')).toContain('&lt;script&gt;alert(1)');
  for (const file of ['runs.csv', 'figures.csv']) {
    expect(text(file)).toContain(`"'=SUM(1,2)"`);
    expect(text(file)).not.toMatch(/(^|,)"?=/m);
  }
});

const sat4j = applications.find(({ name }) => name === 'sat4j');

test
  .skipIf(lacks("Debian's sat4j and a JDK", sat4j && isInstalled(sat4j) && onPath('java')))
  .concurrent('a real application passes, though its status is not 0 and it prints times', async () => {
    const config = write('real.json', { programs: ['sat4j'], runs: 2 });
    expect(await experiment(config, '--size', 'tiny', '-o', 'real')).toMatchObject({ status: 0 });
    expect(resultsIn(join(cwd, 'real')).cell('Run time', 'sat4j', 'default')).toBeGreaterThan(0);
  });

describe('mistakes', () => {
  test.concurrent.for([
    ['nothing', "there is no experiment 'nothing'; name one of liveness, "],
    ['roots Absent', "'Absent' is no file, no class in ., and none of binary-trees, "],
    ['roots classlib', 'classlib has no main class, so only map-size and jsr can take it'],
    ['roots --runs 0', "--runs takes a whole number from 1, not '0'"],
    ['--job {}', '--job takes a job just as --plan prints it'],
  ])('%s', async ([line, message]) => {
    expect(await experiment(...line.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  test.for([
    ['{"programs": [', 'JSON'],
    ['{"program": []}', 'there is no key "program"'],
    ['{"vary": {"--colector": ["x"]}}', 'there is no VM option "--colector"'],
    ['{"vary": {"--gc": ["g1"]}}', "--gc takes gencc or appel or genms or semispace, not 'g1'"],
    ['{"vary": {"--gc": "appel"}}', '"vary" takes a list of values for "--gc"'],
    ['{"metrics": ["speed"]}', 'there is no metric "speed"'],
    ['{"programs": [1]}', 'a program is text or a list of words, not 1'],
  ])('the config file %s', ([text, message]) => {
    const read = () => readConfig(join(cwd, write('mistake.json', text)));
    expect(read).toThrow('mistake.json:');
    expect(read).toThrow(message);
  });

  test('results of another version', () => {
    const path = join(cwd, write('future.jsonl', '{"version":2}\n'));
    expect(() => new ResultStore(path)).toThrow('future.jsonl:1: this result has version 2');
  });
});

test('the bundle that starts programs holds nothing of the harness', () => {
  const bundle = (name: string) => readFileSync(join(root, 'dist', name), 'utf8');
  expect(bundle('experiment.cjs')).toContain('echarts');
  expect(bundle('run.cjs')).not.toMatch(/echarts|results\.jsonl/);
});
