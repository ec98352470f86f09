// LambdaMetafactory: lambdas and method references. The generated class implements the functional interface, keeps
// the captured values in fields, and forwards each form of the interface method to the implementation.

import { Access, type FieldInfo, HandleKind, type MemberRef, type MethodInfo } from '../../bytecode/class-model.js';
import { classOfDescriptor, descriptorOfClass, type MethodType, parseMethodType } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import type { CodeBuilder } from './code-builder.js';
import { cast, convert, isReference } from './conversions.js';
import { ENTRY_NAME, type GeneratedMembers, type Linkage } from './linkage.js';

const FLAG_SERIALIZABLE = 1;
const FLAG_MARKERS = 2;
const FLAG_BRIDGES = 4;
const INSTANCE_FIELD = 'instance';

/** Its parameters include the receiver, and a constructor's result is its class. */
interface Implementation extends MethodType {
  readonly op: Op;
  readonly member: MemberRef;
}

interface Lambda {
  /** The descriptor of the interface method, and then those of its bridges. */
  readonly descriptors: Set<string>;
  readonly interfaces: Set<string>;
  readonly implementation: Implementation;
  /** The interface method's type once its type variables are filled in, which is enforced by casts. */
  readonly instantiated: MethodType;
}

export function metafactory(linkage: Linkage): GeneratedMembers {
  const lambda = takeLambda(linkage);
  linkage.expectNoMoreArguments();
  return generate(linkage, lambda);
}

export function altMetafactory(linkage: Linkage): GeneratedMembers {
  const lambda = takeLambda(linkage);
  const flags = linkage.take('int', 'the flags');
  const markers = flags & FLAG_MARKERS ? takeCount(linkage, 'the number of marker interfaces') : 0;
  for (let left = markers; left > 0; left--) lambda.interfaces.add(linkage.take('class', 'a marker interface'));
  const bridges = flags & FLAG_BRIDGES ? takeCount(linkage, 'the number of bridges') : 0;
  for (let left = bridges; left > 0; left--) lambda.descriptors.add(linkage.take('methodType', 'the type of a bridge'));
  if (flags & FLAG_SERIALIZABLE) lambda.interfaces.add('java/io/Serializable');
  linkage.expectNoMoreArguments();
  return generate(linkage, lambda);
}

function takeCount(linkage: Linkage, meaning: string): number {
  const count = linkage.take('int', meaning);
  if (count < 0) throw linkage.error(`${meaning} is negative`);
  return count;
}

function takeLambda(linkage: Linkage): Lambda {
  if (!isReference(linkage.type.result)) throw linkage.error('its result type is not an interface');
  return {
    interfaces: new Set([classOfDescriptor(linkage.type.result)]),
    descriptors: new Set([linkage.take('methodType', 'the type of the interface method')]),
    implementation: takeImplementation(linkage),
    instantiated: parseMethodType(linkage.take('methodType', 'the instantiated method type')),
  };
}

function takeImplementation(linkage: Linkage): Implementation {
  const { kind, member } = linkage.take('methodHandle', 'the implementation');
  if (kind <= HandleKind.putStatic) throw linkage.error(`the implementation is the field ${member.name}, not a method`);
  const { parameters, result } = parseMethodType(member.descriptor);
  const owner = descriptorOfClass(member.owner);
  if (kind === HandleKind.invokeStatic) return { op: Op.invokestatic, member, parameters, result };
  if (kind === HandleKind.newInvokeSpecial) return { op: Op.invokespecial, member, parameters, result: owner };
  // Before nestmates, compilers named a private body with invokeSpecial. A virtual call selects the same method.
  if (kind === HandleKind.invokeSpecial && !isPrivateInHost(linkage, member)) {
    throw linkage.error(`an invokeSpecial implementation must be a private method of the class, unlike ${member.name}`);
  }
  const op = member.onInterface ? Op.invokeinterface : Op.invokevirtual;
  return { op, member, parameters: [owner, ...parameters], result };
}

function isPrivateInHost({ host }: Linkage, { owner, name, descriptor }: MemberRef): boolean {
  const method = host.methods.find((candidate) => candidate.name === name && candidate.descriptor === descriptor);
  return owner === host.name && method !== undefined && (method.access & Access.private) !== 0;
}

function generate(linkage: Linkage, lambda: Lambda): GeneratedMembers {
  const { site, type } = linkage;
  const interfaces = [...lambda.interfaces];
  const array = interfaces.find((name) => name[0] === '[');
  if (array) throw linkage.error(`${array} is not an interface`);
  const captured = type.parameters.map((descriptor, index) => ({
    access: Access.private | Access.final,
    name: `captured${index}`,
    descriptor,
  }));
  const instanceMethods = [
    constructorOf(linkage, captured),
    ...Array.from(lambda.descriptors, (descriptor) => forwarder(linkage, lambda, captured, descriptor)),
  ];
  const clashes = site.name === ENTRY_NAME && lambda.descriptors.has(site.descriptor);
  const entry = linkage.entry(clashes ? `${ENTRY_NAME}$` : ENTRY_NAME);
  if (captured.length > 0) {
    instantiate(linkage, entry);
    entry.returnResult();
    return { interfaces, fields: captured, methods: [entry.finish(), ...instanceMethods] };
  }
  const instance = {
    access: Access.private | Access.static | Access.final,
    name: INSTANCE_FIELD,
    descriptor: type.result,
  };
  const methods = [sharedInstanceEntry(linkage, entry), initialiser(linkage), ...instanceMethods];
  return { interfaces, fields: [instance], methods };
}

function constructorDescriptor({ type }: Linkage): string {
  return `(${type.parameters.join('')})V`;
}

function instantiate(linkage: Linkage, code: CodeBuilder): void {
  code.construct(linkage.className, constructorDescriptor(linkage), () => {
    for (const position of linkage.type.parameters.keys()) code.loadArgument(position);
  });
}

function constructorOf(linkage: Linkage, captured: readonly FieldInfo[]): MethodInfo {
  const code = linkage.method(Access.private, '<init>', constructorDescriptor(linkage));
  code.loadArgument(0);
  code.member(Op.invokespecial, 'java/lang/Object', '<init>', '()V');
  captured.forEach(({ name, descriptor }, index) => {
    code.loadArgument(0);
    code.loadArgument(index + 1);
    code.member(Op.putfield, linkage.className, name, descriptor);
  });
  code.returnResult();
  return code.finish();
}

function initialiser(linkage: Linkage): MethodInfo {
  const code = linkage.method(Access.static, '<clinit>', '()V');
  instantiate(linkage, code);
  code.member(Op.putstatic, linkage.className, INSTANCE_FIELD, linkage.type.result);
  code.returnResult();
  return code.finish();
}

/** The interface may be initialised before the field is set, and reach this very site; it then gets a new instance. */
function sharedInstanceEntry(linkage: Linkage, code: CodeBuilder): MethodInfo {
  const tooEarly = code.newLabel();
  code.member(Op.getstatic, linkage.className, INSTANCE_FIELD, linkage.type.result);
  code.jump(Op.ifnull, tooEarly);
  code.member(Op.getstatic, linkage.className, INSTANCE_FIELD, linkage.type.result);
  code.returnResult();
  code.bind(tooEarly);
  instantiate(linkage, code);
  code.returnResult();
  return code.finish();
}

function forwarder(linkage: Linkage, lambda: Lambda, captured: readonly FieldInfo[], descriptor: string): MethodInfo {
  const { implementation, instantiated } = lambda;
  const { parameters, result } = parseMethodType(descriptor);
  checkShape(linkage, lambda, descriptor);
  const code = linkage.method(Access.public, linkage.site.name, descriptor);
  if (implementation.op === Op.invokespecial) {
    code.emit(Op.new, { className: implementation.member.owner });
    code.emit(Op.dup);
  }
  for (const field of captured) {
    code.loadArgument(0);
    code.member(Op.getfield, linkage.className, field.name, field.descriptor);
  }
  parameters.forEach((declared, index) => {
    const actual = instantiated.parameters[index];
    const wanted = implementation.parameters[captured.length + index];
    code.loadArgument(index + 1);
    cast(code, declared, actual);
    // One reference type must be a subtype of the other, which the verifier checks at no cost to the call.
    if (!isReference(actual) || !isReference(wanted)) convert(linkage, code, actual, wanted);
  });
  code.emit(implementation.op, { member: implementation.member });
  // A void method may return with an unwanted result still on its stack.
  if (result !== 'V') convert(linkage, code, implementation.result, result);
  code.returnResult();
  return code.finish();
}

/** Checks what can be checked without loading any class. */
function checkShape(linkage: Linkage, { implementation, instantiated }: Lambda, descriptor: string): void {
  const { parameters, result } = parseMethodType(descriptor);
  const captured = linkage.type.parameters;
  const name = implementation.member.name;
  const given = captured.length + parameters.length;
  if (given !== implementation.parameters.length) {
    throw linkage.error(`${name} takes ${implementation.parameters.length} arguments, but would be given ${given}`);
  }
  if (!agree([...parameters, result], [...instantiated.parameters, instantiated.result])) {
    throw linkage.error(`the instantiated method type is not a specialisation of ${descriptor}`);
  }
  if (!agree(captured, implementation.parameters.slice(0, captured.length))) {
    throw linkage.error(`the captured values do not have the types that ${name} takes`);
  }
  if (result !== 'V' && implementation.result === 'V') throw linkage.error(`${name} returns nothing`);
}

/** Whether two lists of types differ at most in which reference types they have. */
function agree(first: readonly string[], second: readonly string[]): boolean {
  if (first.length !== second.length) return false;
  return first.every((type, index) => type === second[index] || (isReference(type) && isReference(second[index])));
}
