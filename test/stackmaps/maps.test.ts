// The maps of small methods, written out. `0A 2I` means a reference in slot 0 and an int in slot 2. The methods have
// six locals, so the operand stack starts at slot 6.

import { describe, expect, it } from 'vitest';
import { instruction } from '../../src/bytecode/class-model.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { analyseMethod } from '../../src/stackmaps/analyse.js';
import type { Precision, TypedSlot } from '../../src/stackmaps/method-maps.js';
import { classOf, mapsOf } from './small-methods.js';

const use = 'invokestatic Self/use(L~Object;)V';
const call = 'invokestatic Self/call()V';

function show(slots: readonly TypedSlot[]): string {
  return slots.map(({ slot, kind }) => `${slot}${kind}`).join(' ');
}

/** Each row is an instruction and the slots that may be needed before it. */
function expectMaps(descriptor: string, precision: Precision, rows: string[][], directives: string[] = []) {
  const body = [...directives, ...rows.map(([line]) => line)].join(',');
  const maps = mapsOf({ header: `static m${descriptor}`, body });
  expect(rows.map(([line], at) => [line, show(maps.possibleSlots(at, precision))])).toEqual(rows);
  return maps;
}

function addresses(frame: Record<number, number>) {
  return (slot: number) => frame[slot];
}

describe('liveness', () => {
  it('drops a local after its last use, where type precision keeps it', () => {
    const maps = expectMaps('(L~Object;J)J', 'live', [
      ['aload_0', '0A 1J'],
      [use, '1J 6A'],
      ['lload_1', '1J'],
      ['lreturn', '6J'],
    ]);
    expect(show(maps.possibleSlots(3, 'type'))).toBe('0A 1J 6J');
    expect([0, 1, 2, 3, 6, 7].map((slot) => maps.kindAt(3, slot))).toEqual([
      'A',
      'J',
      undefined,
      undefined,
      'J',
      undefined,
    ]);
    expect(maps.stackDepth(3)).toBe(2);
  });

  it('does not count moving a value as using it', () => {
    expectMaps('(L~Object;L~Object;I)V', 'live', [
      ['aload_0', '1A'],
      ['astore_3', '1A'],
      ['iinc 2 1', '1A'],
      ['aload_3', '1A'],
      ['aload_1', '1A'],
      ['dup_x1', '7A'],
      ['pop2', '6A'],
      [use, '6A'],
      ['return', ''],
    ]);
  });

  it('follows a long through a shuffle', () => {
    expectMaps('(IJ)J', 'live', [
      ['iload_0', '1J'],
      ['lload_1', '1J'],
      ['dup2_x1', '7J'],
      ['pop2', '6J'],
      ['pop', '6J'],
      ['lreturn', '6J'],
    ]);
  });

  it('carries a value round a loop only if something uses it', () => {
    expectMaps('(L~Object;L~Object;L~Object;)V', 'live', [
      ['L: aload_0', '0A 1A'],
      [use, '1A 6A'],
      ['aload_1', '1A'],
      ['astore_0', '1A 6A'],
      ['aload_2', '0A 1A'],
      ['astore_2', '0A 1A'],
      ['goto L', '0A 1A'],
    ]);
  });

  it('keeps what a handler needs only while something can throw', () => {
    const maps = expectMaps(
      '(L~Object;I)I',
      'live',
      [
        ['A: nop', '0A 1I'],
        [call, '0A 1I'],
        ['iconst_1', '1I'],
        ['iload_1', '1I 6I'],
        ['iadd', '6I 7I'],
        ['B: ireturn', '6I'],
        ['H: aload_0', '0A 6A'],
        [use, '6A 7A'],
        ['athrow', '6A'],
      ],
      ['.catch all from A to B using H'],
    );
    expect([0, 1, 2, 7].map((at) => show(maps.possibleSlotsOnThrow(at, 'live')))).toEqual(['', '0A', '', '']);
    expect(show(maps.possibleSlotsOnThrow(1, 'type'))).toBe('0A 1I');
  });

  it('reports nothing in unreachable code', () => {
    const maps = mapsOf({ header: 'm()V', body: 'return, aload_0, athrow' });
    expect([maps.isReachable(1), maps.kindAt(1, 0), maps.possibleSlots(1, 'type')]).toEqual([false, undefined, []]);
  });
});

describe('subroutines', () => {
  it('recover a slot that is a reference, an int or unset, depending on the caller', () => {
    const maps = expectMaps('()I', 'live', [
      ['jsr S', ''],
      ['ldc "a"', ''],
      ['astore_0', '6A'],
      ['jsr S', '0A'],
      ['aload_0', '0A'],
      [use, '6A'],
      ['iconst_0', ''],
      ['istore_0', '6I'],
      ['jsr S', '0I'],
      ['iload_0', '0I'],
      ['ireturn', '6I'],
      ['S: astore_1', '0A 0I 6R'],
      [call, '0A 0I 1R'],
      ['ret 1', '0A 0I 1R'],
    ]);
    expect(maps.returnPoints(13)).toEqual([1, 4, 9]);
    expect([maps.dependsOnCaller(12, 'live'), maps.dependsOnCaller(3, 'live')]).toEqual([true, false]);
    expect(maps.kindAt(12, 0)).toBeUndefined();
    for (const precision of ['live', 'type'] as const) {
      const exact = [1, 4, 9].map((caller) => show(maps.exactSlots(12, precision, addresses({ 1: caller }))));
      expect(exact).toEqual(['1R', '0A 1R', '0I 1R']);
    }
    expect(() => maps.exactSlots(12, 'live', () => 2)).toThrow('Slot 1 holds 2, which is not a return address');
  });

  it('follow a chain of return addresses through nested calls', () => {
    const maps = expectMaps('(L~Object;)I', 'live', [
      ['jsr T', '0A'],
      ['jsr S', '0A'],
      ['aload_0', '0A'],
      ['instanceof A', '6A'],
      ['istore_0', '6I'],
      ['jsr S', '0I'],
      ['iload_0', '0I'],
      ['ireturn', '6I'],
      ['S: astore_1', '0A 0I 6R'],
      ['jsr T', '0A 0I 1R'],
      ['ret 1', '0A 0I 1R'],
      ['T: astore_2', '0A 0I 1R 6R'],
      ['ret 2', '0A 0I 1R 2R'],
    ]);
    expect(show(maps.exactSlots(12, 'live', addresses({ 2: 1 })))).toBe('0A 2R');
    expect(show(maps.exactSlots(12, 'live', addresses({ 2: 10, 1: 2 })))).toBe('0A 1R 2R');
    expect(show(maps.exactSlots(12, 'live', addresses({ 2: 10, 1: 6 })))).toBe('0I 1R 2R');
  });

  it('return from two levels at once', () => {
    const maps = expectMaps('(L~Object;)L~Object;', 'live', [
      ['jsr S', '0A'],
      ['aload_0', '0A'],
      ['areturn', '6A'],
      ['S: astore_1', '0A 6R'],
      ['jsr T', '0A 1R'],
      ['return', ''],
      ['T: astore_2', '0A 1R'],
      ['ret 1', '0A 1R'],
    ]);
    expect([maps.returnPoints(7), maps.isReachable(5)]).toEqual([[1], false]);
  });

  it('keep a local that they write on some paths only', () => {
    expectMaps('(L~Object;L~Object;)L~Object;', 'live', [
      ['jsr S', '0A 1A'],
      ['aload_0', '0A'],
      ['areturn', '6A'],
      ['S: astore_2', '0A 1A 6R'],
      ['aload_1', '0A 1A 2R'],
      ['ifnull L', '0A 2R 6A'],
      ['aconst_null', '2R'],
      ['astore_0', '2R 6A'],
      ['L: ret 2', '0A 2R'],
    ]);
  });

  it('do not recover by type a slot that was overwritten on a path that never returns', () => {
    expectMaps('(L~Object;J)V', 'type', [
      ['jsr S', '0A 1J'],
      ['return', '0A 1J'],
      ['S: astore_3', '0A 1J 6R'],
      ['aload_0', '0A 1J 3R'],
      ['ifnull L', '0A 1J 3R 6A'],
      ['ret 3', '0A 1J 3R'],
      ['L: iconst_0', '0A 1J 3R'],
      ['dup', '0A 1J 3R 6I'],
      ['istore_0', '0A 1J 3R 6I 7I'],
      ['istore_2', '0I 1J 3R 6I'],
      ['return', '0I 2I 3R'],
    ]);
  });

  it('give a handler inside them the return address and what passes through', () => {
    const body =
      '.catch all from A to B using H, jsr S, aload_0, areturn, ' +
      `S: astore_1, A: ${call}, B: aconst_null, areturn, H: pop, ret 1`;
    const maps = mapsOf({ header: 'static m(L~Object;)L~Object;', body });
    expect(show(maps.possibleSlotsOnThrow(4, 'live'))).toBe('0A 1R');
    expect(show(maps.possibleSlots(5, 'live'))).toBe('');
  });
});

describe('a huge method', () => {
  it('is analysed in memory far below blocks times locals', () => {
    const maxLocals = 8000;
    const instructions = [];
    for (let local = 0; local < maxLocals; local++) {
      instructions.push(instruction(Op.aconst_null), instruction(Op.astore, { local }));
    }
    for (let local = 0; local < maxLocals; local++) {
      const target = instructions.length + 2;
      instructions.push(instruction(Op.aload, { local }), instruction(Op.ifnull, { target }));
    }
    instructions.push(instruction(Op.return));
    const owner = classOf({ body: 'return' });
    const code = { maxStack: 1, maxLocals, instructions, handlers: [], lines: [], variables: [] };

    const before = process.memoryUsage().heapUsed;
    const maps = analyseMethod(owner, owner.methods[0], code);
    expect(maps.possibleSlots(2 * maxLocals, 'live')).toHaveLength(maxLocals);
    expect(maps.possibleSlots(3 * maxLocals, 'live')).toHaveLength(maxLocals / 2);
    // Even one byte a slot, for types and for liveness, would come to more than this.
    expect(process.memoryUsage().heapUsed - before).toBeLessThan(1.5 * maxLocals * maxLocals);
  });
});
