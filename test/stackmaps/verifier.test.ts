// The verifier's verdicts and messages, and HotSpot's opinion of the same methods.

import { describe, expect, it, vi } from 'vitest';
import { type Code, instruction } from '../../src/bytecode/class-model.js';
import { readClass } from '../../src/bytecode/class-reader.js';
import { writeClass } from '../../src/bytecode/class-writer.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { analyseMethod } from '../../src/stackmaps/analyse.js';
import { lacksJdk } from '../support/tools.js';
import { hotSpotVerdicts } from '../support/verdicts.js';
import { classOf, mapsOf } from './small-methods.js';
import { verifierCases } from './verifier-cases.js';

function verifyError(cause: string) {
  return expect.objectContaining({ javaClass: 'VerifyError', message: expect.stringContaining(cause) });
}

describe('the verifier', () => {
  it.each(verifierCases.filter(({ cause }) => cause))('refuses $name', (method) => {
    expect(() => mapsOf(method)).toThrow(verifyError(method.cause as string));
  });

  it.each(verifierCases.filter(({ cause }) => !cause))('accepts $name', (method) => {
    expect(mapsOf(method).isReachable(0)).toBe(true);
  });

  it('names the class, the method, the place and the cause', () => {
    const small = { body: 'sipush 300, istore_0, aload_0, return' };
    expect(() => mapsOf(small)).toThrow('Self.m()V at instruction 2 (aload_0): expected a reference but found int');
    const decoded = readClass(writeClass(classOf(small)));
    const [method] = decoded.methods;
    expect(() => analyseMethod(decoded, method, method.code?.() as Code)).toThrow('Self.m()V at pc 4 (aload_0)');
  });

  it('lets any class pass for another without a hierarchy, but still checks arrays', () => {
    const without = () => undefined;
    expect(mapsOf({ body: 'ldc "a", athrow' }, without).isReachable(1)).toBe(true);
    expect(() => mapsOf({ body: 'iconst_1, newarray int, athrow' }, without)).toThrow(verifyError('found int[]'));
  });

  it('asks the hierarchy at uses only, and never once the method is verified', () => {
    const isAssignable = vi.fn(() => true);
    const hierarchy = { isAssignable, isInterface: () => false, isForeignProtected: () => false };
    const body = 'aload_0, dup, ifnull L, pop, aload_1, L: dup, instanceof A, pop, putstatic Self/c LC;, return';
    const maps = mapsOf({ header: 'static m(LA;LB;)V', body }, () => hierarchy);
    expect(new Set(isAssignable.mock.calls.map(String))).toEqual(new Set(['A,C', 'B,C']));
    isAssignable.mockClear();
    expect(maps.possibleSlots(8, 'live')).toEqual([{ slot: 6, kind: 'A' }]);
    expect(isAssignable).not.toHaveBeenCalled();
  });
});

describe('code that no decoder has checked', () => {
  const end = instruction(Op.return);
  const call = (op: Op, name: string) =>
    instruction(op, { member: { owner: 'Self', name, descriptor: '()V', onInterface: false } });
  const faults: [string, Partial<Code>][] = [
    ['has no instructions', { instructions: [] }],
    ['local 2 is out of range', { instructions: [instruction(Op.aconst_null), instruction(Op.astore_2), end] }],
    ['local 1 is out of range', { instructions: [instruction(Op.lconst_0), instruction(Op.lstore_1), end] }],
    ['arguments do not fit', { maxLocals: 1 }],
    ['leaves the code', { instructions: [instruction(Op.goto, { target: 1 })] }],
    ['outside the code', { handlers: [{ start: 0, end: 2, target: 0, catchType: undefined }] }],
    ['wide is not an instruction', { instructions: [instruction(Op.wide), end] }],
    ['cannot call <clinit>', { instructions: [call(Op.invokestatic, '<clinit>'), end] }],
    ['cannot call <init>', { instructions: [instruction(Op.aconst_null), call(Op.invokevirtual, '<init>'), end] }],
    ['new cannot create', { instructions: [instruction(Op.new, { className: '[I' }), end] }],
    ['cannot create 2 dim', { instructions: [instruction(Op.multianewarray, { className: '[I', count: 2 }), end] }],
  ];

  it.each(faults)('is refused with "%s"', (cause, fault) => {
    const owner = classOf({ header: 'static m(J)V', body: 'return' });
    const code = { maxStack: 2, maxLocals: 2, instructions: [end], handlers: [], lines: [], variables: [], ...fault };
    expect(() => analyseMethod(owner, owner.methods[0], code)).toThrow(verifyError(cause));
  });
});

describe.skipIf(lacksJdk())('HotSpot', () => {
  it('gives the same verdicts, except where a case says otherwise', () => {
    const verdicts = hotSpotVerdicts(verifierCases.map((method) => writeClass(classOf(method))));
    const expected = verifierCases.map(({ name, cause, hotSpotDiffers = false }) => {
      const isRefused = (cause !== undefined) !== hotSpotDiffers;
      return `${name}: ${isRefused ? 'VerifyError' : 'accepted'}`;
    });
    expect(verdicts.map(({ verdict }, index) => `${verifierCases[index].name}: ${verdict}`)).toEqual(expected);
  });
});
