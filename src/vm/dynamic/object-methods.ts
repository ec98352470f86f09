// ObjectMethods: a record's toString, hashCode and equals. The results are OpenJDK's, and so is the order in which
// the components' own methods are called.

import { Access, type Constant, HandleKind, type MemberRef, type MethodInfo } from '../../bytecode/class-model.js';
import { descriptorOfClass, kindOf } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import type { CodeBuilder, Label } from './code-builder.js';
import { isReference, WRAPPERS } from './conversions.js';
import { type GeneratedMembers, type Linkage, OBJECT, STRING } from './linkage.js';
import { appendText, appendValue, beginString, endString } from './string-concat.js';

const HASH_MULTIPLIER = 31;
/** Null-safe methods of the generated class, for components that are references. */
const HASH_OF = { name: 'hashOf', descriptor: `(${OBJECT})I` } as const;
const ARE_EQUAL = { name: 'areEqual', descriptor: `(${OBJECT}${OBJECT})Z` } as const;

export function objectMethods(linkage: Linkage): GeneratedMembers {
  const record = linkage.take('class', 'the record class');
  const names = linkage.take('string', 'the names of the components');
  const components = linkage.takeRest().map((getter) => fieldOf(linkage, getter));
  const receiver = descriptorOfClass(record);
  const { name, descriptor } = linkage.site;
  switch (name + descriptor) {
    case `toString(${receiver})${STRING}`:
      return { methods: [stringMethod(linkage, record, names === '' ? [] : names.split(';'), components)] };
    case `hashCode(${receiver})I`:
      return { methods: [hashMethod(linkage, components), nullSafeHash(linkage)] };
    case `equals(${receiver}${OBJECT})Z`:
      return { methods: [equalsMethod(linkage, record, components), nullSafeEquals(linkage)] };
    default:
      throw linkage.error(`it is not the toString, hashCode or equals of ${record}`);
  }
}

function fieldOf(linkage: Linkage, getter: Constant): MemberRef {
  if (getter.tag === 'methodHandle' && getter.value.kind === HandleKind.getField) return getter.value.member;
  throw linkage.error('each component must be given as a getField method handle');
}

function simpleNameOf({ host }: Linkage, record: string): string {
  return (
    host.innerClasses?.find(({ name }) => name === record)?.simpleName ?? record.slice(record.lastIndexOf('/') + 1)
  );
}

function stringMethod(linkage: Linkage, record: string, names: string[], components: MemberRef[]): MethodInfo {
  if (names.length !== components.length) {
    throw linkage.error(`there are ${names.length} names for ${components.length} components`);
  }
  const code = linkage.entry();
  beginString(code);
  appendText(code, `${simpleNameOf(linkage, record)}[`);
  components.forEach((member, index) => {
    appendText(code, `${index > 0 ? ', ' : ''}${names[index]}=`);
    code.loadArgument(0);
    code.emit(Op.getfield, { member });
    appendValue(code, member.descriptor);
  });
  appendText(code, ']');
  endString(code);
  code.returnResult();
  return code.finish();
}

function hashMethod(linkage: Linkage, components: readonly MemberRef[]): MethodInfo {
  const code = linkage.entry();
  code.pushInt(0);
  for (const member of components) {
    const type = member.descriptor;
    code.pushInt(HASH_MULTIPLIER);
    code.emit(Op.imul);
    code.loadArgument(0);
    code.emit(Op.getfield, { member });
    // A byte, short, char or int is its own hash.
    if (isReference(type)) code.member(Op.invokestatic, linkage.className, HASH_OF.name, HASH_OF.descriptor);
    else if (type === 'Z' || kindOf(type) !== 'I')
      code.member(Op.invokestatic, WRAPPERS[type], 'hashCode', `(${type})I`);
    code.emit(Op.iadd);
  }
  code.returnResult();
  return code.finish();
}

function equalsMethod(linkage: Linkage, record: string, components: readonly MemberRef[]): MethodInfo {
  const code = linkage.entry();
  const equal = code.newLabel();
  const different = code.newLabel();
  code.loadArgument(0);
  code.loadArgument(1);
  code.jump(Op.if_acmpeq, equal);
  code.loadArgument(1);
  code.emit(Op.instanceof, { className: record });
  code.jump(Op.ifeq, different);
  for (const member of components.toReversed()) {
    code.loadArgument(0);
    code.emit(Op.getfield, { member });
    code.loadArgument(1);
    code.emit(Op.checkcast, { className: record });
    code.emit(Op.getfield, { member });
    jumpIfDifferent(linkage, code, member.descriptor, different);
  }
  return finishPredicate(code, equal, different);
}

function jumpIfDifferent(linkage: Linkage, code: CodeBuilder, type: string, different: Label): void {
  const kind = kindOf(type);
  if (kind === 'I') {
    code.jump(Op.if_icmpne, different);
  } else if (kind === 'A') {
    code.member(Op.invokestatic, linkage.className, ARE_EQUAL.name, ARE_EQUAL.descriptor);
    code.jump(Op.ifeq, different);
  } else {
    // Unlike fcmpl, `compare` finds NaN equal to itself and 0.0 different from -0.0.
    if (kind === 'J') code.emit(Op.lcmp);
    else code.member(Op.invokestatic, WRAPPERS[type], 'compare', `(${type}${type})I`);
    code.jump(Op.ifne, different);
  }
}

/** Control falls through to `yes`. */
function finishPredicate(code: CodeBuilder, yes: Label, no: Label): MethodInfo {
  code.bind(yes);
  code.returnInt(1);
  code.bind(no);
  code.returnInt(0);
  return code.finish();
}

function nullSafeHash(linkage: Linkage): MethodInfo {
  const code = linkage.method(Access.private | Access.static, HASH_OF.name, HASH_OF.descriptor);
  const isNull = code.newLabel();
  code.loadArgument(0);
  code.jump(Op.ifnull, isNull);
  code.loadArgument(0);
  code.member(Op.invokevirtual, 'java/lang/Object', 'hashCode', '()I');
  code.returnResult();
  code.bind(isNull);
  code.returnInt(0);
  return code.finish();
}

function nullSafeEquals(linkage: Linkage): MethodInfo {
  const code = linkage.method(Access.private | Access.static, ARE_EQUAL.name, ARE_EQUAL.descriptor);
  const equal = code.newLabel();
  const different = code.newLabel();
  code.loadArgument(0);
  code.loadArgument(1);
  code.jump(Op.if_acmpeq, equal);
  code.loadArgument(0);
  code.jump(Op.ifnull, different);
  code.loadArgument(0);
  code.loadArgument(1);
  code.member(Op.invokevirtual, 'java/lang/Object', 'equals', `(${OBJECT})Z`);
  code.jump(Op.ifeq, different);
  return finishPredicate(code, equal, different);
}
