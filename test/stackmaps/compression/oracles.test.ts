// Compares the types that the maps are made from with two independent opinions: ASM's Analyzer at every instruction,
// and javac's StackMapTable frames. Kinds must match exactly. Ours is a set of classes where theirs is one supertype.

import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import type { DeclaredType } from '../../../src/bytecode/class-model.js';
import { classOfDescriptor, descriptorOfClass } from '../../../src/bytecode/descriptors.js';
import { Op } from '../../../src/bytecode/opcodes.js';
import type { TypeFrame } from '../../../src/stackmaps/type-frame.js';
import { TypeInference } from '../../../src/stackmaps/type-inference.js';
import * as Types from '../../../src/stackmaps/verification-types.js';
import { root, scratchFolder } from '../../support/processes.js';
import { lacks } from '../../support/tools.js';
import { isLongRun, JavaBase, javaBasePath, lacksJavaBase } from './java-base.js';

const ASM = '/usr/share/java/asm-all.jar';
const STRIDE = 25;
const TIMEOUT = 600_000;

const plainDescriptors = new Map([
  [Types.UNUSABLE, '.'],
  [Types.UPPER_HALF, '^'],
  [Types.INT, 'I'],
  [Types.FLOAT, 'F'],
  [Types.LONG, 'J'],
  [Types.DOUBLE, 'D'],
  [Types.NULL, 'Lnull;'],
]);

/** Changes a type before it is compared, to show that the comparison can fail. */
type Fault = (type: Types.Type, frame: TypeFrame) => Types.Type;

const faults: Record<string, Fault> = {
  'a reference taken for an int': (type) => (type === Types.NULL ? Types.INT : type),
  'a long taken for a double': (type) => (type === Types.LONG ? Types.DOUBLE : type),
  'the wrong class': (type, { types }) => (type === types.ofClass('java/lang/String') ? types.ofClass('[I') : type),
};

describe.skipIf(lacksJavaBase())('the types of java.base', () => {
  const scratch = scratchFolder();
  let javaBase: JavaBase;
  let names: string[];

  beforeAll(() => {
    javaBase = new JavaBase();
    names = javaBase.sample(STRIDE);
  });

  function* inferredMethods() {
    for (const each of javaBase.methodsOf(names)) {
      const inference = new TypeInference(each.owner, each.method, each.code, undefined);
      const frames = inference.flow.blocks.flatMap((block) =>
        inference.isReachable(block.start)
          ? inference.framesOf(block)
          : new Array<undefined>(block.end - block.start).fill(undefined),
      );
      yield { ...each, frames };
    }
  }

  describe.skipIf(lacks("Debian's libasm-java", existsSync(ASM)))("against ASM's Analyzer", () => {
    let lines: string[];
    let descriptors: string[];

    beforeAll(() => {
      const [list, output] = [join(scratch, 'classes'), join(scratch, 'frames')];
      writeFileSync(list, names.join('\n'));
      const dumper = join(root, 'test/stackmaps/compression/AsmFrames.java');
      execFileSync('java', ['-XX:TieredStopAtLevel=1', '-cp', ASM, dumper, javaBasePath, list, output]);
      lines = readFileSync(output, 'utf8').split('\n');
      descriptors = (lines.pop() as string).split(' ');
    }, TIMEOUT);

    function agrees(type: Types.Type, frame: TypeFrame, owner: string, theirs: string) {
      if (plainDescriptors.has(type)) return plainDescriptors.get(type) === theirs;
      if (!/^[L[]/.test(theirs)) return false;
      // ASM does not tell an object from an uninitialised one.
      if (type === Types.UNINITIALISED_THIS) return descriptorOfClass(owner) === theirs;
      const classes = Types.isUninitialised(type)
        ? [frame.code.instructions[Types.creatorOf(type)].className as string]
        : frame.types.classesOf(type);
      if (classes.length === 1) return descriptorOfClass(classes[0]) === theirs;
      return classes.every((name) => javaBase.isAssignable(name, classOfDescriptor(theirs)));
    }

    function compare(fault: Fault, limit: number) {
      const outcome = { methods: 0, instructions: 0, slots: 0, disagreements: [] as string[] };
      for (const { owner, name, code, frames } of inferredMethods()) {
        const theirFrames = lines[outcome.methods++].split(';').slice(0, -1);
        if (code.instructions.some(({ op }) => op === Op.jsr)) continue;
        if (theirFrames.length !== frames.length) outcome.disagreements.push(`${name}: the number of instructions`);
        frames.forEach((frame, at) => {
          const theirs = theirFrames[at].match(/\d+/g)?.map((number) => descriptors[Number(number)]) ?? [];
          const isSame = frame
            ? theirFrames[at] !== '-' &&
              theirs.length === frame.top &&
              theirs.every((type, slot) => agrees(fault(frame.slots.get(slot), frame), frame, owner.name, type))
            : theirFrames[at] === '-';
          if (!isSame) outcome.disagreements.push(`${name} at instruction ${at}: ASM has ${theirs.join(' ')}`);
          outcome.instructions++;
          outcome.slots += theirs.length;
        });
        if (outcome.disagreements.length >= limit) break;
      }
      return outcome;
    }

    test('agree at every instruction', { timeout: TIMEOUT }, () => {
      const outcome = compare((type) => type, 20);
      if (isLongRun) console.log(outcome);
      expect(outcome.disagreements).toEqual([]);
      expect(outcome.methods).toBe(lines.length);
      expect(outcome.instructions).toBeGreaterThan(20_000);
    });

    test.each(Object.entries(faults))('would show %s', (_, fault) => {
      expect(compare(fault, 1).disagreements).not.toEqual([]);
    });

    test('would show a lost upper half', () => {
      const fault: Fault = (type) => (type === Types.UPPER_HALF ? Types.UNUSABLE : type);
      expect(compare(fault, 1).disagreements).not.toEqual([]);
    });
  });

  describe("against javac's frames", () => {
    /** javac forgets a variable when its scope ends, so `top` allows anything. */
    function agrees(type: Types.Type, frame: TypeFrame, declared: DeclaredType) {
      switch (declared.tag) {
        case 'top':
          return true;
        case 'object':
          return (
            Types.isReference(type) &&
            frame.types.classesOf(type).every((name) => javaBase.isAssignable(name, declared.className))
          );
        case 'uninitialized':
          return Types.isUninitialised(type) && Types.creatorOf(type) === declared.created;
        default: {
          const { INT: int, FLOAT: float, LONG: long, DOUBLE: double } = Types;
          const plain = { int, float, long, double, null: Types.NULL, uninitializedThis: Types.UNINITIALISED_THIS };
          return type === plain[declared.tag];
        }
      }
    }

    function inSlots(types: readonly DeclaredType[]): DeclaredType[] {
      return types.flatMap((type) => (type.tag === 'long' || type.tag === 'double' ? [type, { tag: 'top' }] : [type]));
    }

    function compare(fault: Fault, limit: number) {
      const outcome = { frames: 0, disagreements: [] as string[] };
      for (const { name, code, frames } of inferredMethods()) {
        for (const { at, locals, stack } of code.declaredFrames?.() ?? []) {
          const frame = frames[at] as TypeFrame;
          const holds = (types: readonly DeclaredType[], first: number) =>
            inSlots(types).every((type, index) => agrees(fault(frame.slots.get(first + index), frame), frame, type));
          const isSame = inSlots(stack).length === frame.depth && holds(locals, 0) && holds(stack, code.maxLocals);
          if (!isSame) outcome.disagreements.push(`${name} at instruction ${at}`);
          outcome.frames++;
        }
        if (outcome.disagreements.length >= limit) break;
      }
      return outcome;
    }

    test('are within what was declared', { timeout: TIMEOUT }, () => {
      const outcome = compare((type) => type, 20);
      if (isLongRun) console.log(outcome);
      expect(outcome.disagreements).toEqual([]);
      expect(outcome.frames).toBeGreaterThan(1000);
    });

    test.each(Object.entries(faults))('would show %s', (_, fault) => {
      expect(compare(fault, 1).disagreements).not.toEqual([]);
    });
  });
});
