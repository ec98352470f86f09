// The collectors that `--gc` can name.

import type { Collector, HeapSettings, Mutator } from './collector.js';
import { GenCC } from './gencc.js';

export const collectors = {
  gencc: (settings: HeapSettings, mutator: Mutator): Collector => new GenCC(settings, mutator),
};
