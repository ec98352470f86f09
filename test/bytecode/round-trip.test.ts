// Takes real classes through the writer and the reader, and through the disassembler and the assembler.

import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openArchive } from '../../src/bytecode/archive.js';
import { assemble } from '../../src/bytecode/assembler.js';
import { type ClassFile, instruction } from '../../src/bytecode/class-model.js';
import { readClass } from '../../src/bytecode/class-reader.js';
import { writeClass } from '../../src/bytecode/class-writer.js';
import { computeMaxStack } from '../../src/bytecode/code-limits.js';
import { disassemble, formatInstruction } from '../../src/bytecode/disassembler.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { inflate } from '../../src/vm/node-host.js';
import { lacks, lacksJdk, onPath } from '../support/tools.js';
import { meaningOf, throughText } from './class-meaning.js';
import { compile, fixture, JDK_TIMEOUT, run } from './hotspot.js';

/** Every class is taken when LIVEROOT_EXHAUSTIVE is set. */
const STRIDE = process.env.LIVEROOT_EXHAUSTIVE ? 1 : 40;

function expectRoundTrips(file: ClassFile): void {
  const meaning = meaningOf(file);
  expect(meaningOf(readClass(writeClass(file), { checkUnusedConstants: true }))).toEqual(meaning);
  expect(meaningOf(throughText(file))).toEqual(meaning);
}

function findJavaBase(): string | undefined {
  const java = onPath('java');
  const path = java && join(realpathSync(java), '../../jmods/java.base.jmod');
  return path && existsSync(path) ? path : undefined;
}

describe.skipIf(lacks("a JDK's java.base.jmod", findJavaBase()))('java.base', { timeout: 10 * JDK_TIMEOUT }, () => {
  test("survives both round trips, and the computed stack limits are javac's", () => {
    const archive = openArchive(readFileSync(findJavaBase()), inflate);
    const names = archive.names().filter((name) => name.endsWith('.class') && name !== 'module-info.class');
    expect(names.length).toBeGreaterThan(5000);
    for (const name of names.filter((_, index) => index % STRIDE === 0)) {
      const file = readClass(archive.read(name));
      expectRoundTrips(file);
      // A few classes come from a generator that states generous limits.
      if (name.startsWith('java/lang/invoke/') || name.startsWith('jdk/internal/module/')) continue;
      const bodies = file.methods.flatMap((method) => method.code?.() ?? []);
      const computed = bodies.map((code) => computeMaxStack(code.instructions, code.handlers));
      expect(computed, name).toEqual(bodies.map((code) => code.maxStack));
    }
  });
});

describe.skipIf(lacksJdk())('javac output', { timeout: JDK_TIMEOUT }, () => {
  test.each(['Modern', 'Lambdas'])('%s verifies and runs on HotSpot after both round trips', (main) => {
    const compiled = compile(`${main}.java`, 17);
    const classes = compiled.map((bytes) => readClass(bytes));
    classes.forEach(expectRoundTrips);
    expect(run(classes.map(throughText), main)).toBe(run(compiled, main));
  });
});

test.each(['Syntax.j', 'Switches.j'])('%s survives both round trips', (name) => {
  expectRoundTrips(assemble(readFileSync(fixture(name), 'utf8'), name));
});

test.each([
  'a b',
  'all',
  'inner',
  'signature',
  'public',
  '1',
  '0x10',
  'NaN',
  'a(b',
  'x:=',
  '"\\',
  '}',
  '\ud800\n\0',
  'é',
])('the name %j survives in every position', (name) => {
  const descriptor = `L${name};`;
  const member = { owner: name, name, descriptor: `(${descriptor})V`, onInterface: false };
  const code = {
    maxStack: 2,
    maxLocals: 2,
    instructions: [
      instruction(Op.ldc, { constant: { tag: 'class', value: name } }),
      instruction(Op.getstatic, { member: { ...member, descriptor } }),
      instruction(Op.invokestatic, { member }),
    ],
    handlers: [{ start: 0, end: 3, target: 0, catchType: name }],
    lines: [],
    variables: [{ start: 0, end: 3, local: 0, name, descriptor }],
  };
  expectRoundTrips({
    majorVersion: 61,
    minorVersion: 0,
    access: 0,
    name,
    superName: 'java/lang/Object',
    interfaces: [name],
    fields: [{ access: 0x4101, name, descriptor }],
    methods: [{ access: 1, name, descriptor: member.descriptor, exceptions: [name], codeLength: 0, code: () => code }],
    sourceFile: name,
    innerClasses: [{ name, outer: undefined, simpleName: name, access: 1 }],
    enclosingMethod: { owner: name, name, descriptor: member.descriptor },
    recordComponents: [{ name, descriptor }],
  });
});

test('the comparison notices a changed constant', () => {
  const load = (value: string) => meaningOf(assemble(`.class A\n.method m()V\nldc ${value}\n.end method`, 'A.j'));
  expect(load('0.0')).not.toEqual(load('-0.0'));
  expect(load('NaN')).not.toEqual(load('+Infinity'));
});

describe('listings', () => {
  const file = assemble(readFileSync(fixture('Syntax.j'), 'utf8'), 'Syntax.j');

  test('one method can be printed alone', () => {
    expect(disassemble(file, 'show').split('\n')).toEqual([
      '.method static show(J)V',
      '    .limit stack 3',
      '    .limit locals 2',
      '    getstatic java/lang/System/out Ljava/io/PrintStream;',
      '    lload_0',
      '    invokevirtual java/io/PrintStream/println(J)V',
      '    return',
      '.end method',
      '',
    ]);
    expect(() => disassemble(file, 'shwo')).toThrow('Syntax has no method shwo; did you mean show?');
  });

  test('a switch takes one line', () => {
    const { instructions } = file.methods[1].code();
    expect(formatInstruction(instructions[1], (target) => `@${target}`)).toBe(
      'tableswitch { -1: @2, 0: @4, default: @6 }',
    );
  });
});
