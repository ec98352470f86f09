// The promise that the VM relies on: whatever a map reports was reported, or freshly written, at every step before.

import { describe, expect, it } from 'vitest';
import type { MethodMaps } from '../../src/stackmaps/method-maps.js';
import { randomMethod, seededRandom } from './random-methods.js';
import { runUnderMaps } from './tagged-machine.js';

const METHODS = 600;
const RUNS = 4;

describe.each(['live', 'type'] as const)('random methods under %s precision', (precision) => {
  function runAll(tamper: (maps: MethodMaps) => MethodMaps) {
    let recovered = 0;
    for (let seed = 0; seed < METHODS; seed++) {
      const random = seededRandom(seed);
      const maps = tamper(randomMethod(random, 'Random').maps);
      for (let run = 0; run < RUNS; run++) recovered += runUnderMaps(maps, precision, random);
    }
    return recovered;
  }

  it('survive the loss of every slot that their maps leave out', () => {
    expect(runAll((maps) => maps)).toBeGreaterThan(METHODS);
  }, 60_000);

  it('fail if the slots that depend on the caller are dropped', () => {
    const withoutRecovery = (maps: MethodMaps) => {
      const exactSlots = maps.exactSlots.bind(maps);
      maps.exactSlots = (at, ...rest) => exactSlots(at, ...rest).filter(({ slot }) => maps.kindAt(at, slot));
      return maps;
    };
    expect(() => runAll(withoutRecovery)).toThrow(/it is false that slot \d+ holds kind/);
  });
});
