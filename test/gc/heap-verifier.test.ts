// Plants one fault for each of the verifier's checks.

import { expect, test } from 'vitest';
import { HeapCorruption } from '../../src/gc/heap-verifier.js';
import { POISON } from '../../src/gc/heap-words.js';
import { type Address, LENGTH_OFFSET, ShapeKind } from '../../src/gc/object-layout.js';
import { element, LEFT, NODE_BYTES, RIGHT, TestHeap } from './test-heap.js';

interface Scene {
  readonly heap: TestHeap;
  readonly old: Address;
  readonly large: Address;
  readonly young: Address;
  /** Where `old` was before it was promoted. */
  readonly stale: Address;
}

function soundScene(): Scene {
  const heap = new TestHeap();
  const stale = heap.newNode();
  heap.roots.push(stale, heap.newArray(heap.shapes.references, 1000));
  heap.collector.collect('routine', 0);
  heap.roots.push(heap.newNode());
  const [old, large, young] = heap.roots;
  return { heap, old, large, young, stale };
}

function withShape(...record: Parameters<TestHeap['defineShape']>) {
  return ({ heap, young }: Scene) => heap.write(young, 0, heap.defineShape(...record));
}

function withLength(length: number) {
  return ({ heap }: Scene) => heap.write(heap.newArray(heap.shapes.longs, 1), LENGTH_OFFSET, length);
}

const faults: [string, (scene: Scene) => unknown, RegExp][] = [
  [
    'a cursor past the limit',
    ({ heap }) => {
      const { cursor, limit } = heap.collector.fastPaths.allocation;
      heap.write(cursor, 0, heap.read(limit) + 8);
    },
    /spaces are misaligned or out of order/,
  ],
  [
    'an unwritten header',
    ({ heap }) => heap.collector.allocate(NODE_BYTES),
    /nursery object 0x\w+ \(shape 0x0\) is not a shape; it follows the nursery object/,
  ],
  ['a poisoned header', ({ heap, old }) => heap.write(old, 0, POISON), /mature object .* is poison/],
  ['an unknown kind', withShape(9, NODE_BYTES), /the unknown kind 9/],
  ['an unaligned size', withShape(ShapeKind.instance, 20), /the instance size 20/],
  ['a wrong element size', withShape(ShapeKind.referenceArray, 3), /the element shift 3/],
  ['a field outside its object', withShape(ShapeKind.instance, NODE_BYTES, [24]), /reference offset 24/],
  ['a field listed twice', withShape(ShapeKind.instance, NODE_BYTES, [8, 8]), /reference offset 8/],
  ['a strong referent', withShape(ShapeKind.weakReference, NODE_BYTES, [8], 8), /strong referent 8/],
  ['a negative length', withLength(-1), /negative length -1/],
  ['a length that wraps', withLength(2 ** 29 + 1), /takes 4294967320 bytes, and so runs past/],
  ['a stale root', ({ heap, stale }) => heap.roots.push(stale), /root 3 holds 0x\w+, which is stale/],
  ['an integer as a root', ({ heap }) => heap.roots.push(64), /root 3 holds 0x40, which is outside the heap/],
  [
    'an interior pointer',
    ({ heap, old, young }) => heap.store(young, RIGHT, old + 8),
    /slot \+16 of the nursery object .* points 8 bytes into the mature object/,
  ],
  ['an unaligned pointer', ({ heap, old }) => heap.store(old, LEFT, old + 4), /points 4 bytes into/],
  [
    'a poisoned element',
    ({ heap, large }) => heap.write(large, element(999), POISON),
    /slot \+4012 of the large object .* is poison/,
  ],
  [
    'a stale referent',
    ({ heap, stale }) => heap.store(heap.newInstance(heap.shapes.weak), LEFT, stale),
    /slot \+8 of the nursery object .* is stale/,
  ],
  [
    'a missing barrier',
    ({ heap, old, young }) => heap.write(old, LEFT, young),
    /slot \+8 of the mature object .* not remembered/,
  ],
  [
    'a missing barrier on a large holder',
    ({ heap, large, young }) => heap.write(large, element(0), young),
    /slot \+16 of the large object .* not remembered/,
  ],
  [
    'a missing barrier for a young large value',
    ({ heap, old }) => heap.write(old, LEFT, heap.newInstance(heap.shapes.wide)),
    /not remembered/,
  ],
  [
    'a barrier outside the heap',
    ({ heap, young }) => heap.store(1024, LEFT, young),
    /remembered slot 0x408 is not in an old object/,
  ],
  [
    'a barrier on an integer',
    ({ heap, old }) => heap.store(old, 12, -8),
    /remembered slot 0x\w+ holds 0xfffffff8, which is outside the heap/,
  ],
];

test('a sound heap passes', () => {
  const { heap, old, large, young } = soundScene();
  heap.store(old, LEFT, young);
  heap.store(large, element(0), young);
  heap.write(old, RIGHT, large);
  expect(() => heap.collector.collect('routine', 0)).not.toThrow();
});

test.each(faults)('%s is caught before the collection', (_name, plant, message) => {
  const scene = soundScene();
  plant(scene);
  const collect = () => scene.heap.collector.collect('routine', 0);
  expect(collect).toThrow(HeapCorruption);
  expect(collect).toThrow(/^Heap corruption before a minor collection: /);
  expect(collect).toThrow(message);
});

test('a root that the collection failed to update is caught after it', () => {
  const { heap, young } = soundScene();
  heap.onCollected = () => heap.roots.push(young);
  expect(() => heap.collector.collect('full', 0)).toThrow(/after a major collection: root 3 .* is stale/);
});
