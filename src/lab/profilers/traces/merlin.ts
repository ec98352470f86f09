// Exact death times, by the algorithm of Hertz, Blackburn, Moss, McKinley and Stefanović, as Ricci, Guyer and Moss use
// it in "Elephant Tracks: Portable Production of Complete and Precise GC Traces".
//
// An object is stamped whenever it loses a reference. Once a census has found it dead, it died at the latest stamp of
// any dead object that leads to it, itself included.

import type { HeapObject, ProbeView, SideTable } from '../../../vm/probes/probe.js';

export interface Death {
  readonly id: number;
  readonly time: number;
}

export class Merlin {
  /** A dead object that has no time yet has the complement of its stamp. */
  private readonly stamps: SideTable<number>;
  private dead: HeapObject[] = [];

  constructor(view: ProbeView) {
    this.stamps = view.sideTable();
  }

  stamp(object: HeapObject, time: number): void {
    this.stamps.set(object, time);
  }

  /** Objects must be given in the order of their ids. */
  freed(object: HeapObject): void {
    this.dead.push(object);
  }

  /** The deaths that a census has found, by time and then id. All were alive at the census before, at `earliest`. */
  takeDeaths(earliest: number): Death[] {
    const { dead, stamps } = this;
    const timeOf = (object: HeapObject): number => Math.max(earliest, stamps.get(object) as number);
    const latestFirst = sortedBy(dead, (object) => timeOf(object) - earliest).reverse();
    for (const object of dead) stamps.set(object, -1 - timeOf(object));
    const unscanned: HeapObject[] = [];
    for (const source of latestFirst) {
      const time = -1 - (stamps.get(source) as number);
      const reach = (object: HeapObject | undefined): void => {
        if (!object || !((stamps.get(object) as number) < 0)) return;
        stamps.set(object, time);
        unscanned.push(object);
      };
      reach(source);
      for (let next = unscanned.pop(); next; next = unscanned.pop()) next.references.forEach(reach);
    }
    this.dead = [];
    return sortedBy(dead, (object) => timeOf(object) - earliest).map((object) => ({
      id: object.id,
      time: timeOf(object),
    }));
  }
}

/** A stable sort by small whole numbers, which leaves the comparing to the engine. */
function sortedBy<Item>(items: readonly Item[], keyOf: (item: Item) => number): Item[] {
  const keys = new Float64Array(items.length);
  items.forEach((item, index) => {
    keys[index] = keyOf(item) * items.length + index;
  });
  const sorted: Item[] = [];
  for (const key of keys.sort()) sorted.push(items[key % items.length]);
  return sorted;
}
