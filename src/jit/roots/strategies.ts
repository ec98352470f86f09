// The root strategies that `--roots` can name.

import type { Compilation } from '../compilation.js';
import { LinkedFrames, PointerStack } from './eager.js';
import { LazyByExceptions } from './lazy-exceptions.js';
import { RootStrategy } from './root-strategy.js';

export type RootStrategyName = 'lazy' | 'lazy-eh' | 'stack' | 'henderson';

export const rootStrategies: Readonly<Record<RootStrategyName, (unit: Compilation) => RootStrategy>> = {
  lazy: (unit) => new RootStrategy(unit),
  'lazy-eh': (unit) => new LazyByExceptions(unit),
  stack: (unit) => new PointerStack(unit),
  henderson: (unit) => new LinkedFrames(unit),
};
