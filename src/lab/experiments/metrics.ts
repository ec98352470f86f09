// The figures of a timed run, by the names under which they are stored and a config file asks for them.

import type { Unit } from '../report/findings.js';

export const runMetrics = {
  ms: ['run time', 'ms'],
  'gc.ms': ['GC time', 'ms'],
  'gc.maxPauseMs': ['longest pause', 'ms'],
  'gc.collections': ['collections', 'count'],
  'gc.minor': ['minor collections', 'count'],
  'gc.major': ['major collections', 'count'],
  'gc.compactions': ['compactions', 'count'],
  'gc.allocatedBytes': ['allocation', 'bytes'],
  'gc.copiedBytes': ['copying', 'bytes'],
  'gc.pretenuredBytes': ['pretenuring', 'bytes'],
  'gc.peakBytes': ['peak heap', 'bytes'],
  'jit.ms': ['compile time', 'ms'],
  'jit.percent': ['share of the run spent compiling', '%'],
  'jit.methods': ['methods compiled', 'count'],
  'jit.loops': ['loops compiled', 'count'],
  'jit.optimized': ['optimising compilations', 'count'],
  'jit.reworked': ['modules reworked by binaryen', 'count'],
  'jit.discarded': ['compilations discarded', 'count'],
  'jit.codeBytes': ['generated code', 'bytes'],
  'jit.osrEntries': ['entries into running loops', 'count'],
  'roots.unwinds': ['unwindings', 'count'],
  'roots.framesSaved': ['frames saved', 'count'],
  'roots.framesRestored': ['frames restored', 'count'],
  'roots.framesScanned': ['saved frames scanned', 'count'],
} as const satisfies Record<string, readonly [quantity: string, unit: Unit]>;

export type RunMetric = keyof typeof runMetrics;
