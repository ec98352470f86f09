// The sites of all code that has ever been compiled. A saved frame may outlive its code, so none is ever dropped.

import type { CodeMaps } from '../../jit/maps/code-maps.js';
import type { Site, SiteId } from '../../jit/sites.js';
import type { LoadedModule } from './installed-code.js';

export class SiteTable {
  private readonly sites: Site[] = [];
  private readonly modules: LoadedModule[] = [];
  private readonly savedReferences: (readonly number[] | undefined)[] = [];
  private readonly allMaps: CodeMaps[] = [];

  constructor(private readonly decodesMaps: boolean) {}

  get nextId(): SiteId {
    return this.sites.length;
  }

  /** Builds whatever maps no collection has needed yet. */
  get mapBytes(): number {
    return this.allMaps.reduce((sum, maps) => sum + maps.byteLength, 0);
  }

  add(module: LoadedModule): void {
    for (const site of module.compiled.sites) {
      this.sites.push(site);
      this.modules.push(module);
      this.savedReferences.push(undefined);
    }
    this.allMaps.push(module.compiled.maps);
  }

  site(id: SiteId): Site {
    return this.sites[id];
  }

  moduleOf(id: SiteId): LoadedModule {
    return this.modules[id];
  }

  /**
   * The words of a saved frame that are references; each site is decoded once. Building a module's compressed maps would
   * lengthen the pause by up to a tenth of a second, so unless the heap is being checked the site's own summary is used.
   */
  referencesAt(id: SiteId): readonly number[] {
    const site = this.sites[id];
    this.savedReferences[id] ??= this.decodesMaps
      ? this.modules[id].compiled.maps.savedReferences(site)
      : Array.from({ length: site.references }, (_, index) => site.firstReference + index);
    return this.savedReferences[id];
  }
}
