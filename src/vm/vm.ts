// The library API's view of a machine.

import type { Host, OutputStream, Streams } from './host.js';
import { launch } from './launcher.js';
import { Machine } from './machine.js';
import { nodeHost, processStreams } from './node-host.js';
import { choice, OptionError } from './option-types.js';
import { checkOptions, type VmOptions } from './options.js';
import { type Statistics, statisticsOf } from './statistics.js';

export interface StreamOptions {
  /** `capture`, the default, returns the output from `run`. `inherit` uses the process's own three streams. */
  readonly stdio?: 'capture' | 'inherit';
  /** When capturing, the program's standard input. */
  readonly input?: string | Uint8Array;
}

export interface RunResult {
  /** What `java` would exit with. */
  readonly exitStatus: number;
  /** The captured output, decoded as UTF-8. */
  readonly stdout: string;
  readonly stderr: string;
}

export interface Vm {
  /** Runs a class's main method until the program ends. A VM runs one program. */
  run(mainClass: string, programArguments?: readonly string[]): RunResult;
  /** What has been captured. This is how to read it when `run` has thrown, as it does for a deadlock. */
  output(): Pick<RunResult, 'stdout' | 'stderr'>;
  statistics(): Statistics;
}

/** Throws OptionError for a bad option. `run` throws LaunchError if the program cannot start or go on. */
export function createVm(options: VmOptions = {}, streams: StreamOptions = {}): Vm {
  return vmOf((host) => new Machine(checkOptions(options), host), streams);
}

export function vmOf(makeMachine: (host: Host) => Machine, { stdio = 'capture', input = '' }: StreamOptions): Vm {
  choice(['stdio'], ['capture', 'inherit'], '').check(stdio);
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) throw new OptionError('input takes text or bytes');
  const captured = new CapturedStreams(input);
  const host: Host = nodeHost(stdio === 'inherit' ? processStreams : captured);
  const machine = makeMachine(host);
  const output: Vm['output'] = () => ({ stdout: captured.text('stdout'), stderr: captured.text('stderr') });
  let hasRun = false;
  return {
    run(mainClass, programArguments = []) {
      if (
        !Array.isArray(programArguments) ||
        [mainClass, ...programArguments].some((word) => typeof word !== 'string')
      ) {
        throw new TypeError('run takes the name of a class and an array of strings.');
      }
      if (hasRun) throw new Error('This VM has already run a program. Create another.');
      hasRun = true;
      const exitStatus = launch(machine, mainClass, programArguments);
      return { exitStatus, ...output() };
    },
    output,
    statistics: () => statisticsOf(machine),
  };
}

class CapturedStreams implements Streams {
  private readonly chunks: Record<OutputStream, Uint8Array[]> = { stdout: [], stderr: [] };
  private unread: Uint8Array;

  constructor(input: string | Uint8Array) {
    this.unread = Buffer.from(input);
  }

  write(stream: OutputStream, bytes: Uint8Array): void {
    this.chunks[stream].push(bytes.slice());
  }

  read(into: Uint8Array): number {
    const count = Math.min(into.length, this.unread.length);
    into.set(this.unread.subarray(0, count));
    this.unread = this.unread.subarray(count);
    return count;
  }

  text(stream: OutputStream): string {
    return Buffer.concat(this.chunks[stream]).toString();
  }
}
