// What each jsr strategy does to small methods. invariant.test.ts checks their maps on random ones.

import { describe, expect, it } from 'vitest';
import type { Code } from '../../src/bytecode/class-model.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { analyseMethod } from '../../src/stackmaps/analyse.js';
import { jsrStatistics } from '../../src/stackmaps/jsr/statistics.js';
import { applyJsrStrategy, type JsrStrategyName, jsrStrategies } from '../../src/stackmaps/jsr/strategies.js';
import { seededRandom } from '../support/random.js';
import { classOf, type SmallMethod } from './small-methods.js';
import { runUnderMaps } from './tagged-machine.js';

const strategies = Object.keys(jsrStrategies) as JsrStrategyName[];

function verified(small: SmallMethod, changes: Partial<Code> = {}) {
  const owner = classOf(small);
  const [info] = owner.methods;
  return { owner, info, maps: analyseMethod(owner, info, { ...(info.code?.() as Code), ...changes }) };
}

function listing({ instructions }: Code) {
  return instructions.map(({ op, local }) => Op[op] + (/load|store|ret$/.test(Op[op]) ? ` ${local}` : '')).join(', ');
}

/** Local 0 is a reference for the first caller and an int for the second. */
const CONFLICT = {
  body: `aconst_null, astore_0, jsr Sub, aload_0, arraylength, istore_0, jsr Sub, iload_0, ineg, pop, return,
    Sub: astore_1, ret 1`,
  locals: 2,
};

describe.each(strategies)('%s', (name) => {
  function survives(small: SmallMethod) {
    const maps = applyJsrStrategy(name, verified(small));
    for (const precision of ['live', 'type'] as const) {
      const { trace } = runUnderMaps(maps, precision, seededRandom(1), { allowsGarbage: name === 'split' });
      expect(trace.at(-1)).toMatch(/uses $/);
    }
    return maps;
  }

  it('leaves a method without jsr alone', () => {
    const method = verified({ body: 'iconst_0, istore_0, return' });
    expect(applyJsrStrategy(name, method)).toBe(method.maps);
  });

  it('keeps the pc, the line and the variable of each instruction', () => {
    const { instructions } = verified(CONFLICT).maps.code;
    const method = verified(CONFLICT, {
      instructions: instructions.map((each, at) => ({ ...each, pc: 10 * at })),
      lines: instructions.map((_, start) => ({ start, line: 100 + start })),
      variables: [{ start: 6, end: 9, local: 0, name: 'count', descriptor: 'I' }],
    });
    const { code } = applyJsrStrategy(name, method);
    const use = code.instructions.findIndex(({ op }) => op === Op.ineg) - 1;
    expect(code.instructions[use].pc).toBe(70);
    expect(code.lines.findLast(({ start }) => start <= use)?.line).toBe(107);
    expect(code.variables.filter(({ start, end }) => start <= use && use < end)).toMatchObject([
      { name: 'count', local: code.instructions[use].local },
    ]);
    expect(code.variables.at(-1)?.end).toBe(use + 2);
  });

  it('follows a return address through shuffles', () => {
    survives({
      body: `aconst_null, astore_0, iconst_1, jsr Sub, aload_0, arraylength, dup, istore_0, jsr Sub, iload_0, ineg, pop,
        return, Sub: dup_x1, astore_1, pop, astore_2, ret 2`,
    });
  });

  it('copes with more ambiguous locals than an int has bits', () => {
    const each = (words: string) => Array.from({ length: 9 }, (_, local) => words.replace('#', `${local}`)).join();
    const maps = survives({
      body: `${each('aconst_null, astore #')}, jsr Sub, ${each('aload #, arraylength, pop')},
        ${each('iconst_1, istore #')}, jsr Sub, ${each('iload #, ineg, pop')}, return, Sub: astore 9, ret 9`,
      locals: 10,
    });
    expect(maps.code.maxLocals).toBe({ recover: 10, split: 19, tag: 12, inline: 10 }[name]);
  });

  it('lets objects that two calls created meet before their constructor runs', () => {
    const { code } = applyJsrStrategy(
      name,
      verified({
        body: `iconst_0, ifeq Other, jsr Sub, goto Join, Other: jsr Sub, Join: invokespecial ~Object/<init>()V, return,
          Sub: astore_0, new ~Object, ret 0`,
      }),
    );
    expect(code.instructions.filter(({ op }) => op === Op.new)).toHaveLength(name === 'inline' ? 2 : 1);
  });
});

it('split moves the int to a new local, and no map reads the frame', () => {
  const maps = applyJsrStrategy('split', verified(CONFLICT));
  expect(listing(maps.code)).toBe(
    'aconst_null, astore 0, jsr, aload 0, arraylength, istore 2, jsr, iload 2, ineg, pop, return, astore 1, ret 1',
  );
  expect(maps.rootRule(12, 'live')).toEqual({ roots: [0], addresses: [], guards: [] });
});

it('split starts with null a reference that may be unset, and a branch to the start skips that', () => {
  const method = verified({
    header: 'static m(I)V',
    body: 'Top: jsr Sub, iload_0, ifeq Top, aconst_null, astore_0, jsr Sub, aload_0, athrow, Sub: astore_1, ret 1',
    locals: 2,
  });
  const { code } = applyJsrStrategy('split', method);
  expect(listing(code)).toMatch(/^aconst_null, astore 2, jsr, iload 0, ifeq, /);
  expect(code.instructions[4].target).toBe(2);
  expect(jsrStatistics(method)).toMatchObject({ variablesSplit: 1, initialisations: 1 });
});

it('split copies a parameter that has to move', () => {
  const method = verified({
    header: 'static m(J)J',
    body: 'jsr Sub, lload_0, l2i, istore_1, jsr Sub, lconst_0, lreturn, Sub: astore_2, ret 2',
    locals: 3,
  });
  expect(listing(applyJsrStrategy('split', method).code)).toMatch(/^lload 0, lstore 3, jsr, lload 3, /);
});

it('recover follows the address where tag consults a bit', () => {
  const method = verified(CONFLICT);
  expect(method.maps.rootRule(12, 'live')).toEqual({ roots: [], addresses: [{ slot: 1, passing: [0] }], guards: [] });
  const maps = applyJsrStrategy('tag', method);
  const ret = maps.code.instructions.length - 1;
  expect(maps.rootRule(ret, 'live')).toEqual({ roots: [], addresses: [], guards: [{ slot: 0, tagSlot: 2, bit: 0 }] });
  const kindsRead = new Set<string>();
  maps.exactSlots(ret, 'live', (_, kind) => kindsRead.add(kind).size);
  expect([...kindsRead]).toEqual(['I']);
});

it('inline puts each copy where its call was', () => {
  expect(listing(applyJsrStrategy('inline', verified(CONFLICT)).code)).toBe(
    'aconst_null, astore 0, aconst_null, astore 1, aload 0, arraylength, istore 0, aconst_null, astore 1, iload 0, ' +
      'ineg, pop, return',
  );
});

it('inline ends on subroutines that call each other and never return from those calls', () => {
  const method = verified({
    body: `jsr One, jsr Two, return, One: astore_0, iconst_0, ifeq Left, jsr Two, return, Left: ret 0,
      Two: astore_1, iconst_0, ifeq Right, jsr One, return, Right: ret 1`,
  });
  expect(applyJsrStrategy('inline', method).code.instructions.length).toBeLessThan(40);
});

it('the statistics count conflicts', () => {
  expect(jsrStatistics(verified({ body: 'return' }))).toBeUndefined();
  expect(jsrStatistics(verified(CONFLICT))).toEqual({
    subroutines: 1,
    calls: 2,
    refUninitConflicts: 0,
    refNonrefConflicts: 1,
    variablesSplit: 1,
    initialisations: 0,
  });
});

it.each([
  ['recover', 0, 0],
  ['split', 0, 1],
  ['tag', 4, 1],
  ['inline', 0, 0],
] as const)('%s resolves a conflict with %i more instructions and %i more locals', (name, instructions, locals) => {
  const method = verified(CONFLICT);
  const { code } = applyJsrStrategy(name, method);
  expect(code.instructions).toHaveLength(method.maps.code.instructions.length + instructions);
  expect(code.maxLocals).toBe(method.maps.code.maxLocals + locals);
});
