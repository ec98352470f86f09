// What one instruction takes from the operand stack and leaves there: its row in the instruction table, with each
// `?` filled in from its operand.

import type { Constant, Instruction } from './class-model.js';
import { type Kind, kindOf, parseMethodType, slotsOf, totalSlots } from './descriptors.js';
import { type InstructionSpec, instructionTable } from './instruction-table.js';
import { Op } from './opcodes.js';

/** Values, not slots, with the deepest first. */
export interface StackEffect {
  readonly pops: readonly Kind[];
  readonly pushes: readonly Kind[];
}

export function constantKind(constant: Constant): Kind {
  switch (constant.tag) {
    case 'int':
      return 'I';
    case 'long':
      return 'J';
    case 'float':
      return 'F';
    case 'double':
      return 'D';
    case 'dynamic':
      return kindOf(constant.value.descriptor);
    default:
      return 'A';
  }
}

/** Not for shuffles, which move slots whatever they hold. The `A` that `astore` pops may also be an `R`. */
export function stackEffect(instruction: Instruction): StackEffect {
  const spec = instructionTable[instruction.op];
  if (spec.family === 'shuffle') throw new Error(`${Op[instruction.op]} has no stack effect in terms of kinds`);
  if (!spec.pops.endsWith('?') && spec.pushes !== '?') return { pops: kinds(spec.pops), pushes: kinds(spec.pushes) };
  const operand = operandEffect(instruction, spec);
  return {
    pops: spec.pops.endsWith('?') ? kinds(spec.pops.slice(0, -1)).concat(operand.pops) : kinds(spec.pops),
    pushes: spec.pushes === '?' ? operand.pushes : kinds(spec.pushes),
  };
}

function kinds(letters: string): Kind[] {
  return letters.split('') as Kind[];
}

/** What a `?` would stand for on either side of the row. */
function operandEffect({ constant, member, callSite, count }: Instruction, spec: InstructionSpec): StackEffect {
  if (constant) return { pops: [], pushes: [constantKind(constant)] };
  const descriptor = (member ?? callSite)?.descriptor;
  if (descriptor === undefined) return { pops: kinds('I'.repeat(count)), pushes: [] };
  if (spec.family === 'field') return { pops: [kindOf(descriptor)], pushes: [kindOf(descriptor)] };
  const { parameters, result } = parseMethodType(descriptor);
  return { pops: parameters.map(kindOf), pushes: result === 'V' ? [] : [kindOf(result)] };
}

/** How many slots the instruction takes and leaves. This one works for shuffles too. */
export function slotCounts(instruction: Instruction): { readonly popped: number; readonly pushed: number } {
  const spec = instructionTable[instruction.op];
  if (spec.family === 'shuffle') return { popped: spec.pops.length, pushed: spec.pushes.length };
  const { pops, pushes } = stackEffect(instruction);
  return { popped: totalSlots(pops), pushed: totalSlots(pushes) };
}

/** The least `maxLocals` that lets the instruction reach its local variable; 0 if it names none. */
export function localsNeeded({ op, local }: Instruction): number {
  const { operands, pops, pushes } = instructionTable[op];
  if (operands !== 'local' && operands !== 'localAndDelta') return 0;
  return local + slotsOf((pops || pushes || 'I') as Kind);
}
