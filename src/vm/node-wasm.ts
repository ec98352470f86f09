// The host's WebAssembly services on Node: compiling with a chosen effort, and the worker that runs binaryen.

import type { MessagePort } from 'node:worker_threads';
import type { Host, WasmEffort, WasmOptimizer } from './host.js';

/** The V8 flags, all on by default, that each effort turns off. */
const FLAGS_OFF: Readonly<Record<WasmEffort, readonly string[]>> = {
  baseline: ['wasm-tier-up', 'wasm-dynamic-tiering', 'wasm-lazy-compilation'],
  quick: [],
  soon: ['wasm-dynamic-tiering', 'wasm-lazy-compilation'],
  optimized: ['liftoff', 'wasm-dynamic-tiering', 'wasm-lazy-compilation'],
};

/** A worker that has said nothing for this long is taken to have died. */
const PATIENCE_MS = 60_000;

/** The words that the worker shares with its owner. */
export enum Signal {
  isLoading,
  answers,
}

export interface WorkerSetup {
  readonly port: MessagePort;
  readonly signals: Int32Array;
}

/** The flags that are set once and stay. A V8 that does not know a flag complains, so each goes only to those that need it. */
function lastingFlags(ownsProcess: boolean): string[] {
  const version = Number.parseInt(process.versions.v8, 10);
  return [
    ...(version < 14 ? ['--experimental-wasm-branch-hinting'] : []),
    // V8 would optimise most of the JIT's own functions just as they fall out of use, at a twentieth of a short run.
    ...(version === 11 && ownsProcess ? ['--interrupt-budget=600000'] : []),
  ];
}

export function nodeWasm(
  load: NodeRequire,
  workerPath: () => string,
  ownsProcess: boolean,
): Pick<Host, 'compileWasm' | 'startOptimizer'> {
  /** Undefined unless there is a worker, and it is taken to be alive. */
  let signals: Int32Array | undefined;
  let hasCompiled = false;

  function waitFor(signal: Signal, whileItIs: number): void {
    if (signals && Atomics.wait(signals, signal, whileItIs, PATIENCE_MS) === 'timed-out') signals = undefined;
  }

  /** V8 reads its flags as it compiles each module. They belong to the whole process, so they are put back. */
  function compileWasm(bytes: Uint8Array<ArrayBuffer>, effort: WasmEffort): WebAssembly.Module {
    const { setFlagsFromString } = load('node:v8') as typeof import('node:v8');
    if (!hasCompiled) for (const flag of lastingFlags(ownsProcess)) setFlagsFromString(flag);
    hasCompiled = true;
    // Binaryen is itself a large module, which must not be compiled under these flags.
    if (effort === 'optimized') waitFor(Signal.isLoading, 1);
    const flags = signals && Atomics.load(signals, Signal.isLoading) === 1 ? [] : FLAGS_OFF[effort];
    if (flags.length === 0) return new WebAssembly.Module(bytes);
    setFlagsFromString(flags.map((flag) => `--no-${flag}`).join(' '));
    try {
      return new WebAssembly.Module(bytes);
    } finally {
      setFlagsFromString(flags.map((flag) => `--${flag}`).join(' '));
    }
  }

  /** The VM never returns to the event loop, so it reads the worker's answers straight from the port. */
  function startOptimizer(): WasmOptimizer {
    const threads = load('node:worker_threads') as typeof import('node:worker_threads');
    const { port1: port, port2 } = new threads.MessageChannel();
    const shared = new Int32Array(new SharedArrayBuffer(8));
    shared[Signal.isLoading] = 1;
    signals = shared;
    const workerData: WorkerSetup = { port: port2, signals: shared };
    const worker = new threads.Worker(workerPath(), { workerData, transferList: [port2], execArgv: [] });
    // Without the worker, code merely stays as it is.
    worker.on('error', () => {}).unref();
    let taken = 0;
    return {
      submit: (bytes) => port.postMessage(bytes.slice()),
      take(waits) {
        if (waits) waitFor(Signal.answers, taken);
        if (Atomics.load(shared, Signal.answers) === taken) return undefined;
        taken++;
        return threads.receiveMessageOnPort(port)?.message;
      },
      close() {
        // The REPL starts a new machine on this host before it closes the old one.
        if (signals === shared) signals = undefined;
        port.close();
        void worker.terminate();
      },
    };
  }

  return { compileWasm, startOptimizer };
}
