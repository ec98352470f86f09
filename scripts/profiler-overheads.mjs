// Measures what each profiler costs, and how well `cpu` agrees with `calls`, and prints the tables of
// docs/profilers.md. Each figure is the ratio of two whole commands' wall times, start-up and the report included.
//
//     node scripts/profiler-overheads.mjs [--cpu-time] [kinds] [programs]
//
// It takes about four minutes. With --cpu-time, on Linux, it compares the main thread's processor time instead, which
// a busy machine disturbs less.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'liveroot-overheads-'));
const words = process.argv.slice(2);
const usesCpuTime = words.includes('--cpu-time');

/** Those that the command line names, or all if it names none. */
function chosen(items, nameOf) {
  const named = items.filter((item) => words.includes(nameOf(item)));
  return named.length > 0 ? named : items;
}

/** The dearer a profiler is, the shorter the run that it is given. */
const ALL_PROGRAMS = [
  { name: 'binary-trees', long: 400_000, medium: 10_000, short: 2500 },
  { name: 'lzw', long: 60_000, medium: 3000, short: 500 },
  { name: 'lisp', long: 1500, medium: 30, short: 6 },
  { name: 'raytracer', long: 2_000_000, medium: 25_000, short: 5000 },
];

const json = (kind) => ['profile', kind, '--json', join(folder, `${kind}.json`)];
const trace = (format) => ['trace', '--format', format, '-o', join(folder, 'trace')];
const ALL_MEASURES = [
  { kind: 'cpu', size: 'long', runs: 2, command: json('cpu') },
  // With hardly a sample, what is left is the cost of the polls.
  { kind: 'cpu --period 1000000000', size: 'long', runs: 1, command: ['profile', 'cpu', '--period', '1000000000'] },
  { kind: 'calls', size: 'long', runs: 1, command: json('calls') },
  { kind: 'alloc', size: 'long', runs: 1, command: json('alloc') },
  { kind: 'locks', size: 'medium', runs: 1, command: json('locks') },
  { kind: 'et', size: 'medium', runs: 1, command: trace('et') },
  ...['variance', 'leaks', 'drag', 'access', 'waste'].map((kind) => ({
    kind,
    size: 'short',
    runs: 1,
    command: json(kind),
  })),
  { kind: 'garcosim', size: 'short', runs: 1, command: trace('garcosim') },
];
const PROGRAMS = chosen(ALL_PROGRAMS, ({ name }) => name);
const MEASURES = chosen(ALL_MEASURES, ({ kind }) => kind);

const REPORTS_CPU = `--import=data:text/javascript,import { readFileSync } from 'node:fs';
  process.on('exit', () => console.error(parseInt(readFileSync('/proc/thread-self/schedstat')) / 1e9))`;

function seconds(command) {
  const node = [...(usesCpuTime ? [REPORTS_CPU] : []), join(root, 'bin/liveroot.cjs'), ...command];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, node, {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`liveroot ${command.join(' ')} failed: ${stderr}`);
  return usesCpuTime ? Number(stderr.trim().split('\n').at(-1)) : (performance.now() - start) / 1000;
}

function row(title, values, format, mean) {
  console.log(`| ${[title, ...[...values, mean(values)].map(format)].join(' | ')} |`);
}

const geometricMean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length);
const ratio = (value) => `${value.toFixed(value < 2 ? 2 : value < 10 ? 1 : 0)}×`;

const bundle = join(folder, 'stored-scopes.mjs');
buildSync({
  absWorkingDir: root,
  entryPoints: ['src/lab/profilers/report/stored-scopes.ts'],
  bundle: true,
  format: 'esm',
  outfile: bundle,
});
const { overlap } = await import(bundle);

try {
  const results = PROGRAMS.map((program) => {
    const plain = { long: [], medium: [], short: [] };
    const found = {};
    for (const { kind, size, runs, command } of MEASURES) {
      const tail = [program.name, String(program[size])];
      // Runs with and without the profiler alternate, and the best of each is taken.
      const times = Array.from({ length: runs }, () => {
        if (plain[size].length < 2) plain[size].push(seconds(['run', ...tail]));
        return seconds([...command, ...tail]);
      });
      found[kind] = Math.min(...times);
      console.error(
        `${kind} ${tail.join(' ')}: ${found[kind].toFixed(2)} s, against ${Math.min(...plain[size]).toFixed(2)}`,
      );
    }
    const scopes = (kind) => JSON.parse(readFileSync(join(folder, `${kind}.json`), 'utf8')).scopes;
    const agreement = found.cpu && found.calls && overlap(scopes('cpu'), scopes('calls'));
    const bases = Object.entries(plain).map(([size, times]) => [size, Math.min(...times)]);
    return { found, agreement, ...Object.fromEntries(bases) };
  });

  console.log(`| | ${PROGRAMS.map(({ name }) => name).join(' | ')} | mean |\n${'|---'.repeat(PROGRAMS.length + 2)}|`);
  for (const size of new Set(MEASURES.map((measure) => measure.size))) {
    row(
      `no profiler, ${size} run`,
      results.map((result) => result[size]),
      (value) => `${value.toFixed(2)} s`,
      geometricMean,
    );
    for (const { kind } of MEASURES.filter((measure) => measure.size === size)) {
      row(
        `\`${kind}\``,
        results.map((result) => result.found[kind] / result[size]),
        ratio,
        geometricMean,
      );
    }
  }
  if (results[0].agreement) {
    row(
      'overlap of `cpu` with `calls`',
      results.map(({ agreement }) => agreement),
      (value) => `${value.toFixed(0)}%`,
      geometricMean,
    );
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
