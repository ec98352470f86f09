// ASH: the site lives in the hash field, which most objects never use.
//
//     until hashed   [ 1 | static id: the site's number      ]
//     once hashed    [ 0 | dynamic id | random bits          ]   exclusive-or a number chosen for the class
//
// A dynamic id is a block of the class's hash values that belongs to one site. As a site's objects are hashed, it moves
// on to shorter ids, that is larger blocks, so that collisions stay rare. When a class has used up nearly all its
// values, those that no live object has are reclaimed.

import { type Address, HASH_SHIFT, STATUS_OFFSET } from '../object-layout.js';
import { type Block, HashSpace } from './hash-space.js';
import { type SiteHeader, type SiteId, SiteTracker } from './site-tracker.js';

const STATIC_ID_BIT = 1 << 31;
/** A site's first block is this fraction of all values, and none is larger than the second. */
const FIRST_BLOCK_SHIFT = 11;
const LARGEST_BLOCK_SHIFT = 2;
/** A site asks for a block this many times larger once it has hashed an object for so many of its values. */
const GROWTH = 4;
const VALUES_PER_OBJECT = 16;
/** Beyond this share of a class's values no site grows, and reclamation is due. */
const CROWDED = 0.97;

interface Current {
  readonly block: Block;
  hashed: number;
}

export class HashFieldTracker extends SiteTracker {
  override readonly sharesHashField = true;
  private readonly spaces = new Map<Address, HashSpace>();
  private readonly current = new Map<SiteId, Current>();
  /** How many hashes had to be taken from another site's block, because the class had no value left. */
  ambiguous = 0;

  override register(site: SiteId, shape: Address): SiteHeader {
    return { shape, status: STATIC_ID_BIT | (site << HASH_SHIFT), idOffset: undefined };
  }

  override siteOf(object: Address): SiteId {
    const status = this.words[(object + STATUS_OFFSET) >>> 2];
    if (status <= 0 || !this.isHashed(object)) return (status & ~STATIC_ID_BIT) >>> HASH_SHIFT;
    const space = this.spaceOf(object);
    return space.blockOf((status >>> HASH_SHIFT) ^ space.mask).site;
  }

  override isHashed(object: Address): boolean {
    return this.words[(object + STATUS_OFFSET) >>> 2] >> HASH_SHIFT > 0;
  }

  override chooseHash(object: Address, random: number): number {
    const space = this.spaceOf(object);
    const { start, size } = this.blockFor(this.siteOf(object), space, random);
    return (start + ((random >>> 8) & (size - 1))) ^ space.mask;
  }

  override reclaim(forEachLiveObject: (visit: (object: Address) => void) => void): void {
    const crowded = [...this.spaces].filter(([, space]) => space.isCrowded);
    const liveValues = new Map(crowded.map(([shape]) => [shape, [] as number[]]));
    forEachLiveObject((object) => {
      const values = this.isHashed(object) ? liveValues.get(this.words[object >>> 2]) : undefined;
      values?.push((this.words[(object + STATUS_OFFSET) >>> 2] >>> HASH_SHIFT) ^ this.spaceOf(object).mask);
    });
    for (const [shape, space] of crowded) {
      for (const site of space.sites()) this.current.delete(site);
      space.keepOnly(liveValues.get(shape) ?? []);
    }
    this.wantsReclamation = false;
  }

  private spaceOf(object: Address): HashSpace {
    const shape = this.words[object >>> 2];
    const space = this.spaces.get(shape) ?? new HashSpace(this.settings.hashBits, Math.imul(shape, 0x9e3779b1) >>> 8);
    this.spaces.set(shape, space);
    return space;
  }

  private blockFor(site: SiteId, space: HashSpace, random: number): Block {
    const known = this.current.get(site);
    if (known && ++known.hashed * VALUES_PER_OBJECT <= known.block.size) return known.block;
    const block = known ? this.largerBlock(known.block, space) : this.firstBlock(site, space);
    if (block) {
      this.current.set(site, { block, hashed: 1 });
      return block;
    }
    // A site whose largest block is only busy has nothing to gain from reclamation.
    if (!known || space.coverage > CROWDED - 1 / (1 << LARGEST_BLOCK_SHIFT)) this.noteCrowded(space);
    if (known) {
      known.hashed = 0;
      return known.block;
    }
    this.ambiguous++;
    return space.blockOf((random >>> 8) & (space.size - 1));
  }

  private firstBlock(site: SiteId, space: HashSpace): Block | undefined {
    if (space.coverage > CROWDED) this.noteCrowded(space);
    let block: Block | undefined;
    for (let size = Math.max(1, space.size >> FIRST_BLOCK_SHIFT); size > 0 && !block; size >>= 1)
      block = space.take(site, size);
    return block;
  }

  private largerBlock({ site, size }: Block, space: HashSpace): Block | undefined {
    const wanted = Math.min(size * GROWTH, space.size >> LARGEST_BLOCK_SHIFT);
    return wanted > size && space.coverage + wanted / space.size <= CROWDED ? space.take(site, wanted) : undefined;
  }

  private noteCrowded(space: HashSpace): void {
    space.isCrowded = true;
    this.wantsReclamation = true;
  }
}
