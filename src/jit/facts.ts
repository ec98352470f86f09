// What is known to hold at the current point of the code: which expressions are already in a local, and which checks
// have already passed. Each fact is filed under an expression tag and dies with anything in its kill set
// (Adl-Tabatabai et al., sections 2.3 and 2.5).

import type { Location, Operand } from './operand.js';
import type { JitClass } from './runtime-interface.js';
import { MAX_FACTS } from './tuning.js';

interface Properties {
  /** The local or constant that already has the expression's value. */
  heldIn: Operand;
  nonNull: true;
  /** The object is still young, having been allocated at this offset in the code, with no call or loop since. */
  young: number;
  exactClass: JitClass;
  /** The object is null or an instance of this class. */
  subtypeOf: JitClass;
  minimumLength: number;
  /** The condition has been tested and was false. */
  ruledOut: true;
}

const OBJECT_PROPERTIES = ['nonNull', 'young', 'exactClass', 'subtypeOf', 'minimumLength'] as const;

/** Stands for the ages of all objects, which change wherever the heap may. */
export const AGES: Location = -3;

interface Fact {
  readonly value: Properties[keyof Properties];
  readonly reads: readonly Location[];
}

export class Facts {
  constructor(private readonly known = new Map<string, Fact>()) {}

  get<Name extends keyof Properties>(name: Name, subject: Operand): Properties[Name] | undefined {
    return this.known.get(name + subject.tag)?.value as Properties[Name] | undefined;
  }

  add<Name extends keyof Properties>(name: Name, subject: Operand, value: Properties[Name]): void {
    const more = name === 'heldIn' ? (value as Operand).reads : name === 'young' ? [AGES] : [];
    const reads = subject.reads.concat(more);
    this.known.set(name + subject.tag, { value, reads });
    if (this.known.size <= MAX_FACTS) return;
    const [oldest] = this.known.keys();
    this.known.delete(oldest);
  }

  /** Returns the function that gives another operand what is now known about the object `source`. */
  describe(source: Operand): (copy: Operand) => void {
    const names = source.kind === 'A' ? OBJECT_PROPERTIES : [];
    const values = names.map((name) => this.get(name, source));
    return (copy) => {
      names.forEach((name, index) => {
        const value = values[index];
        if (value !== undefined) this.add(name, copy, value);
      });
    };
  }

  kill(changes: (location: Location) => boolean): void {
    for (const [key, fact] of this.known) {
      if (fact.reads.some(changes)) this.known.delete(key);
    }
  }

  copy(): Facts {
    return new Facts(new Map(this.known));
  }

  /** Keeps what also holds on another path to the same place. */
  intersect(other: Facts): void {
    for (const [key, fact] of this.known) {
      if (other.known.get(key)?.value !== fact.value) this.known.delete(key);
    }
  }
}
