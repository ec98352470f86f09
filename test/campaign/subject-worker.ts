// The thread in which Liveroot runs generated programs, each on a new machine.

import { parentPort } from 'node:worker_threads';
import { launch } from '../../src/vm/launcher.js';
import { Machine } from '../../src/vm/machine.js';
import { nodeHost } from '../../src/vm/node-host.js';
import { MAIN_CLASS } from './generator/program.js';
import { settingsOf } from './option-mix.js';
import type { Outcome, Trial } from './subject.js';

function run({ classes, options }: Trial): Outcome {
  const output = { stdout: '', stderr: '' };
  const files = new Map([...classes].map(([name, bytes]) => [`./${name}.class`, bytes]));
  const host = nodeHost({
    write(stream, bytes) {
      output[stream] += Buffer.from(bytes).toString();
    },
    read: () => 0,
  });
  const readFile = (path: string, limit: number): Uint8Array | undefined =>
    path.startsWith('./') ? files.get(path) : host.readFile(path, limit);
  try {
    const machine = new Machine(settingsOf(options), { ...host, readFile });
    const status = launch(machine, MAIN_CLASS, []);
    const { jit, roots } = machine.counters;
    const { minor, major } = machine.heap.statistics();
    const work = {
      methods: jit.methods,
      loops: jit.loops,
      discarded: jit.discarded,
      reworked: jit.reworked,
      unwinds: roots.unwinds,
      collections: minor + major,
    };
    return { ending: 'exit', text: status === 0 ? output.stdout : `status ${status}: ${output.stderr}`, work };
  } catch (error) {
    return { ending: 'crash', text: (error instanceof Error && error.stack) || String(error) };
  }
}

parentPort?.on('message', (trial: Trial) => parentPort?.postMessage(run(trial)));
