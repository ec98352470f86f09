// Pairs each access with the next one that can show it to have been wasted: for all of them, with a shadow of memory
// as in LoadSpy, or for samples, with a few watchpoints as in JXPerf.
//
//     dead store       a store, then the next load or store
//     silent store     a store, then the next store
//     redundant load   a load, then the next load
//     repeated value   a load, then the next load from another element of its array

import { Jitter } from '../../vm/probes/jitter.js';
import type { HeapAccess, Member, ProbeView } from '../../vm/probes/probe.js';
import { MemberNumbers } from './members.js';
import { entryOf } from './profiler.js';

export const WASTE_KINDS = ['dead store', 'silent store', 'redundant load', 'repeated value'] as const;

export type WasteKind = (typeof WASTE_KINDS)[number];

export interface Seen {
  readonly access: HeapAccess;
  readonly time: number;
}

export type Judge = (kind: WasteKind, first: Seen, second: Seen) => void;
export type Detector = (seen: Seen) => void;

class Location {
  lastLoad: Seen | undefined;
  lastStore: Seen | undefined;
  isStoreUnread = false;
}

class ObjectShadow {
  readonly locations = new Map<number, Location>();
  lastLoad: Seen | undefined;
}

export function exhaustiveDetector(view: ProbeView, judge: Judge): Detector {
  const shadows = view.sideTable<ObjectShadow>();
  const statics = new Map<Member, Location>();
  const members = new MemberNumbers();
  const newLocation = (): Location => new Location();
  return (seen) => {
    const { object, member, isStore } = seen.access;
    const shadow = object && (shadows.get(object) ?? new ObjectShadow());
    if (object && shadow) shadows.set(object, shadow);
    const location = shadow
      ? entryOf(shadow.locations, members.numberOf(member), newLocation)
      : entryOf(statics, member, newLocation);
    const { lastLoad, lastStore } = location;
    if (lastStore && location.isStoreUnread) judge('dead store', lastStore, seen);
    location.isStoreUnread = isStore;
    if (isStore) {
      if (lastStore) judge('silent store', lastStore, seen);
      location.lastStore = seen;
      return;
    }
    if (lastLoad) judge('redundant load', lastLoad, seen);
    location.lastLoad = seen;
    if (!shadow || typeof member !== 'number') return;
    if (shadow.lastLoad && shadow.lastLoad.access.member !== member) judge('repeated value', shadow.lastLoad, seen);
    shadow.lastLoad = seen;
  };
}

/** Keeps each sample since a slot was last free with the same chance, so that distant pairs are found too. */
export class Watchpoints {
  private readonly slots: { watched: Seen | undefined; samples: number }[];

  constructor(
    count: number,
    private readonly jitter: Jitter,
  ) {
    this.slots = Array.from({ length: count }, () => ({ watched: undefined, samples: 0 }));
  }

  offer(sample: Seen): void {
    const { slots, jitter } = this;
    for (const slot of slots) if (slot.watched) slot.samples++;
    const free = slots.find(({ watched }) => !watched);
    if (free) {
      free.watched = sample;
      free.samples = 1;
      return;
    }
    const first = Math.floor(jitter.fraction() * slots.length);
    for (let turn = 0; turn < slots.length; turn++) {
      const slot = slots[(first + turn) % slots.length];
      if (jitter.fraction() * slot.samples >= 1) continue;
      slot.watched = sample;
      return;
    }
  }

  /** Frees and returns the sample that watches what is accessed, if there is one. */
  trap({ object, member }: HeapAccess): Seen | undefined {
    for (const slot of this.slots) {
      const { watched } = slot;
      if (!watched || watched.access.object !== object || watched.access.member !== member) continue;
      slot.watched = undefined;
      return watched;
    }
    return undefined;
  }
}

export function sampledDetector(period: number, count: number, judge: Judge): Detector {
  const jitter = new Jitter();
  const [dead, silent, redundant] = WASTE_KINDS.map(() => new Watchpoints(count, jitter));
  let countdown = jitter.around(period);
  function check(kind: WasteKind, watchpoints: Watchpoints, seen: Seen): void {
    const sample = watchpoints.trap(seen.access);
    if (sample) judge(kind, sample, seen);
  }
  return (seen) => {
    const { isStore } = seen.access;
    check('dead store', dead, seen);
    if (isStore) check('silent store', silent, seen);
    else check('redundant load', redundant, seen);
    if (--countdown > 0) return;
    countdown = jitter.around(period);
    for (const watchpoints of isStore ? [dead, silent] : [redundant]) watchpoints.offer(seen);
  };
}
