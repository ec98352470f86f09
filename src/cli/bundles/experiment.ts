// The bundle of `liveroot experiment`.

import { experimentCommand } from '../experiment.js';
import { commandLine } from '../main.js';

export const main = commandLine({ experiment: experimentCommand });
