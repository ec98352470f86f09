// What tests may reach beyond the public API. They use it as a bundle, in which the VM runs at its real speed.

export { assemble } from '../../src/bytecode/assembler.js';
export { writeClass } from '../../src/bytecode/class-writer.js';
export { parseArguments } from '../../src/cli/arguments.js';
export { indexOf } from '../../src/vm/execution/quick-code.js';
export { launch } from '../../src/vm/launcher.js';
export { chooseLibrary } from '../../src/vm/library-choice.js';
export { Machine } from '../../src/vm/machine.js';
export { nodeHost } from '../../src/vm/node-host.js';
export { checkOptions } from '../../src/vm/options.js';
export { probedMachine } from '../../src/vm/probes/probed-vm.js';
export { statisticsOf } from '../../src/vm/statistics.js';
