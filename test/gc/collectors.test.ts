// What every collector promises, what sets each apart, and how survivors age.

import { describe, expect, test } from 'vitest';
import { CollectionLog } from '../../src/gc/collection-log.js';
import type { Mutator } from '../../src/gc/collector.js';
import { POISON } from '../../src/gc/heap-words.js';
import { NULL } from '../../src/gc/object-layout.js';
import { SizeClasses } from '../../src/gc/size-classes.js';
import { COLLECTORS, element, GB, GENERATIONAL, KB, LEFT, MB, NODE_BYTES, TestHeap, VALUE } from './test-heap.js';

describe.each(COLLECTORS)('%s', (gc) => {
  test('moves a new object that survives, and poisons where it was', () => {
    const heap = new TestHeap({ gc });
    const young = heap.newNode(5);
    heap.roots.push(young);
    heap.collect('routine');
    expect([heap.read(young), heap.read(heap.roots[0], VALUE)]).toEqual([POISON, 5]);
  });

  test('clears a weak reference before finalisation, and a phantom one after it', () => {
    const heap = new TestHeap({ gc });
    const kinds = ['phantom', 'final', 'weak'] as const;
    heap.roots.push(...kinds.map((kind) => heap.newInstance(heap.shapes[kind])));
    const referent = heap.newNode(3);
    for (const reference of heap.roots) heap.store(reference, LEFT, referent);
    const handedOver = () => {
      heap.collect('full');
      return heap.pending.splice(0).map((reference) => kinds[heap.roots.indexOf(reference)]);
    };
    expect(handedOver()).toEqual(['weak', 'final']);
    expect(handedOver()).toEqual([]);
    expect(heap.read(heap.read(heap.roots[1], LEFT), VALUE)).toBe(3);
    heap.store(heap.roots[1], LEFT, NULL);
    expect(handedOver()).toEqual(['phantom']);
  });

  test('grows with the live data and not with garbage', () => {
    const heap = new TestHeap({ gc, maximumBytes: 64 * MB, initialBytes: 256 * KB, verify: false });
    const initialBytes = heap.collector.capacityBytes();
    heap.churn(2 * initialBytes);
    expect(heap.collector.capacityBytes()).toBe(initialBytes);
    const count = Math.floor(initialBytes / NODE_BYTES);
    expect(heap.growList(0, count)).toBe(count);
    expect(heap.holdsList(0, count)).toBe(true);
    expect(heap.collector.capacityBytes()).toBeGreaterThan(initialBytes);
    expect(heap.collector.capacityBytes()).toBeLessThan(64 * MB);
  });

  test('fills up, fails soon, and recovers', () => {
    const heap = new TestHeap({ gc, maximumBytes: MB, initialBytes: 64 * KB, verify: false });
    const count = heap.growList(0, Number.POSITIVE_INFINITY);
    const share = { gencc: 0.97, appel: 0.485, genms: 0.93, semispace: 0.485 }[gc];
    expect((count * NODE_BYTES) / MB).toBeCloseTo(share, 1);
    expect(heap.holdsList(0, count)).toBe(true);
    expect(heap.events.length).toBeLessThan(60);
    heap.roots[0] = NULL;
    expect(heap.newArray(heap.shapes.bytes, 900 * KB)).not.toBe(NULL);
    expect(heap.guardsAreIntact()).toBe(true);
  });

  test('makes room for a large array between scattered survivors', () => {
    const heap = new TestHeap({ gc, maximumBytes: MB });
    for (let index = 0; index < 1600; index++) {
      heap.roots[index] = heap.newArray(heap.shapes.references, index % 50 === 0 ? 2500 : index % 60);
    }
    heap.collect('full');
    for (let index = 0; index < 1600; index++) if (index % 100 > 1) heap.roots[index] = NULL;
    heap.store(heap.roots[1500], element(7), heap.roots[1401]);
    expect(heap.newArray(heap.shapes.bytes, 740 * KB)).not.toBe(NULL);
    expect(heap.read(heap.roots[1500], element(7))).toBe(heap.roots[1401]);
  });
});

test.each(['gencc', 'appel', 'semispace'] as const)('a full collection of %s keeps the order of the roots', (gc) => {
  const heap = new TestHeap({ gc, tenuringAge: 1 });
  for (let index = 0; index < 30; index++) {
    heap.roots.unshift(heap.newNode());
    if (index % 12 === 11) heap.collect('routine');
  }
  heap.collect('full');
  expect(heap.roots).toEqual(heap.roots.map((_, index) => heap.roots[0] + index * NODE_BYTES));
});

describe.each(GENERATIONAL)('the generations of %s', (gc) => {
  test.each([0, 1, 4, 15])('promote an object that has outlived a tenuring age of %d', (tenuringAge) => {
    const heap = new TestHeap({ gc, tenuringAge });
    heap.roots.push(heap.newNode());
    for (let count = 0; count < 20; count++) heap.collect('routine');
    expect(heap.collector.statistics()).toMatchObject({ minor: 20, copiedBytes: (tenuringAge + 1) * NODE_BYTES });
  });

  test('remember a pretenured holder while its referent ages, and free that in a minor collection', () => {
    const heap = new TestHeap({ gc, tenuringAge: 3 });
    heap.pretenures = true;
    const holder = heap.newNode();
    heap.pretenures = false;
    heap.roots.push(holder);
    heap.store(holder, LEFT, heap.newNode(9));
    for (let count = 0; count < 3; count++) heap.collect('routine');
    expect([heap.roots[0], heap.read(heap.read(holder, LEFT), VALUE)]).toEqual([holder, 9]);
    heap.store(holder, LEFT, NULL);
    heap.collect('routine');
    expect(heap.collector.usedBytes()).toBe(NODE_BYTES);
    expect(heap.collector.statistics()).toMatchObject({ major: 0, pretenuredBytes: NODE_BYTES });
  });

  test('forget the slots of a large object that dies while its referent ages', () => {
    const heap = new TestHeap({ gc, tenuringAge: 3 });
    heap.store(heap.newInstance(heap.shapes.wide), LEFT, heap.newNode());
    heap.collect('routine');
    heap.collect('routine');
    expect(heap.collector.usedBytes()).toBe(0);
  });

  test('keep their copy reserve however much is pretenured', () => {
    const heap = new TestHeap({ gc, maximumBytes: MB });
    heap.growList(0, 3000);
    heap.pretenures = true;
    expect(heap.growList(1, 17_000)).toBe(17_000);
    heap.collect('full');
    expect([heap.holdsList(0, 3000), heap.holdsList(1, 17_000)]).toEqual([true, true]);
    if (gc === 'appel') expect(heap.collector.statistics().compactions).toBe(0);
  });
});

test('gencc collects less often than appel in an equal heap', () => {
  const [gencc, appel] = (['gencc', 'appel'] as const).map((gc) => {
    const heap = new TestHeap({ gc, maximumBytes: MB, verify: false });
    heap.growList(0, 15_000);
    for (let round = 0; round < 100; round++) {
      heap.roots[1] = NULL;
      heap.growList(1, 500);
      heap.churn(80 * KB);
    }
    return heap.collector.statistics();
  });
  expect(gencc.minor).toBeLessThan(appel.minor / 2);
  expect(gencc.major).toBeLessThan(appel.major);
});

describe('genms', () => {
  test('leaves old objects in place, and gives the cells of dead ones to new survivors', () => {
    const heap = new TestHeap({ gc: 'genms' });
    for (let index = 0; index < 200; index++) heap.roots[index] = heap.newNode();
    heap.collect('routine');
    const promoted = [...heap.roots];
    for (let index = 0; index < 200; index += 2) heap.roots[index] = NULL;
    heap.collect('full');
    for (let index = 0; index < 200; index += 2) heap.roots[index] = heap.newNode();
    heap.collect('routine');
    expect(heap.roots).toEqual(promoted);
  });

  test.each([256 * KB, 16 * MB, 3 * GB])('has a cell for every small size in a heap of %d bytes', (heapBytes) => {
    const sizes = new SizeClasses(heapBytes);
    const everySize = Array.from({ length: sizes.largestCellBytes / 8 }, (_, index) => 2 * index + 2);
    const fits = (size: number) => size <= sizes.cellWords[sizes.classOf(size)];
    expect(everySize.filter((size) => !fits(size))).toEqual([]);
    expect(sizes.worstExpansion).toBeLessThan(1.35);
  });
});

test('the pause histogram has doubling buckets up to the longest pause', () => {
  const times = [0, 0.1, 1, 1.5, 2, 2.75, 3, 4];
  const mutator = { now: () => times.shift(), collected: () => {} } as unknown as Mutator;
  const log = new CollectionLog(mutator, { usedBytes: 0, capacityBytes: 0, allocatedBytes: 0 });
  for (const kind of ['minor', 'minor', 'major', 'major'] as const) {
    log.begin();
    log.end(kind, { copiedBytes: 0 });
  }
  expect(log.statistics().pauseHistogram).toEqual([
    { underMs: 0.125, minor: 1, major: 0 },
    { underMs: 0.25, minor: 0, major: 0 },
    { underMs: 0.5, minor: 0, major: 0 },
    { underMs: 1, minor: 1, major: 1 },
    { underMs: 2, minor: 0, major: 1 },
  ]);
});
