// The command line's own output. It goes the same way as the program's, so that the two stay in order.

import { LaunchError } from '../vm/java-error.js';
import { processStreams } from '../vm/node-host.js';

export function print(line: string): void {
  processStreams.write('stdout', Buffer.from(`${line}\n`));
}

export function printError(line: string): void {
  try {
    processStreams.write('stderr', Buffer.from(`${line}\n`));
  } catch (error) {
    // With stderr closed there is nowhere to say so, and the exit status must tell the first failure.
    if (!(error instanceof LaunchError)) throw error;
  }
}
