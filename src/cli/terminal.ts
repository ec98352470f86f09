// The command line's own output. It goes the same way as the program's, so that the two stay in order.

import { processStreams } from '../vm/node-host.js';

export function print(line: string): void {
  processStreams.write('stdout', Buffer.from(`${line}\n`));
}

export function printError(line: string): void {
  processStreams.write('stderr', Buffer.from(`${line}\n`));
}
