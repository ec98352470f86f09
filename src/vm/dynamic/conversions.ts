// The conversions between a lambda's interface method and its implementation: casts, boxing, unboxing and widening.

import { classOfDescriptor, kindOf, primitiveNames, sourceName } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import type { CodeBuilder } from './code-builder.js';
import { OBJECT } from './linkage.js';

export const WRAPPERS: Readonly<Record<string, string>> = {
  Z: 'java/lang/Boolean',
  B: 'java/lang/Byte',
  C: 'java/lang/Character',
  S: 'java/lang/Short',
  I: 'java/lang/Integer',
  J: 'java/lang/Long',
  F: 'java/lang/Float',
  D: 'java/lang/Double',
};

/** The types that each primitive widens to (Java Language Specification §5.1.2). */
const WIDER: Readonly<Record<string, string>> = {
  Z: '',
  B: 'SIJFD',
  S: 'IJFD',
  C: 'IJFD',
  I: 'JFD',
  J: 'FD',
  F: 'D',
  D: '',
};

/** By the kinds before and after. Widening within the int kind takes no instruction. */
const WIDENINGS: Readonly<Record<string, Op>> = {
  IJ: Op.i2l,
  IF: Op.i2f,
  ID: Op.i2d,
  JF: Op.l2f,
  JD: Op.l2d,
  FD: Op.f2d,
};

export function isReference(descriptor: string): boolean {
  return kindOf(descriptor) === 'A';
}

export function widens(from: string, to: string): boolean {
  return from === to || WIDER[from].includes(to);
}

export function primitiveIn(descriptor: string): string | undefined {
  return Object.keys(WRAPPERS).find((primitive) => `L${WRAPPERS[primitive]};` === descriptor);
}

export function cast(code: CodeBuilder, from: string, to: string): void {
  if (from !== to && to !== OBJECT) code.emit(Op.checkcast, { className: classOfDescriptor(to) });
}

/** Converts the value on top of the stack. */
export function convert(linkage: { error(cause: string): unknown }, code: CodeBuilder, from: string, to: string): void {
  function widen(narrow: string, wide: string): void {
    if (!widens(narrow, wide)) {
      throw linkage.error(`${sourceName(from)} cannot be converted to ${sourceName(to)}`);
    }
    const op = WIDENINGS[kindOf(narrow) + kindOf(wide)];
    if (op !== undefined) code.emit(op);
  }

  if (isReference(from) && isReference(to)) {
    cast(code, from, to);
  } else if (isReference(from)) {
    const primitive = primitiveIn(from) ?? to;
    // A value that is not known to be of one wrapper class may be any Number.
    const anyNumber = !primitiveIn(from) && to !== 'Z' && to !== 'C';
    const wrapper = anyNumber ? 'java/lang/Number' : WRAPPERS[primitive];
    cast(code, from, `L${wrapper};`);
    code.member(Op.invokevirtual, wrapper, `${primitiveNames[primitive]}Value`, `()${primitive}`);
    widen(primitive, to);
  } else if (isReference(to)) {
    const primitive = primitiveIn(to) ?? from;
    const boxed = `L${WRAPPERS[primitive]};`;
    widen(from, primitive);
    code.member(Op.invokestatic, WRAPPERS[primitive], 'valueOf', `(${primitive})${boxed}`);
    cast(code, boxed, to);
  } else {
    widen(from, to);
  }
}
