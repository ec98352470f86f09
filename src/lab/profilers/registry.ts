// The profilers, by the names that `liveroot profile` takes, and the formats of `liveroot trace`.

import { access } from './access.js';
import { alloc } from './alloc.js';
import { calls } from './calls.js';
import { cpu } from './cpu.js';
import { drag } from './drag.js';
import { leaks } from './leaks.js';
import { locks } from './locks.js';
import type { Profiler } from './profiler.js';
import { elephantTracks } from './traces/elephant-tracks.js';
import { garCoSim } from './traces/garcosim.js';
import type { TraceFormat } from './traces/trace-file.js';
import { variance } from './variance.js';
import { waste } from './waste.js';

export const profilers = { calls, alloc, cpu, locks, variance, leaks, drag, access, waste } satisfies Record<
  string,
  Profiler
>;

export const traceFormats = { et: elephantTracks, garcosim: garCoSim } satisfies Record<string, TraceFormat>;
