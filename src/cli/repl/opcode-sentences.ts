// One sentence on what each opcode does. Most are made from the opcode's row in the instruction table.

import { primitiveNames } from '../../bytecode/descriptors.js';
import {
  type Condition,
  type Family,
  type InstructionSpec,
  instructionTable,
} from '../../bytecode/instruction-table.js';
import { Op } from '../../bytecode/opcodes.js';

const RELATIONS: Readonly<Record<Condition, string>> = {
  eq: 'equal to',
  ne: 'not equal to',
  lt: 'less than',
  ge: 'at least',
  gt: 'greater than',
  le: 'at most',
};

/** By the mnemonic without its type letter. */
const ARITHMETIC: Readonly<Record<string, string>> = {
  add: 'Adds two values.',
  sub: 'Subtracts the top value from the one below.',
  mul: 'Multiplies two values.',
  div: 'Divides the lower value by the top one; integers round towards zero.',
  rem: 'Gives the remainder of the lower value by the top one, with the sign of the lower.',
  neg: 'Negates a value.',
  shl: 'Shifts the lower value left by the top one, taken modulo the width.',
  shr: 'Shifts the lower value right by the top one, copying the sign bit.',
  ushr: 'Shifts the lower value right by the top one, filling with zeros.',
  and: 'Takes the bitwise and of two values.',
  or: 'Takes the bitwise or of two values.',
  xor: 'Takes the bitwise exclusive or of two values.',
  cmp: 'Gives -1, 0 or 1 as the lower value is less than, equal to or greater than the top one.',
  cmpl: 'Gives -1, 0 or 1 as the lower value is less than, equal to or greater than the top one; -1 for NaN.',
  cmpg: 'Gives -1, 0 or 1 as the lower value is less than, equal to or greater than the top one; 1 for NaN.',
};

const BY_OPCODE: Partial<Record<Op, string>> = {
  [Op.nop]: 'Does nothing.',
  [Op.aconst_null]: 'Pushes null.',
  [Op.bipush]: 'Pushes an int that fits in a byte.',
  [Op.sipush]: 'Pushes an int that fits in a short.',
  [Op.ldc]: 'Pushes an int, a float, an interned string or a class.',
  [Op.ldc2_w]: 'Pushes a long or a double.',
  [Op.iinc]: 'Adds a constant to an int in a local.',
  [Op.pop]: 'Drops the top slot.',
  [Op.pop2]: 'Drops two slots: two values, or one long or double.',
  [Op.dup]: 'Copies the top slot.',
  [Op.dup_x1]: 'Copies the top slot to below the one under it.',
  [Op.dup_x2]: 'Copies the top slot to below the two under it.',
  [Op.dup2]: 'Copies the top two slots, which may be one long or double.',
  [Op.dup2_x1]: 'Copies the top two slots to below the one under them.',
  [Op.dup2_x2]: 'Copies the top two slots to below the two under them.',
  [Op.swap]: 'Exchanges the top two slots.',
  [Op.goto]: 'Jumps to the label.',
  [Op.jsr]: 'Jumps to a subroutine, pushing the address to come back to.',
  [Op.ret]: 'Leaves a subroutine, for the return address in a local.',
  [Op.tableswitch]: 'Jumps to the label that an int selects from a run of keys.',
  [Op.lookupswitch]: 'Jumps to the label whose key equals an int.',
  [Op.return]: 'Returns from a method that has no result.',
  [Op.getstatic]: 'Pushes a static field, initialising its class first if need be.',
  [Op.putstatic]: 'Stores into a static field, initialising its class first if need be.',
  [Op.getfield]: "Pushes an object's field.",
  [Op.putfield]: "Stores into an object's field; a reference goes through the write barrier.",
  [Op.invokevirtual]: "Calls the method that the receiver's class selects.",
  [Op.invokespecial]: "Calls a constructor, a private method or a superclass's method, without selection.",
  [Op.invokestatic]: 'Calls a static method, initialising its class first if need be.',
  [Op.invokeinterface]: "Calls an interface's method, as the receiver's class implements it.",
  [Op.invokedynamic]: 'Calls whatever a bootstrap method linked the site to, such as a lambda factory.',
  [Op.new]: 'Allocates an object, which is unusable until invokespecial has called its <init>.',
  [Op.newarray]: 'Allocates a zeroed array of a primitive type.',
  [Op.anewarray]: 'Allocates an array of nulls.',
  [Op.multianewarray]: 'Allocates an array of arrays, taking a length for each dimension.',
  [Op.arraylength]: "Gives an array's length.",
  [Op.athrow]: 'Throws an exception.',
  [Op.checkcast]: 'Throws unless a reference is null or of the class, which the verifier then takes it to be.',
  [Op.instanceof]: 'Gives 1 if a reference is an instance of the class, and 0 if not or if it is null.',
  [Op.monitorenter]: "Takes an object's lock, waiting for it if another thread has it.",
  [Op.monitorexit]: "Releases an object's lock.",
  [Op.wide]: "Widens the next instruction's operands; the assembler adds it where it is needed.",
};

const BY_FAMILY: Partial<Record<Family, (spec: InstructionSpec, mnemonic: string) => string>> = {
  simple: ({ pops }, mnemonic) =>
    mnemonic[1] === '2'
      ? `Converts ${typeOf(pops)} to ${typeOf(mnemonic[2].toUpperCase().replace('L', 'J'))}.`
      : ARITHMETIC[mnemonic.slice(1)],
  load: ({ pushes }) => `Pushes ${typeOf(pushes)} from a local.`,
  store: ({ pops }) => `Pops ${typeOf(pops)} into a local.`,
  arrayLoad: ({ element }) => `Takes an array and an index, and pushes the element, ${elementOf(element)}.`,
  arrayStore: ({ element }) => `Takes an array, an index and a value, and stores that as ${elementOf(element)}.`,
  branch({ pops, condition }) {
    const relation = RELATIONS[condition as Condition];
    if (pops.length === 2) return `Jumps if the lower value is ${relation} the top one.`;
    return `Jumps if the value is ${relation} ${pops === 'A' ? 'null' : 'zero'}.`;
  },
  return: ({ pops }) => `Returns ${typeOf(pops)} from a method.`,
  variant({ general, impliedLocal, impliedConstant }) {
    if (impliedConstant) return `Pushes the ${impliedConstant.tag} ${impliedConstant.value}.`;
    const form = impliedLocal === undefined ? 'A longer encoding of' : 'Short for';
    return `${form} ${[Op[general as Op], impliedLocal ?? []].flat().join(' ')}. ${sentenceFor(general as Op)}`;
  },
};

function typeOf(letter: string): string {
  return letter === 'I' ? 'an int' : `a ${primitiveNames[letter] ?? 'reference'}`;
}

function elementOf(letter = ''): string {
  return letter === 'B' ? 'a byte or a boolean' : typeOf(letter);
}

export function sentenceFor(op: Op): string | undefined {
  const spec = instructionTable[op];
  return BY_OPCODE[op] ?? BY_FAMILY[spec.family]?.(spec, Op[op]);
}
