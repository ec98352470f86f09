// Turns an experiment's trials into jobs, does those that have no result yet, and hands back the measurements.
//
// Jobs go in rounds. A round has every trial once, and each starts a program's variants at a different one, so a drift
// in the machine's speed falls on all of them alike.

import type { VmOptions } from '../../vm/options.js';
import type { JobRunner } from './job-runner.js';
import { Measurements } from './measurements.js';
import type { ResultStore } from './result-store.js';
import { idOf, type Job, type ProbeName, type RunRecord, type Subject } from './results.js';

export interface Trial {
  readonly program: Subject;
  readonly variant: string;
  readonly options: VmOptions;
}

export type Variants = Readonly<Record<string, VmOptions>>;

export function crossed(programs: readonly Subject[], variants: Variants): Trial[] {
  return programs.flatMap((program) =>
    Object.entries(variants).map(([variant, options]) => ({ program, variant, options })),
  );
}

/** A variant for each value of one option, named after the value. */
export function varying(option: keyof VmOptions, values: readonly string[]): Variants {
  return Object.fromEntries(values.map((value) => [value, { [option]: value }]));
}

export interface SweepSettings {
  readonly experiment: string;
  /** `plan` and `report` run nothing. `report` also accepts the results of other builds of the VM. */
  readonly mode: 'run' | 'plan' | 'report';
  readonly isQuick: boolean;
  readonly runs: number;
  readonly timeoutSeconds: number;
  readonly checksOutput: boolean;
  /** These win over a program's own options, and lose to a trial's. */
  readonly options: VmOptions;
}

export interface Progress {
  starting(job: Job, position: number, total: number): void;
  finished(record: RunRecord, position: number, total: number): void;
}

export interface MeasureOptions {
  readonly probe?: ProbeName;
  /** Says that the figures are the same in every run. */
  readonly once?: boolean;
  /** Files the runs under another name than the experiment's, so that several can share them. */
  readonly sharedAs?: string;
  readonly timeoutFactor?: number;
}

export class Sweep {
  /** The jobs that have no result. */
  readonly pending: Job[] = [];
  readonly measured: Measurements[] = [];

  constructor(
    readonly settings: SweepSettings,
    private readonly store: ResultStore,
    private readonly runner: JobRunner,
    private readonly progress: Progress,
  ) {}

  measure(trials: readonly Trial[], how: MeasureOptions = {}): Measurements {
    const jobs = this.jobsFor(trials, how);
    const missing = jobs.filter((job) => !this.recordOf(job));
    if (this.settings.mode === 'run') this.runAll(missing, jobs.length);
    else this.pending.push(...missing);
    const records = jobs.flatMap((job) => this.recordOf(job) ?? []);
    const measurements = new Measurements(trials, records, this.settings.checksOutput);
    this.measured.push(measurements);
    return measurements;
  }

  private runAll(jobs: readonly Job[], total: number): void {
    let position = total - jobs.length;
    for (const job of jobs) {
      this.progress.starting(job, ++position, total);
      const record = this.runner.run(job);
      this.store.append(record);
      this.progress.finished(record, position, total);
    }
  }

  private recordOf(job: Job): RunRecord | undefined {
    const isWanted = (record: RunRecord): boolean =>
      this.settings.mode === 'report' || this.runner.answers(record, job);
    return this.store.recordsOf(idOf(job)).find(isWanted);
  }

  private jobsFor(trials: readonly Trial[], { probe = 'time', once, sharedAs, timeoutFactor }: MeasureOptions): Job[] {
    const { settings } = this;
    const experiment = sharedAs ?? settings.experiment;
    const timeoutSeconds = settings.timeoutSeconds * (timeoutFactor ?? 1);
    const rounds = once ? 1 : settings.runs;
    const jobs: Job[] = [];
    for (let repetition = 0; repetition < rounds; repetition++) {
      for (const program of new Set(trials.map((trial) => trial.program))) {
        const own = trials.filter((trial) => trial.program === program);
        const first = Math.floor((repetition * own.length) / rounds);
        for (const trial of [...own.slice(first), ...own.slice(0, first)]) {
          const options = { ...program.options, ...settings.options, ...trial.options };
          jobs.push({ experiment, program, variant: trial.variant, probe, options, repetition, timeoutSeconds });
        }
      }
    }
    return jobs;
  }
}
