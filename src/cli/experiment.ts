// `liveroot experiment`: runs experiments and writes their report, or prints their jobs for something else to run.

import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type Config, readConfig } from '../lab/experiments/config.js';
import type { Experiment } from '../lab/experiments/experiment.js';
import { JobRunner } from '../lab/experiments/job-runner.js';
import { experiments } from '../lab/experiments/registry.js';
import { JOBS_FOLDER, ResultStore } from '../lab/experiments/result-store.js';
import { idOf, type Job } from '../lab/experiments/results.js';
import { Sweep, type SweepSettings } from '../lab/experiments/sweep.js';
import { inert } from '../lab/inert-text.js';
import type { Section } from '../lab/report/findings.js';
import { reportFiles } from '../lab/report/report-files.js';
import { sectionText } from '../lab/report/text.js';
import { writeUserFile } from '../lab/user-files.js';
import { packagePath } from '../vm/node-host.js';
import { checkOptions } from '../vm/options.js';
import { parseArguments, UsageError } from './arguments.js';
import { type ProgramRequest, SIZES, subjectsFor } from './experiment-programs.js';
import { terminalProgress } from './experiment-progress.js';
import { print, printError } from './terminal.js';

const DEFAULTS = {
  quick: { runs: 3, timeoutSeconds: 60 },
  full: { runs: 5, timeoutSeconds: 600 },
};

interface Request {
  readonly chosen: readonly (readonly [name: string, experiment: Experiment])[];
  readonly programs: ProgramRequest;
  readonly runs: number | undefined;
  readonly settings: Omit<SweepSettings, 'experiment' | 'runs'>;
}

export function experimentCommand(words: readonly string[]): number {
  const parsed = parseArguments(words, {
    flags: ['--quick', '--plan', '--report', '--ignore-output'],
    valued: ['-o', '--runs', '--timeout', '--size', '--job'],
    takesVmOptions: true,
  });
  const folder = parsed.own.get('-o') ?? 'liveroot-results';
  const job = parsed.own.get('--job');
  if (job !== undefined) return runJob(job, folder);

  const request = readRequest(parsed, folder);
  // A mistake in any program should show before the first run.
  const subjects = subjectsFor(
    request.chosen.map(([, experiment]) => experiment),
    request.programs,
  );
  const store = ResultStore.inFolder(folder);
  for (const warning of store.warnings) printError(`liveroot: ${inert(warning)}`);
  const runner = new JobRunner();
  const sections: Section[] = [];
  const pending: Job[] = [];
  for (const [index, [name, experiment]] of request.chosen.entries()) {
    const usualRuns = request.settings.isQuick ? (experiment.quickRuns ?? DEFAULTS.quick.runs) : DEFAULTS.full.runs;
    const settings = { ...request.settings, experiment: name, runs: request.runs ?? usualRuns };
    const sweep = new Sweep(settings, store, runner, terminalProgress);
    const findings = experiment.run(sweep, subjects[index]);
    const { title, paper, method } = experiment;
    const section = { name, title, paper, method, ...findings, runs: sweep.measured.flatMap(({ runs }) => runs) };
    sections.push(section);
    pending.push(...sweep.pending);
    if (settings.mode !== 'plan') print(sectionText(section));
  }
  return request.settings.mode === 'plan' ? printPlan(pending, folder) : writeReport(sections, pending, folder);
}

function readRequest({ own, vm, positionals }: ReturnType<typeof parseArguments>, folder: string): Request {
  const [name, ...programs] = positionals;
  const choices = `one of ${Object.keys(experiments).join(', ')}, or all, or a config file`;
  if (name === undefined) throw new UsageError(`experiment takes ${choices}`);
  if (own.has('--plan') && own.has('--report')) throw new UsageError('--plan and --report exclude each other');
  const builtIn = Object.entries(experiments).filter(([each]) => name === 'all' || name === each);
  if (builtIn.length === 0 && !name.endsWith('.json') && !existsSync(name)) {
    throw new UsageError(`there is no experiment '${name}'; name ${choices}`);
  }
  const config: Config | undefined = builtIn.length === 0 ? readConfig(name) : undefined;
  const { classPath: _, ...options } = { ...config?.options, ...vm };
  checkOptions(options);
  const isQuick = own.has('--quick');
  const size = SIZES.find((each) => each === (own.get('--size') ?? (isQuick ? 'quick' : 'full')));
  if (!size) throw new UsageError(`--size takes ${SIZES.join(' or ')}, not '${own.get('--size')}'`);
  const fromConfig = config && programs.length === 0;
  if (fromConfig && config.programs.length === 0) throw new UsageError(`${name} lists no programs, so name some`);
  const typed = programs.map((text) => (existsSync(text) ? [text] : text.trim().split(/\s+/)));
  const configuredClassPath = config?.options.classPath?.map((path) => resolve(dirname(name), path));
  const runs = positive(own, '--runs', 'a whole number from 1', Number.isInteger);
  const timeoutSeconds = positive(own, '--timeout', 'a number of seconds', Number.isFinite);
  return {
    chosen: config ? [[config.name, config.experiment]] : builtIn,
    programs: {
      named: fromConfig ? config.programs : typed,
      base: fromConfig ? dirname(name) : '.',
      classPath: vm.classPath?.map((path) => resolve(path)) ?? configuredClassPath,
      size,
      isQuick,
      folder,
    },
    runs: runs ?? config?.runs,
    settings: {
      mode: own.has('--plan') ? 'plan' : own.has('--report') ? 'report' : 'run',
      isQuick,
      timeoutSeconds: timeoutSeconds ?? config?.timeoutSeconds ?? DEFAULTS[isQuick ? 'quick' : 'full'].timeoutSeconds,
      checksOutput: !own.has('--ignore-output') && config?.checksOutput !== false,
      options,
    },
  };
}

function positive(
  own: ReadonlyMap<string, string>,
  flag: string,
  expected: string,
  isValid: (value: number) => boolean,
): number | undefined {
  if (!own.has(flag)) return undefined;
  const value = Number(own.get(flag));
  if (value > 0 && isValid(value)) return value;
  throw new UsageError(`${flag} takes ${expected}, not '${own.get(flag)}'`);
}

/** Running out of memory or time is a result. A program that fails or prints the wrong thing makes the status 1. */
function writeReport(sections: readonly Section[], pending: readonly Job[], folder: string): number {
  for (const [path, content] of reportFiles(sections)) writeUserFile(join(folder, path), content);
  print(`The report is ${inert(join(folder, 'report.html'))}`);
  if (pending.length > 0) printError(`liveroot: ${pending.length} runs have no result yet`);
  const verdicts = sections.flatMap(({ runs }) => runs.map(({ verdict }) => verdict));
  if (verdicts.includes('wrong output')) {
    printError("liveroot: a program's output varied; if it is meant to, give --ignore-output");
  }
  return verdicts.includes('failed') || verdicts.includes('wrong output') ? 1 : 0;
}

function shellWord(word: string): string {
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function printPlan(pending: readonly Job[], folder: string): number {
  const command = [process.execPath, packagePath('bin', 'liveroot.cjs'), 'experiment', '-o', resolve(folder), '--job'];
  const jobs = new Map(pending.map((job) => [idOf(job), job]));
  for (const job of jobs.values()) print([...command, inert(JSON.stringify(job))].map(shellWord).join(' '));
  if (pending.some(({ probe }) => probe === 'min-heap')) {
    printError('liveroot: more runs depend on the minimum heaps, so plan again when these are done');
  }
  return 0;
}

/** Does one line of a plan, unless it has been done. */
function runJob(text: string, folder: string): number {
  const job = parseJob(text);
  const store = new ResultStore(join(folder, JOBS_FOLDER, `${idOf(job)}.jsonl`));
  const runner = new JobRunner();
  if (store.recordsOf(idOf(job)).some((record) => runner.answers(record, job))) return 0;
  const record = runner.run(job);
  store.append(record);
  terminalProgress.finished(record, 1, 1);
  return record.outcome === 'failed' ? 1 : 0;
}

function parseJob(text: string): Job {
  try {
    const job = JSON.parse(text) as Job;
    if (job.program.name && job.probe && job.options && job.timeoutSeconds > 0) return job;
  } catch {
    // Text that is not JSON gets the same advice as JSON that is not a job.
  }
  throw new UsageError('--job takes a job just as --plan prints it');
}
