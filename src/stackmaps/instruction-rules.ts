// What each family of instructions needs of the types in a frame, and what it leaves there. Where control goes next
// is the business of type-inference.ts.

import type { Constant, Instruction, InstructionIndex } from '../bytecode/class-model.js';
import { descriptorOfClass, kindOf, sourceName } from '../bytecode/descriptors.js';
import { type ElementType, type InstructionSpec, instructionTable } from '../bytecode/instruction-table.js';
import { dimensionsOf } from '../bytecode/name-rules.js';
import { Op } from '../bytecode/opcodes.js';
import { componentOf, holdsReferences, THROWABLE } from './assignability.js';
import { checkCall, checkFieldAccess } from './member-rules.js';
import type { OperandChecker } from './operand-checker.js';
import { Refusal } from './refusal.js';
import type { TypeFrame } from './type-frame.js';
import {
  describeClass,
  INT,
  isReference,
  isReturnAddress,
  isWide,
  NULL,
  primitiveType,
  type Type,
  UPPER_HALF,
} from './verification-types.js';

const constantDescriptors: Readonly<Record<Exclude<Constant['tag'], 'dynamic'>, string>> = {
  int: 'I',
  long: 'J',
  float: 'F',
  double: 'D',
  string: 'Ljava/lang/String;',
  class: 'Ljava/lang/Class;',
  methodType: 'Ljava/lang/invoke/MethodType;',
  methodHandle: 'Ljava/lang/invoke/MethodHandle;',
};

/** Turns the frame before an instruction into the frame after it. `result` is the method's result descriptor. */
export function applyInstruction(
  checker: OperandChecker,
  frame: TypeFrame,
  at: InstructionIndex,
  result: string,
): void {
  const instruction = frame.code.instructions[at];
  const spec = instructionTable[instruction.op];
  switch (spec.family) {
    case 'simple':
    case 'branch':
    case 'switch':
      checker.popKinds(frame, spec.pops);
      if (spec.pushes) frame.push(spec.pushes === 'A' ? NULL : primitiveType(spec.pushes));
      break;
    case 'constant':
      frame.push(checker.types.ofDescriptor(descriptorOfConstant(instruction.constant as Constant)));
      break;
    case 'load':
      frame.push(checker.requireKind(frame.slots.get(instruction.local), spec.pushes));
      break;
    case 'store': {
      const type = frame.pop();
      if (!(spec.pops === 'A' && isReturnAddress(type))) checker.requireKind(type, spec.pops);
      frame.store(instruction.local, type);
      break;
    }
    case 'increment':
      frame.store(instruction.local, checker.requireKind(frame.slots.get(instruction.local), 'I'));
      break;
    case 'shuffle':
      shuffle(frame, spec);
      break;
    case 'arrayLoad':
      checker.popKinds(frame, 'I');
      frame.push(elementOf(checker, popArray(checker, frame, spec.element), spec.pushes));
      break;
    case 'arrayStore':
      // `aastore` checks the value's class when it runs.
      if (spec.element === 'A') checker.popObject(frame);
      else checker.popKinds(frame, spec.pops[2]);
      checker.popKinds(frame, 'I');
      popArray(checker, frame, spec.element);
      break;
    case 'return':
      checkReturn(checker, frame, spec, result);
      break;
    case 'throw':
      checker.requireInstance(frame.pop(), THROWABLE);
      break;
    case 'field':
      checkFieldAccess(checker, frame, instruction);
      break;
    case 'invoke': {
      const returned = checkCall(checker, frame, instruction);
      if (returned !== 'V') frame.push(checker.types.ofDescriptor(returned));
      break;
    }
    case 'object':
      applyObjectInstruction(checker, frame, instruction, at);
      break;
    case 'goto':
    case 'jsr':
    case 'ret':
      break;
    default:
      throw new Refusal(`${Op[instruction.op]} is not an instruction by itself`);
  }
}

function descriptorOfConstant(constant: Constant): string {
  return constant.tag === 'dynamic' ? constant.value.descriptor : constantDescriptors[constant.tag];
}

/** A shuffle moves slots, and must leave the two halves of a long or a double together and in order. */
function shuffle(frame: TypeFrame, { pops, pushes }: InstructionSpec): void {
  const taken: Type[] = [];
  for (let count = 0; count < pops.length; count++) taken.unshift(frame.popSlot());
  let splits = taken[0] === UPPER_HALF;
  for (let index = 0; index < pushes.length; index++) {
    const source = pops.indexOf(pushes[index]);
    if (isWide(taken[source]) && pushes[index + 1] !== pops[source + 1]) splits = true;
    if (taken[source] === UPPER_HALF && pushes[index - 1] !== pops[source - 1]) splits = true;
  }
  if (splits) throw new Refusal('the instruction splits a long or double');
  for (let index = 0; index < pushes.length; index++) frame.pushSlot(taken[pops.indexOf(pushes[index])]);
}

/** Pops null or an array, of any element type if none is given. */
function popArray(checker: OperandChecker, frame: TypeFrame, element: ElementType | undefined): Type {
  const array = frame.pop();
  if (isReference(array) && checker.types.classesOf(array).every((name) => isArrayOf(name, element))) return array;
  if (element === undefined) throw checker.mismatch('an array', array);
  throw checker.mismatch(element === 'A' ? 'an array of references' : sourceName(`[${element}`), array);
}

function isArrayOf(name: string, element: ElementType | undefined): boolean {
  if (name[0] !== '[') return false;
  if (element === 'A') return holdsReferences(name);
  return element === undefined || name[1] === element || (element === 'B' && name[1] === 'Z');
}

function elementOf({ types }: OperandChecker, array: Type, kind: string): Type {
  if (kind !== 'A') return primitiveType(kind);
  let element = NULL;
  for (const name of types.classesOf(array)) element = types.join(element, types.ofClass(componentOf(name)));
  return element;
}

function checkReturn(checker: OperandChecker, frame: TypeFrame, spec: InstructionSpec, result: string): void {
  if (spec.pops !== (result === 'V' ? '' : kindOf(result))) {
    throw new Refusal(`the method must return ${sourceName(result)}`);
  }
  if (result !== 'V') checker.popDescriptor(frame, result);
  if (frame.thisUninitialised) throw new Refusal('the constructor returns without calling this() or super()');
}

function applyObjectInstruction(
  checker: OperandChecker,
  frame: TypeFrame,
  instruction: Instruction,
  at: InstructionIndex,
): void {
  const className = instruction.className as string;
  switch (instruction.op) {
    case Op.new:
      if (className[0] === '[') throw new Refusal(`new cannot create the array ${describeClass(className)}`);
      // No slot can still hold an earlier object of this type: the first path here had none, and the two merged.
      frame.push(checker.types.uninitialisedFrom(at));
      break;
    case Op.newarray:
      createArray(checker, frame, `[${className}`, 1);
      break;
    case Op.anewarray:
      createArray(checker, frame, `[${descriptorOfClass(className)}`, 1);
      break;
    case Op.multianewarray:
      createArray(checker, frame, className, instruction.count);
      break;
    case Op.arraylength:
      popArray(checker, frame, undefined);
      frame.push(INT);
      break;
    case Op.checkcast:
      checker.popObject(frame);
      frame.push(checker.types.ofClass(className));
      break;
    case Op.instanceof:
      checker.popObject(frame);
      frame.push(INT);
      break;
    default:
      checker.popKinds(frame, instructionTable[instruction.op].pops);
  }
}

function createArray(checker: OperandChecker, frame: TypeFrame, array: string, lengths: number): void {
  if (lengths < 1 || lengths > dimensionsOf(array)) {
    throw new Refusal(`cannot create ${lengths} dimensions of ${describeClass(array)}`);
  }
  checker.popKinds(frame, 'I'.repeat(lengths));
  frame.push(checker.types.ofClass(array));
}
