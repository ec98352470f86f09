// The verifier's rules for the instructions that name a field or a method.

import type { DynamicRef, Instruction, MemberRef } from '../bytecode/class-model.js';
import { dottedName, kindOf, parseMethodType } from '../bytecode/descriptors.js';
import { Op } from '../bytecode/opcodes.js';
import { isAssignable, OBJECT } from './assignability.js';
import type { OperandChecker } from './operand-checker.js';
import { Refusal } from './refusal.js';
import type { TypeFrame } from './type-frame.js';
import { creatorOf, describeClass, isUninitialised, type Type, UNINITIALISED_THIS } from './verification-types.js';

export function checkFieldAccess(checker: OperandChecker, frame: TypeFrame, instruction: Instruction): void {
  const { op } = instruction;
  const field = instruction.member as MemberRef;
  if (op === Op.putfield || op === Op.putstatic) checker.popDescriptor(frame, field.descriptor);
  if (op === Op.putfield || op === Op.getfield) {
    const object = frame.pop();
    // Compilers store an inner class's outer instance before they call the superclass's constructor.
    const isEarlyStore = op === Op.putfield && object === UNINITIALISED_THIS && isOwnField(checker, field);
    if (!isEarlyStore && !field.isProbe) checkReceiver(checker, object, field);
  }
  if (op === Op.getfield || op === Op.getstatic) frame.push(checker.types.ofDescriptor(field.descriptor));
}

/** Pops a call's operands and returns the descriptor of its result. */
export function checkCall(checker: OperandChecker, frame: TypeFrame, instruction: Instruction): string {
  const { name, descriptor } = instruction.member ?? (instruction.callSite as DynamicRef);
  checker.types.budget.spend(descriptor.length);
  const { parameters, result } = parseMethodType(descriptor);
  if (instruction.member?.isProbe) {
    checker.popKinds(frame, parameters.map(kindOf).join(''));
    return result;
  }
  for (let index = parameters.length - 1; index >= 0; index--) checker.popDescriptor(frame, parameters[index]);

  const method = instruction.member as MemberRef;
  if (name[0] === '<') {
    if (!isConstructorCall(instruction) || result !== 'V') {
      throw new Refusal(`${Op[instruction.op]} cannot call ${name}${descriptor}`);
    }
    checkConstructorCall(checker, frame, method);
  } else if (instruction.op === Op.invokevirtual) {
    checkReceiver(checker, frame.pop(), method);
  } else if (instruction.op === Op.invokespecial) {
    checkSpecialOwner(checker, method);
    checker.requireInstance(frame.pop(), checker.owner.name);
  } else if (instruction.op === Op.invokeinterface) {
    // The call checks its receiver when it runs, so there is no need to load any class here.
    const receiver = checker.popObject(frame);
    if (!checker.types.classesOf(receiver).every((from) => isAssignable(from, method.owner, undefined))) {
      throw checker.mismatch(describeClass(method.owner), receiver);
    }
  }
  return result;
}

export function isConstructorCall(instruction: Instruction): boolean {
  return instruction.op === Op.invokespecial && instruction.member?.name === '<init>';
}

function isOwnField({ owner, types }: OperandChecker, field: MemberRef): boolean {
  if (field.owner !== owner.name) return false;
  types.budget.spend(owner.fields.length >> 3);
  return owner.fields.some(({ name, descriptor }) => name === field.name && descriptor === field.descriptor);
}

function checkReceiver(checker: OperandChecker, receiver: Type, member: MemberRef): void {
  checker.requireInstance(receiver, member.owner);
  checkProtectedAccess(checker, receiver, member);
}

/** A class may use a protected member from another package only on instances of itself. */
function checkProtectedAccess(checker: OperandChecker, receiver: Type, member: MemberRef): void {
  const { owner, hierarchy, types } = checker;
  if (!hierarchy || member.owner === owner.name || member.owner[0] === '[') return;
  for (const name of types.classesOf(receiver)) {
    if (name === owner.name) continue;
    // Arrays make Object's `clone` public.
    if (name[0] === '[' && member.name === 'clone') continue;
    if (!hierarchy.isForeignProtected(member)) return;
    if (name === OBJECT || !isAssignable(name, owner.name, hierarchy)) {
      throw new Refusal(
        `protected ${dottedName(member.owner)}.${member.name} is used on ${describeClass(name)}, ` +
          `which is not a ${dottedName(owner.name)}`,
      );
    }
  }
}

/** The receiver is only checked against the current class, so the method must be one that this class inherits. */
function checkSpecialOwner({ owner, hierarchy }: OperandChecker, method: MemberRef): void {
  if (method.owner === owner.name || method.owner === owner.superName) return;
  if (owner.interfaces.includes(method.owner)) return;
  const isSuperclass =
    !method.onInterface && isAssignable(owner.name, method.owner, hierarchy) && !hierarchy?.isInterface(method.owner);
  if (!isSuperclass) {
    throw new Refusal(`${describeClass(method.owner)} is not this class, a superclass or a direct superinterface`);
  }
}

function checkConstructorCall(checker: OperandChecker, frame: TypeFrame, method: MemberRef): void {
  const { owner, types } = checker;
  const object = frame.pop();
  if (!isUninitialised(object)) throw checker.mismatch('an uninitialised object', object);
  const isThis = object === UNINITIALISED_THIS;
  const className = isThis ? owner.name : (frame.code.instructions[creatorOf(object)].className as string);
  if (method.owner !== className && !(isThis && method.owner === owner.superName)) {
    throw new Refusal(`a constructor of ${describeClass(method.owner)} cannot initialise ${describeClass(className)}`);
  }
  const initialised = types.ofClass(className);
  checkProtectedAccess(checker, initialised, method);
  frame.initialise(object, initialised);
  if (isThis) frame.thisUninitialised = false;
}
