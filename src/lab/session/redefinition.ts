// Brings a running machine up to date with new versions of classes that it has loaded.
//
// If no layout changes, methods are replaced in place and every object carries on. Otherwise the old class is retired,
// and with it every loaded class that names a retired one. The verifier goes by names, so safety rests on two things:
// a retired class gets a name that no code can write, and its methods, which still use the old names, only throw.
// Its instances stay in the heap as instances of their remaining supertypes.

import {
  Access,
  type ClassFile,
  type Code,
  type FieldInfo,
  instruction,
  type MethodInfo,
} from '../../bytecode/class-model.js';
import { disassemble } from '../../bytecode/disassembler.js';
import { Op } from '../../bytecode/opcodes.js';
import { NULL } from '../../gc/object-layout.js';
import { placeStaticField } from '../../vm/classes/class-layout.js';
import { setConstantValue } from '../../vm/classes/initialization.js';
import { type JavaClass, JavaField } from '../../vm/classes/java-class.js';
import type { JavaMethod } from '../../vm/classes/java-method.js';
import { unlessJavaError } from '../../vm/java-error.js';
import type { Machine } from '../../vm/machine.js';
import { nameOf } from '../../vm/threads/thread-objects.js';
import { readFrames } from '../stack-frames.js';
import { mentionsIn } from './mentions.js';
import { createMethod, installMethods } from './method-replacement.js';
import { SessionError } from './session-error.js';

export interface Redefinition {
  /** The full names of the methods whose code was replaced in place. */
  readonly replaced: readonly string[];
  /** The names that retired classes had. */
  readonly retired: readonly string[];
}

interface Change {
  readonly type: JavaClass;
  readonly file: ClassFile;
}

const RETIRED_ERROR = 'java/lang/IncompatibleClassChangeError';

/** From now on the class path must give the new files. */
export function redefine(machine: Machine, files: readonly ClassFile[]): Redefinition {
  // A class that could not be verified may have lacked one of these.
  for (const type of machine.classes.all) type.verifyFailure = undefined;
  const changes = files.flatMap((file) => {
    const type = machine.classes.loaded(file.name);
    return type && !type.origin.isLibrary ? [{ type, file }] : [];
  });
  const methods =
    changes.every((change) => keepsLayout(machine, change)) && unlessJavaError(() => verifiedMethods(machine, changes));
  if (!methods) return { replaced: [], retired: retire(machine, new Set(changes.map(({ type }) => type))) };
  const replaced = methods.filter(({ owner, key }) => owner.methods.has(key)).map(({ fullName }) => fullName);
  for (const { type, file } of changes) {
    for (const info of file.fields.slice(type.fields.length)) addStaticField(machine, type, info);
  }
  installMethods(machine, methods);
  return { replaced, retired: [] };
}

/** A method's code may change, and members may be added if they take no room in an instance or a vtable. */
function keepsLayout({ classes }: Machine, { type, file }: Change): boolean {
  const outline = (version: ClassFile, fields: readonly FieldInfo[]): string =>
    disassemble({ ...version, majorVersion: 0, sourceFile: undefined, fields, methods: [] });
  const oldFields = type.fields.map(({ info }) => info);
  const newMethods = new Map(file.methods.map((info) => [info.name + info.descriptor, info]));
  const fits = ([key, info]: [string, MethodInfo]): boolean => {
    const old = type.methods.get(key);
    // These take effect once for a class, and finalisation may have made a constructor's twin, which is out of reach.
    const hasTwin = classes.methods.some((other) => other.info === old?.info && other.record !== old.record);
    if (hasTwin || key === '<clinit>()V' || key === 'finalize()V') {
      return old !== undefined && isSame(file, old.info, info);
    }
    return old !== undefined || info.name === '<init>' || (info.access & (Access.static | Access.private)) !== 0;
  };
  return (
    type.state !== 'failed' &&
    outline(type.file, oldFields) === outline(file, file.fields.slice(0, oldFields.length)) &&
    file.fields.slice(oldFields.length).every(({ access }) => access & Access.static) &&
    [...type.methods].every(([key, { access }]) => newMethods.get(key)?.access === access) &&
    [...newMethods].every(fits)
  );
}

function isSame(file: ClassFile, first: MethodInfo, second: MethodInfo): boolean {
  const textOf = (method: MethodInfo): string => disassemble({ ...file, methods: [method] }, method.name);
  return textOf(first) === textOf(second);
}

function verifiedMethods(machine: Machine, changes: readonly Change[]): JavaMethod[] {
  return changes.flatMap(({ type, file }) =>
    file.methods.flatMap((info) => {
      const old = type.methods.get(info.name + info.descriptor);
      if (old && isSame(file, old.info, info)) return [];
      const method = createMethod(machine, type, info, old);
      if (info.code) void method.maps;
      return [method];
    }),
  );
}

function addStaticField(machine: Machine, type: JavaClass, info: FieldInfo): void {
  const field = new JavaField(machine.classes.fieldCount++, type, info);
  placeStaticField(machine.memory, field);
  type.fields = [...type.fields, field];
  machine.heap.withCollections(() => setConstantValue(machine, field));
}

function retire(machine: Machine, doomed: Set<JavaClass>): string[] {
  const { classes, memory } = machine;
  addDependents(machine, doomed);
  const named = [...doomed].filter(({ origin }) => !origin.host);
  const names = named.map(({ name }) => name);
  refuseIfRunning(machine, doomed, names);

  const stubs = [...doomed].flatMap((type) =>
    [...type.methods.values()].flatMap((old) => (old.isAbstract ? [] : createMethod(machine, type, stubFor(old), old))),
  );
  installMethods(machine, stubs);
  for (const type of named) {
    for (const { isStatic, isReference, offset } of type.fields) {
      if (isStatic && isReference) memory.setWord(offset, NULL);
    }
    // A class file cannot have a dot in a name.
    const versions = classes.all.filter(({ file }) => file.name === type.name).length;
    classes.rename(type, `${type.name}.v${versions}`);
  }
  for (const type of classes.all) {
    if (type.component) classes.rename(type, `[${type.component.descriptor}`);
  }
  return names;
}

export function isRetired(type: JavaClass): boolean {
  return type.name.includes('.');
}

function addDependents({ classes }: Machine, doomed: Set<JavaClass>): void {
  const mentions = classes.all
    .filter((type) => !type.origin.isLibrary && !type.component && !isRetired(type))
    .map((type) => {
      const { superName, interfaces, nestHost, nestMembers } = type.file;
      const members = [...type.fields, ...type.methods.values()].map(({ info }) => info);
      return { type, names: mentionsIn([superName, interfaces, nestHost, nestMembers, members]) };
    });
  for (const { name } of doomed) {
    for (const { type, names } of mentions) {
      if (names.has(name)) doomed.add(type);
    }
  }
}

function refuseIfRunning(machine: Machine, doomed: ReadonlySet<JavaClass>, names: readonly string[]): void {
  for (const thread of machine.scheduler.threads) {
    for (const method of new Set(readFrames(machine, thread).map((frame) => frame.method))) {
      const mentioned = mentionsIn(method.owner.origin.isLibrary ? [] : method.info);
      if (!doomed.has(method.owner) && !names.some((name) => mentioned.has(name))) continue;
      const place = `thread "${nameOf(machine, thread)}" is in ${method.owner.javaName}.${method.name}`;
      throw new SessionError(`${names[0]} cannot change its layout while ${place}; :restart ends all threads`);
    }
  }
}

function stubFor({ info, owner, argumentSlots }: JavaMethod): MethodInfo {
  const message = `${owner.javaName} has been redefined since this object was made`;
  const member = { owner: RETIRED_ERROR, name: '<init>', descriptor: '(Ljava/lang/String;)V', onInterface: false };
  const instructions = [
    instruction(Op.new, { className: RETIRED_ERROR }),
    instruction(Op.dup),
    instruction(Op.ldc, { constant: { tag: 'string', value: message } }),
    instruction(Op.invokespecial, { member }),
    instruction(Op.athrow),
  ];
  const code: Code = { maxStack: 3, maxLocals: argumentSlots, instructions, handlers: [], lines: [], variables: [] };
  return { ...info, access: info.access & ~(Access.native | Access.synchronized), code: () => code };
}
