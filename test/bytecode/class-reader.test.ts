// Feeds the reader malformed classes. It must refuse each with the error that HotSpot gives, and never crash.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/bytecode/assembler.js';
import {
  Access,
  BytecodeError,
  type ClassFile,
  type Code,
  type Instruction,
  instruction,
  type MethodInfo,
} from '../../src/bytecode/class-model.js';
import { readClass } from '../../src/bytecode/class-reader.js';
import { writeClass } from '../../src/bytecode/class-writer.js';
import { disassemble } from '../../src/bytecode/disassembler.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { stackEffect } from '../../src/bytecode/stack-effect.js';
import { lacksJdk } from '../support/tools.js';
import { hotSpotVerdicts } from '../support/verdicts.js';
import { meaningOf } from './class-meaning.js';
import { fixture, JDK_TIMEOUT } from './hotspot.js';

const base = assemble('.bytecode 52\n.class T\n.method static m()V\nreturn\n.end method', 'T.j');
const field = { access: Access.static, name: 'f', descriptor: 'I' };

function withClass(changes: Partial<ClassFile>): Uint8Array {
  return writeClass({ ...base, ...changes });
}

function withMethod(changes: Partial<MethodInfo>): Uint8Array {
  return withClass({ methods: [{ ...base.methods[0], ...changes }] });
}

/** The instructions are followed by a `return`. */
function withCode(instructions: Instruction[], changes: Partial<Code> = {}, majorVersion = 52): Uint8Array {
  const code = { ...base.methods[0].code(), maxStack: 4, maxLocals: 2, ...changes };
  code.instructions = [...instructions, instruction(Op.return)];
  return withClass({ majorVersion, methods: [{ ...base.methods[0], code: () => code }] });
}

/** Overwrites the one place where `from` occurs. */
function patched(bytes: Uint8Array, from: number[] | string, to: number[] | string): Uint8Array {
  const copy = Buffer.from(bytes);
  const at = copy.indexOf(Buffer.from(from));
  if (at < 0 || at !== copy.lastIndexOf(Buffer.from(from))) throw new Error(`${from} does not occur exactly once`);
  copy.set(Buffer.from(to), at);
  return copy;
}

function withRawCode(raw: number[], changes: Partial<Code> = {}): Uint8Array {
  const filler = raw.map(() => Op.swap);
  const instructions = filler.map((op) => instruction(op));
  return patched(withCode(instructions, changes), [...filler, Op.return], raw);
}

function call(op: Op, name: string, onInterface = false): Instruction {
  return instruction(op, { member: { owner: 'T', name, descriptor: '()V', onInterface } });
}

function words(...values: number[]): number[] {
  return values.flatMap((value) => [value >> 24, value >> 16, value >> 8, value].map((byte) => byte & 0xff));
}

const valid = withClass({});
const switchStart = (op: Op) => [Op.iconst_0, op, 0, 0];
const interfaceCall = withCode([instruction(Op.aconst_null), call(Op.invokeinterface, 'm', true)]);
const sipush = instruction(Op.sipush, { constant: { tag: 'int', value: 1 } });

const faults: Record<string, [cause: string, bytes: Uint8Array][]> = {
  UnsupportedClassVersionError: [
    ['version 44.0 is not supported', withClass({ majorVersion: 44 })],
    ['version 200.0 is not supported', withClass({ majorVersion: 200 })],
    ['needs preview features', withClass({ majorVersion: 61, minorVersion: 0xffff })],
  ],
  ClassFormatError: [
    ['not a class file', Buffer.from('public class T {}')],
    ['truncated class file', valid.subarray(0, 20)],
    ['extra bytes', Buffer.concat([valid, Buffer.of(0)])],
    ['unknown tag 2', Buffer.from(valid).fill(2, 10, 11)],
    ['constant #1: expected a Utf8 constant', Buffer.from(valid).fill(0xff, 11, 13)],
    ['illegal UTF-8', patched(valid, 'T.j', [0xc3, 0x41])],
    ['illegal class name "a;b"', withClass({ name: 'a;b' })],
    ['every other class has one', withClass({ superName: undefined })],
    ['duplicate interface', withClass({ interfaces: ['java/io/Serializable', 'java/io/Serializable'] })],
    ['both abstract and final', withClass({ access: Access.abstract | Access.final })],
    ['duplicate field f I', withClass({ fields: [field, field] })],
    ['illegal field descriptor "V"', withClass({ fields: [{ ...field, descriptor: 'V' }] })],
    ['more than 255 dimensions', withClass({ fields: [{ ...field, descriptor: `${'['.repeat(256)}I` }] })],
    ['both final and volatile', withClass({ fields: [{ ...field, access: Access.final | Access.volatile }] })],
    ['T: field f: the ConstantValue', withClass({ fields: [{ ...field, constantValue: { tag: 'long', value: 1n } }] })],
    ['duplicate method', withClass({ methods: [base.methods[0], base.methods[0]] })],
    ['illegal method name "<m>"', withMethod({ name: '<m>' })],
    ['illegal method descriptor', patched(valid, '()V', '(V)')],
    ['256 slots', withMethod({ access: Access.native, descriptor: `(${'J'.repeat(127)}I)V`, code: undefined })],
    ['cannot fit into 0 locals', withMethod({ descriptor: '(I)V' })],
    ['at most one of public', withMethod({ access: Access.public | Access.private | Access.static })],
    ['a constructor cannot be static', withMethod({ name: '<init>' })],
    ['has no code', withMethod({ code: undefined })],
    ['cannot have code', withMethod({ access: Access.native | Access.static })],
    ['refers to <clinit>', withCode([call(Op.invokestatic, '<clinit>')])],
    [
      'exception handler',
      patched(
        withCode([sipush], { handlers: [{ start: 0, end: 1, target: 1, catchType: undefined }] }),
        [0, 3, 0, 3],
        [0, 2],
      ),
    ],
    ['empty range', withCode([], { handlers: [{ start: 0, end: 0, target: 0, catchType: undefined }] })],
    [
      'does not support MethodType',
      withCode([instruction(Op.ldc, { constant: { tag: 'methodType', value: '()V' } })], {}, 50),
    ],
  ],
  VerifyError: [
    ['T.m()V at pc 1: unknown opcode 0xcb', withRawCode([Op.nop, 0xcb])],
    ['sipush runs past the end', withRawCode([Op.sipush])],
    ['wide must be followed', withRawCode([Op.wide, Op.nop, 0, 0])],
    ['outside the code', withRawCode([Op.goto, 0xff, 0xff])],
    ['middle of an instruction', withRawCode([Op.goto, 0, 1])],
    ['expected a loadable constant', withRawCode([Op.ldc, 0])],
    ['expected a Fieldref', withRawCode([Op.getstatic, 0, 1])],
    ['wrong size', withRawCode([Op.ldc2_w, 0, 1])],
    ['unknown element type 3', withRawCode([Op.iconst_0, Op.newarray, 3])],
    ['low key 1 above', withRawCode([...switchStart(Op.tableswitch), ...words(15, 1, 0)])],
    ['out of order', withRawCode([...switchStart(Op.lookupswitch), ...words(27, 2, 5, 27, 4, 27)])],
    ['counts 2 argument slots', patched(interfaceCall, [1, 0, Op.return], [2])],
    ['needs an interface method', withCode([instruction(Op.aconst_null), call(Op.invokeinterface, 'm')])],
    ['only invokespecial', withCode([call(Op.invokestatic, '<init>')])],
    ['needs class version 52', withCode([call(Op.invokestatic, 'm', true)], {}, 51)],
    ['illegal local variable number 1', withCode([instruction(Op.lconst_0), instruction(Op.lstore_1)])],
    ['new cannot create', withCode([instruction(Op.new, { className: '[I' })])],
    ['2 dimensions of [I', withCode([sipush, sipush, instruction(Op.multianewarray, { className: '[I', count: 2 })])],
    ['jsr is not allowed', withCode([instruction(Op.jsr, { target: 1 })])],
  ],
};
const cases = Object.entries(faults).flatMap(([javaClass, rows]) =>
  rows.map(([cause, bytes]) => ({ javaClass, cause, bytes })),
);

test.each(cases)('$javaClass: $cause', ({ javaClass, cause, bytes }) => {
  expect(() => meaningOf(readClass(bytes))).toThrow(
    expect.objectContaining({ javaClass, message: expect.stringContaining(cause) }),
  );
});

describe.skipIf(lacksJdk())('HotSpot', { timeout: JDK_TIMEOUT }, () => {
  test('gives the same errors, and accepts the classes that the faults were planted in', () => {
    const controls = [valid, interfaceCall, withRawCode([Op.nop])].map((bytes) => ({
      javaClass: 'accepted',
      cause: '',
      bytes,
    }));
    const all = [...controls, ...cases];
    const verdicts = hotSpotVerdicts(all.map(({ bytes }) => bytes)).map(({ verdict }) => verdict);
    expect(all.map(({ cause }, index) => `${cause}: ${verdicts[index]}`)).toEqual(
      all.map(({ cause, javaClass }) => `${cause}: ${javaClass}`),
    );
  });
});

test('a dynamic constant cannot be its own argument', () => {
  const text = '.bytecode 55\n.class T\n.method m()V\nldc dynamic x I { invokestatic T/boot()V 5 }\n.end method';
  const bytes = writeClass(assemble(text, 'T.j'));
  const loaded = Buffer.from(bytes).lastIndexOf(Op.ldc, -20);
  // The file ends with the index of the bootstrap's one argument.
  bytes[bytes.length - 1] = bytes[loaded + 1];
  expect(() => meaningOf(readClass(bytes))).toThrow(/dynamic constant #\d+ depends on itself/);
});

test('a body is decoded, and checked, only when it is asked for, and is not kept', () => {
  const { code } = readClass(withRawCode([0xcb])).methods[0];
  expect(code).toThrow('unknown opcode');
  const [method] = readClass(valid).methods;
  expect(method.code()).toEqual(method.code());
  expect(method.code()).not.toBe(method.code());
});

test('a constant is checked before its first use only on request', () => {
  const bytes = withCode([instruction(Op.new, { className: 'a;b' })]);
  expect(readClass(bytes).name).toBe('T');
  expect(() => readClass(bytes, { checkUnusedConstants: true })).toThrow('illegal class name');
});

test('stack effects take their unknown parts from the operand', () => {
  const member = (descriptor: string) => ({ member: { owner: 'T', name: 'x', descriptor, onInterface: false } });
  const effects = [
    instruction(Op.lshl),
    instruction(Op.dconst_1),
    instruction(Op.getfield, member('J')),
    instruction(Op.putfield, member('Z')),
    instruction(Op.invokevirtual, member('(D[I)V')),
    instruction(Op.invokestatic, member('()F')),
    instruction(Op.multianewarray, { className: '[[[I', count: 2 }),
  ].map(stackEffect);
  const written = effects.map(({ pops, pushes }) => `${pops.join('')}>${pushes.join('')}`);
  expect(written).toEqual(['JI>J', '>D', 'A>J', 'AI>', 'ADA>', '>F', 'II>A']);
});

describe.each(['Syntax.j', 'Switches.j'])('damaged copies of %s', { timeout: 60_000 }, (name) => {
  const original = writeClass(assemble(readFileSync(fixture(name), 'utf8'), name));

  test('every truncation is refused', () => {
    for (let length = 0; length < original.length; length++) {
      expect(() => readClass(original.subarray(0, length))).toThrow(BytecodeError);
    }
  });

  test('mutated bytes give a class that can be printed, or a BytecodeError', () => {
    const position = fc.noBias(fc.nat(original.length - 1));
    const mutations = fc.array(fc.tuple(position, fc.nat(255)), { minLength: 1, maxLength: 3 });
    let refused = 0;
    const property = fc.property(mutations, (changes) => {
      const bytes = original.slice();
      for (const [at, byte] of changes) bytes[at] = byte;
      try {
        disassemble(readClass(bytes));
      } catch (error) {
        if (!(error instanceof BytecodeError)) throw error;
        refused++;
      }
    });
    fc.assert(property, { numRuns: 3000, seed: 1 });
    expect(refused).toBeGreaterThan(1000);
    expect(refused).toBeLessThan(3000);
  });
});
