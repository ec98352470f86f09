// Traces, against walks of the real heap from the collector's own roots.

import { describe, expect, test } from 'vitest';
import { forEachSlot } from '../../src/gc/object-layout.js';
import type { Machine } from '../../src/vm/machine.js';
import type { VmOptions } from '../../src/vm/options.js';
import type { Probe } from '../../src/vm/probes/probe.js';
import { internals } from '../support/machines.js';
import { lacksJdk } from '../support/tools.js';
import { probedMachine, runToEnd, TIERS_AND_HEAPS } from './profiled.js';
import { replayElephantTracks, replayGarCoSim } from './trace-replay.js';

const INTERPRETED = { interpretOnly: true };
const runsAll = process.env.LIVEROOT_LONG_TESTS !== undefined;
const SEEDS = runsAll ? [...new Array(20).keys()] : [1];
const PROGRAMS = [...SEEDS.map((seed) => `Graphs ${seed} alone`), 'Graphs 2 threads', 'TryFinally 5'];

type Watcher = (probe: Probe, machine: () => Machine) => Probe;

function trace(format: 'et' | 'garcosim', command: string, options: VmOptions, bufferBytes = 1 << 20, watch?: Watcher) {
  const files = [0, 1, 2].map(() => [] as Buffer[]);
  const [main, ...sides] = files.map((chunks) => ({ write: (content) => chunks.push(Buffer.from(content)) }));
  const tracer = internals.traceFormats[format].probe({ trace: main, sides, bufferBytes });
  const vm = probedMachine((view) => (watch ? watch(tracer(view), () => vm.machine) : tracer(view)), options);
  runToEnd(vm, command);
  const [text, ...names] = files.map((chunks) => Buffer.concat(chunks).toString());
  return { text, names, machine: vm.machine, largestWrite: Math.max(...files[0].map(({ length }) => length)) };
}

/** Each reachable object's id, with the ids of what it refers to. The frames must all be in memory. */
function realHeap({ heap, memory, probes }: Machine) {
  const idOf = (address: number) => probes?.objects?.at(address)?.id ?? 0;
  const found = new Set<number>();
  const graph = new Map<number, number[]>();
  heap.visitRoots((address) => {
    found.add(address);
    return address;
  }, undefined);
  for (const address of found) {
    const targets: number[] = [];
    if (address !== 0) forEachSlot(memory.words, address, (slot) => targets.push(memory.word(slot)));
    for (const target of targets) found.add(target);
    if (idOf(address)) graph.set(idOf(address), targets.map(idOf).filter(Boolean).sort());
  }
  return graph;
}

describe.skipIf(lacksJdk())('Elephant Tracks', () => {
  test.for(PROGRAMS)('%s: each death is where a walk at every call and return first misses the object', (command) => {
    const lastSeen = new Map<number, number>();
    let time = 0;
    const { text, machine } = trace('et', command, INTERPRETED, 20_000, (probe, machineOf) => {
      const tick = () => {
        time++;
        for (const id of realHeap(machineOf()).keys()) lastSeen.set(id, time);
      };
      return {
        ...probe,
        entered(...values) {
          tick();
          probe.entered?.(...values);
        },
        exited(...values) {
          tick();
          probe.exited?.(...values);
        },
        allocated(object) {
          lastSeen.set(object.id, time);
          probe.allocated?.(object);
        },
      };
    });
    const { deaths, edges, faults } = replayElephantTracks(text);
    const finalHeap = realHeap(machine);
    expect(faults).toEqual([]);
    expect(deaths.size).toBeGreaterThan(command.startsWith('Graphs') ? 200 : 5);
    expect(
      [...lastSeen]
        .filter(([id, last]) => !finalHeap.has(id) && deaths.get(id) !== last)
        .map(([id, last]) => [id, last, deaths.get(id)]),
    ).toEqual([]);
    edges.delete(0);
    expect(new Map([...edges].map(([id, targets]) => [id, [...targets.values()].filter(Boolean).sort()]))).toEqual(
      finalHeap,
    );
  });

  test('a weak referent dies when the collector clears its reference', () => {
    const { text, machine } = trace('et', 'Graphs 3 weak', {});
    const { edges, faults } = replayElephantTracks(text);
    expect(faults).toEqual([]);
    expect([...edges.keys()].slice(1)).toEqual([...realHeap(machine).keys()].sort((left, right) => left - right));
  });

  test('the names file has every number that the trace uses', () => {
    const { text, names } = trace('et', PROGRAMS[0], INTERPRETED);
    const numbers = (source: string, pattern: RegExp) =>
      new Set([...source.matchAll(pattern)].map(([, number]) => number));
    expect(numbers(names[0], /^N 0x(\w+)/gm)).toEqual(numbers(text, /^M (\w+)/gm));
    expect(numbers(names[0], /^S \w+ \w+ 0x(\w+)/gm).add('0')).toEqual(numbers(text, /^[NAV] \w+ \w+ \w+ (\w+)/gm));
    const [, node] = /^C 0x(\w+) Graphs\$Node 0x\w+ I:0x\w+$/m.exec(names[0]) ?? [];
    expect(text).toMatch(new RegExp(`^N \\w+ 18 ${node} \\w+ 0 1$`, 'm'));
    expect(text).toMatch(new RegExp(`^V \\w+ 18 ${node} \\w+ 0 1$`, 'm'));
    expect(names[0]).toContain(` left 0x${node} Graphs$Node LGraphs$Node;\n`);
  });

  test('the replay catches a death that comes too soon', () => {
    const { text } = trace('et', PROGRAMS[0], INTERPRETED);
    expect(
      replayElephantTracks(text.replace(/^(M .*\n)E (\w+) ([1-9a-f]\w*) /m, '$1D $3 1\nE $2 $3 ')).faults,
    ).not.toEqual([]);
  });
});

describe.skipIf(lacksJdk())('GarCoSim', () => {
  test.for(PROGRAMS)('%s: a replay finds no zombie, and keeps at each allocation what the VM would', (command) => {
    const real = new Map<number, number[]>();
    const { text, machine } = trace('garcosim', command, INTERPRETED, 1000, (probe, machineOf) => ({
      ...probe,
      allocated(object) {
        if (!object.isMadeByVm && !object.type.component) real.set(object.id, [...realHeap(machineOf()).keys()]);
        probe.allocated?.(object);
      },
    }));
    const { faults, survivors, roots } = replayGarCoSim(text);
    expect(faults).toEqual([]);
    expect(real.size).toBeGreaterThan(5);
    for (const [id, alive] of real) {
      expect([...survivors[id - 1]].sort().join(), `at object ${id}`).toBe(
        alive
          .filter((each) => each !== id)
          .sort()
          .join(),
      );
    }
    const constants = new Set<number>();
    machine.memory.visitRootTable((address) => {
      constants.add(Number(machine.probes?.objects?.at(address)?.id));
      return address;
    });
    expect(roots.filter(([thread, id]) => thread !== 0 || !constants.has(id))).toEqual([]);
  });

  test('the replay catches a missing root', () => {
    const { text } = trace('garcosim', PROGRAMS[0], {});
    const { faults } = replayGarCoSim(text.replace(/^\+ T0 O1\n/m, ''));
    expect(faults.filter((fault) => fault.endsWith('a zombie'))).not.toEqual([]);
  });
});

describe.skipIf(lacksJdk()).each(['et', 'garcosim'] as const)('%s traces', (format) => {
  test.for(runsAll ? [PROGRAMS[0], 'TryFinally 5'] : [PROGRAMS[0]])(
    'of %s stream, and are the same in every tier, heap and buffer',
    (command) => {
      const [first, ...others] = TIERS_AND_HEAPS.map((options, index) =>
        trace(format, command, options, 1000 * 30 ** index),
      );
      expect(first.largestWrite).toBeLessThan(first.text.length / 10);
      for (const { text, names } of others)
        expect([text, ...names].join() === [first.text, ...first.names].join()).toBe(true);
    },
  );
});
