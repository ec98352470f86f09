// Runs one command in a fresh process and times it. Benchmarks and experiments start all their processes here.

import { spawnSync } from 'node:child_process';
import { errorCode } from '../vm/node-host.js';

export interface ProcessRun {
  readonly ending: 'ok' | 'failed' | 'timed out' | 'not found';
  /** Why it failed. */
  readonly cause: string;
  readonly wallMs: number;
  readonly stdout: string;
}

export interface ProcessOptions {
  readonly timeoutSeconds?: number;
  readonly cwd?: string;
  /** The exit status of a good run, if that is not 0. */
  readonly goodStatus?: number;
}

export function runProcess(command: string, words: readonly string[], options: ProcessOptions = {}): ProcessRun {
  const { timeoutSeconds, cwd, goodStatus = 0 } = options;
  const start = performance.now();
  const { error, signal, status, stdout, stderr } = spawnSync(command, words, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    timeout: timeoutSeconds && Math.ceil(timeoutSeconds * 1000),
    killSignal: 'SIGKILL',
  });
  const run = { wallMs: performance.now() - start, stdout, cause: '' };
  if (errorCode(error) === 'ENOENT') return { ...run, ending: 'not found', cause: `there is no ${command}` };
  if (errorCode(error) === 'ETIMEDOUT') return { ...run, ending: 'timed out', cause: `after ${timeoutSeconds} s` };
  if (status === goodStatus) return { ...run, ending: 'ok' };
  // `java` reports a bad option on stdout, and a process that is killed reports nothing.
  const cause = error?.message ?? (signal ? `killed by ${signal}` : (stderr || stdout).trimEnd());
  return { ...run, ending: 'failed', cause };
}
