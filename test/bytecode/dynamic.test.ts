// Runs the classes that the invokedynamic linker generates on HotSpot, in place of HotSpot's own linkage.

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/bytecode/assembler.js';
import { type ClassFile, type Instruction, instruction } from '../../src/bytecode/class-model.js';
import { readClass } from '../../src/bytecode/class-reader.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { linkCallSite } from '../../src/vm/dynamic/link-call-site.js';
import { lacksJdk } from '../support/tools.js';
import { compile, fixture, JDK_TIMEOUT, run } from './hotspot.js';

/** Turns each call site into a static call, and puts all of the classes in the nest of `main`. */
function linkAll(classes: ClassFile[], main: string): ClassFile[] {
  const generated: ClassFile[] = [];
  function link(host: ClassFile, original: Instruction): Instruction {
    if (!original.callSite) return original;
    const linked = linkCallSite(host, original.callSite, `${host.name}$$Site${generated.length}`);
    generated.push(linked);
    const { name, descriptor } = linked.methods[0];
    return instruction(Op.invokestatic, { member: { owner: linked.name, name, descriptor, onInterface: false } });
  }
  const hosts = classes.map((host) => {
    const methods = host.methods.map((method) => {
      const code = method.code?.();
      const linked = code && { ...code, instructions: code.instructions.map((original) => link(host, original)) };
      return { ...method, code: linked && (() => linked) };
    });
    return { ...host, methods, majorVersion: 61 };
  });
  expect(generated.length).toBeGreaterThan(0);
  const all = [...hosts, ...generated];
  const nestMembers = all.map(({ name }) => name).filter((name) => name !== main);
  return all.map((file) => (file.name === main ? { ...file, nestMembers } : { ...file, nestHost: main }));
}

describe.skipIf(lacksJdk())('generated classes', { timeout: JDK_TIMEOUT }, () => {
  test.each([
    ['Lambdas', 8],
    ['Lambdas', 17],
    ['Modern', 17],
  ])('%s, compiled for Java %i, prints what it does with java.lang.invoke', (main, release) => {
    const compiled = compile(`${main}.java`, release);
    const classes = compiled.map((bytes) => readClass(bytes));
    expect(run(linkAll(classes, main), main)).toBe(run(compiled, main));
  });

  test('pattern switches find the first matching label from the restart index', () => {
    const state = (name: string) => `getstatic java/lang/Thread$State/${name} Ljava/lang/Thread$State;`;
    const boxed = (wrapper: string, type: string, load: string) =>
      `${load}\ninvokestatic java/lang/${wrapper}/valueOf(${type})Ljava/lang/${wrapper};`;
    const byType = 'byType(Ljava/lang/Object;I)V';
    const byConstant = 'byConstant(Ljava/lang/Thread$State;I)V';
    const cases: [method: string, selector: string, restart: number, expected: number][] = [
      [byType, 'aconst_null', 0, -1],
      [byType, 'ldc "text"', 0, 0],
      [byType, 'ldc "text"', 1, 3],
      [byType, 'ldc "text"', 4, 4],
      [byType, 'ldc "NEW"', 0, 3],
      [byType, boxed('Integer', 'I', 'ldc 65'), 0, 1],
      [byType, boxed('Byte', 'B', 'ldc 65'), 0, 1],
      [byType, boxed('Character', 'C', 'ldc 65'), 0, 1],
      [byType, boxed('Character', 'C', 'ldc 66'), 0, 4],
      [byType, boxed('Integer', 'I', 'ldc 66'), 0, 4],
      [byType, state('NEW'), 0, 2],
      [byType, state('BLOCKED'), 0, 4],
      [byConstant, 'aconst_null', 0, -1],
      [byConstant, state('NEW'), 0, 1],
      [byConstant, state('NEW'), 2, 2],
      [byConstant, state('BLOCKED'), 0, 2],
      [byConstant, state('BLOCKED'), 3, 3],
    ];
    const calls = cases.map(
      ([method, selector, restart]) => `${selector}\nldc ${restart}\ninvokestatic Switches/${method}`,
    );
    const main = ['.method public static main([Ljava/lang/String;)V', ...calls, 'return', '.end method'].join('\n');
    const file = assemble(readFileSync(fixture('Switches.j'), 'utf8') + main, 'Switches.j');
    expect(run(linkAll([file], 'Switches'), 'Switches')).toBe(cases.map((row) => `${row[3]} `).join(''));
  });
});

describe('a site that cannot be linked', () => {
  const concat = 'invokestatic java/lang/invoke/StringConcatFactory/makeConcatWithConstants()V';
  const lambda = 'invokestatic java/lang/invoke/LambdaMetafactory/metafactory()V';
  const records = 'invokestatic java/lang/runtime/ObjectMethods/bootstrap()V';
  const typeSwitch = 'invokestatic java/lang/runtime/SwitchBootstraps/typeSwitch()V';
  const forward = (type: string, handle: string) =>
    `${lambda} methodtype ${type} methodhandle ${handle} methodtype ${type}`;

  test.each([
    ['f()V { invokestatic my/Own/boot()V }', 'my.Own.boot cannot link the call site f()V in Host'],
    [`f(I)Ljava/lang/String; { ${concat} }`, 'static argument 1 should be the recipe, of type string, but is missing'],
    [`f(I)Ljava/lang/String; { ${concat} "\\1\\1" }`, 'the recipe wants 2 arguments, but there are 1'],
    [`f()Ljava/lang/String; { ${concat} "\\2" }`, 'the recipe wants 1 constants, but there are 0'],
    [`f()V { ${concat} "" }`, 'cannot hold a string'],
    [`f()LF; { ${lambda} 1 }`, 'but has type int'],
    [`f()I { ${forward('()V', 'invokestatic Host/m()V')} }`, 'not an interface'],
    [`f()LF; { ${forward('()V', 'invokestatic Host/m()V')} 1 }`, 'it has 4 static arguments, not 3'],
    [`f()LF; { ${forward('()V', 'invokestatic Host/m(I)V')} }`, 'm takes 1 arguments, but would be given 0'],
    [`f(I)LF; { ${forward('()V', 'invokestatic Host/m(LA;)V')} }`, 'captured values'],
    [`f()LF; { ${forward('(J)V', 'invokestatic Host/m(I)V')} }`, 'long cannot be converted to int'],
    [`f()LF; { ${forward('()I', 'invokestatic Host/m()V')} }`, 'm returns nothing'],
    [`f()LF; { ${forward('()I', 'getstatic Host/x I')} }`, 'is the field x'],
    [`f(LHost;)LF; { ${forward('()V', 'invokespecial Base/m()V')} }`, 'must be a private method'],
    [`clone(LHost;)I { ${records} class Host "" }`, 'not the toString, hashCode or equals'],
    [`toString(LHost;)Ljava/lang/String; { ${records} class Host "a;b" }`, '2 names for 0 components'],
    [`f(LA;)I { ${typeSwitch} }`, 'must take a reference and an int'],
    [`f(LA;I)I { ${typeSwitch} 1.5F }`, 'label 1, of type float'],
  ])('%s', (site, cause) => {
    const host = assemble(`.bytecode 61\n.class Host\n.method m()V\ninvokedynamic ${site}\n.end method`, 'Host.j');
    const callSite = host.methods[0].code().instructions[0].callSite;
    expect(() => linkCallSite(host, callSite, 'Site')).toThrow(
      expect.objectContaining({ javaClass: 'BootstrapMethodError', message: expect.stringContaining(cause) }),
    );
  });
});
