// The compiled code that is in use, and the sites of all code that has ever been.
//
// Code can be discarded at any time: the runtime only runs once compiled frames have unwound, and a saved frame
// resumes in the interpreter, so no frame ever returns into old code. The functions of a module call each other
// directly, so they are discarded together.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { Address } from '../../gc/object-layout.js';
import type { CompiledModule } from '../../jit/compiler.js';
import type { CodeMaps } from '../../jit/maps/code-maps.js';
import type { Site, SiteId } from '../../jit/sites.js';
import type { JavaMethod } from '../classes/java-method.js';
import type { Assumption } from './jit-runtime.js';

/** Stands where the index of a loop's first instruction would, for the code of a whole method. */
export const WHOLE_METHOD = -1;

/** A way into compiled code: the start of a method, or of one of its loops. */
export interface Entry {
  readonly method: JavaMethod;
  readonly start: InstructionIndex;
  /** The word that its baseline code counts down. */
  readonly heat: Address;
  /** Where the code of a whole method is in the function table; 0 until it has had some. */
  tableIndex: number;
  /** How often its code has been discarded for wrong guesses. */
  relearned: number;
  /** The baseline code is kept for when the optimised code is discarded. */
  baseline: CompiledCode | undefined;
  optimized: CompiledCode | undefined;
}

export interface CompiledCode {
  readonly resultWords: number;
  readonly bytes: number;
  /** Takes the address of the interpreter's frame and the stack budget. */
  enter: (frame: number, stackBudget: number) => void;
  /** What other compiled code calls, for a whole method. */
  body: CallableFunction;
  readonly maps: CodeMaps;
}

export interface LoadedModule {
  readonly compiled: CompiledModule;
  readonly isBaseline: boolean;
  /** The entries whose code it gives. The first is the one that it was compiled for. */
  readonly entries: readonly Entry[];
  readonly assumptions: ReadonlySet<Assumption>;
  guessFailuresLeft: number;
}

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
