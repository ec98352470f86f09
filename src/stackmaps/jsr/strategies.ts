// The answers to the jsr problem, by the names that `--jsr` takes. The first is the default.

import type { Code } from '../../bytecode/class-model.js';
import { Op } from '../../bytecode/opcodes.js';
import type { MethodMaps } from '../method-maps.js';
import { inline } from './inline.js';
import { split } from './split.js';
import type { JsrStrategy, VerifiedMethod } from './strategy.js';
import { tag } from './tag.js';

export const jsrStrategies = {
  // The verifier's own maps follow return addresses; see subroutine-recovery.ts.
  recover: ({ maps }) => maps,
  split,
  tag,
  inline,
} satisfies Record<string, JsrStrategy>;

export type JsrStrategyName = keyof typeof jsrStrategies;

export function hasSubroutines(code: Code): boolean {
  return code.instructions.some(({ op }) => op === Op.jsr);
}

/** The maps to run a method with, and in their `code` the body to run. A method without `jsr` keeps its own. */
export function applyJsrStrategy(name: JsrStrategyName, method: VerifiedMethod): MethodMaps {
  return hasSubroutines(method.maps.code) ? jsrStrategies[name](method) : method.maps;
}
