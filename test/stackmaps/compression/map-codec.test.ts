// The codec on arbitrary code and maps, where most guesses are wrong, and on a few cases whose size is known.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BitReader, BitWriter } from '../../../src/stackmaps/compression/bit-stream.js';
import { HuffmanCode, trainCode } from '../../../src/stackmaps/compression/huffman.js';
import { MapCache } from '../../../src/stackmaps/compression/map-cache.js';
import { decodeAll, decodeMap, encodeMaps } from '../../../src/stackmaps/compression/map-codec.js';
import { MapCodes } from '../../../src/stackmaps/compression/map-codes.js';
import { MapStatistics } from '../../../src/stackmaps/compression/map-statistics.js';
import { Predictor } from '../../../src/stackmaps/compression/prediction.js';
import {
  type CodeShape,
  NO_LOCAL,
  PUSHES_LOCAL,
  type RootMap,
  type Step,
  UNREACHABLE,
} from '../../../src/stackmaps/compression/root-maps.js';
import { bytecodeCodes, wasmCodes } from '../../../src/stackmaps/compression/trained-codes.js';

const untrained = new MapCodes({});

function arbitraryMap(localCount: number): fc.Arbitrary<RootMap> {
  return fc
    .tuple(fc.nat(9), fc.uniqueArray(fc.nat(localCount + 9)), fc.boolean())
    .map(([stackDepth, roots, isSafe]) => ({
      stackDepth,
      roots: roots.filter((position) => position < localCount + stackDepth).sort((first, second) => first - second),
      isSafe,
    }));
}

function arbitraryStep(localCount: number): fc.Arbitrary<Step> {
  const local = fc.integer({ min: NO_LOCAL, max: localCount - 1 });
  return fc.record({
    startsBlock: fc.nat(4).map((draw) => draw === 0),
    context: fc.nat(40),
    pops: fc.nat(3),
    pushes: fc.array(fc.integer({ min: PUSHES_LOCAL, max: 2 }), { maxLength: 3 }),
    reads: local,
    writes: local,
    targets: fc.option(fc.array(fc.nat(60), { maxLength: 2 }), { nil: undefined }),
    ends: fc.nat(7).map((draw) => draw === 0),
  });
}

/** Code in which each instruction's map is the one that the codec will guess, or any other, or missing. */
const arbitraryCode = fc.constantFrom(0, 1, 5, 12, 70_000).chain((localCount) => {
  const map = fc.oneof(fc.constant('guess' as const), fc.option(arbitraryMap(localCount), { nil: UNREACHABLE }));
  return fc.array(fc.tuple(arbitraryStep(localCount), map), { maxLength: 300, size: 'max' }).map((rows) => {
    const shape = { localCount, steps: rows.map(([step]) => step) };
    const predictor = new Predictor(shape);
    let guess = UNREACHABLE;
    const maps = rows.map(([, wanted], at) => {
      const truth = wanted === 'guess' ? guess : wanted;
      guess = predictor.next(at, truth);
      return truth;
    });
    return { shape, maps };
  });
});

function encode(shape: CodeShape, maps: RootMap[], codes: MapCodes, withIndex: boolean, statistics?: MapStatistics) {
  return encodeMaps(shape, (at) => (maps[at] === UNREACHABLE ? undefined : maps[at]), codes, withIndex, statistics);
}

/** Straight-line code that does nothing, with one root that dies at `death`. */
function idleCode(length: number, death = length) {
  const step = { startsBlock: false, context: 0, pops: 0, pushes: [], reads: NO_LOCAL, writes: NO_LOCAL };
  const maps = Array.from({ length }, (_, at) => ({ stackDepth: 0, roots: at < death ? [1] : [], isSafe: true }));
  return { shape: { localCount: 2, steps: new Array<Step>(length).fill(step) }, maps };
}

describe('the map codec', () => {
  test('gives back any maps, under any codes, and accounts for every bit', () => {
    const codeSets = fc.constantFrom(untrained, bytecodeCodes, wasmCodes);
    const property = fc.property(arbitraryCode, codeSets, fc.boolean(), ({ shape, maps }, codes, withIndex) => {
      const statistics = new MapStatistics();
      const bytes = encode(shape, maps, codes, withIndex, statistics);
      const decoded = decodeAll(bytes, shape, codes);
      expect(decoded).toEqual(maps);
      expect(decoded.map((map) => map === UNREACHABLE)).toEqual(maps.map((map) => map === UNREACHABLE));
      expect(maps.map((_, at) => decodeMap(bytes, shape, codes, at))).toEqual(maps);
      expect(Object.values(statistics.bits).reduce((sum, bits) => sum + bits)).toBe(8 * bytes.length);
    });
    fc.assert(property, { numRuns: process.env.LIVEROOT_LONG_TESTS ? 2000 : 80 });
  }, 300_000);

  test('merges a run of instructions that change nothing', () => {
    const { shape, maps } = idleCode(10_000);
    expect(encode(shape, maps, untrained, false).length).toBeLessThanOrEqual(3);
  });

  test('drops the snapshot of a block that the state flows into unchanged', () => {
    const { shape, maps } = idleCode(100);
    const blocks = { ...shape, steps: shape.steps.map((step) => ({ ...step, startsBlock: true })) };
    expect(encode(blocks, maps, untrained, false)).toEqual(encode(shape, maps, untrained, false));
  });

  test('with an index, looks at only the instructions near the one asked for', () => {
    const { shape, maps } = idleCode(10_000, 9990);
    const stepsRead = (withIndex: boolean) => {
      const seen = new Set<string | symbol>();
      const steps = new Proxy(shape.steps, { get: (target, key) => seen.add(key) && Reflect.get(target, key) });
      const bytes = encode(shape, maps, untrained, withIndex);
      expect(decodeMap(bytes, { ...shape, steps }, untrained, 9999)).toEqual(maps[9999]);
      return seen.size;
    };
    expect(stepsRead(true)).toBeLessThan(260);
    expect(stepsRead(false)).toBeGreaterThan(9999);
  });

  test('refuses a truncated map and an instruction outside the code', () => {
    const { shape, maps } = idleCode(100, 50);
    const bytes = encode(shape, maps, untrained, false);
    expect(() => decodeAll(bytes.subarray(0, bytes.length - 1), shape, untrained)).toThrow('ends early');
    expect(() => decodeMap(bytes, shape, untrained, 100)).toThrow('no map for instruction 100');
  });
});

describe('Huffman codes', () => {
  test('give common symbols short words, and rare ones the escape', () => {
    const counts = new Map(Object.entries({ 4: 800, 0: 400, 7: 200, 9: 1 }).map(([key, count]) => [+key, count]));
    expect(trainCode(counts)).toBe('4|0|* 7');
  });

  test('write any number, whatever they were trained on', () => {
    const counts = fc.array(fc.tuple(fc.nat(30), fc.nat(100_000)), { maxLength: 40, size: 'max' });
    const property = fc.property(counts, fc.array(fc.oneof(fc.nat(30), fc.nat(2 ** 31 - 2))), (seen, symbols) => {
      const code = new HuffmanCode(trainCode(new Map(seen)));
      const output = new BitWriter();
      for (const symbol of symbols) code.write(output, symbol);
      const input = new BitReader(output.toBytes());
      expect(symbols.map(() => code.read(input))).toEqual(symbols);
      expect(input.position).toBe(output.length);
    });
    fc.assert(property);
  });
});

test('the cache counts its hits, and forgets the oldest maps when it is full', () => {
  const cache = new MapCache<string>(3);
  const [first, second] = [new Uint8Array(1), new Uint8Array(1)];
  cache.add(first, 0, 'a');
  cache.add(first, 1, 'b');
  cache.add(second, 0, 'c');
  expect([cache.get(first, 0), cache.get(second, 0), cache.get(second, 1)]).toEqual(['a', 'c', undefined]);
  cache.add(second, 1, 'd');
  expect([cache.get(first, 0), cache.get(second, 0)]).toEqual([undefined, 'c']);
  expect(cache).toMatchObject({ hits: 3, misses: 2, size: 2 });
});
