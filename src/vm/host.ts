// All that the VM asks of the world outside it. Nothing else in the core touches files, clocks or streams.

import type { Inflate } from '../bytecode/archive.js';
import type { HostFiles, HostZlib } from './host-files.js';

/** When the engine is to optimise a module: never, if it gets hot, at once in the background, or before it returns. */
export type WasmEffort = 'baseline' | 'quick' | 'soon' | 'optimized';

export interface OptimizerAnswer {
  /** Undefined if the module could not be optimised. */
  readonly bytes: Uint8Array<ArrayBuffer> | undefined;
}

/** Reworks modules on another thread, and answers in order. */
export interface WasmOptimizer {
  submit(bytes: Uint8Array): void;
  /** Undefined if there is no answer yet. */
  take(waits: boolean): OptimizerAnswer | undefined;
  close(): void;
}

export type OutputStream = 'stdout' | 'stderr';

export interface Streams {
  /** The bytes are only valid during the call. */
  write(stream: OutputStream, bytes: Uint8Array): void;
  /** Blocks until there is standard input, and returns how many bytes it stored: 0 at the end. */
  read(into: Uint8Array): number;
}

export interface Host extends Streams {
  /** The folder that holds the embedded library's class files. */
  readonly libraryPath: string;
  /** The system properties that describe the host, such as `os.name`. */
  properties(): Readonly<Record<string, string>>;
  /** The name of the local time zone, such as `Europe/Paris`. */
  timeZone(): string;
  environment(): Readonly<Record<string, string>>;

  kindOfPath(path: string): 'file' | 'directory' | undefined;
  /** Undefined if there is no such file. One that is larger than the limit is a LaunchError. */
  readFile(path: string, limitBytes: number): Uint8Array | undefined;
  listDirectory(path: string): readonly string[];
  readonly inflate: Inflate;
  readonly files: HostFiles;
  zlib(): HostZlib;

  /** Milliseconds from some fixed moment, never running backwards. */
  now(): number;
  /** Milliseconds since 1970. */
  wallClock(): number;
  sleep(milliseconds: number): void;

  compileWasm(bytes: Uint8Array<ArrayBuffer>, effort: WasmEffort): WebAssembly.Module;
  startOptimizer(): WasmOptimizer;
}
