// The collectors that `--gc` can name. The first is the default.

import { Appel } from './appel.js';
import type { CollectorFactory } from './collector.js';
import { GenCC } from './gencc.js';
import { GenMS } from './genms.js';
import { SemiSpace } from './semispace.js';

export type CollectorName = 'gencc' | 'appel' | 'genms' | 'semispace';

export const collectors: Readonly<Record<CollectorName, CollectorFactory>> = {
  gencc: (settings, mutator) => new GenCC(settings, mutator),
  appel: (settings, mutator) => new Appel(settings, mutator),
  genms: (settings, mutator) => new GenMS(settings, mutator),
  semispace: (settings, mutator) => new SemiSpace(settings, mutator),
};
