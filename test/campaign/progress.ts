// What a campaign has done so far, kept in a file so that a long one can be resumed.

import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { UsageError } from '../../src/cli/arguments.js';
import type { Work } from './subject.js';

const VERSION = 2;

export interface Progress {
  readonly version: number;
  nextSeed: number;
  seconds: number;
  readonly failedSeeds: number[];
  readonly work: Work;
}

export function newProgress(firstSeed: number): Progress {
  const work = { methods: 0, loops: 0, discarded: 0, reworked: 0, unwinds: 0, collections: 0 };
  return { version: VERSION, nextSeed: firstSeed, seconds: 0, failedSeeds: [], work };
}

export function addWork({ work }: Progress, more: Work): void {
  for (const name of Object.keys(work) as (keyof Work)[]) work[name] += more[name];
}

export function readProgress(path: string): Progress | undefined {
  if (!existsSync(path)) return undefined;
  try {
    const progress: Progress = JSON.parse(readFileSync(path, 'utf8'));
    if (progress.version === VERSION) return progress;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  throw new UsageError(`${path} is not a progress file of version ${VERSION}; leave out --resume to start again`);
}

/** An interruption leaves the old file or the new one, never half of either. */
export function writeProgress(path: string, progress: Progress): void {
  writeFileSync(`${path}.new`, `${JSON.stringify(progress)}\n`);
  renameSync(`${path}.new`, path);
}
