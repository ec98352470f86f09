// Gives each object an identity that outlasts its address, and finds out which have died.
//
// The identity is in the object, so it moves with it under any collector. An array has a word to spare, and an instance
// is made 8 bytes longer, which the sizes that probes see leave out:
//
//     +12   31        30                        0
//          [ watched | slot of its record, or 0 ]
//
// Slots are used again once a census has found their objects dead, so memory is bounded by the live heap.

import type { RootVisitor } from '../../gc/collector.js';
import { type Address, forEachSlot, NULL, objectBytes } from '../../gc/object-layout.js';
import type { JavaClass } from '../classes/java-class.js';
import type { ContextNode } from './context-tree.js';
import type { MethodSite } from './method-sites.js';
import type { HeapObject, SideTable } from './probe.js';
import type { Checkpoint } from './probe-links.js';
import type { Probes } from './probes.js';
import { MIN_CENSUS_BYTES } from './tuning.js';

export const IDENTITY_OFFSET = 12;
export const IDENTITY_BYTES = 8;

const WATCHED_BIT = 1 << 31;
const NO_REFERENCES: readonly never[] = [];

export class TrackedObject implements HeapObject {
  /** By the word of the object that holds them. */
  references: readonly (TrackedObject | undefined)[] = NO_REFERENCES;
  /** The last census that found it. */
  census = 0;

  constructor(
    readonly id: number,
    /** 0 once it is dead. */
    public slot: number,
    /** Where it was when it was made, or at the last census. */
    public address: Address,
    readonly type: JavaClass,
    readonly bytes: number,
    readonly length: number,
    readonly site: MethodSite,
    readonly context: ContextNode,
    readonly isMadeByVm: boolean,
  ) {}
}

export class SlotTable<Value> implements SideTable<Value> {
  private readonly values: (Value | undefined)[] = [];

  get({ slot }: TrackedObject): Value | undefined {
    return slot < this.values.length ? this.values[slot] : undefined;
  }

  set({ slot }: TrackedObject, value: Value): void {
    while (this.values.length < slot) this.values.push(undefined);
    if (slot !== 0) this.values[slot] = value;
  }

  clear(slot: number): void {
    if (slot < this.values.length) this.values[slot] = undefined;
  }
}

export class TrackedObjects implements Checkpoint {
  clock = 0;
  isDue = false;
  private readonly words: Int32Array;
  private readonly bySlot: (TrackedObject | undefined)[] = [undefined];
  private readonly freeSlots: number[] = [];
  private count = 0;
  private censuses = 0;
  private nextCensus: number;

  constructor(private readonly probes: Probes) {
    this.words = probes.machine.memory.words;
    this.nextCensus = this.intervalAfter(0);
  }

  /** Undefined for null, and for an object that has not been announced yet. */
  at(address: Address): TrackedObject | undefined {
    return this.bySlot[this.words[(address + IDENTITY_OFFSET) >>> 2] & ~WATCHED_BIT];
  }

  isWatched(address: Address): boolean {
    return this.words[(address + IDENTITY_OFFSET) >>> 2] < 0;
  }

  /** Asks the probe whether it still wants to hear of an object. */
  rewatch(object: TrackedObject, address: Address): void {
    const isWatched = this.probes.probe.watches?.(object) ?? true;
    this.words[(address + IDENTITY_OFFSET) >>> 2] = isWatched ? object.slot | WATCHED_BIT : object.slot;
  }

  announce(address: Address, site: MethodSite, context: ContextNode, isMadeByVm = false): TrackedObject {
    const { machine, probe } = this.probes;
    const type = machine.classes.ofObject(address);
    const bytes = objectBytes(this.words, address) - (type.component ? 0 : IDENTITY_BYTES);
    const length = type.component ? machine.heap.lengthOf(address) : 0;
    const slot = this.freeSlots.pop() ?? this.bySlot.length;
    this.clock += bytes;
    const object = new TrackedObject(++this.count, slot, address, type, bytes, length, site, context, isMadeByVm);
    this.bySlot[slot] = object;
    this.words[(address + IDENTITY_OFFSET) >>> 2] = slot;
    if (this.clock >= this.nextCensus) this.isDue = true;
    probe.allocated?.(object);
    this.rewatch(object, address);
    return object;
  }

  /** Takes a census. Every frame must be where the collector can find it. */
  run(): void {
    const { probe, shadow } = this.probes;
    const found = this.findReachable();
    for (const [object, address] of found) shadow?.reconcile(object, address);
    let liveBytes = 0;
    for (const [object, address] of found) {
      liveBytes += object.bytes;
      probe.survived?.(object);
      if (address !== object.address) probe.moved?.(object, object.address >>> 0, address >>> 0);
      object.address = address;
      if (probe.watches) this.rewatch(object, address);
    }
    const dead = this.bySlot.filter((object) => object && object.census !== this.censuses) as TrackedObject[];
    if (probe.freed) for (const object of dead.sort((left, right) => left.id - right.id)) probe.freed(object);
    probe.censusTaken?.(liveBytes);
    for (const object of dead) this.forget(object);
    this.isDue = false;
    this.nextCensus = this.clock + this.intervalAfter(liveBytes);
  }

  private intervalAfter(liveBytes: number): number {
    return this.probes.probe.censusInterval?.(liveBytes) ?? Math.max(MIN_CENSUS_BYTES, liveBytes);
  }

  /** A referent counts as reachable until the collector has cleared its reference. */
  private findReachable(): [TrackedObject, Address][] {
    const { words } = this;
    const census = ++this.censuses;
    const found: [TrackedObject, Address][] = [];
    const unannounced = new Set<Address>();
    const unscanned: Address[] = [];
    const reach: RootVisitor = (address) => {
      const object = this.at(address);
      if (address === NULL || (object ? object.census === census : unannounced.has(address))) return address;
      if (object) {
        object.census = census;
        found.push([object, address]);
      } else {
        unannounced.add(address);
      }
      unscanned.push(address);
      return address;
    };
    const reachFrom = (slot: Address): Address => reach(words[slot >>> 2]);
    this.probes.machine.heap.visitRoots(reach, undefined);
    for (let next = unscanned.pop(); next !== undefined; next = unscanned.pop()) forEachSlot(words, next, reachFrom);
    return found;
  }

  private forget(object: TrackedObject): void {
    const { slot } = object;
    this.bySlot[slot] = undefined;
    this.freeSlots.push(slot);
    object.references = NO_REFERENCES;
    for (const table of this.probes.sideTables) table.clear(slot);
    object.slot = 0;
  }
}
