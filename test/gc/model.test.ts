// Random programs against the model graph, over random heap settings.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Kind, ModelGraph, ROOT_COUNT } from './model-graph.js';
import { GB, KB, TestHeap, type TestSettings } from './test-heap.js';

/** Setting GC_MODEL_RUNS asks for that many runs from a fresh seed. */
const RUNS = Number(process.env.GC_MODEL_RUNS ?? 40);
const SEED = process.env.GC_MODEL_RUNS === undefined ? { seed: 2005 } : {};
/** Each of these runs reserves gigabytes of address space, which is slow. */
const HIGH_HEAP_RUNS = Math.ceil(RUNS / 4);
/** Makes the fallback common enough for those few runs to reach it. */
const SMALL_RESERVE = { initialBytes: 256 * KB, nurseryBytes: 1024 * KB, copyReserve: 0.02 };
const TIMEOUT_MS = 2000 * RUNS;

const root = fc.nat(ROOT_COUNT - 1);
const kind = fc.constantFrom<Kind>('node', 'wide', 'weak', 'bytes', 'longs', 'references');
const length = fc.oneof(fc.nat(8), fc.nat(600), fc.nat(9000));
const access = { holder: root, slot: fc.nat(9000), other: root };
const step = fc.oneof(
  { weight: 5, arbitrary: fc.record({ op: fc.constant('allocate'), root, kind, length, chain: fc.boolean() }) },
  { weight: 8, arbitrary: fc.record({ op: fc.constantFrom('store', 'load', 'fill'), ...access }) },
  { weight: 1, arbitrary: fc.record({ op: fc.constant('drop'), root }) },
  {
    weight: 2,
    arbitrary: fc.record({ op: fc.constant('burst'), root, kind, count: fc.nat(1500), chain: fc.boolean() }),
  },
  {
    weight: 1,
    arbitrary: fc.record({
      op: fc.constant('collect'),
      effort: fc.constantFrom('routine', 'routine', 'routine', 'full', 'exhaustive'),
    }),
  },
);
const program = fc.array(fc.tuple(step, fc.boolean()), { minLength: 20, maxLength: 150, size: 'max' });
const settings = fc.record({
  maximumBytes: fc.constantFrom(256 * KB, 512 * KB),
  initialBytes: fc.constantFrom(16 * KB, 256 * KB),
  nurseryBytes: fc.constantFrom(undefined, 8 * KB, 200 * KB, 1024 * KB),
  copyReserve: fc.constantFrom(0, 0.05, 0.2, 1),
  verify: fc.boolean(),
});

type Program = typeof program extends fc.Arbitrary<infer Steps> ? Steps : never;

function run(graph: ModelGraph, steps: Program): void {
  for (const [step, inline] of steps) {
    graph.heap.inline = inline;
    if (step.op === 'allocate') graph.allocate(step.root, step.kind, step.length, step.chain);
    else if (step.op === 'drop') graph.drop(step.root);
    else if (step.op === 'collect') graph.heap.collector.collect(step.effort, 0);
    else if (step.op !== 'burst') graph[step.op](step.holder, step.slot, step.other);
    else {
      const count = step.kind === 'wide' ? step.count / 20 : step.count;
      for (let index = 0; index < count; index++) {
        if (!graph.allocate(step.root, step.kind, index % 23, step.chain)) break;
      }
    }
  }
}

/** Checks the property, and that its runs between them reached every kind of collection. */
function checkAgainstModel(
  overrides: TestSettings,
  numRuns: number,
  prepare = (_graph: ModelGraph): void => {},
): number {
  const seen = new Set<string>();
  let failedAllocations = 0;
  const property = fc.property(settings, program, (chosen, steps) => {
    const heap = new TestHeap({ ...chosen, ...overrides });
    const graph = new ModelGraph(heap);
    prepare(graph);
    run(graph, steps);
    graph.compare(false);
    heap.collector.collect('full', 0);

    const statistics = heap.collector.statistics();
    expect(statistics.allocatedBytes).toBe(graph.allocatedBytes);
    expect(statistics.peakBytes).toBeLessThanOrEqual(heap.settings.maximumBytes);
    expect(heap.guardsAreIntact()).toBe(true);
    for (const event of heap.events) seen.add(`${event.kind} ${event.compacted}`);
    failedAllocations += graph.failedAllocations;
  });
  fc.assert(property, { numRuns, ...SEED });
  expect([...seen].sort()).toEqual(['major false', 'major true', 'minor false', 'minor true']);
  return failedAllocations;
}

test('the heap stays the same graph as the model', { timeout: TIMEOUT_MS }, () => {
  checkAgainstModel({}, RUNS);
});

test('so does a heap that straddles 2 GiB', { timeout: TIMEOUT_MS }, () => {
  checkAgainstModel({ ...SMALL_RESERVE, heapStart: 2 * GB - 128 * KB }, HIGH_HEAP_RUNS);
});

test('so does a heap just under 4 GiB', { timeout: TIMEOUT_MS }, () => {
  checkAgainstModel({ ...SMALL_RESERVE, heapStart: 4 * GB - 1024 * KB }, HIGH_HEAP_RUNS);
});

test('so does a nearly full heap', { timeout: TIMEOUT_MS }, () => {
  const failedAllocations = checkAgainstModel({}, RUNS, (graph) => {
    // The ballast mixes small and large objects, and hangs from a root that a program is slow to lose.
    for (let index = 0; graph.allocatedBytes < 0.88 * graph.heap.settings.maximumBytes; index++) {
      graph.allocate(ROOT_COUNT - 1, 'references', index % 16 === 0 ? 1100 : 60, true);
    }
  });
  expect(failedAllocations).toBeGreaterThan(0);
});
