// Times bundled programs as whole processes, on Liveroot and on HotSpot, with the same heap. The two take turns, so
// that a change in the machine's load falls on both.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LaunchError } from '../vm/java-error.js';
import { errorCode, packagePath } from '../vm/node-host.js';
import type { Statistics } from '../vm/statistics.js';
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
  /** Of the median run. */
  readonly statistics: Statistics;
}

export function runBenchmark(program: BundledProgram, plan: BenchmarkPlan): BenchmarkResult {
  const folder = mkdtempSync(join(tmpdir(), 'liveroot-'));
  try {
    const statisticsPath = join(folder, 'statistics.json');
    const heap = plan.vmWords.findLast((word) => word.startsWith('-Xmx'))?.slice(4) ?? program.heap;
    const options = [`-Xms${heap}`, `-Xmx${heap}`, ...plan.vmWords];
    const target = ['-cp', packagePath('prebuilt', 'programs'), program.mainClass, String(program.sizes[plan.size])];
    const ourWords = [
      packagePath('bin', 'liveroot.cjs'),
      'run',
      '--stats',
      statisticsPath,
      '--site-stats',
      'off',
      ...options,
      ...target,
    ];
    const javaWords = ['-XX:+UseSerialGC', ...options.filter((word) => word.startsWith('-X')), ...target];

    const ours: { ms: number; statistics: Statistics }[] = [];
    const theirs: number[] = [];
    for (let run = 0; run < plan.runs; run++) {
      const { ms, stdout } = timed(program, process.execPath, ourWords);
      ours.push({ ms, statistics: JSON.parse(readFileSync(statisticsPath, 'utf8')) as Statistics });
      if (!plan.comparesWithJava) continue;
      const onJava = timed(program, 'java', javaWords);
      if (onJava.stdout !== stdout) throw new LaunchError(`${program.name} prints something else on java`);
      theirs.push(onJava.ms);
    }
    ours.sort((left, right) => left.ms - right.ms);
    return {
      liveroot: timingOf(ours.map(({ ms }) => ms)),
      java: plan.comparesWithJava ? timingOf(theirs) : undefined,
      statistics: ours[ours.length >> 1].statistics,
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function timingOf(times: readonly number[]): Timing {
  const sorted = times.toSorted((left, right) => left - right);
  const medianMs = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return { medianMs, spread: (sorted[sorted.length - 1] - sorted[0]) / medianMs };
}

function timed(program: BundledProgram, command: string, words: readonly string[]): { ms: number; stdout: string } {
  const start = performance.now();
  const { error, signal, status, stdout, stderr } = spawnSync(command, words, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  const ms = performance.now() - start;
  if (errorCode(error) === 'ENOENT') throw new LaunchError(`--vs-java needs ${command} on PATH`);
  if (status !== 0) {
    const vm = command === process.execPath ? 'Liveroot' : command;
    // `java` reports a bad option on stdout, and a process that is killed reports nothing.
    const cause = error?.message ?? (signal ? `killed by ${signal}` : (stderr || stdout).trimEnd());
    throw new LaunchError(`${program.name} failed on ${vm}: ${cause}`);
  }
  return { ms, stdout };
}
