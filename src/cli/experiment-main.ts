// The entry to the bundle of `liveroot experiment`, which is apart from the command's so that `run` starts no slower.
// The bundle has its own copies of the error classes, so it reports its own failures.

import { experimentCommand } from './experiment.js';
import { main } from './main.js';

export function experimentMain(words: readonly string[]): Promise<number> {
  return main(['experiment', ...words], { experiment: () => experimentCommand });
}
