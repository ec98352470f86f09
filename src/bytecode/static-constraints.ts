// The static constraints on one instruction (JVM specification §4.9.1) that can be stated on the class model, and so
// hold for decoded and assembled code alike. Those on the encoding itself are in the instruction decoder.

import { verifyError } from './byte-reader.js';
import type { Constant, Instruction, MemberRef } from './class-model.js';
import { kindOf, slotsOf } from './descriptors.js';
import { instructionTable } from './instruction-table.js';
import { argumentSlots, dimensionsOf, MAX_ARGUMENT_SLOTS, MAX_DIMENSIONS } from './name-rules.js';
import { Op } from './opcodes.js';
import { constantKind, localsNeeded } from './stack-effect.js';

export const MAX_CODE_LENGTH = 0xffff;

/** The element descriptors of `newarray`, in the order of their type codes, which start at 4. */
export const NEWARRAY_TYPES = 'ZCFDBSIJ';
export const FIRST_NEWARRAY_CODE = 4;

/** The kind of constant that can initialise a field of this type, if any can. */
export function fieldConstantTag(descriptor: string): 'int' | 'long' | 'float' | 'double' | 'string' | undefined {
  switch (kindOf(descriptor)) {
    case 'I':
      return 'int';
    case 'J':
      return 'long';
    case 'F':
      return 'float';
    case 'D':
      return 'double';
    default:
      return descriptor === 'Ljava/lang/String;' ? 'string' : undefined;
  }
}

/** Throws a VerifyError without a place, which the caller adds. */
export function checkInstruction(instruction: Instruction, maxLocals: number, version: number): void {
  const { op, written, constant, member, callSite, className } = instruction;
  if (localsNeeded(instruction) > maxLocals) {
    throw verifyError(`illegal local variable number ${instruction.local}: the method has ${maxLocals} local slots`);
  }
  if (constant) checkConstant(written, constant, version);
  else if (member) checkMember(op, member, version);
  else if (className) checkClassOperand(op, className, instruction.count);
  else if (callSite?.name[0] === '<') throw verifyError(`invokedynamic cannot call ${callSite.name}`);
  else if (version >= 51 && (op === Op.jsr || op === Op.ret)) {
    throw verifyError(`${Op[written]} is not allowed from class version 51 on, and this class has version ${version}`);
  }
}

function checkConstant(written: Op, constant: Constant, version: number): void {
  if (constant.tag === 'class' && version < 49) throw verifyError('loading a class constant needs class version 49');
  if (written !== Op.ldc && written !== Op.ldc_w && written !== Op.ldc2_w) return;
  if ((slotsOf(constantKind(constant)) === 2) !== (written === Op.ldc2_w)) {
    throw verifyError(`${Op[written]} cannot load this ${constant.tag} constant, which has the wrong size`);
  }
}

function checkMember(op: Op, member: MemberRef, version: number): void {
  if (instructionTable[op].family === 'field') {
    if (member.owner[0] === '[') throw verifyError(`${Op[op]} names a field of the array class ${member.owner}`);
    return;
  }
  if (member.name === '<init>' && (op !== Op.invokespecial || member.onInterface)) {
    throw verifyError(`illegal call to ${member.owner}.<init>: only invokespecial on a class may call a constructor`);
  }
  if (op === Op.invokeinterface && !member.onInterface) {
    throw verifyError(`invokeinterface needs an interface method, but ${member.owner}.${member.name} is a Methodref`);
  }
  if (op === Op.invokevirtual && member.onInterface) {
    throw verifyError(`invokevirtual cannot call the interface method ${member.owner}.${member.name}`);
  }
  if (op !== Op.invokeinterface && member.onInterface && version < 52) {
    throw verifyError(`${Op[op]} of an interface method needs class version 52`);
  }
  // A short descriptor cannot be over the limit, even with a receiver.
  if (op !== Op.invokestatic && member.descriptor.length * 2 > MAX_ARGUMENT_SLOTS) argumentSlots(member.descriptor, 1);
}

function checkClassOperand(op: Op, className: string, count: number): void {
  const dimensions = dimensionsOf(className);
  if (op === Op.new && dimensions > 0) throw verifyError(`new cannot create the array class ${className}`);
  if (op === Op.anewarray && dimensions >= MAX_DIMENSIONS) {
    throw verifyError(`anewarray would create an array of more than ${MAX_DIMENSIONS} dimensions`);
  }
  if (op === Op.multianewarray && (count < 1 || count > dimensions)) {
    throw verifyError(`multianewarray cannot create ${count} dimensions of ${className}`);
  }
}
