// Compressed bytecode maps must say what the analysis says, for every instruction and for every frame.

import { describe, expect, test } from 'vitest';
import { Op } from '../../../src/bytecode/opcodes.js';
import { analyseMethod } from '../../../src/stackmaps/analyse.js';
import {
  BytecodeMapCache,
  compressBytecodeMaps,
  decodeBytecodeMaps,
  referenceSlots,
} from '../../../src/stackmaps/compression/bytecode-maps.js';
import { applyJsrStrategy, type JsrStrategyName, jsrStrategies } from '../../../src/stackmaps/jsr/strategies.js';
import type { FrameReader, MethodMaps, Precision } from '../../../src/stackmaps/method-maps.js';
import { seededRandom } from '../../support/random.js';
import { randomMethod } from '../random-methods.js';
import { mapsOf } from '../small-methods.js';
import { runUnderMaps } from '../tagged-machine.js';
import { isLongRun, JavaBase, lacksJavaBase } from './java-base.js';

const PRECISIONS = ['live', 'type'] as const;
const RANDOM_METHODS = isLongRun ? 1000 : 60;

function decodesRight(bytes: Uint8Array, maps: MethodMaps, precision: Precision) {
  const decoded = decodeBytecodeMaps(bytes, maps.code);
  const spell = (rule: ReturnType<MethodMaps['rootRule']>) => JSON.stringify([rule.roots, rule.addresses, rule.guards]);
  return maps.code.instructions.every((_, at) => {
    const rule = decoded[at];
    if (!maps.isReachable(at)) return rule === undefined;
    return rule?.stackDepth === maps.stackDepth(at) && spell(rule) === spell(maps.rootRule(at, precision));
  });
}

describe.skipIf(lacksJavaBase())('the maps of java.base', () => {
  test('decode to what was encoded, and take at most 30% of the code', { timeout: 600_000 }, () => {
    const javaBase = new JavaBase();
    const totals = { methods: 0, codeBytes: 0, live: 0, type: 0 };
    const wrong: string[] = [];
    for (const { owner, method, code, name } of javaBase.methodsOf(javaBase.sample(40))) {
      const maps = analyseMethod(owner, method, code);
      totals.methods++;
      totals.codeBytes += method.codeLength;
      for (const precision of PRECISIONS) {
        const [plain, indexed] = [false, true].map((withIndex) => compressBytecodeMaps(maps, precision, withIndex));
        totals[precision] += indexed.length;
        const cache = new BytecodeMapCache();
        const looksUpRight = code.instructions.every(
          (_, at) => `${referenceSlots(indexed, code, at, () => 0, cache)}` === `${maps.rootRule(at, precision).roots}`,
        );
        if (!looksUpRight || ![plain, indexed].every((bytes) => decodesRight(bytes, maps, precision))) wrong.push(name);
      }
    }
    if (isLongRun) console.log(totals);
    expect(wrong).toEqual([]);
    expect(totals.methods).toBeGreaterThan(500);
    expect(Math.max(totals.live, totals.type) / totals.codeBytes).toBeLessThan(0.3);
  });
});

describe('the maps of random methods with subroutines', () => {
  const samples = Array.from({ length: RANDOM_METHODS }, (_, seed) => randomMethod(seededRandom(seed), 'Random'));

  /** Runs each method on a machine that tags its slots, and counts the frames whose roots were not all certain. */
  function runAll(strategy: JsrStrategyName, precision: Precision, beforeEncoding = (maps: MethodMaps) => maps) {
    let recovered = 0;
    samples.forEach((sample, seed) => {
      const maps = applyJsrStrategy(strategy, sample);
      const bytes = compressBytecodeMaps(beforeEncoding(maps), precision, seed % 2 === 0);
      const cache = seed % 3 === 0 ? undefined : new BytecodeMapCache();
      const exactSlots = (at: number, _: Precision, read: FrameReader) => {
        const exact = maps.exactSlots(at, precision, read);
        const expected = exact.filter(({ kind }) => kind === 'A').map(({ slot }) => slot);
        const roots = referenceSlots(bytes, maps.code, at, read, cache).toSorted((first, second) => first - second);
        if (`${roots}` !== `${expected}`) throw new Error(`Method ${seed} has wrong roots at ${at}.`);
        if (roots.length > maps.rootRule(at, precision).roots.length) recovered++;
        return exact;
      };
      const watched = Object.assign(Object.create(maps), { exactSlots });
      for (let run = 0; run < 3; run++) {
        runUnderMaps(watched, precision, seededRandom(3 * seed + run), { allowsGarbage: true });
      }
      expect(decodesRight(bytes, maps, precision)).toBe(true);
    });
    return recovered;
  }

  describe.each(PRECISIONS)('under %s precision', (precision) => {
    test.each(Object.keys(jsrStrategies) as JsrStrategyName[])('give each frame its roots: %s', (strategy) => {
      expect(runAll(strategy, precision) > 0).toBe(strategy === 'recover' || strategy === 'tag');
    });
  });

  test.each(['recover', 'tag'] as const)('fail without their subroutine table: %s', (strategy) => {
    const forgetful = (maps: MethodMaps) =>
      Object.assign(Object.create(maps), {
        rootRule: (at: number, precision: Precision) => ({
          ...maps.rootRule(at, precision),
          addresses: [],
          guards: [],
        }),
      });
    expect(() => runAll(strategy, 'type', forgetful)).toThrow('wrong roots');
  });
});

describe('one small method', () => {
  const maps = mapsOf({
    header: 'static m(Ljava/lang/Object;[I)I',
    body: 'aload_0, ifnull Out, aload_1, arraylength, ireturn, Out:, iconst_0, ireturn',
  });
  const bytes = compressBytecodeMaps(maps, 'live', false);

  test('is decoded once for each instruction asked about', () => {
    const cache = new BytecodeMapCache();
    const at = maps.code.instructions.findIndex(({ op }) => op === Op.ifnull);
    for (let frame = 0; frame < 5; frame++) {
      expect(referenceSlots(bytes, maps.code, at, () => 0, cache)).toEqual([1, maps.code.maxLocals]);
    }
    expect(cache.rules).toMatchObject({ hits: 4, misses: 1 });
  });

  test('no longer matches its analysis if any bit of its first byte is flipped', () => {
    expect(decodesRight(bytes, maps, 'live')).toBe(true);
    for (let bit = 0; bit < 8; bit++) {
      const damaged = bytes.map((byte, index) => (index === 0 ? byte ^ (1 << bit) : byte));
      expect(() => expect(decodesRight(damaged, maps, 'live')).toBe(true)).toThrow();
    }
  });
});
