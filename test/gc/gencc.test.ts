// The behaviour of gencc that a random program is unlikely to pin down.

import { describe, expect, test, vi } from 'vitest';
import { objectWords, POISON } from '../../src/gc/heap-words.js';
import { LENGTH_OFFSET, NULL } from '../../src/gc/object-layout.js';
import { STORE_BUFFER_BYTES } from '../../src/gc/tuning.js';
import { element, KB, LEFT, MB, NODE_BYTES, RIGHT, TestHeap, VALUE } from './test-heap.js';

vi.setConfig({ testTimeout: 120_000 });

/** A heap whose nursery takes all the memory that a 5% copy reserve leaves. */
function heapWithSmallReserve(): TestHeap {
  return new TestHeap({ maximumBytes: MB, nurseryBytes: MB, copyReserve: 0.05 });
}

describe('the compacting fallback', () => {
  test.each([
    ['minor', 'routine'],
    ['major', 'full'],
  ] as const)('takes over in a %s collection and stays within the heap', (kind, effort) => {
    const heap = heapWithSmallReserve();
    heap.growList(0, 1000);
    heap.collector.collect('routine', 0);
    heap.growList(1, 12_000);
    heap.churn(100 * KB);
    heap.growList(2, 12_000);
    heap.collector.collect(effort, 0);

    expect(heap.events).toMatchObject([{ compacted: false }, { kind, compacted: true }]);
    expect([heap.holdsList(0, 1000), heap.holdsList(1, 12_000), heap.holdsList(2, 12_000)]).toEqual([true, true, true]);
    expect(heap.collector.usedBytes()).toBe(25_000 * NODE_BYTES);
    expect(heap.collector.statistics().compactions).toBe(1);
    expect(heap.collector.statistics().peakBytes).toBeLessThanOrEqual(MB);
    expect(heap.guardsAreIntact()).toBe(true);
  });

  test('is not needed with a full copy reserve', () => {
    const heap = new TestHeap({ maximumBytes: MB, nurseryBytes: MB, copyReserve: 1 });
    heap.growList(0, 15_000);
    heap.churn(4 * MB);
    heap.collector.collect('full', 0);
    expect(heap.collector.statistics().compactions).toBe(0);
  });

  test('relocates a slot once, however often it was remembered', () => {
    const heap = heapWithSmallReserve();
    heap.roots.push(NULL, heap.newNode());
    heap.collector.collect('routine', 0);
    heap.growList(0, 30_000);
    const young = heap.newNode(77);
    for (let count = 0; count < STORE_BUFFER_BYTES; count++) {
      heap.inline = count % 3 > 0;
      heap.store(heap.roots[1], LEFT, young);
    }
    heap.collector.collect('routine', 0);
    expect(heap.events).toMatchObject([{ compacted: false }, { kind: 'minor', compacted: true }]);
    expect(heap.read(heap.read(heap.roots[1], LEFT), VALUE)).toBe(77);
  });
});

test('the remembered set holds more slots than the store buffer', () => {
  const heap = new TestHeap({ maximumBytes: 32 * MB });
  const length = STORE_BUFFER_BYTES / 2;
  heap.inline = true;
  heap.roots.push(heap.newArray(heap.shapes.references, length));
  heap.collector.collect('routine', 0);
  for (let index = 0; index < length; index++) heap.store(heap.roots[0], element(index), heap.newNode(index));
  heap.collector.collect('routine', 0);
  expect(heap.events).toMatchObject([{ kind: 'minor' }, { kind: 'minor' }]);
  const values = Array.from({ length }, (_, index) => heap.read(heap.read(heap.roots[0], element(index)), VALUE));
  expect(values.findIndex((value, index) => value !== index)).toBe(-1);
});

test.each(['node', 'wide'] as const)('a minor collection clears a weak reference to a dead %s', (shape) => {
  const heap = new TestHeap();
  heap.roots.push(heap.newInstance(heap.shapes.weak), heap.newInstance(heap.shapes.weak));
  heap.roots.push(heap.newInstance(heap.shapes[shape]));
  heap.store(heap.roots[0], LEFT, heap.newInstance(heap.shapes[shape]));
  heap.store(heap.roots[1], LEFT, heap.roots[2]);
  heap.collector.collect('routine', 0);
  expect(heap.events).toMatchObject([{ kind: 'minor' }]);
  expect([heap.read(heap.roots[0], LEFT), heap.read(heap.roots[1], LEFT)]).toEqual([NULL, heap.roots[2]]);
});

describe('large objects', () => {
  test('that die young need no major collection, and come back zeroed', () => {
    const heap = new TestHeap({ maximumBytes: 4 * MB });
    for (let count = 0; count < 200; count++) {
      const array = heap.newArray(heap.shapes.bytes, 300 * KB);
      expect(heap.read(array, 200 * KB)).toBe(0);
      heap.write(array, 200 * KB, -1);
    }
    expect(heap.collector.statistics().minor).toBeGreaterThan(10);
    expect(heap.collector.statistics()).toMatchObject({ major: 0, copiedBytes: 0 });
  });

  test('stay where they are, and leave holes that others fill', () => {
    const heap = new TestHeap({ maximumBytes: 4 * MB });
    const dead = heap.newArray(heap.shapes.bytes, 100 * KB);
    const live = heap.newArray(heap.shapes.bytes, 100 * KB);
    heap.roots.push(live);
    heap.collector.collect('full', 0);
    expect(heap.roots).toEqual([live]);
    expect(heap.newArray(heap.shapes.bytes, 100 * KB)).toBe(dead);
  });

  test('slide together when their holes are in the way', () => {
    const heap = new TestHeap({ maximumBytes: 4 * MB });
    for (let index = 0; index < 36; index++) {
      heap.roots[index] = heap.newArray(heap.shapes.references, 25 * KB);
      if (index >= 2) heap.store(heap.roots[index], element(7), heap.roots[index - 2]);
    }
    for (let index = 0; index < 36; index += 2) heap.roots[index] = NULL;
    expect(heap.newArray(heap.shapes.bytes, 2 * MB)).not.toBe(NULL);
    for (let index = 3; index < 36; index += 2) {
      expect(heap.read(heap.roots[index], element(7))).toBe(heap.roots[index - 2]);
    }
  });
});

describe('a full heap', () => {
  test.each([0, 0.2, 1])('with a reserve of %d fills up, fails soon, and recovers', (copyReserve) => {
    const heap = new TestHeap({ maximumBytes: 2 * MB, initialBytes: 64 * KB, copyReserve, verify: false });
    const count = heap.growList(0, Number.POSITIVE_INFINITY);
    expect(count * NODE_BYTES).toBeGreaterThan(0.95 * 2 * MB);
    expect(heap.holdsList(0, count)).toBe(true);
    expect(heap.events.length).toBeLessThan(40);
    expect(heap.guardsAreIntact()).toBe(true);
    heap.roots[0] = NULL;
    expect(heap.growList(0, 80_000)).toBe(80_000);
  });

  test('runs on minor collections while 95% is live and the rest dies young', () => {
    const heap = new TestHeap({ maximumBytes: 2 * MB, verify: false });
    heap.growList(0, Math.floor((0.95 * 2 * MB) / NODE_BYTES));
    const before = heap.collector.statistics().major;
    heap.churn(8 * MB);
    expect(heap.collector.statistics().major - before).toBeLessThanOrEqual(2);
  });

  test('can be one array, and refuses a larger one without growing', () => {
    const heap = new TestHeap({ maximumBytes: 2 * MB, initialBytes: 64 * KB });
    expect(heap.newArray(heap.shapes.longs, 2 ** 31 - 1)).toBe(NULL);
    expect(heap.events).toMatchObject([{ kind: 'major', capacityBytes: 64 * KB }]);
    expect(heap.newArray(heap.shapes.bytes, Math.floor(0.95 * 2 * MB))).not.toBe(NULL);
  });

  test('gives out all of its memory through allocateAnywhere', () => {
    const heap = new TestHeap({ maximumBytes: MB, initialBytes: 256 * KB });
    const { collector } = heap;
    heap.roots.push(NULL);
    let count = 0;
    for (let node = collector.allocateAnywhere(NODE_BYTES); node !== NULL; count++) {
      heap.write(node, 0, heap.shapes.node);
      heap.write(node, VALUE, count);
      heap.store(node, RIGHT, heap.roots[0]);
      heap.roots[0] = node;
      node = collector.allocateAnywhere(NODE_BYTES);
    }
    expect(count * NODE_BYTES).toBeGreaterThan(0.95 * MB);
    expect(collector.statistics().pretenuredBytes).toBeGreaterThan(0);
    collector.collect('routine', 0);
    expect(heap.holdsList(0, count)).toBe(true);
  });
});

describe('sizing', () => {
  const settings = { maximumBytes: 256 * MB, initialBytes: 16 * MB, verify: false };

  test('garbage alone neither grows the heap nor touches memory beyond its capacity', () => {
    const heap = new TestHeap(settings);
    heap.churn(40 * MB);
    expect(heap.collector.capacityBytes()).toBe(16 * MB);
    const beyond = heap.words.subarray((heap.settings.heapStart + 16 * MB) / 4).subarray(0, 4 * MB);
    expect(beyond.every((word) => word === 0)).toBe(true);
  });

  test('live data grows the heap and the nursery, the same way in every run', () => {
    const [first, second] = [0, 1].map(() => {
      const heap = new TestHeap(settings);
      heap.growList(0, 2 * MB);
      return heap.events.map((event) => ({ ...event, ms: 0 }));
    });
    const [previous, last] = first.slice(-2);
    expect(last.capacityBytes).toBeGreaterThan(48 * MB);
    expect(last.usedBytesBefore - previous.usedBytesAfter).toBeGreaterThan(8 * MB);
    expect(second).toEqual(first);
  });

  test('a chosen nursery size holds', () => {
    const heap = new TestHeap({ ...settings, nurseryBytes: 1000 * NODE_BYTES });
    heap.growList(0, 10_001);
    expect(heap.collector.statistics()).toMatchObject({ minor: 10, copiedBytes: 10_000 * NODE_BYTES });
  });

  test('an impossible copy reserve is refused', () => {
    expect(() => new TestHeap({ copyReserve: -1 })).toThrow('The copy reserve must be between 0 and 1, not -1');
  });
});

test('under verification, vacated memory is poisoned and not handed out again at once', () => {
  const heap = new TestHeap();
  const young = heap.newNode();
  const large = heap.newInstance(heap.shapes.wide);
  heap.roots.push(young);
  heap.collector.collect('routine', 0);
  heap.newNode();
  expect([heap.read(young), heap.read(large)]).toEqual([POISON, POISON]);
  const [old] = heap.roots.splice(0);
  heap.collector.collect('full', 0);
  expect(heap.read(old)).toBe(POISON);
});

test('the size of an array of more than 2 GiB does not wrap', () => {
  const heap = new TestHeap();
  const array = heap.newArray(heap.shapes.longs, 0);
  heap.write(array, LENGTH_OFFSET, 300 * MB);
  expect(objectWords(heap.words, array >>> 2, heap.shapes.longs >>> 2)).toBe(600 * MB + 4);
});
