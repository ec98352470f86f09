// The site trackers that `--sites` can name.

import { type Address, HEADER_BYTES, LENGTH_OFFSET, SHAPE_KIND, ShapeKind } from '../object-layout.js';
import { HashFieldTracker } from './hash-field-tracker.js';
import { type SiteHeader, type SiteId, SiteTracker, type TrackerSettings } from './site-tracker.js';

/** ASC: the class pointer names a record of the site's, which duplicates the class's constant fields. */
class ClassPointerTracker extends SiteTracker {
  override readonly copiesShapes = true;

  override register(site: SiteId, shape: Address): SiteHeader {
    const copy = this.settings.copyShape(shape);
    this.words[(copy >>> 2) - 1] = site;
    return super.register(site, copy);
  }

  override siteOf(object: Address): SiteId {
    return this.words[(this.words[object >>> 2] >>> 2) - 1];
  }
}

/** The baseline: a word of its own. An array has one to spare after its length. */
class ExtraFieldTracker extends SiteTracker {
  override readonly extraBytes = 4;

  override register(_site: SiteId, shape: Address): SiteHeader {
    return { shape, status: 0, idOffset: this.offsetIn(shape) };
  }

  override siteOf(object: Address): SiteId {
    return this.words[(object + this.offsetIn(this.words[object >>> 2])) >>> 2];
  }

  private offsetIn(shape: Address): number {
    return this.words[(shape + SHAPE_KIND) >>> 2] >= ShapeKind.primitiveArray ? LENGTH_OFFSET + 4 : HEADER_BYTES;
  }
}

export const siteTrackers = {
  ash: (settings: TrackerSettings): SiteTracker => new HashFieldTracker(settings),
  asc: (settings: TrackerSettings): SiteTracker => new ClassPointerTracker(settings),
  field: (settings: TrackerSettings): SiteTracker => new ExtraFieldTracker(settings),
  off: (settings: TrackerSettings): SiteTracker => new SiteTracker(settings),
};
