// The process that does one job. It takes the job as JSON in its argument, and prints what the job's probe saw.

import { BytecodeError } from '../../../bytecode/class-model.js';
import { LaunchError } from '../../../vm/java-error.js';
import { processStreams } from '../../../vm/node-host.js';
import { OptionError } from '../../../vm/option-types.js';
import type { Job, Observation, ProbeName } from '../results.js';
import { measureSubroutines } from './jsr-costs.js';
import { markOverTime } from './liveness-marks.js';
import { measureMaps, timeLookups } from './map-costs.js';
import { countSites, searchHeap, timeRun } from './runs.js';

const probes: Readonly<Record<ProbeName, (job: Job) => Observation>> = {
  time: timeRun,
  sites: countSites,
  'min-heap': searchHeap,
  liveness: markOverTime,
  'map-size': measureMaps,
  'map-lookup': timeLookups,
  jsr: measureSubroutines,
};

function observe(job: Job): Observation {
  try {
    return probes[job.probe](job);
  } catch (error) {
    const isExpected = error instanceof LaunchError || error instanceof OptionError || error instanceof BytecodeError;
    return { outcome: 'failed', detail: isExpected ? error.message : String((error as Error).stack ?? error) };
  }
}

processStreams.write('stdout', Buffer.from(JSON.stringify(observe(JSON.parse(process.argv[2])))));
// V8 may still be optimising wasm that will never run again.
process.exit(0);
