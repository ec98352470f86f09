// Liveroot's public API. Everything that is not exported here may change in any release.

export { LaunchError } from './vm/java-error.js';
export { OptionError } from './vm/option-types.js';
export type { VmOptions } from './vm/options.js';
export type { Statistics } from './vm/statistics.js';
export { createVm, type RunResult, type StreamOptions, type Vm } from './vm/vm.js';
