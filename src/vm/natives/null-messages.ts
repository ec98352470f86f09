import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { JavaMethod } from '../classes/java-method.js';

export function describeNullAccess(_method: JavaMethod, _at: InstructionIndex): string | undefined {
  return undefined;
}
