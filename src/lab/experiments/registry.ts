// The experiments that `liveroot experiment` can name, in the order of the report.

import type { Experiment } from './experiment.js';
import { heap } from './heap.js';
import { jit } from './jit.js';
import { jsr } from './jsr.js';
import { liveness } from './liveness.js';
import { mapSize } from './map-size.js';
import { pretenure } from './pretenure.js';
import { reserve } from './reserve.js';
import { roots } from './roots.js';
import { sites } from './sites.js';

export const experiments: Readonly<Record<string, Experiment>> = {
  liveness,
  'map-size': mapSize,
  jsr,
  roots,
  jit,
  heap,
  reserve,
  sites,
  pretenure,
};
