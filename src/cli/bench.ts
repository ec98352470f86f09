// `liveroot bench`: runs bundled programs or real applications, and prints a row for each as it finishes.

import {
  type Benchmark,
  type BenchmarkResult,
  geometricMean,
  heapOf,
  runBenchmark,
  type Timing,
} from '../lab/benchmark-runner.js';
import { bundledPrograms } from '../lab/programs.js';
import { OptionError } from '../vm/option-types.js';
import { checkOptions, type VmOptions } from '../vm/options.js';
import { applicationsNamed } from './application-names.js';
import { parseArguments, UsageError } from './arguments.js';
import { print } from './terminal.js';

type Column = readonly [heading: string, cell: (result: BenchmarkResult) => string];

function seconds(timing: Timing | undefined, runs: number): string {
  if (!timing) return '';
  const median = `${(timing.medianMs / 1000).toFixed(2)} s`;
  return runs > 1 ? `${median} ±${String(Math.round(50 * timing.spread)).padStart(2)}%` : median;
}

function ratio({ liveroot, java }: BenchmarkResult): number {
  return liveroot.medianMs / (java?.medianMs ?? Number.NaN);
}

function columnsFor(runs: number, comparesWithJava: boolean): Column[] {
  const timeWidth = runs > 1 ? 12 : 7;
  const againstJava: Column[] = [
    ['java'.padStart(timeWidth), ({ java }) => seconds(java, runs)],
    [' ratio', (result) => `${ratio(result).toFixed(2)}×`],
  ];
  return [
    ['time'.padStart(timeWidth), ({ liveroot }) => seconds(liveroot, runs)],
    ...(comparesWithJava ? againstJava : []),
    ['minor', ({ statistics: { gc } }) => String(gc.minor)],
    ['major', ({ statistics: { gc } }) => String(gc.major)],
    ['GC ms', ({ statistics: { gc } }) => gc.ms.toFixed(0)],
    ['max pause', ({ statistics: { gc } }) => gc.maxPauseMs.toFixed(1)],
    ['compiled', ({ statistics: { jit } }) => String(jit.methods + jit.loops)],
    ['wasm KB', ({ statistics: { jit } }) => (jit.codeBytes / 1024).toFixed(0)],
    ['JIT ms', ({ statistics: { jit } }) => jit.ms.toFixed(0)],
  ];
}

function programsNamed(name: string): Benchmark | Benchmark[] {
  const found = bundledPrograms.find((candidate) => candidate.name === name) ?? applicationsNamed(name);
  if (found) return found;
  throw new UsageError(
    `there is no bundled program '${name}'; they are ${bundledPrograms.map((each) => each.name).join(', ')}`,
  );
}

/** Each program has a heap size of its own, which the user's other sizes must fit unless -Xmx replaces it. */
function checkHeapOf(program: Benchmark, options: VmOptions): void {
  const heap = heapOf(program);
  try {
    checkOptions({ maxHeap: heap, ...options });
  } catch (error) {
    throw error instanceof OptionError
      ? new UsageError(`${error.message}, which is ${heap} for ${program.name}`)
      : error;
  }
}

export function benchCommand(words: readonly string[]): number {
  const grammar = { flags: ['--quick', '--vs-java'], valued: ['--runs'], takesVmOptions: true };
  const { own, vm, vmWords, positionals } = parseArguments(words, grammar);
  checkOptions(vm);
  if (vm.classPath) throw new UsageError('bench runs the bundled programs, so it takes no class path');
  if (vm.verboseGc) throw new UsageError("bench does not show the programs' output, so use run for -verbose:gc");
  const runs = Number(own.get('--runs') ?? 1);
  if (!Number.isInteger(runs) || runs < 1)
    throw new UsageError(`--runs takes a whole number from 1, not '${own.get('--runs')}'`);
  const programs = positionals.length > 0 ? positionals.flatMap(programsNamed) : bundledPrograms;
  for (const program of programs) checkHeapOf(program, vm);
  const plan = {
    size: own.has('--quick') ? 'quick' : 'full',
    runs,
    comparesWithJava: own.has('--vs-java'),
    vmWords,
  } as const;

  const columns = columnsFor(runs, plan.comparesWithJava);
  const nameWidth = Math.max('program'.length, ...programs.map(({ name }) => name.length));
  const printRow = (name: string, cells: readonly string[]): void =>
    print([name.padEnd(nameWidth), ...cells.map((cell, index) => cell.padStart(columns[index][0].length))].join('  '));

  printRow(
    'program',
    columns.map(([heading]) => heading),
  );
  const results = programs.map((program) => {
    const result = runBenchmark(program, plan);
    printRow(
      program.name,
      columns.map(([, cell]) => cell(result)),
    );
    return result;
  });
  if (plan.comparesWithJava)
    print(`\nGeometric mean: ${geometricMean(results.map(ratio)).toFixed(2)}× java -XX:+UseSerialGC`);
  return 0;
}
