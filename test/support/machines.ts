// Makes a machine inside the test's process, and keeps what it prints and compiles.

import { createRequire } from 'node:module';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import type { Host } from '../../src/vm/host.js';
import type { VmOptions } from '../../src/vm/options.js';
import type { ProbeFactory } from '../../src/vm/probes/probe.js';
import { root } from './processes.js';

export const internals: typeof import('./internals.js') = createRequire(import.meta.url)(
  join(root, 'node_modules/.cache/internals.cjs'),
);

/** `jasmin` holds the sources of classes to put on the class path. */
export function testMachine(options: VmOptions, jasmin: string[] = [], probe?: ProbeFactory) {
  const output = { stdout: '', stderr: '' };
  const decoders = { stdout: new StringDecoder(), stderr: new StringDecoder() };
  const modules: Uint8Array[] = [];
  const classes = new Map(
    jasmin
      .map((text) => internals.assemble(text, 'Test.j'))
      .map((file) => [`./${file.name}.class`, internals.writeClass(file)]),
  );
  const base = internals.nodeHost({
    write(stream, bytes) {
      output[stream] += decoders[stream].write(Buffer.from(bytes));
    },
    read: () => 0,
  });
  const host: Host = {
    ...base,
    readFile: (path, limit) => classes.get(path) ?? base.readFile(path, limit),
    compileWasm(bytes, effort) {
      modules.push(bytes);
      return base.compileWasm(bytes, effort);
    },
  };
  const settings = internals.checkOptions(options);
  const machine = probe ? internals.probedMachine(probe, settings, host) : new internals.Machine(settings, host);
  return {
    machine,
    modules,
    output,
    run: (mainClass: string, ...words: string[]) => internals.launch(machine, mainClass, words),
    statistics: () => internals.statisticsOf(machine),
  };
}
