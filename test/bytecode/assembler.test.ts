// The Jasmin syntax, its errors, the encodings of source files, and the forms that the writer picks.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AssemblyError, assemble } from '../../src/bytecode/assembler.js';
import { readClass } from '../../src/bytecode/class-reader.js';
import { writeClass } from '../../src/bytecode/class-writer.js';
import { formatNumber } from '../../src/bytecode/jasmin/numbers.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { decodeText } from '../../src/bytecode/text-decoding.js';
import { lacksJdk } from '../support/tools.js';
import { meaningOf } from './class-meaning.js';
import { fixture, JDK_TIMEOUT, run } from './hotspot.js';

const syntax = readFileSync(fixture('Syntax.j'), 'utf8');

/** The body starts on line 3. */
function inMethod(body: string): string {
  return `.class T\n.method static m()V\n${body}\n.end method\n`;
}

function codeOf(body: string) {
  return assemble(inMethod(body), 'T.j').methods[0].code();
}

function encoded(body: string) {
  return readClass(writeClass(assemble(inMethod(body), 'T.j'))).methods[0].code().instructions;
}

describe.skipIf(lacksJdk())('on HotSpot', { timeout: JDK_TIMEOUT }, () => {
  test('the corners of the syntax run', () => {
    expect(run([assemble(syntax, 'Syntax.j')], 'Syntax')).toBe('-1\n9223372036854775807\n1003\n20\n');
  });

  test('the example in docs/jasmin.md runs', () => {
    const [, example] = /```jasmin\n(.*?)```/s.exec(
      readFileSync(new URL('../../docs/jasmin.md', import.meta.url), 'utf8'),
    );
    expect(run([assemble(example, 'Countdown.j')], 'Countdown')).toBe('3\n2\n1\n');
  });
});

test('a class has defaults for its version, superclass and source file', () => {
  const defaults = { majorVersion: 49, superName: 'java/lang/Object', sourceFile: 'T.j', access: 0x20 };
  expect(assemble('.class T', 'some/folder/T.j')).toMatchObject(defaults);
});

test('missing limits are computed, through handlers and subroutines', () => {
  expect(codeOf('dconst_0\ndup2\ndstore 4\nreturn')).toMatchObject({ maxStack: 4, maxLocals: 6 });
  expect(codeOf('.catch all from A to B using B\nA: return\nB: dup\nathrow').maxStack).toBe(2);
  expect(codeOf('jsr S\nlconst_0\nreturn\nS: astore_0\niconst_0\nret 0').maxStack).toBe(3);
});

test("Jasmin 2's frame blocks mean the same as one-line frames", () => {
  const frames = (body: string) =>
    assemble(`.bytecode 50\n${inMethod(body)}`, 'T.j')
      .methods[0].code()
      .declaredFrames();
  const blocks = `A: nop\nB: return
    .stack\noffset A\nlocals Long\nlocals Object T\n.end stack
    .stack use 1 locals\noffset B\nstack Uninitialized A\n.end stack`;
  const lines = 'A:\n.stack locals Long Object T\nnop\n.stack locals Long stack Uninitialized A\nreturn';
  expect(frames(blocks)).toEqual(frames(lines));
  expect(frames(lines)[1]).toEqual({ at: 1, locals: [{ tag: 'long' }], stack: [{ tag: 'uninitialized', created: 0 }] });
});

describe('numbers', () => {
  test.each([
    ['ldc 0xffffffff', 'int', -1],
    ['ldc 010', 'int', 10],
    ['ldc 1e1', 'float', 10],
    ['ldc 0.1', 'float', Math.fround(0.1)],
    // The nearest double is midway between two floats, and would round to the wrong one.
    ['ldc 1.00000005960464477539062500001', 'float', 1 + 2 ** -23],
    ['ldc 1.000000059604644775390625', 'float', 1],
    ['ldc -0.0', 'float', -0],
    ['ldc2_w 0.1', 'double', 0.1],
    ['ldc2_w -DoubleInfinity', 'double', Number.NEGATIVE_INFINITY],
    ['ldc2_w -9223372036854775808', 'long', -(2n ** 63n)],
    ['ldc java.lang.String', 'class', 'java/lang/String'],
  ])('%s', (line, tag, value) => {
    expect(encoded(line)[0].constant).toEqual({ tag, value });
  });

  test('any float or double is printed so that it reads back', () => {
    const constants = fc.oneof(
      fc.record({ tag: fc.constant('float' as const), value: fc.float() }),
      fc.record({ tag: fc.constant('double' as const), value: fc.double() }),
    );
    const property = fc.property(constants, ({ tag, value }) => {
      expect(codeOf(`ldc ${formatNumber({ tag, value }, true)}`).instructions[0].constant).toEqual({ tag, value });
    });
    fc.assert(property, { numRuns: 1000, seed: 1 });
  });
});

describe('the writer', () => {
  const nops = (count: number) => 'nop\n'.repeat(count);

  test('widens ldc only beyond the first 255 constants', () => {
    const loads = encoded(Array.from({ length: 300 }, (_, index) => `ldc "${index}"`).join('\n'));
    expect(loads.map(({ written }) => written)).toEqual([...Array(255).fill(Op.ldc), ...Array(45).fill(Op.ldc_w)]);
    expect(loads[299].constant.value).toBe('299');
  });

  test('adds wide for a high local or a large increment', () => {
    const instructions = encoded('iload 255\niload 256\niinc 1 -128\niinc 1 128\nreturn');
    expect(instructions.map(({ pc }) => pc)).toEqual([0, 2, 6, 9, 15]);
  });

  test('widens a goto that cannot reach, and refuses what does not fit', { timeout: 60_000 }, () => {
    expect(encoded(`goto Far\n${nops(32765)}Far: return`)[0]).toMatchObject({ written: Op.goto_w, target: 32766 });
    expect(() => encoded(`ifeq Far\n${nops(32765)}Far: return`)).toThrow('T: method m()V: ifeq at pc 0 cannot reach');
    expect(() => encoded('iinc 300 1\n'.repeat(11000))).toThrow('the code takes 66000 bytes');
  });
});

describe('errors', () => {
  test.each([
    ['', '1:1: there is no .class or .interface directive'],
    [
      '.bytecode 50\n.class T\n.method static m()V\n.limit locals 0\n.stack locals Top\nreturn\n.end method',
      '5:1: this .stack passes the limits of 0 locals and 0 stack slots',
    ],
    ['.clas T', '1:1: unknown directive .clas; did you mean .class?'],
    ['.class pubic T', '1:8: expected an access flag, but found "pubic"; did you mean public?'],
    ['.class T\n.limit stack 1', '2:1: .limit belongs between .method and .end method'],
    ['.class T\n.field x I\n.field x I', '3:1: the field x I is already defined on line 2'],
    ['.class T\n.field static x I = 1.5', '2:21: expected an int, but found "1.5"'],
    ['.class T\n.nesthost U', '2:1: .nesthost needs class version 55; start the file with .bytecode 55.0'],
    ['.class T\n.method m()V\nreturn', '2:1: this method has no .end method'],
    ['.class T\n.method m(Q)V', '2:9: illegal method descriptor "(Q)V"'],
    [inMethod(''), '2:1: this method has no instructions'],
    [inMethod('  ilaod_1'), '3:3: unknown instruction ilaod_1; did you mean iload_1?'],
    [inMethod('iload_4'), '3:1: unknown instruction iload_4; did you mean iload 4?'],
    [inMethod('constructor'), '3:1: unknown instruction constructor'],
    [inMethod('.limt stack 1'), '3:1: unknown directive .limt within a method; did you mean .limit?'],
    [inMethod('Loop: goto loop'), '3:12: undefined label loop; did you mean Loop?'],
    [inMethod('A: nop\nA: nop'), '4:1: the label A is already defined on line 3'],
    [inMethod('goto A\nA:'), '3:6: no instruction follows the label A'],
    [inMethod('bipush 128'), '3:8: the operand of bipush must be from -128 to 127, not 128'],
    [inMethod('ldc 2147483648'), '3:5: an int must be from'],
    [inMethod('ldc 1e39'), '3:5: 1e39 is too large for a float'],
    [inMethod('ldc 1,5'), '3:5: expected a number'],
    [inMethod('ldc "open'), '3:5: this string has no closing quote'],
    [inMethod('ldc "a\\q"'), '3:7: unknown escape \\q'],
    [inMethod('ldc2_w "text"'), '3:1: ldc2_w cannot load this string constant'],
    [inMethod('iload'), '3:6: expected a local variable number, but found the end of the line'],
    [inMethod('nop // why'), '3:5: expected the end of the line, but found "//"; a comment starts with a semicolon'],
    [inMethod('new Ljava/lang/Object;'), '3:5: expected a class name'],
    [inMethod('invokestatic m()V'), '3:14: expected the class before the name'],
    [inMethod('invokeinterface I/m(J)V 2'), '3:25: the count must be 3'],
    [inMethod('.limit locals 1\nlload_0'), '4:1: illegal local variable number 0'],
    [inMethod('.catch all from A to A using A\nA: return'), '3:1: this .catch covers no instruction'],
    [inMethod('tableswitch 0 2\nA\ndefault : A\nA: return'), '3:1: the keys are 0 to 2, but the labels cover 0 to 0'],
    [inMethod('lookupswitch\n1 : A\n1 : A'), '5:1: this lookupswitch already has the key 1'],
    [inMethod('lookupswitch\n1 : A\nA: return'), '3:1: this lookupswitch must end with'],
  ])('%j', (text, message) => {
    expect(() => assemble(text, 'T.j')).toThrow(`T.j:${message}`);
  });

  test('damaged text gives an AssemblyError, or a class that the reader accepts', { timeout: 60_000 }, () => {
    const sources = [syntax, readFileSync(fixture('Switches.j'), 'utf8')].map((text) => text.split(/(?<=\s)(?=\S)/));
    const anyIndex = fc.noBias(fc.nat());
    let refused = 0;
    const property = fc.property(
      fc.constantFrom(...sources),
      anyIndex,
      anyIndex,
      fc.nat(1),
      (source, to, from, dropped) => {
        const text = source.toSpliced(to % source.length, dropped, source[from % source.length]).join('');
        try {
          meaningOf(readClass(writeClass(assemble(text, 'T.j'))));
        } catch (error) {
          if (!(error instanceof AssemblyError)) throw error;
          refused++;
        }
      },
    );
    fc.assert(property, { numRuns: 1000, seed: 1 });
    expect(refused).toBeGreaterThan(300);
    expect(refused).toBeLessThan(1000);
  });
});

describe('source files', () => {
  const text = inMethod('  ldc "é€😀"\n  areturn');
  const utf16 = (source: string) => Buffer.from(source, 'utf16le');

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16(text)],
    ['UTF-16BE', utf16(text).swap16()],
    ['marked UTF-16LE', utf16(`\ufeff${text}`)],
    ['marked UTF-16BE', utf16(`\ufeff${text}`).swap16()],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['tabs and no final newline', Buffer.from(text.replaceAll(' ', '\t').trimEnd())],
  ])('may have %s', (_, bytes) => {
    expect(meaningOf(assemble(decodeText(bytes), 'T.j'))).toEqual(meaningOf(assemble(text, 'T.j')));
  });

  test('in another encoding are refused, with the place', () => {
    expect(() => decodeText(Buffer.from('one\r\ncafé au lait', 'latin1'))).toThrow(
      'not valid UTF-8 at line 2, column 4',
    );
    expect(() => decodeText(Buffer.of(0x41, 0, 0, 0, 0x42, 0, 0, 0))).toThrow('NUL at line 1, column 2');
  });
});
