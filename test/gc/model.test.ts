// Random programs against the model graph, over random heap settings.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OLDEST_AGE } from '../../src/gc/object-layout.js';
import { type Kind, ModelGraph, ROOT_COUNT } from './model-graph.js';
import { COLLECTORS, GB, KB, TestHeap, type TestSettings } from './test-heap.js';

/** Setting GC_MODEL_RUNS asks for that many runs from a fresh seed. */
const RUNS = Number(process.env.GC_MODEL_RUNS ?? 24);
const SEED = process.env.GC_MODEL_RUNS === undefined ? { seed: 2005 } : {};
/** Each of these runs reserves gigabytes of address space, which is slow. */
const HIGH_HEAP_RUNS = Math.ceil(RUNS / 6);
/** Makes the fallback common enough for those few runs to reach it. */
const SMALL_RESERVE = { initialBytes: 256 * KB, nurseryBytes: 1024 * KB, copyReserve: 0.02 };
const TIMEOUT_MS = 2000 * RUNS;

const root = fc.nat(ROOT_COUNT - 1);
const STRENGTHS: Kind[] = ['final', 'phantom', 'soft', 'weak'];
const kind = fc.constantFrom<Kind>('node', 'node', 'wide', 'weak', 'bytes', 'longs', 'references', 'references');
const strength = fc.constantFrom(...STRENGTHS);
const length = fc.oneof(fc.nat(8), fc.nat(600), fc.nat(9000));
const access = { holder: root, slot: fc.nat(9000), other: root };
const step = fc.oneof(
  { weight: 5, arbitrary: fc.record({ op: fc.constant('allocate'), root, kind, length, chain: fc.boolean() }) },
  { weight: 8, arbitrary: fc.record({ op: fc.constantFrom('store', 'load', 'fill'), ...access }) },
  { weight: 4, arbitrary: fc.record({ op: fc.constant('refer'), root, kind: strength, target: root }) },
  { weight: 1, arbitrary: fc.record({ op: fc.constant('drop'), root }) },
  {
    weight: 2,
    arbitrary: fc.record({ op: fc.constant('burst'), root, kind, count: fc.nat(1500), chain: fc.boolean() }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      op: fc.constant('collect'),
      effort: fc.constantFrom('routine', 'routine', 'routine', 'full', 'exhaustive'),
    }),
  },
);
const path = fc.constantFrom('inline', 'inline', 'runtime', 'runtime', 'pretenured');
const program = fc.array(fc.tuple(step, path), { minLength: 20, maxLength: 150, size: 'max' });
const settings = fc.record({
  maximumBytes: fc.constantFrom(256 * KB, 512 * KB),
  initialBytes: fc.constantFrom(16 * KB, 256 * KB),
  nurseryBytes: fc.constantFrom(undefined, 8 * KB, 200 * KB, 1024 * KB),
  copyReserve: fc.constantFrom(0, 0.05, 0.2, 1),
  tenuringAge: fc.oneof(fc.nat(2), fc.nat(OLDEST_AGE)),
  verify: fc.boolean(),
});

type Program = typeof program extends fc.Arbitrary<infer Steps> ? Steps : never;

function run(graph: ModelGraph, steps: Program): void {
  for (const [step, path] of steps) {
    graph.heap.inline = path === 'inline';
    graph.heap.pretenures = path === 'pretenured';
    if (step.op === 'allocate') graph.allocate(step.root, step.kind, step.length, step.chain);
    else if (step.op === 'refer') graph.refer(step.root, step.kind, step.target);
    else if (step.op === 'drop') graph.drop(step.root);
    else if (step.op === 'collect') graph.heap.collect(step.effort);
    else if (step.op !== 'burst') graph[step.op](step.holder, step.slot, step.other);
    else {
      const count = step.kind === 'wide' ? step.count / 20 : step.count;
      for (let index = 0; index < count; index++) {
        if (!graph.allocate(step.root, step.kind, index % 23, step.chain)) break;
      }
    }
  }
}

/** Checks the property, and returns what its runs met between them. */
function checkAgainstModel(overrides: TestSettings, numRuns: number, prepare = (_graph: ModelGraph): void => {}) {
  const seen = new Set<string>();
  const property = fc.property(settings, program, (chosen, steps) => {
    const heap = new TestHeap({ ...chosen, ...overrides });
    const graph = new ModelGraph(heap);
    prepare(graph);
    run(graph, steps);
    graph.compare();
    heap.collect('full');

    const statistics = heap.collector.statistics();
    expect(statistics.allocatedBytes).toBe(graph.allocatedBytes);
    expect(statistics.peakBytes).toBeLessThanOrEqual(heap.settings.maximumBytes);
    expect(heap.guardsAreIntact()).toBe(true);
    for (const event of heap.events) seen.add(event.compacted ? `${event.kind}, compacted` : event.kind);
    for (const kind of graph.pendingKinds) seen.add(kind);
    if (statistics.pretenuredBytes > 0) seen.add('pretenured');
    if (graph.failedAllocations > 0) seen.add('out of memory');
  });
  fc.assert(property, { numRuns, ...SEED });
  return [...seen];
}

/** Everything that a collector can do, and so all that its runs must and may meet. */
const REPERTOIRE = {
  gencc: ['major', 'major, compacted', 'minor', 'minor, compacted', 'pretenured'],
  appel: ['major', 'minor', 'pretenured'],
  genms: ['major', 'major, compacted', 'minor', 'pretenured'],
  semispace: ['major'],
};

describe.each(COLLECTORS)('%s', { timeout: TIMEOUT_MS }, (gc) => {
  test('keeps the heap the same graph as the model', () => {
    const seen = checkAgainstModel({ gc }, RUNS).filter((what) => what !== 'out of memory');
    expect(seen.sort()).toEqual([...REPERTOIRE[gc], ...STRENGTHS].sort());
  });

  test.each([
    ['straddles 2 GiB', 2 * GB - 128 * KB],
    ['is just under 4 GiB', 4 * GB - 1024 * KB],
  ])('does so in a heap that %s', (_where, heapStart) => {
    const seen = checkAgainstModel({ gc, ...SMALL_RESERVE, heapStart }, HIGH_HEAP_RUNS, (graph) => {
      for (let count = 0; count < 1000; count++) graph.allocate(0, 'node', 0, true);
      graph.heap.collect('routine');
    });
    expect(seen).toEqual(expect.arrayContaining(REPERTOIRE[gc]));
  });

  test('does so in a nearly full heap', () => {
    const seen = checkAgainstModel({ gc }, Math.ceil(RUNS / 2), (graph) => {
      // The ballast mixes small and large objects, and hangs from a root that a program is slow to lose.
      const share = gc === 'gencc' ? 0.86 : 0.6;
      for (let index = 0; graph.allocatedBytes < share * graph.heap.settings.maximumBytes; index++) {
        if (!graph.allocate(ROOT_COUNT - 1, 'references', index % 16 === 0 ? 1100 : 60, true)) break;
      }
      graph.failedAllocations = 0;
    });
    expect(seen).toContain('out of memory');
  });
});
