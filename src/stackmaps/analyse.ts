// The way into the analyses: verifies a method and returns its maps. docs/maps.md says what that guarantees.

import {
  BytecodeError,
  type ClassFile,
  type Code,
  type InstructionIndex,
  type MethodInfo,
} from '../bytecode/class-model.js';
import { dottedName } from '../bytecode/descriptors.js';
import { Op } from '../bytecode/opcodes.js';
import { InferredMaps } from './inferred-maps.js';
import type { MethodMaps, TypeHierarchy } from './method-maps.js';
import { Refusal } from './refusal.js';
import { TypeInference } from './type-inference.js';

/**
 * Throws a VerifyError if the code is unsafe. `code` is the method's body, or a rewriting of it. Without a hierarchy
 * any class passes for any other: the maps are the same, but the method is not proved safe to run.
 */
export function analyseMethod(owner: ClassFile, method: MethodInfo, code: Code, hierarchy?: TypeHierarchy): MethodMaps {
  try {
    return new InferredMaps(new TypeInference(owner, method, code, hierarchy)).settle();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const name = `${dottedName(owner.name)}.${method.name}${method.descriptor}`;
    throw new BytecodeError('VerifyError', `${name}${describePlace(code, error.at)}: ${error.message}`);
  }
}

function describePlace(code: Code, at: InstructionIndex | undefined): string {
  if (at === undefined) return '';
  const { pc, written } = code.instructions[at];
  // Code that was never encoded has no offsets.
  const place = pc === 0 && at > 0 ? `instruction ${at}` : `pc ${pc}`;
  return ` at ${place} (${Op[written]})`;
}
