// Each experiment on a small program. Where the answer is known by construction, it must be found.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { program } from '../support/jasmin-programs.js';
import { liveroot, scratchFolder } from '../support/processes.js';
import { resultsIn } from './results-folder.js';

const cwd = scratchFolder();
const MIB = 2 ** 20;

async function experiment(name: string, ...words: string[]) {
  // These two share their searches.
  const folder = name === 'reserve' ? 'heap' : name;
  const outcome = await liveroot(['experiment', name, ...words, '--quick', '--runs', '1', '-o', folder], { cwd });
  expect(outcome.status, outcome.stderr + outcome.stdout).toBe(0);
  const results = resultsIn(join(cwd, folder));
  const charts = results.section().figures.filter(({ kind }) => kind !== 'table');
  expect(results.text('report.html').match(/<svg /g)).toHaveLength(charts.length);
  expect(results.text('report.html')).not.toMatch(/NaN|undefined|Infinity/);
  for (const { title, series } of charts) {
    const hasData = series.some(({ values }) => values.some((value) => typeof value === 'object'));
    expect(hasData, title).toBe(true);
  }
  return { ...results, ...outcome };
}

function source(name: string, ...body: string[]) {
  writeFileSync(join(cwd, `${name}.j`), program(name, ...body).replace('locals 2', 'locals 5'));
  return `${name}.j`;
}

const bytes = (count: number) => `ldc ${count}\nnewarray byte`;
const repeat = (label: string, times: number, body: string) =>
  `ldc ${times}\nistore_1\n${label}:\n${body}\niinc 1 -1\niload_1\nifgt ${label}`;

/** One site's objects all survive, in a list of about 3 MiB, and the others' all die. */
const hoarder = source(
  'Hoarder',
  'aconst_null\nastore_2',
  repeat(
    'Grow',
    40_000,
    `.line 1\nbipush 16\nanewarray java/lang/Object\ndup\niconst_0\naload_2\naastore\nastore_2
     .line 2\n${bytes(200)}\npop\nnew java/lang/Object\npop`,
  ),
);

test.concurrent('liveness tells a live slot from a dead one, and that from one with no type', async () => {
  const slots = source(
    'Slots',
    `${bytes(MIB)}\nastore_2`,
    `${bytes(2 * MIB)}\nastore_3`,
    // The paths disagree about this slot's type, so only a conservative scan still sees the array in it.
    `${bytes(4 * MIB)}\nastore 4\naload_0\nifnonnull Joined\niconst_0\nistore 4\nJoined:`,
    repeat('Churn', 2000, `${bytes(4000)}\npop`),
    'aload_2\narraylength\npop',
  );
  const { section } = await experiment('liveness', slots);
  const { series } = section().figures.filter(({ kind }) => kind === 'curves')[0];
  const last = series.map(({ name, values }) => [name, ((values.at(-1) as { value: number }).value / MIB).toFixed(1)]);
  expect(Object.fromEntries(last)).toEqual({ 'live-precise': '1.0', 'type-precise': '3.0', conservative: '7.0' });
});

test.concurrent('map-size agrees with liveroot maps, and its components add up', async () => {
  const { cell, section } = await experiment('map-size', 'finally');
  const maps = await liveroot(['maps', 'prebuilt/programs/TryFinally.class', '--summary', '--json']);
  const { mapBytes, bytecodeBytes } = JSON.parse(maps.stdout);
  expect(cell('by encoding', 'finally', 'compressed, everywhere')).toBeCloseTo((100 * mapBytes) / bytecodeBytes);
  const { rows } = section().figures.filter(({ title }) => title === 'Where the bits go')[0];
  for (const code of ['bytecode', 'wasm']) {
    expect(rows.reduce((sum: number, row) => sum + Number(cell('bits go', row, code)), 0)).toBeCloseTo(100);
  }
});

test.concurrent('jsr: inlining grows the code, and tags the frames', async () => {
  const { cell } = await experiment('jsr', '--size', 'tiny');
  expect(cell('Code size', 'finally', 'inline')).toBeGreaterThan(Number(cell('Code size', 'finally', 'recover')));
  expect(cell('Frame size', 'finally', 'tag')).toBeGreaterThan(Number(cell('Frame size', 'finally', 'recover')));
});

test.concurrent('roots: each strategy makes different code', async () => {
  const { records, stdout } = await experiment('roots', 'binary-trees 100');
  expect(new Set(records().map(({ metrics }) => metrics?.['jit.codeBytes'])).size).toBe(4);
  expect(stdout).toMatch(/run time, lazy against henderson +\S+% +-4\.5%/);
});

test.concurrent('jit: an optimisation shows alone and left out, and one that has no work does not', async () => {
  const folded = source(
    'Folded',
    repeat('Loop', 20_000, 'iconst_2\niconst_3\niadd\niload_1\niadd\nistore_2\niload_2\nifeq Loop'),
  );
  const { cell } = await experiment('jit', folded);
  expect(cell('code size', 'folding', 'alone, against none')).toBeLessThan(0);
  expect(cell('code size', 'folding', 'left out, against all')).toBeGreaterThan(0);
  expect(cell('code size', 'inlining', 'left out, against all')).toBe(0);
});

test.concurrent('heap finds the minimum, below which a collector runs out; reserve uses the same search', async () => {
  const { cell } = await experiment('heap', hoarder, '-Xmx16m');
  const liveBytes = 40_000 * 80;
  expect(Number(cell('Minimum heap', hoarder, 'gencc')) / liveBytes).toSatisfy((ratio) => ratio > 1 && ratio < 1.4);
  expect(Number(cell('Minimum heap', hoarder, 'semispace')) / liveBytes).toSatisfy((ratio) => ratio > 2 && ratio < 2.3);
  expect(cell('run time', 1, 'semispace')).toBe('out of memory');
  expect(cell('run time', 3, 'semispace')).toBeGreaterThan(0);

  const reserve = await experiment('reserve', hoarder, '-Xmx16m');
  expect(reserve.stderr).not.toContain('min-heap');
  expect(reserve.cell('Collections', 100, hoarder)).toBeGreaterThan(Number(reserve.cell('Collections', 0, hoarder)));
});

test.concurrent('sites: only the extra field takes space, and sampling tells the sites apart', async () => {
  const { cell } = await experiment('sites', hoarder);
  expect(cell('Bytes allocated', hoarder, 'ash')).toBe(0);
  expect(cell('Bytes allocated', hoarder, 'field')).toBeGreaterThan(1);
  expect(cell('survival rate', '256 B', hoarder)).toBeLessThan(5);
  expect(cell('wrong side', '256 B', hoarder)).toBeLessThan(1);
});

test.concurrent('pretenure picks the site that survives', async () => {
  const { cell } = await experiment('pretenure', hoarder);
  expect(cell('Accuracy', hoarder, 'accuracy')).toBeGreaterThan(90);
  expect(cell('Accuracy', hoarder, 'coverage')).toSatisfy((percent: number) => percent > 30 && percent < 100);
  expect(cell('bytes copied', hoarder, 'sample')).toBeLessThan(-30);
  expect(cell('bytes copied', hoarder, 'copy')).toBeLessThan(0);
});
