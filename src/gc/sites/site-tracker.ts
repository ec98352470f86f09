// How an object remembers where it was allocated (Odaira et al., "Efficient Runtime Tracking of Allocation Sites in
// Java"). A site allocates objects of one class only, so all that it writes into them is constant. The base class
// tracks nothing.

import { type Address, HASH_SHIFT, STATUS_OFFSET } from '../object-layout.js';

/** Sites are numbered from 1. */
export type SiteId = number;

export const UNKNOWN_SITE: SiteId = 0;

/** What a site writes into each object that it makes. */
export interface SiteHeader {
  readonly shape: Address;
  readonly status: number;
  /** The offset of a word that takes the site's id, if there is one. */
  readonly idOffset: number | undefined;
}

export interface TrackerSettings {
  readonly words: Int32Array;
  /** How many bits of the hash field `ash` may use. */
  readonly hashBits: number;
  /** Returns a copy of the constant part of a class's record, with a spare word before it. */
  copyShape(shape: Address): Address;
}

export class SiteTracker {
  /** Whether an object's shape word may be a copy of its class's record rather than the record itself. */
  readonly copiesShapes: boolean = false;
  /** Whether the hash field holds a site until the hash is asked for, which its sign bit then shows. */
  readonly sharesHashField: boolean = false;
  /** The bytes that an instance needs between its header and its fields. */
  readonly extraBytes: number = 0;
  /** Set when the tracker would like to be shown every live object, through `reclaim`. */
  wantsReclamation = false;
  protected readonly words: Int32Array;

  constructor(protected readonly settings: TrackerSettings) {
    this.words = settings.words;
  }

  register(_site: SiteId, shape: Address): SiteHeader {
    return { shape, status: 0, idOffset: undefined };
  }

  siteOf(_object: Address): SiteId {
    return UNKNOWN_SITE;
  }

  isHashed(object: Address): boolean {
    return this.words[(object + STATUS_OFFSET) >>> 2] >>> HASH_SHIFT !== 0;
  }

  /** Chooses the hash of an object that has none. If that is 0, it is asked again with other random bits. */
  chooseHash(_object: Address, random: number): number {
    return random >>> HASH_SHIFT;
  }

  reclaim(_forEachLiveObject: (visit: (object: Address) => void) => void): void {}
}
