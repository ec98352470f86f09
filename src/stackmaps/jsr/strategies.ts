// The answers to the jsr problem, by the names that `--jsr` takes. The first is the default.

import type { Code } from '../../bytecode/class-model.js';
import { dottedName } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import type { MethodMaps } from '../method-maps.js';
import { Refusal } from '../refusal.js';
import { inline } from './inline.js';
import { split } from './split.js';
import { type JsrStrategy, StrategyLimitError, type VerifiedMethod } from './strategy.js';
import { tag } from './tag.js';

export const jsrStrategies = {
  // The verifier's own maps follow return addresses; see subroutine-recovery.ts.
  recover: ({ maps }) => maps,
  split,
  tag,
  inline,
} satisfies Record<string, JsrStrategy>;

export type JsrStrategyName = keyof typeof jsrStrategies;

/** A rewriting looks at each slot, handler and variable at each instruction. This bounds their product. */
const MAX_REWRITING_SIZE = 10_000_000;

export function hasSubroutines(code: Code): boolean {
  return code.instructions.some(({ op }) => op === Op.jsr);
}

/** The maps to run a method with, and in their `code` the body to run. A method without `jsr` keeps its own. */
export function applyJsrStrategy(name: JsrStrategyName, method: VerifiedMethod): MethodMaps {
  const { owner, info, maps } = method;
  if (name === 'recover' || !hasSubroutines(maps.code)) return maps;
  try {
    checkSize(maps.code);
    return jsrStrategies[name](method);
  } catch (error) {
    // The method has passed verification, so a refusal can only be of the work that its rewritten body needs.
    if (!(error instanceof StrategyLimitError || error instanceof Refusal)) throw error;
    throw new StrategyLimitError(`${dottedName(owner.name)}.${info.name}${info.descriptor}: ${error.message}`);
  }
}

function checkSize({ instructions, maxLocals, maxStack, handlers, variables }: Code): void {
  if (instructions.length * (maxLocals + maxStack + handlers.length + variables.length) <= MAX_REWRITING_SIZE) return;
  throw new StrategyLimitError('the method is too large to rewrite; use --jsr recover');
}
