// The thread that runs binaryen. It answers each module with a better one, in order.

import { workerData } from 'node:worker_threads';
import { rework } from '../jit/binaryen-passes.js';
import type { OptimizerAnswer } from './host.js';
import { Signal, type WorkerSetup } from './node-wasm.js';

const { port, signals } = workerData as WorkerSetup;
const loading = import('binaryen');

await Promise.allSettled([loading]);
Atomics.store(signals, Signal.isLoading, 0);
Atomics.notify(signals, Signal.isLoading);

async function answer(bytes: Uint8Array): Promise<OptimizerAnswer> {
  try {
    return { bytes: rework((await loading).default, bytes) };
  } catch {
    return { bytes: undefined };
  }
}

port.on('message', async (bytes: Uint8Array) => {
  port.postMessage(await answer(bytes));
  Atomics.add(signals, Signal.answers, 1);
  Atomics.notify(signals, Signal.answers);
});
