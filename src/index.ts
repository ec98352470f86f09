// Liveroot's public API. Everything that is not exported here may change in any release.

export { CollectionLog, type CollectionWork, type HeapFigures } from './gc/collection-log.js';
export type {
  BumpAllocation,
  CollectionEvent,
  Collector,
  CollectorFactory,
  Effort,
  FastPaths,
  GcStatistics,
  HeapSettings,
  Mutator,
  PauseBucket,
  RootVisitor,
  SlotBarrier,
  YoungScope,
} from './gc/collector.js';
export { type Address, FORWARDED_BIT, forEachSlot, NULL, objectBytes } from './gc/object-layout.js';
export { LaunchError } from './vm/java-error.js';
export { OptionError } from './vm/option-types.js';
export type { VmOptions } from './vm/options.js';
export type {
  AllocationCount,
  Context,
  HeapAccess,
  HeapObject,
  Member,
  Probe,
  ProbedClass,
  ProbedField,
  ProbedMethod,
  ProbedThread,
  ProbeFactory,
  ProbeView,
  Sample,
  SideTable,
  Site,
} from './vm/probes/probe.js';
export { createProbedVm } from './vm/probes/probed-vm.js';
export type { Statistics } from './vm/statistics.js';
export { createVm, type RunResult, type StreamOptions, type Vm } from './vm/vm.js';
