// Times bundled programs as whole processes, on Liveroot and on HotSpot, with the same heap. The two take turns, so
// that a change in the machine's load falls on both.
//
// Writing statistics takes time, so runs that are compared with HotSpot's write none, and one more run gives the
// counters. With nothing to compare, the time is the statistics' own clock, which stops when the program does.

import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LaunchError } from '../vm/java-error.js';
import { packagePath } from '../vm/node-host.js';
import type { Statistics } from '../vm/statistics.js';
import { type ProcessRun, runProcess } from './process-runner.js';
import type { BundledProgram } from './programs.js';

export interface BenchmarkPlan {
  readonly size: keyof BundledProgram['sizes'];
  readonly runs: number;
  readonly comparesWithJava: boolean;
  /** Options for Liveroot. HotSpot is given those that it shares, such as -Xmx and -Xint. */
  readonly vmWords: readonly string[];
}

export interface Timing {
  readonly medianMs: number;
  /** The range of the runs, as a fraction of the median. */
  readonly spread: number;
}

export interface BenchmarkResult {
  readonly liveroot: Timing;
  readonly java: Timing | undefined;
  readonly statistics: Statistics;
}

export function runBenchmark(program: BundledProgram, plan: BenchmarkPlan): BenchmarkResult {
  const heap = plan.vmWords.findLast((word) => word.startsWith('-Xmx'))?.slice(4) ?? program.heap;
  const options = [`-Xms${heap}`, `-Xmx${heap}`, ...plan.vmWords];
  const target = ['-cp', packagePath('prebuilt', 'programs'), program.mainClass, String(program.sizes[plan.size])];
  const ourWords = [...options, ...target];
  if (!plan.comparesWithJava) {
    const runs = Array.from({ length: plan.runs }, () => counted(program, ourWords));
    runs.sort((left, right) => left.runMs - right.runMs);
    return { liveroot: timingOf(runs.map(({ runMs }) => runMs)), java: undefined, statistics: runs[runs.length >> 1] };
  }
  const javaWords = ['-XX:+UseSerialGC', ...options.filter((word) => word.startsWith('-X')), ...target];
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let run = 0; run < plan.runs; run++) {
    const onLiveroot = runOnLiveroot(program, ourWords);
    const onJava = succeeded(program, 'java', runProcess('java', javaWords));
    if (onJava.stdout !== onLiveroot.stdout) throw new LaunchError(`${program.name} prints something else on java`);
    ours.push(onLiveroot.wallMs);
    theirs.push(onJava.wallMs);
  }
  return { liveroot: timingOf(ours), java: timingOf(theirs), statistics: counted(program, ourWords) };
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function timingOf(times: readonly number[]): Timing {
  const sorted = times.toSorted((left, right) => left - right);
  const medianMs = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return { medianMs, spread: (sorted[sorted.length - 1] - sorted[0]) / medianMs };
}

function counted(program: BundledProgram, words: readonly string[]): Statistics & { runMs: number } {
  const folder = mkdtempSync(join(tmpdir(), 'liveroot-'));
  try {
    const path = join(folder, 'statistics.json');
    runOnLiveroot(program, ['--stats', path, '--site-stats', 'off', ...words]);
    return JSON.parse(readFileSync(path, 'utf8'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function runOnLiveroot(program: BundledProgram, words: readonly string[]): ProcessRun {
  const run = runProcess(process.execPath, [packagePath('bin', 'liveroot.cjs'), 'run', ...words]);
  return succeeded(program, 'Liveroot', run);
}

function succeeded(program: BundledProgram, vm: string, run: ProcessRun): ProcessRun {
  if (run.ending === 'not found') throw new LaunchError(`--vs-java needs ${vm} on PATH`);
  if (run.ending !== 'ok') throw new LaunchError(`${program.name} failed on ${vm}: ${run.cause}`);
  return run;
}
