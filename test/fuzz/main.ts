// The command behind `npm run fuzz`. It saves each input that shows a fault, and then exits with status 1.

import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { writeUserFile } from '../../src/lab/user-files.js';
import { packagePath } from '../../src/vm/node-host.js';
import { Campaign } from './campaign.js';
import { makeTargets } from './targets.js';

const PROGRESS_PERIOD = 10_000;

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '200000' },
    seed: { type: 'string', default: '1' },
    from: { type: 'string', default: '0' },
  },
});
const [count, from] = [values.count, values.from].map(Number);
if (![count, from].every(Number.isSafeInteger)) throw new Error('--count and --from take whole numbers');

const campaign = new Campaign(makeTargets(), ({ name, target, input, complaint }) => {
  const path = join(packagePath('node_modules', '.cache', 'fuzz'), `${encodeURIComponent(name)}.${target}`);
  writeUserFile(path, input);
  console.error(`Input ${name}, saved as ${path}: ${complaint.slice(0, 1500)}\n`);
  process.exitCode = 1;
});
for (let done = 0; done < count; done += PROGRESS_PERIOD) {
  if (done > 0) console.error(`${done} of ${count} inputs tried`);
  campaign.run(values.seed, from + done, from + Math.min(done + PROGRESS_PERIOD, count));
}
console.log(JSON.stringify(campaign.counts, undefined, 2));
