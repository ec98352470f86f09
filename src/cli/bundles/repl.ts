// The bundle of `liveroot repl`.

import { commandLine } from '../main.js';
import { replCommand } from '../repl/command.js';

export const main = commandLine({ repl: replCommand });
