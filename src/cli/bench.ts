// `liveroot bench`: runs bundled programs or real applications, and prints a row for each as it finishes.

import { applications, isInstalled } from '../lab/applications.js';
import {
  type Benchmark,
  type BenchmarkPlan,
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

const SERIAL = { heading: 'java', options: [] } as const;
const CLIENT = { heading: 'java C1', options: ['-XX:TieredStopAtLevel=1'] } as const;

type Rival = typeof SERIAL | typeof CLIENT;

interface Table {
  readonly programs: readonly Benchmark[];
  readonly rivals: readonly Rival[];
  readonly plan: Omit<BenchmarkPlan, 'rivals'>;
}

function seconds(timing: Timing, runs: number): string {
  const median = `${(timing.medianMs / 1000).toFixed(2)} s`;
  return runs > 1 ? `${median} ±${String(Math.round(50 * timing.spread)).padStart(2)}%` : median;
}

function ratio({ liveroot, rivals }: BenchmarkResult, rival: number): number {
  return liveroot.medianMs / rivals[rival].medianMs;
}

function columnsFor({ rivals, plan: { runs } }: Table): Column[] {
  const timeWidth = runs > 1 ? 12 : 7;
  return [
    ['time'.padStart(timeWidth), ({ liveroot }) => seconds(liveroot, runs)],
    ...rivals.flatMap(({ heading }, rival): Column[] => [
      [heading.padStart(timeWidth), (result) => seconds(result.rivals[rival], runs)],
      [' ratio', (result) => `${ratio(result, rival).toFixed(2)}×`],
    ]),
    ['minor', ({ statistics: { gc } }) => String(gc.minor)],
    ['major', ({ statistics: { gc } }) => String(gc.major)],
    ['GC ms', ({ statistics: { gc } }) => gc.ms.toFixed(0)],
    ['max pause', ({ statistics: { gc } }) => gc.maxPauseMs.toFixed(1)],
    ['compiled', ({ statistics: { jit } }) => String(jit.methods + jit.loops)],
    ['wasm KB', ({ statistics: { jit } }) => (jit.codeBytes / 1024).toFixed(0)],
    ['JIT ms', ({ statistics: { jit } }) => jit.ms.toFixed(0)],
    ['peak MB', ({ statistics }) => (statistics.peakMemoryBytes / 2 ** 20).toFixed(0)],
  ];
}

function printTable(table: Table): void {
  const { programs, rivals, plan } = table;
  const columns = columnsFor(table);
  const nameWidth = Math.max('program'.length, ...programs.map(({ name }) => name.length));
  const printRow = (name: string, cellOf: (column: Column) => string): void =>
    print([name.padEnd(nameWidth), ...columns.map((column) => cellOf(column).padStart(column[0].length))].join('  '));

  printRow('program', ([heading]) => heading);
  const results = programs.map((program) => {
    const result = runBenchmark(program, { ...plan, rivals: rivals.map(({ options }) => options) });
    printRow(program.name, ([, cell]) => cell(result));
    return result;
  });
  if (rivals.length > 0) print('');
  rivals.forEach(({ options }, rival) => {
    const mean = geometricMean(results.map((result) => ratio(result, rival)));
    const flags = ['-XX:+UseSerialGC', ...options, ...plan.vmWords.filter((word) => word === '-Xint')];
    print(`Geometric mean: ${mean.toFixed(2)}× java ${flags.join(' ')}`);
  });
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
  const sizeFor = (interprets: boolean): BenchmarkPlan['size'] =>
    own.has('--quick') ? 'quick' : interprets ? 'interpreted' : 'full';
  const plan = { size: sizeFor(vm.interpretOnly === true), runs, vmWords };
  const rivals = own.has('--vs-java') ? (vm.interpretOnly ? [SERIAL] : [SERIAL, CLIENT]) : [];
  printTable({ programs, rivals, plan });

  // With nothing else asked for, a comparison goes on to the interpreters and the installed applications.
  if (rivals.length === 0 || positionals.length > 0 || vmWords.length > 0) return 0;
  print('');
  printTable({ programs, rivals: [SERIAL], plan: { size: sizeFor(true), runs, vmWords: ['-Xint'] } });
  const installed = applications.filter(isInstalled);
  if (installed.length === 0) return 0;
  print('');
  printTable({ programs: installed, rivals: [SERIAL], plan });
  return 0;
}
