// What tests may reach beyond the public API. They use it as a bundle, in which the VM runs at its real speed.

export { assemble } from '../../src/bytecode/assembler.js';
export { writeClass } from '../../src/bytecode/class-writer.js';
export { parseArguments } from '../../src/cli/arguments.js';
export { Staleness } from '../../src/lab/profilers/leaks.js';
export { profileRun } from '../../src/lab/profilers/recording.js';
export { profilers, traceFormats } from '../../src/lab/profilers/registry.js';
export { profileJson } from '../../src/lab/profilers/report/profile-json.js';
export { difference, overlap } from '../../src/lab/profilers/report/stored-scopes.js';
export { ScopeTree } from '../../src/lab/profilers/scope-tree.js';
export { Watchpoints } from '../../src/lab/profilers/waste-detectors.js';
export { readFrames } from '../../src/lab/stack-frames.js';
export { indexOf } from '../../src/vm/execution/quick-code.js';
export { launch } from '../../src/vm/launcher.js';
export { chooseLibrary } from '../../src/vm/library-choice.js';
export { Machine } from '../../src/vm/machine.js';
export { nodeHost } from '../../src/vm/node-host.js';
export { checkOptions } from '../../src/vm/options.js';
export { Jitter } from '../../src/vm/probes/jitter.js';
export { probedMachine } from '../../src/vm/probes/probed-vm.js';
export { statisticsOf } from '../../src/vm/statistics.js';
