// What a run is, and what is kept of it. A `RunRecord` is one line of a results file; docs/experiments.md describes it.

import { createHash } from 'node:crypto';
import type { VmOptions } from '../../vm/options.js';
import type { ApplicationSize } from '../applications.js';

export const RESULT_VERSION = 1;

/** A program to measure, or only classes to analyse. */
export interface Subject {
  readonly name: string;
  readonly mainClass?: string;
  readonly arguments: readonly string[];
  readonly classPath: readonly string[];
  /** Narrows an analysis to the classes of one source file, since the bundled programs share a folder. */
  readonly sourceName?: string;
  /** A real application runs in a folder of its own, on inputs that are made for it. */
  readonly application?: { readonly name: string; readonly size: ApplicationSize };
  /** What the program needs or prefers. An experiment's own options win. */
  readonly options: VmOptions;
  /** A hash of the classes, so that the results of an edited program are not taken for its own. */
  readonly fingerprint: string;
}

export type ProbeName = 'time' | 'sites' | 'liveness' | 'min-heap' | 'map-size' | 'map-lookup' | 'jsr';

/** One process's work. It says all that is needed to do it on another machine with the same files. */
export interface Job {
  readonly experiment: string;
  readonly program: Subject;
  readonly variant: string;
  readonly probe: ProbeName;
  readonly options: VmOptions;
  readonly repetition: number;
  readonly timeoutSeconds: number;
}

export type Outcome = 'ok' | 'out of memory' | 'timed out' | 'failed';

export type Row = Readonly<Record<string, number | string>>;

/** What a probe saw. Only an `ok` one has figures. */
export interface Observation {
  readonly outcome: Outcome;
  readonly detail?: string;
  /** A hash of the program's standard output. */
  readonly output?: string;
  readonly metrics?: Readonly<Record<string, number>>;
  readonly rows?: readonly Row[];
}

export interface Provenance {
  readonly vm: { readonly version: string; readonly build: string };
  readonly machine: {
    readonly cpu: string;
    readonly cores: number;
    readonly memoryBytes: number;
    readonly system: string;
    readonly node: string;
  };
}

export interface RunRecord extends Job, Observation, Provenance {
  readonly version: typeof RESULT_VERSION;
  readonly id: string;
  readonly finishedAt: string;
  /** The whole process, Node's start-up included. */
  readonly wallMs: number;
}

export function shortHash(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex').slice(0, 16);
}

/** Paths play no part, so results from several machines merge. */
export function idOf({ experiment, program, variant, probe, options, repetition }: Job): string {
  const subject = [program.name, program.mainClass, program.arguments, program.fingerprint];
  const sortedOptions = Object.entries(options).sort(([left], [right]) => (left < right ? -1 : 1));
  return shortHash(JSON.stringify([experiment, subject, variant, probe, sortedOptions, repetition]));
}
