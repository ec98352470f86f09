// Runs a damaged class in this process. The machine has the embedded library, which reaches no file, and a host that
// drops its output and only pretends to sleep. A program that goes on for too many turns is cut short.

import { EmbeddedLibrary } from '../../src/vm/classes/class-library.js';
import { hierarchyFor } from '../../src/vm/classes/verification.js';
import type { Host } from '../../src/vm/host.js';
import { LaunchError } from '../../src/vm/java-error.js';
import { launch } from '../../src/vm/launcher.js';
import { Machine } from '../../src/vm/machine.js';
import { nodeHost } from '../../src/vm/node-host.js';
import { checkOptions, type VmOptions } from '../../src/vm/options.js';
import { conformanceClasses } from '../support/conformance.js';

const MAX_TURNS = 2;

export class Sandbox {
  private readonly host = nodeHost({ write() {}, read: () => 0 });
  private library: EmbeddedLibrary | undefined;
  private readonly files = new Map<string, Uint8Array | undefined>();
  private readonly sound = this.machine({});

  /** What the verifier is told of other classes when it checks a class like this one of the suite. */
  hierarchyAround(name: string) {
    const { classes } = this.sound;
    return hierarchyFor(classes, classes.load(name));
  }

  /** A machine with the conformance suite on its class path, in which `bytes` stand for the class `name`. */
  machine(options: VmOptions, name?: string, bytes?: Uint8Array) {
    let clock = 0;
    const host: Host = {
      ...this.host,
      readFile: (path, limit) => {
        if (path === `${conformanceClasses}/${name}.class`) return bytes;
        if (!this.files.has(path)) this.files.set(path, this.host.readFile(path, limit));
        return this.files.get(path);
      },
      now: () => clock,
      sleep(milliseconds) {
        clock += milliseconds + 1;
      },
    };
    const settings = checkOptions({ ...options, library: 'embedded', maxHeap: '4m', classPath: [conformanceClasses] });
    const machine = new Machine(settings, host);
    // Parsing the library once for all machines saves much of a short run.
    this.library ??= new EmbeddedLibrary(machine);
    machine.library.find = this.library.find.bind(this.library);
    return machine;
  }
}

export function runBriefly(machine: Machine, mainClass: string) {
  const { scheduler, tiering } = machine;
  const run = scheduler.run.bind(scheduler);
  let turns = 0;
  scheduler.run = () =>
    run(() => {
      if (++turns > MAX_TURNS) throw new LaunchError('the program is cut short');
      return false;
    });
  tiering.requirePolls();
  try {
    launch(machine, mainClass, []);
  } catch (error) {
    if (!(error instanceof LaunchError)) throw error;
  }
}
