// The promise that the VM relies on: whatever a map reports was reported, or freshly written, at every step before.
// It must hold under each jsr strategy, and a rewritten body must do what the original does.

import { describe, expect, it } from 'vitest';
import { instruction } from '../../src/bytecode/class-model.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { applyJsrStrategy, type JsrStrategyName, jsrStrategies } from '../../src/stackmaps/jsr/strategies.js';
import type { MethodMaps } from '../../src/stackmaps/method-maps.js';
import { seededRandom } from '../support/random.js';
import { randomMethod } from './random-methods.js';
import { runUnderMaps } from './tagged-machine.js';

const METHODS = Number(process.env.LIVEROOT_RANDOM_METHODS ?? 300);
const RUNS = 4;

const samples = Array.from({ length: METHODS }, (_, seed) => {
  const hasParameters = seed % 2 === 1;
  const method = randomMethod(seededRandom(seed), 'Random', hasParameters ? '([IIJ)V' : '()V');
  return { seed, method, parameters: hasParameters ? (['A', 'I', 'J'] as const) : [] };
});

describe.each(['live', 'type'] as const)('random methods under %s precision', (precision) => {
  const originalTraces: string[][] = [];

  function runAll(strategy: JsrStrategyName, tamper = (maps: MethodMaps) => maps) {
    let recovered = 0;
    for (const { seed, method, parameters } of samples) {
      const maps = tamper(applyJsrStrategy(strategy, method));
      for (let run = seed * RUNS; run < (seed + 1) * RUNS; run++) {
        const allowsGarbage = strategy === 'split';
        const outcome = runUnderMaps(maps, precision, seededRandom(run), { parameters, allowsGarbage });
        originalTraces[run] ??= runUnderMaps(method.maps, precision, seededRandom(run), { parameters }).trace;
        // A run that is cut short gets less far in a longer body.
        const [actual, expected] = [outcome.trace, originalTraces[run]];
        expect(actual.slice(0, expected.length), `seed ${seed}`).toEqual(expected.slice(0, actual.length));
        recovered += outcome.recovered;
      }
    }
    return recovered;
  }

  /** The samples share their own maps, so faults are planted in a stand-in. */
  const changed = (maps: MethodMaps, changes: Partial<MethodMaps>) => Object.assign(Object.create(maps), changes);

  it.each(Object.keys(jsrStrategies) as JsrStrategyName[])('survive the loss of every unlisted slot: %s', (name) => {
    const recovered = runAll(name);
    if (name === 'recover' || name === 'tag') expect(recovered).toBeGreaterThan(METHODS);
    else expect(recovered).toBe(0);
  });

  it.each(['recover', 'tag'] as const)('fail if the slots that depend on the caller are dropped: %s', (name) => {
    const certainOnly = (maps: MethodMaps) =>
      changed(maps, {
        exactSlots: (at) => maps.certainSlots(at, precision),
        rootRule: (at) => ({ ...maps.rootRule(at, precision), addresses: [], guards: [] }),
      });
    expect(() => runAll(name, certainOnly)).toThrow(/it is false that slot \d+ holds kind/);
  });

  it('fail if a root rule forgets the return addresses', () => {
    const forgetful = (maps: MethodMaps) =>
      changed(maps, { rootRule: (at) => ({ ...maps.rootRule(at, precision), addresses: [] }) });
    expect(() => runAll('recover', forgetful)).toThrow(/the root rule gives the exact references/);
  });

  it('fail if inner calls drop the tag bits of outer ones', () => {
    const withoutKeeping = (maps: MethodMaps) => {
      const instructions = maps.code.instructions.map((each, at, all) =>
        all[at + 2]?.op === Op.iand ? instruction(Op.iconst_0) : each,
      );
      return changed(maps, { code: { ...maps.code, instructions } });
    };
    expect(() => runAll('tag', withoutKeeping)).toThrow(/it is false that slot \d+ holds kind/);
  });
});
