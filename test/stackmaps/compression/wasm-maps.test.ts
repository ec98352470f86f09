// The compressed maps of the JIT's output decode to what its analysis found, and are small.

import { expect, test } from 'vitest';
import { compileOffline } from '../../../src/lab/offline-jit.js';
import { analyseMethod } from '../../../src/stackmaps/analyse.js';
import { decodeAll, encodeMaps } from '../../../src/stackmaps/compression/map-codec.js';
import { sameMap } from '../../../src/stackmaps/compression/prediction.js';
import { UNREACHABLE } from '../../../src/stackmaps/compression/root-maps.js';
import { wasmCodes } from '../../../src/stackmaps/compression/trained-codes.js';
import { isLongRun, JavaBase, lacksJavaBase } from './java-base.js';

test.skipIf(lacksJavaBase())('the wasm maps of java.base survive compression', { timeout: 1_800_000 }, () => {
  const javaBase = new JavaBase();
  const totals = { methods: 0, instructions: 0, codeBytes: 0, mapBytes: 0 };
  const wrong: string[] = [];
  for (const { owner, method, code, name } of javaBase.methodsOf(javaBase.sample(150))) {
    const maps = analyseMethod(owner, method, code);
    const { shape, instructions, encodedMaps, codeBytes } = compileOffline(owner, method, maps);
    const indexed = encodeMaps(shape, (at) => instructions[at].map, wasmCodes, true);
    for (const bytes of [encodedMaps, indexed]) {
      const decoded = decodeAll(bytes, shape, wasmCodes);
      if (!instructions.every(({ map }, at) => sameMap(decoded[at], map ?? UNREACHABLE))) wrong.push(name);
    }
    totals.methods++;
    totals.instructions += instructions.length;
    totals.codeBytes += codeBytes;
    totals.mapBytes += encodedMaps.length;
  }
  if (isLongRun) console.log(totals);
  expect(wrong).toEqual([]);
  expect(totals.methods).toBeGreaterThan(100);
  expect(totals.mapBytes / totals.codeBytes).toBeLessThan(0.15);
});
