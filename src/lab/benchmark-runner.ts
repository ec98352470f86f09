// Times benchmarks as whole processes, on Liveroot and on HotSpot, with the same heap. The two take turns, so
// that a change in the machine's load falls on both.
//
// Writing statistics takes time, so runs that are compared with HotSpot's write none, and one more run gives the
// counters. With nothing to compare, the time is the statistics' own clock, which stops when the program does.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LaunchError } from '../vm/java-error.js';
import { packagePath } from '../vm/node-host.js';
import type { Statistics } from '../vm/statistics.js';
import { APPLICATION_HEAP, type Application, prepareApplication, resultOf } from './applications.js';
import { runProcess } from './process-runner.js';
import type { BundledProgram } from './programs.js';
import { withScratchFolder, withSubfolder } from './scratch-folder.js';

export type Benchmark = BundledProgram | Application;

export interface BenchmarkPlan {
  readonly size: keyof BundledProgram['sizes'];
  readonly runs: number;
  /** The settings of HotSpot to compare with, each as the options that it adds. */
  readonly rivals: readonly (readonly string[])[];
  /** Options for Liveroot. HotSpot is given those that it shares, such as -Xmx and -Xint. */
  readonly vmWords: readonly string[];
}

/** What `--stats` writes. */
export type ProcessStatistics = Statistics & { readonly runMs: number; readonly peakMemoryBytes: number };

export interface Timing {
  readonly medianMs: number;
  /** The range of the runs, as a fraction of the median. */
  readonly spread: number;
}

export interface BenchmarkResult {
  readonly liveroot: Timing;
  readonly rivals: readonly Timing[];
  readonly statistics: ProcessStatistics;
}

interface Series extends BenchmarkPlan {
  readonly scratch: string;
}

export function runBenchmark(program: Benchmark, plan: BenchmarkPlan): BenchmarkResult {
  return withScratchFolder((scratch) => runSeries(program, { ...plan, scratch }));
}

function runSeries(program: Benchmark, plan: Series): BenchmarkResult {
  if (plan.rivals.length === 0) {
    const runs = Array.from({ length: plan.runs }, () => counted(program, plan));
    runs.sort((left, right) => left.runMs - right.runMs);
    return { liveroot: timingOf(runs.map(({ runMs }) => runMs)), rivals: [], statistics: runs[runs.length >> 1] };
  }
  const javaWords = ['-XX:+UseSerialGC', ...plan.vmWords.filter((word) => word.startsWith('-X'))];
  const ours: number[] = [];
  const theirs = plan.rivals.map((): number[] => []);
  for (let run = 0; run < plan.runs; run++) {
    const onLiveroot = runOnce(program, plan, 'Liveroot', plan.vmWords);
    ours.push(onLiveroot.wallMs);
    plan.rivals.forEach((options, rival) => {
      const onJava = runOnce(program, plan, 'java', [...javaWords, ...options]);
      if (onJava.output !== onLiveroot.output) throw new LaunchError(`${program.name} prints something else on java`);
      theirs[rival].push(onJava.wallMs);
    });
  }
  return { liveroot: timingOf(ours), rivals: theirs.map(timingOf), statistics: counted(program, plan) };
}

export function heapOf(program: Benchmark): string {
  return 'jars' in program ? APPLICATION_HEAP : program.heap;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function timingOf(times: readonly number[]): Timing {
  const sorted = times.toSorted((left, right) => left - right);
  const medianMs = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return { medianMs, spread: (sorted[sorted.length - 1] - sorted[0]) / medianMs };
}

function counted(program: Benchmark, plan: Series): ProcessStatistics {
  return withSubfolder(plan.scratch, (folder) => {
    const path = join(folder, 'statistics.json');
    runOnce(program, plan, 'Liveroot', ['--stats', path, '--site-stats', 'off', ...plan.vmWords]);
    return JSON.parse(readFileSync(path, 'utf8'));
  });
}

function runOnce(
  program: Benchmark,
  { size, vmWords, scratch }: Series,
  vm: 'Liveroot' | 'java',
  options: readonly string[],
): { wallMs: number; output: string } {
  const [command, ...first] = vm === 'java' ? [vm] : [process.execPath, packagePath('bin', 'liveroot.cjs'), 'run'];
  const heap = vmWords.findLast((word) => word.startsWith('-Xmx'))?.slice(4) ?? heapOf(program);
  const isApplication = 'jars' in program;
  return withSubfolder(scratch, (folder) => {
    const target = isApplication
      ? prepareApplication(program, size === 'interpreted' ? 'quick' : size, folder)
      : ['-cp', packagePath('prebuilt', 'programs'), program.mainClass, String(program.sizes[size])];
    const words = [...first, `-Xms${heap}`, `-Xmx${heap}`, ...options, ...target];
    const where = isApplication ? { cwd: folder, goodStatus: program.status } : {};
    const { ending, cause, wallMs, stdout } = runProcess(command, words, where);
    if (ending === 'not found') throw new LaunchError(`--vs-java needs ${vm} on PATH`);
    if (ending !== 'ok') throw new LaunchError(`${program.name} failed on ${vm}: ${cause}`);
    return { wallMs, output: isApplication ? JSON.stringify(resultOf(program, folder, stdout)) : stdout };
  });
}
