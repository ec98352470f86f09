// Asks HotSpot, in one process, whether it would load and link each of many class files.

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface Verdict {
  /** `accepted`, or the name of the error. */
  verdict: string;
  message: string;
}

const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

function int(value: number) {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32BE(value);
  return bytes;
}

export function hotSpotVerdicts(classes: readonly Uint8Array[], folders: readonly string[] = []): Verdict[] {
  const driver = fileURLToPath(new URL('../support/Verdicts.java', import.meta.url));
  const input = Buffer.concat([...classes.flatMap((bytes) => [int(bytes.length), bytes]), int(-1)]);
  const output = execFileSync('java', [...QUICK_START, driver, ...folders], { input, maxBuffer: 2 ** 28 });
  return (output.toString().match(/.+/g) ?? []).map((line) => {
    const [verdict, message = ''] = line.split('\t');
    return { verdict, message };
  });
}
