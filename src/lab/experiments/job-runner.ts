// Does one job in a fresh process, and says on what it was done.

import { readFileSync } from 'node:fs';
import { arch, cpus, totalmem, type } from 'node:os';
import { packagePath } from '../../vm/node-host.js';
import { type ProcessRun, runProcess } from '../process-runner.js';
import { ScratchFolder, withSubfolder } from '../scratch-folder.js';
import { idOf, type Job, type Observation, type Provenance, RESULT_VERSION, type RunRecord } from './results.js';
import { fingerprintOf } from './subjects.js';

const DETAIL_CHARACTERS = 1000;

export class JobRunner {
  /** The bundle of probes/worker.ts, which holds the whole VM. */
  private readonly worker = packagePath('dist', 'probe.cjs');
  private readonly provenance: Provenance = {
    vm: {
      version: JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version,
      build: fingerprintOf([this.worker, packagePath('prebuilt', 'classlib')]),
    },
    machine: {
      cpu: cpus()[0]?.model ?? 'unknown',
      cores: cpus().length,
      memoryBytes: totalmem(),
      system: `${type()} ${arch()}`,
      node: process.version,
    },
  };
  private scratch: ScratchFolder | undefined;

  /** Whether a record makes it needless to do its job again. */
  answers(record: RunRecord, job: Job): boolean {
    const mayFinishNow = record.outcome === 'timed out' && record.timeoutSeconds < job.timeoutSeconds;
    return record.vm.build === this.provenance.vm.build && !mayFinishNow;
  }

  run(job: Job): RunRecord {
    const words = [this.worker, JSON.stringify(job)];
    const { program, timeoutSeconds } = job;
    // An application's files are removed from here, since a worker that times out cannot do it.
    const runIn = (cwd?: string): ProcessRun => runProcess(process.execPath, words, { timeoutSeconds, cwd });
    const { ending, cause, stdout, wallMs } = program.application ? withSubfolder(this.scratchPath(), runIn) : runIn();
    const observation: Observation =
      ending === 'ok'
        ? JSON.parse(stdout)
        : { outcome: ending === 'timed out' ? ending : 'failed', detail: cause.slice(-DETAIL_CHARACTERS) };
    const finishedAt = new Date().toISOString();
    return { version: RESULT_VERSION, id: idOf(job), ...job, ...this.provenance, finishedAt, wallMs, ...observation };
  }

  /** Only applications need the folder, and they share it until the process ends. */
  private scratchPath(): string {
    if (!this.scratch) process.once('exit', () => this.scratch?.remove());
    this.scratch ??= new ScratchFolder();
    return this.scratch.path;
  }
}
