// The bundle of `liveroot profile` and `liveroot trace`.

import { commandLine } from '../main.js';
import { profileCommand } from '../profile.js';
import { traceCommand } from '../trace.js';

export const main = commandLine({ profile: profileCommand, trace: traceCommand });
