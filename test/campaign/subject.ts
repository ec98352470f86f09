// The VM under test. It is bundled afresh from src/, with a planted fault if one is asked for, and runs in a thread
// that can be stopped if wrong code loops for ever.

import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';
import { packagePath } from '../../src/vm/node-host.js';
import { type Fault, planting } from './faults.js';
import type { OptionWords } from './option-mix.js';
import type { Classes } from './oracle.js';

export interface Trial {
  readonly classes: Classes;
  readonly options: OptionWords;
}

export type Work = Record<'methods' | 'loops' | 'discarded' | 'reworked' | 'unwinds' | 'collections', number>;

export interface Outcome {
  /** A crash is a host exception, such as the heap verifier's. */
  readonly ending: 'exit' | 'crash' | 'hang';
  /** What the program printed, or what went wrong. */
  readonly text: string;
  readonly work?: Work;
}

/** This is processor time, so a busy machine does not make a run look hung. */
const HANG_SECONDS = 60;

export class Subject {
  private worker: Worker | undefined;

  private constructor(private readonly script: string) {}

  static async build(fault?: Fault): Promise<Subject> {
    const entry = packagePath('test', 'campaign', 'subject-worker.ts');
    const { outputFiles } = await build({
      entryPoints: [entry],
      bundle: true,
      minifySyntax: true,
      format: 'cjs',
      platform: 'node',
      define: { 'import.meta.url': JSON.stringify(pathToFileURL(entry).href) },
      plugins: fault ? [planting(fault)] : [],
      write: false,
      logLevel: 'silent',
    });
    return new Subject(outputFiles[0].text);
  }

  async run(trial: Trial): Promise<Outcome> {
    this.worker ??= new Worker(this.script, { eval: true });
    const start = process.cpuUsage();
    const patience = new AbortController();
    const watchdog = setInterval(() => {
      if (process.cpuUsage(start).user > HANG_SECONDS * 1e6) patience.abort();
    }, 500);
    try {
      this.worker.postMessage(trial);
      const [outcome] = await once(this.worker, 'message', { signal: patience.signal });
      return outcome;
    } catch (error) {
      await this.close();
      if (!patience.signal.aborted) throw error;
      return { ending: 'hang', text: `still running after ${HANG_SECONDS} s of processor time` };
    } finally {
      clearInterval(watchdog);
    }
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
    this.worker = undefined;
  }
}
