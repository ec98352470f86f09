// Allocation sites. A site is one class allocated at one place: a bytecode instruction, a native method, or the VM
// itself. What compiled code needs of a site at run time is in a record in linear memory, drawn in jit/abi.ts.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import { type Address, HASH_SHIFT, STATUS_OFFSET } from '../../gc/object-layout.js';
import { type SiteHeader, type SiteId, type SiteTracker, UNKNOWN_SITE } from '../../gc/sites/site-tracker.js';
import { siteTrackers } from '../../gc/sites/trackers.js';
import { CLASS_VTABLE, SITE_ALLOCATED_BYTES, SITE_RECORD_BYTES } from '../../jit/abi.js';
import type { JitSite } from '../../jit/runtime-interface.js';
import type { JavaClass } from '../classes/java-class.js';
import type { JavaMethod } from '../classes/java-method.js';
import { lineOf } from '../execution/backtrace.js';
import type { Machine } from '../machine.js';

/** A place that allocates, with its site for each class. The VM's own place has no method. */
export class Place {
  readonly sites = new Map<JavaClass, AllocationSite>();

  constructor(
    readonly method?: JavaMethod,
    readonly at: InstructionIndex = 0,
  ) {}

  /** Such as `Main.build:42`. */
  get label(): string {
    const { method, at } = this;
    if (!method) return '<vm>';
    const line = lineOf({ method, at });
    const name = `${method.owner.javaName}.${method.name}`;
    return line >= 0 ? `${name}:${line}` : method.isNative ? name : `${name}@${method.body.instructions[at].pc}`;
  }
}

export interface PretenuringDecision {
  /** How many minor collections there had been. */
  readonly afterMinor: number;
  readonly isPretenured: boolean;
}

export class AllocationSite implements JitSite {
  /** Once a site has been pretenured, its code asks the site's record where to allocate. */
  isRedirectable = false;
  /** What the site may still allocate in the mature space before it is backsampled. */
  quotaBytes = 0;
  pretenuredBytes = 0;
  /** The bytes that survived their first minor collection. */
  survivedBytes = 0;
  /** How many of its objects the sampler has recorded, and how many of those survived. */
  sampled = 0;
  sampledSurvivors = 0;
  readonly decisions: PretenuringDecision[] = [];

  constructor(
    readonly id: SiteId,
    readonly place: Place,
    readonly type: JavaClass,
    readonly header: SiteHeader,
    readonly record: Address,
  ) {}
}

export class AllocationSites {
  readonly tracker: SiteTracker;
  /** Where the host code that is running now allocates. */
  current: Place;
  /** How many identity hashes have been drawn, and how many of them an earlier object had been given too. */
  readonly hashes = { drawn: 0, collisions: 0 };
  private readonly byId: AllocationSite[] = [];
  private readonly places = new Map<JavaMethod, Place[]>();
  private readonly words: Int32Array;
  private random = 0x2545f491;
  private drawnHashes: Int32Array | undefined;

  constructor(private readonly machine: Machine) {
    const { memory, settings } = machine;
    this.words = memory.words;
    this.current = new Place();
    const copyShape = (record: Address): Address => {
      const copy = memory.allocateMetadata(8 + CLASS_VTABLE) + 8;
      memory.bytes.copyWithin(copy, record, record + CLASS_VTABLE);
      return copy;
    };
    this.tracker = siteTrackers[settings.sites]({ words: memory.words, hashBits: settings.ashBits, copyShape });
  }

  get all(): readonly AllocationSite[] {
    return this.byId;
  }

  withId(id: SiteId): AllocationSite | undefined {
    return id === UNKNOWN_SITE ? undefined : this.byId[id - 1];
  }

  /** Undefined under `--sites off`. */
  siteOf(object: Address): AllocationSite | undefined {
    return this.withId(this.tracker.siteOf(object));
  }

  placeAt(method: JavaMethod, at: InstructionIndex): Place {
    let places = this.places.get(method);
    if (!places) {
      places = [];
      this.places.set(method, places);
    }
    places[at] ??= new Place(method, at);
    return places[at];
  }

  siteFor(type: JavaClass, place = this.current): AllocationSite {
    let site = place.sites.get(type);
    if (!site) {
      const id = this.byId.length + 1;
      const record = this.machine.memory.allocateMetadata(SITE_RECORD_BYTES);
      site = new AllocationSite(id, place, type, this.tracker.register(id, type.record), record);
      this.byId.push(site);
      place.sites.set(type, site);
    }
    return site;
  }

  /** Runs host code that allocates on behalf of a place. */
  from<Result>(place: Place, allocate: () => Result): Result {
    const outer = this.current;
    this.current = place;
    try {
      return allocate();
    } finally {
      this.current = outer;
    }
  }

  /** Writes the header of a new object, and counts it. */
  stamp(object: Address, site: AllocationSite, bytes: number): void {
    const { shape, status, idOffset } = site.header;
    this.words[object >>> 2] = shape;
    this.words[(object + STATUS_OFFSET) >>> 2] |= status;
    if (idOffset !== undefined) this.words[(object + idOffset) >>> 2] = site.id;
    this.machine.memory.doubles[(site.record + SITE_ALLOCATED_BYTES) >> 3] += bytes;
  }

  /** Compiled code adds to this only under `--site-stats on`. */
  allocatedBytes(site: AllocationSite): number {
    return this.machine.memory.doubles[(site.record + SITE_ALLOCATED_BYTES) >> 3];
  }

  /** The hash is drawn on first use, from a sequence that is the same in every run, and then kept in the header. */
  identityHash(object: Address): number {
    const status = (object + STATUS_OFFSET) >>> 2;
    if (this.tracker.isHashed(object)) return this.words[status] >>> HASH_SHIFT;
    let hash = 0;
    while (hash === 0) hash = this.tracker.chooseHash(object, this.nextRandom());
    this.words[status] = (this.words[status] & ((1 << HASH_SHIFT) - 1)) | (hash << HASH_SHIFT);
    if (this.machine.settings.siteStats === 'on') this.countHash(hash);
    return hash;
  }

  private countHash(hash: number): void {
    this.drawnHashes ??= new Int32Array(2 ** (32 - HASH_SHIFT - 5));
    this.hashes.drawn++;
    if (this.drawnHashes[hash >> 5] & (1 << hash)) this.hashes.collisions++;
    this.drawnHashes[hash >> 5] |= 1 << hash;
  }

  private nextRandom(): number {
    this.random ^= this.random << 13;
    this.random ^= this.random >>> 17;
    this.random ^= this.random << 5;
    return this.random;
  }
}
