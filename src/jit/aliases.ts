// Which locals stand for objects that have not been allocated. Such a local is never written until its object is, so
// reading it would be wrong: the emitter asks here before each read, and blames the objects concerned.

import type { Location, Operand } from './operand.js';
import type { JitClass, JitField, JitSite } from './runtime-interface.js';

export interface RemovedObject {
  /** Names the allocation from one pass to the next. */
  readonly place: string;
  readonly type: JitClass;
  readonly site: JitSite;
  /** A local that stands for this object and never for another. */
  readonly anchor: Operand;
  /** The local that holds each field. */
  readonly fields: ReadonlyMap<JitField, Operand>;
}

/** Where paths that disagree have met, a local has only suspects: the objects that it may stand for. */
type Alias = RemovedObject | RemovedObject[];

const NONE: readonly RemovedObject[] = [];

export class Aliases {
  constructor(private readonly known = new Map<Location, Alias>()) {}

  get isEmpty(): boolean {
    return this.known.size === 0;
  }

  /** The object that the operand stands for on every path. */
  objectOf(operand: Operand): RemovedObject | undefined {
    const alias = operand.form === 'local' ? this.known.get(operand.reads[0]) : undefined;
    return Array.isArray(alias) ? undefined : alias;
  }

  /** The objects that the local stands for on any path. */
  suspects(location: Location): readonly RemovedObject[] {
    const alias = this.known.get(location) ?? NONE;
    return 'anchor' in alias ? [alias] : alias;
  }

  locationsOf(object: RemovedObject): Location[] {
    return [...this.known.keys()].filter((location) => this.known.get(location) === object);
  }

  set(location: Location, object: RemovedObject | undefined): void {
    if (object) this.known.set(location, object);
    else this.known.delete(location);
  }

  copy(): Aliases {
    return new Aliases(this.isEmpty ? undefined : new Map(this.known));
  }

  intersect(other: Aliases): void {
    if (this.isEmpty && other.isEmpty) return;
    for (const location of new Set([...this.known.keys(), ...other.known.keys()])) {
      if (this.known.get(location) === other.known.get(location)) continue;
      this.known.set(location, [...new Set([...this.suspects(location), ...other.suspects(location)])]);
    }
  }

  /** The objects of which a loop's header, whose code took these aliases for true, is wrong after a backward edge. */
  brokenBy(edge: Aliases, liveHomes: readonly Operand[]): RemovedObject[] {
    const objects = new Set([...this.known.values()].flatMap((alias) => (Array.isArray(alias) ? [] : alias)));
    const parts = [...objects].flatMap(({ anchor, fields }) => [anchor, ...fields.values()]);
    return [...liveHomes, ...parts].flatMap(({ reads: [location] }) => {
      const assumed = this.known.get(location);
      const holds = Array.isArray(assumed) || assumed === edge.known.get(location);
      return holds ? [] : [...this.suspects(location), ...edge.suspects(location)];
    });
  }
}
