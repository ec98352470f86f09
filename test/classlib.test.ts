// The VM trusts its embedded library and links it lazily, so these tests check all of it ahead of time: every method
// verifies, everything it refers to exists, and every native method has an implementation.

import { readdirSync } from 'node:fs';
import { sep } from 'node:path';
import { describe, expect, test } from 'vitest';
import { assemble } from '../src/bytecode/assembler.js';
import { type Constant, HandleKind, type Instruction, type MemberRef } from '../src/bytecode/class-model.js';
import { classOfDescriptor, parseMethodType } from '../src/bytecode/descriptors.js';
import { Op } from '../src/bytecode/opcodes.js';
import { analyseMethod } from '../src/stackmaps/analyse.js';
import type { JavaClass } from '../src/vm/classes/java-class.js';
import { resolveClass, resolveField, resolveMethod } from '../src/vm/classes/resolution.js';
import { hierarchyFor } from '../src/vm/classes/verification.js';
import { Machine } from '../src/vm/machine.js';
import { nodeHost } from '../src/vm/node-host.js';
import { checkOptions } from '../src/vm/options.js';
import { program } from './support/jasmin-programs.js';

/** These packages only declare the bootstrap methods for javac. The VM links `invokedynamic` itself. */
const PLACEHOLDERS = /^java\/lang\/(invoke|runtime)\//;

const { classes, host, natives } = new Machine(checkOptions({ classPath: [], maxHeap: '1m' }), nodeHost());
const library = readdirSync(host.libraryPath, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.class'))
  .map((path) => classes.load(path.slice(0, -'.class'.length).replaceAll(sep, '/')));

/** Runs a check on each item, and returns what was thrown. */
function failures<Item>(type: JavaClass, items: Iterable<Item>, check: (item: Item) => void) {
  return [...items].flatMap((item) => {
    try {
      check(item);
      return [];
    } catch (error) {
      return [`${type.name}: ${error}`];
    }
  });
}

function unverifiable(type: JavaClass) {
  return failures(type, type.methods.values(), ({ info, body }) => {
    if (info.code) analyseMethod(type.file, info, body, hierarchyFor(classes, type));
  });
}

function unresolvable(type: JavaClass) {
  function checkDescriptor(descriptor: string) {
    const method = descriptor[0] === '(' ? parseMethodType(descriptor) : undefined;
    for (const each of method ? [...method.parameters, method.result] : [descriptor]) {
      if (each.length > 1) classes.load(classOfDescriptor(each));
    }
  }

  function checkMember(ref: MemberRef, isStatic: boolean) {
    const member =
      ref.descriptor[0] === '('
        ? resolveMethod(classes, type, resolveClass(classes, type, ref.owner), ref)
        : resolveField(classes, type, ref);
    if (member.isStatic !== isStatic) throw new Error(`${ref.owner}.${ref.name} is ${isStatic ? 'not ' : ''}static`);
  }

  function checkConstant({ tag, value }: Constant) {
    if (tag === 'class') resolveClass(classes, type, value);
    if (tag === 'methodType') checkDescriptor(value);
    if (tag === 'methodHandle') checkMember(value.member, HandleKind[value.kind].endsWith('Static'));
  }

  function checkInstruction({ op, className, member, constant, callSite }: Instruction) {
    if (className && op !== Op.newarray) resolveClass(classes, type, className);
    if (member) checkMember(member, Op[op].endsWith('static'));
    if (constant) checkConstant(constant);
    if (callSite) checkDescriptor(callSite.descriptor);
    callSite?.bootstrapArguments.forEach(checkConstant);
  }

  const { fields, methods } = type.file;
  const bodies = methods.flatMap(({ code }) => code?.() ?? []);
  const caught = bodies.flatMap(({ handlers }) => handlers.flatMap(({ catchType }) => catchType ?? []));
  const thrown = methods.flatMap(({ exceptions }) => exceptions);
  const instructions = bodies.flatMap((body) => body.instructions);
  return [
    ...failures(type, [...fields, ...methods], ({ descriptor }) => checkDescriptor(descriptor)),
    ...failures(type, [...caught, ...thrown], (name) => classes.load(name)),
    ...failures(type, instructions, checkInstruction),
  ];
}

function unimplemented(type: JavaClass) {
  if (PLACEHOLDERS.test(type.name)) return [];
  return [...type.methods.values()]
    .filter((method) => method.isNative && !natives.find(method))
    .map(({ fullName }) => fullName);
}

test('the library is all there', () => {
  expect(library.length).toBeGreaterThan(200);
});

test('every method passes the verifier', () => {
  expect(library.flatMap(unverifiable)).toEqual([]);
});

test('every class, field and method that it refers to exists, and may be used from there', () => {
  expect(library.flatMap(unresolvable)).toEqual([]);
});

test('every native method has an implementation', () => {
  expect(library.flatMap(unimplemented)).toEqual([]);
});

describe('a planted fault is caught', () => {
  const plant = (source: string) => classes.define(assemble(source, 'Planted.j'), { isLibrary: true });

  test.for([
    ['ldc "not a throwable"\nathrow', unverifiable, 'java.lang.Throwable'],
    ['new java/lang/Absent', unresolvable, 'NoClassDefFoundError'],
    ['getstatic java/lang/Math/TAU2 D', unresolvable, 'NoSuchFieldError'],
    ['invokestatic java/lang/Math/abs(Z)Z', unresolvable, 'NoSuchMethodError'],
    ['invokestatic java/lang/String/length()I', unresolvable, 'is not static'],
  ] as const)('%j', ([body, check, message]) => {
    expect(check(plant(program('Planted', body)))).toEqual([expect.stringContaining(message)]);
  });

  test('a native method', () => {
    const planted = plant(`${program('Planted')}.method static native absent()V\n.end method\n`);
    expect(unimplemented(planted)).toEqual(['Planted.absent()V']);
  });
});
