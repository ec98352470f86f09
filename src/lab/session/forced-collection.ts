// Forces a collection, and works out what it did by walking the heap before and after.

import type { ObjectPlace } from '../../gc/collector.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import type { Machine } from '../../vm/machine.js';
import type { Session } from './session.js';

export interface Location extends ObjectPlace {
  readonly address: Address;
}

export function locationOf({ heap }: Machine, address: Address): Location {
  return { address, ...(heap.collector.describe?.(address) ?? { space: 'heap' }) };
}

/** What became of an object that has a number. */
export interface Fate<Description> {
  readonly description: Description;
  readonly wasReachable: boolean;
  readonly before: Location;
  /** Undefined if the object died. */
  readonly after: Location | undefined;
}

export interface CollectionReport<Description> {
  /** The collector may do a major collection when it is asked for a minor one. */
  readonly kind: 'minor' | 'major';
  readonly reachableObjects: number;
  readonly movedObjects: number;
  readonly freedBytes: number;
  readonly fates: readonly Fate<Description>[];
}

/** `describe` is called first for each numbered object, since a dead one cannot be read afterwards. */
export function forceCollection<Description>(
  session: Session,
  kind: 'minor' | 'major',
  describe: (object: Address) => Description,
): CollectionReport<Description> {
  const { names } = session;
  const { collector, pendingReferences } = session.machine.heap;
  const locate = (address: Address): Location => locationOf(session.machine, address);
  const before = session.walkHeap();
  const named = names.living.map(({ number, object }) => ({
    number,
    description: describe(object),
    wasReachable: before.has(object),
    before: locate(object),
  }));
  const usedBytes = collector.usedBytes();
  const majors = collector.statistics().major;

  collector.collect(kind === 'minor' ? 'routine' : 'full', 0);
  const after = session.walkHeap();
  pendingReferences.alertHandler();
  return {
    kind: collector.statistics().major > majors ? 'major' : 'minor',
    reachableObjects: before.objects.length,
    movedObjects: before.objects.filter((object, index) => object !== after.objects[index]).length,
    freedBytes: usedBytes - collector.usedBytes(),
    fates: named.map(({ number, ...fate }) => {
      const object = names.objectNumbered(number);
      return { ...fate, after: object === NULL ? undefined : locate(object) };
    }),
  };
}
