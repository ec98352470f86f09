// Measures the collectors, and prints the tables of docs/collectors.md and docs/sites.md. It needs a JDK and a build.
//
//     node scripts/measure-collectors.mjs [hotspot] [scaling] [appel] [ageing] [pretenuring] [overheads]
//
// Each run is a process. The variants of a row take turns, and each time is the least of its rounds.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

const ROUNDS = 3;
const ALLOCATION_HEAVY = ['binary-trees', 'lifetimes', 'database', 'prover'];

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'liveroot-collectors-'));
const classPath = ['-cp', [join(root, 'prebuilt/programs'), folder].join(delimiter)];

function execute(command, words) {
  const { status, stdout, stderr } = spawnSync(command, words, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${command} ${words.join(' ')} failed: ${stderr}`);
  return stdout + stderr;
}

function liveroot(...words) {
  const file = join(folder, 'stats.json');
  const command = ['bin/liveroot.cjs', 'run', '--stats', file, '--site-stats', 'off', ...classPath, ...words];
  const output = execute(process.execPath, command);
  const { runMs, gc } = JSON.parse(readFileSync(file, 'utf8'));
  return { ...gc, runMs, output };
}

function hotspotMs(...words) {
  return sum(pauses(execute('java', ['-XX:+UseSerialGC', '-Xlog:gc', ...classPath, ...words]), 'Pause'));
}

function pauses(log, kind) {
  return [...log.matchAll(new RegExp(`${kind}.* ([\\d.]+)ms$`, 'gm'))].map(([, ms]) => Number(ms));
}

/** Runs each variant in each round, and keeps the least of its times. */
function best(variants, rounds = ROUNDS) {
  const results = Array.from({ length: rounds }, () => variants.map((words) => liveroot(...words)));
  const least = (index, key) => Math.min(...results.map((round) => round[index][key]));
  return results[0].map((first, index) => ({ ...first, ms: least(index, 'ms'), runMs: least(index, 'runMs') }));
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
const median = (values) => values.toSorted((left, right) => left - right)[values.length >> 1];
const change = (value, base) => `${value >= base ? '+' : ''}${(100 * (value / base - 1)).toFixed(1)}%`;
const cost = ({ ms, copiedBytes }) => `${ms.toFixed(0)} ms, ${(copiedBytes / 2 ** 20).toFixed(0)} MB`;
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function heading(...titles) {
  console.log();
  row(...titles);
  console.log(`|---${'|--:'.repeat(titles.length - 1)}|`);
}

/** A bundled program in its usual heap, at a share of its full size. */
function program(wanted, share = 1) {
  const { heap, mainClass, sizes } = bundledPrograms.find(({ name }) => name === wanted);
  return [`-Xms${heap}`, `-Xmx${heap}`, mainClass, String(Math.round(sizes.full * share))];
}

const tables = {
  hotspot() {
    heading('Program', '`gencc`', 'HotSpot', 'Ratio');
    for (const name of ALLOCATION_HEAVY) {
      const words = program(name);
      words.unshift(`-Xmn${Number.parseInt(words[0].slice('-Xms'.length), 10) / 4}m`);
      const rounds = Array.from({ length: 2 }, () => [liveroot(...words).ms, hotspotMs(...words)]);
      const [ours, theirs] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
      row(`\`${name}\``, `${ours.toFixed(0)} ms`, `${theirs.toFixed(0)} ms`, (ours / theirs).toFixed(2));
    }
  },

  scaling() {
    heading('', 'Major, 8 MB', 'Major, 80 MB', 'Minor, 8 MB', 'Minor, 80 MB');
    for (const gc of ['gencc', 'appel', 'genms', 'semispace']) {
      const words = ['--gc', gc, '-verbose:gc', '-Xmx512m', '-Xmn8m', 'LiveTree'];
      const logs = ['8', '80'].map((megabytes) => liveroot(...words, megabytes).output.split('built')[1]);
      const medians = ['major', 'minor'].flatMap((kind) => logs.map((log) => median(pauses(log, kind))));
      row(`\`${gc}\``, ...medians.map((ms) => ms?.toFixed(1) ?? ''));
    }
  },

  appel() {
    heading('Program and heap', '`appel`', '`gencc`');
    for (const line of ['-Xmx20m Lifetimes 800000', '-Xmx32m BinaryTrees 100000', '-Xmx48m Database 200000']) {
      const results = ['appel', 'gencc'].map((gc) => liveroot('--gc', gc, ...line.split(' ')));
      row(`\`${line}\``, ...results.map(({ minor, major }) => `${minor} + ${major}`));
    }
  },

  ageing() {
    heading('Program', 'Age 0', 'Age 1', 'Age 3');
    for (const name of ALLOCATION_HEAVY) {
      const variants = ['0', '1', '3'].map((age) => ['--tenuring-age', age, ...program(name, 0.5)]);
      row(`\`${name}\``, ...best(variants, 1).map(cost));
    }
  },

  pretenuring() {
    heading('Workload', '`off`', '`sample`', 'Run time');
    const workloads = {
      'ChangingLifetimes 8000 0': ['-Xmx512m', 'ChangingLifetimes', '8000', '0'],
      lifetimes: ['-Xmx512m', ...program('lifetimes').slice(2)],
      database: ['-Xmx512m', ...program('database').slice(2)],
    };
    for (const [name, words] of Object.entries(workloads)) {
      const [off, sample] = best(['off', 'sample'].map((policy) => ['--pretenure', policy, '-Xmn4m', ...words]));
      row(`\`${name}\``, cost(off), cost(sample), change(sample.runMs, off.runMs));
    }
  },

  /** The last column repeats the default, and so shows the noise. */
  overheads() {
    const variants = [[], ['--sites', 'off'], ['--pretenure', 'sample'], []];
    heading('Program', '`--sites off`', '`--pretenure sample`', 'The default again');
    const ratios = bundledPrograms.map(({ name }) => {
      const [usual, ...others] = best(variants.map((flags) => [...flags, ...program(name, 0.25)]));
      row(`\`${name}\``, ...others.map(({ runMs }) => change(runMs, usual.runMs)));
      return others.map(({ runMs }) => Math.log(runMs / usual.runMs));
    });
    const means = ratios[0].map((_, index) => Math.exp(sum(ratios.map((logs) => logs[index])) / ratios.length));
    row('**Geometric mean**', ...means.map((mean) => change(mean, 1)));
  },
};

const registry = join(folder, 'programs.mjs');
buildSync({ absWorkingDir: root, entryPoints: ['src/lab/programs.ts'], format: 'esm', outfile: registry });
const { bundledPrograms } = await import(pathToFileURL(registry));

try {
  execute('javac', ['-d', folder, 'scripts/LiveTree.java', 'test/conformance/memory/ChangingLifetimes.java']);
  const wanted = process.argv.slice(2);
  const unknown = wanted.find((name) => !Object.hasOwn(tables, name));
  if (unknown) throw new Error(`${unknown} is not one of ${Object.keys(tables).join(', ')}`);
  for (const name of wanted.length > 0 ? wanted : Object.keys(tables)) tables[name]();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
