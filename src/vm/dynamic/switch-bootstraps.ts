// SwitchBootstraps: switches over patterns. A site takes the selector and the index of the label to start from, since
// a failed guard resumes the search. It returns the index of the first label that matches, the number of labels if
// none does, and -1 for null.

import type { Constant } from '../../bytecode/class-model.js';
import { classOfDescriptor } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import type { CodeBuilder, Label } from './code-builder.js';
import { isReference, WRAPPERS } from './conversions.js';
import { type GeneratedMembers, type Linkage, OBJECT, STRING } from './linkage.js';

const SELECTOR = 0;
const RESTART = 1;

/** Emits a test of the selector that falls through on a match, and otherwise jumps to `next`. */
type LabelTest = (code: CodeBuilder, next: Label) => void;

export function typeSwitch(linkage: Linkage): GeneratedMembers {
  return generate(linkage, (label) => {
    if (label.tag === 'class') return isInstance(label.value);
    if (label.tag === 'string') return isString(label.value);
    return label.tag === 'int' ? isInteger(label.value) : describedEnumConstant(label);
  });
}

export function enumSwitch(linkage: Linkage): GeneratedMembers {
  return generate(linkage, (label) => {
    const enumClass = classOfDescriptor(linkage.type.parameters[SELECTOR]);
    if (label.tag === 'string') return isEnumConstant(enumClass, label.value);
    return label.tag === 'class' && label.value === enumClass ? isInstance(enumClass) : undefined;
  });
}

function generate(linkage: Linkage, testOf: (label: Constant) => LabelTest | undefined): GeneratedMembers {
  const { parameters, result } = linkage.type;
  if (parameters.length !== 2 || !isReference(parameters[SELECTOR]) || parameters[RESTART] !== 'I' || result !== 'I') {
    throw linkage.error('it must take a reference and an int, and return an int');
  }
  const labels = linkage.takeRest();
  const code = linkage.entry();
  const starts = Array.from({ length: labels.length + 1 }, () => code.newLabel());
  const isNull = code.newLabel();
  const badRestart = code.newLabel();
  code.loadArgument(SELECTOR);
  code.jump(Op.ifnull, isNull);
  code.loadArgument(RESTART);
  code.select(starts, badRestart);
  labels.forEach((label, index) => {
    const test = testOf(label);
    if (!test) throw linkage.error(`label ${index + 1}, of type ${label.tag}, is not one that it can match`);
    code.bind(starts[index]);
    test(code, starts[index + 1]);
    code.returnInt(index);
  });
  code.bind(starts[labels.length]);
  code.returnInt(labels.length);
  code.bind(isNull);
  code.returnInt(-1);
  code.bind(badRestart);
  code.construct('java/lang/IndexOutOfBoundsException');
  code.emit(Op.athrow);
  return { methods: [code.finish()] };
}

function isInstance(className: string): LabelTest {
  return (code, next) => {
    code.loadArgument(SELECTOR);
    code.emit(Op.instanceof, { className });
    code.jump(Op.ifeq, next);
  };
}

function callOnSelector(code: CodeBuilder, className: string, name: string, descriptor: string): void {
  code.loadArgument(SELECTOR);
  code.emit(Op.checkcast, { className });
  code.member(Op.invokevirtual, className, name, descriptor);
}

/** Compares the string and the object that are on the stack. */
function jumpUnlessEqual(code: CodeBuilder, next: Label): void {
  code.member(Op.invokevirtual, 'java/lang/String', 'equals', `(${OBJECT})Z`);
  code.jump(Op.ifeq, next);
}

function isString(text: string): LabelTest {
  return (code, next) => {
    code.pushString(text);
    code.loadArgument(SELECTOR);
    jumpUnlessEqual(code, next);
  };
}

/** An int label matches a Number or a Character with that value. */
function isInteger(value: number): LabelTest {
  return (code, next) => {
    const notNumber = code.newLabel();
    const matched = code.newLabel();
    isInstance('java/lang/Number')(code, notNumber);
    callOnSelector(code, 'java/lang/Number', 'intValue', '()I');
    code.pushInt(value);
    code.jump(Op.if_icmpeq, matched);
    code.bind(notNumber);
    isInstance(WRAPPERS.C)(code, next);
    callOnSelector(code, WRAPPERS.C, 'charValue', '()C');
    code.pushInt(value);
    code.jump(Op.if_icmpne, next);
    code.bind(matched);
  };
}

/** Comparing names does not initialise the enum, and tolerates a constant that has since been removed. */
function isEnumConstant(enumClass: string, name: string): LabelTest {
  return (code, next) => {
    isInstance(enumClass)(code, next);
    code.pushString(name);
    callOnSelector(code, 'java/lang/Enum', 'name', `()${STRING}`);
    jumpUnlessEqual(code, next);
  };
}

/** Recognises the dynamic constant `EnumDesc.of(ClassDesc.of("p.Colour"), "RED")`, without evaluating it. */
function describedEnumConstant(label: Constant): LabelTest | undefined {
  const [classDesc, name] = argumentsOfFactory(label, 'java/lang/Enum$EnumDesc');
  const [className] = argumentsOfFactory(classDesc, 'java/lang/constant/ClassDesc');
  if (className?.tag !== 'string' || name?.tag !== 'string') return undefined;
  return isEnumConstant(className.value.replaceAll('.', '/'), name.value);
}

/** The arguments of a dynamic constant that calls `owner.of`; none if the constant is anything else. */
function argumentsOfFactory(constant: Constant | undefined, owner: string): (Constant | undefined)[] {
  if (constant?.tag !== 'dynamic') return [];
  const bootstrap = constant.value.bootstrap.member;
  const [factory, ...rest] = constant.value.bootstrapArguments;
  if (bootstrap.owner !== 'java/lang/invoke/ConstantBootstraps' || bootstrap.name !== 'invoke') return [];
  if (factory?.tag !== 'methodHandle') return [];
  return factory.value.member.owner === owner && factory.value.member.name === 'of' ? rest : [];
}
