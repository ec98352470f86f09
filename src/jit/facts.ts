// What is known to hold at the current point of the code: which expressions are already in a local, and which checks
// have already passed. Each fact is filed under an expression tag and dies with anything in its kill set
// (Adl-Tabatabai et al., sections 2.3 and 2.5).

import { Aliases } from './aliases.js';
import type { Location, Operand } from './operand.js';
import type { JitClass } from './runtime-interface.js';
import { MAX_FACTS } from './tuning.js';

interface Properties {
  /** The local or constant that already has the expression's value. */
  heldIn: Operand;
  /** The sum that a local was given. */
  definedAs: Operand;
  /** The value is not zero only if the object is an instance of the class. */
  instanceTest: { readonly object: Operand; readonly type: JitClass };
  nonNull: true;
  /** The object is still young, having been allocated at this offset in the code, with no call or loop since. */
  young: number;
  exactClass: JitClass;
  /** The object is null or an instance of this class. */
  subtypeOf: JitClass;
  minimumLength: number;
  /** The condition has been tested and was false. */
  ruledOut: true;
  /** A loop's counter has passed the loop's test, and not changed since. */
  withinLimit: true;
}

const OBJECT_PROPERTIES = ['nonNull', 'young', 'exactClass', 'subtypeOf', 'minimumLength'] as const;

/** Stands for the ages of all objects, which change wherever the heap may. */
export const AGES: Location = -3;

/** Says which locations something has changed. */
export type Changes = (location: Location) => boolean;

export interface Fact {
  readonly name: keyof Properties;
  readonly subject: Operand;
  readonly value: Properties[keyof Properties];
  readonly reads: readonly Location[];
}

const learnsNothing = (): void => {};

export class Facts {
  /** A fact may be forgotten at any time. An alias may not. */
  constructor(
    private known = new Map<string, Fact>(),
    readonly aliases = new Aliases(),
    /** Copies share their map until one of them changes it. */
    private isShared = false,
  ) {}

  get all(): Fact[] {
    return [...this.known.values()];
  }

  get<Name extends keyof Properties>(name: Name, subject: Operand): Properties[Name] | undefined {
    const removed = this.aliases.isEmpty ? undefined : this.aliases.objectOf(subject);
    if (removed && name === 'nonNull') return true as Properties[Name];
    if (removed && name === 'exactClass') return removed.type as Properties[Name];
    return this.known.get(name + subject.tag)?.value as Properties[Name] | undefined;
  }

  /** `alsoReads` is what the value depends on. */
  add<Name extends keyof Properties>(
    name: Name,
    subject: Operand,
    value: Properties[Name],
    alsoReads = name === 'young' ? [AGES] : (value as Partial<Operand>).reads,
  ): void {
    const reads = alsoReads ? subject.reads.concat(alsoReads) : subject.reads;
    this.own().set(name + subject.tag, { name, subject, value, reads });
    if (this.known.size <= MAX_FACTS) return;
    const [oldest] = this.known.keys();
    this.known.delete(oldest);
  }

  /** Returns the function that gives another operand what is now known about the object `source`. */
  describe(source: Operand): (copy: Operand) => void {
    if (source.kind !== 'A') return learnsNothing;
    const values = OBJECT_PROPERTIES.map((name) => this.get(name, source));
    return (copy) => {
      OBJECT_PROPERTIES.forEach((name, index) => {
        const value = values[index];
        if (value !== undefined) this.add(name, copy, value);
      });
    };
  }

  kill(changes: Changes): void {
    this.known.forEach(({ reads }, key) => {
      if (reads.some(changes)) this.own().delete(key);
    });
  }

  copy(): Facts {
    this.isShared = true;
    return new Facts(this.known, this.aliases.copy(), true);
  }

  onlyAliases(): Facts {
    return new Facts(new Map(), this.aliases.copy());
  }

  /** Keeps what also holds on another path to the same place. */
  intersect(other: Facts): void {
    this.aliases.intersect(other.aliases);
    if (this.known === other.known) return;
    this.known.forEach(({ value }, key) => {
      if (other.known.get(key)?.value !== value) this.own().delete(key);
    });
  }

  private own(): Map<string, Fact> {
    if (this.isShared) this.known = new Map(this.known);
    this.isShared = false;
    return this.known;
  }
}
