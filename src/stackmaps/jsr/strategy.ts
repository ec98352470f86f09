// What an answer to the jsr problem takes and gives.
//
// A strategy starts from a method that has passed verification, so the verdict never depends on it. It may rewrite
// the code: the body that runs is the `code` of the maps that it returns.

import type { ClassFile, Code, InstructionIndex, MethodInfo } from '../../bytecode/class-model.js';
import type { MethodMaps } from '../method-maps.js';
import { TypeInference } from '../type-inference.js';

export interface VerifiedMethod {
  readonly owner: ClassFile;
  readonly info: MethodInfo;
  readonly maps: MethodMaps;
}

export type JsrStrategy = (method: VerifiedMethod) => MethodMaps;

/** The method is safe, but the chosen strategy cannot take it. */
export class StrategyLimitError extends Error {}

/** Finds the types in a rewritten body. Classes have been checked already, so none is loaded. */
export function inferAgain(
  { owner, info }: VerifiedMethod,
  code: Code,
  firstCopies?: ReadonlyMap<InstructionIndex, InstructionIndex>,
): TypeInference {
  return new TypeInference(owner, info, code, undefined, firstCopies);
}
