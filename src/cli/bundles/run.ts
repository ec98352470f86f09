// The bundle of `liveroot run`, which holds nothing else so that it starts quickly.

import { commandLine } from '../main.js';
import { runCommand } from '../run.js';

export const main = commandLine({ run: runCommand });
