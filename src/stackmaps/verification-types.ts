// The types that the verifier gives to slots, each a small integer:
//
//     payload                                               | tag (2 bits)
//     ------------------------------------------------------+------------------
//     unusable, int, float, long, double, upper half        | 0 plain
//     the index of a set of classes; the empty set is null  | 1 reference
//     0 for `this`, or 1 + the index of the `new`           | 2 uninitialised
//     the index of the subroutine's first instruction       | 3 return address
//
// Where paths meet, a reference's type is the set of the classes that arrive, so a merge loads no class. Every name
// in a set is written in the method or is a component of an array type that is, so sets cannot grow for ever.

import type { InstructionIndex } from '../bytecode/class-model.js';
import { classOfDescriptor, descriptorOfClass, type Kind, kindOf, sourceName } from '../bytecode/descriptors.js';
import { type Budget, OBJECT_STEPS } from './budget.js';

export type Type = number;

const TAG_BITS = 2;
const TAG_MASK = 3;
const REFERENCE_TAG = 1;
const UNINITIALISED_TAG = 2;
const RETURN_ADDRESS_TAG = 3;

/** The type of a slot that is unset, or whose paths disagree, and of a local above a long or a double. */
export const UNUSABLE: Type = 0;
export const INT: Type = 1 << TAG_BITS;
export const FLOAT: Type = 2 << TAG_BITS;
export const LONG: Type = 3 << TAG_BITS;
export const DOUBLE: Type = 4 << TAG_BITS;
/** The stack slot above a long or a double. */
export const UPPER_HALF: Type = 5 << TAG_BITS;
export const NULL: Type = REFERENCE_TAG;
export const UNINITIALISED_THIS: Type = UNINITIALISED_TAG;

const plainKinds: readonly (Kind | undefined)[] = [undefined, 'I', 'F', 'J', 'D', undefined];
const plainNames: readonly string[] = ['no usable value', 'int', 'float', 'long', 'double', 'half of a long or double'];

/** Whether the type is null or an initialised object. */
export function isReference(type: Type): boolean {
  return (type & TAG_MASK) === REFERENCE_TAG;
}

export function isUninitialised(type: Type): boolean {
  return (type & TAG_MASK) === UNINITIALISED_TAG;
}

export function isReturnAddress(type: Type): boolean {
  return (type & TAG_MASK) === RETURN_ADDRESS_TAG;
}

export function isWide(type: Type): boolean {
  return type === LONG || type === DOUBLE;
}

/** The `new` that made an uninitialised object other than `this`. */
export function creatorOf(type: Type): InstructionIndex {
  return (type >> TAG_BITS) - 1;
}

export function returnAddressOf(entry: InstructionIndex): Type {
  return (entry << TAG_BITS) | RETURN_ADDRESS_TAG;
}

/** The first instruction of the subroutine that a return address leaves. */
export function entryOf(type: Type): InstructionIndex {
  return type >> TAG_BITS;
}

/** The type of a kind letter, which must be `I`, `J`, `F` or `D`. */
export function primitiveType(kind: string): Type {
  if (kind === 'I') return INT;
  if (kind === 'J') return LONG;
  return kind === 'F' ? FLOAT : DOUBLE;
}

export function kindOfType(type: Type): Kind | undefined {
  if ((type & TAG_MASK) === 0) return plainKinds[type >> TAG_BITS];
  return isReturnAddress(type) ? 'R' : 'A';
}

/** Numbers the sets of classes that one method uses. */
export class TypeTable {
  private readonly sets: (readonly string[])[] = [[]];
  private readonly singletons = new Map<string, Type>();
  /** The key lists the members' own types in order. */
  private readonly unions = new Map<string, Type>();

  constructor(
    readonly budget: Budget,
    private readonly firstCopies?: ReadonlyMap<InstructionIndex, InstructionIndex>,
  ) {}

  uninitialisedFrom(created: InstructionIndex): Type {
    return (((this.firstCopies?.get(created) ?? created) + 1) << TAG_BITS) | UNINITIALISED_TAG;
  }

  ofClass(name: string): Type {
    return this.singletons.get(name) ?? this.add(this.singletons, name, [name]);
  }

  ofDescriptor(descriptor: string): Type {
    const kind = kindOf(descriptor);
    return kind === 'A' ? this.ofClass(classOfDescriptor(descriptor)) : primitiveType(kind);
  }

  /** The classes and array types that a reference may have been declared with. */
  classesOf(reference: Type): readonly string[] {
    const names = this.sets[reference >> TAG_BITS];
    this.budget.spend(OBJECT_STEPS * names.length);
    return names;
  }

  /** The type of a slot that holds `first` on one path and `second` on another. */
  join(first: Type, second: Type): Type {
    if (first === second) return first;
    if (!isReference(first) || !isReference(second)) return UNUSABLE;
    if (first === NULL) return second;
    if (second === NULL) return first;
    const known = this.classesOf(first);
    const names = [...new Set([...known, ...this.classesOf(second)])];
    if (names.length === known.length) return first;
    this.budget.spend(4 * OBJECT_STEPS * names.length);
    const key = Int32Array.from(names, (name) => this.ofClass(name))
      .sort()
      .join();
    return this.unions.get(key) ?? this.add(this.unions, key, names);
  }

  describe(type: Type): string {
    if (type === NULL) return 'null';
    if (isReference(type)) return this.classesOf(type).map(describeClass).join(' or ');
    if (type === UNINITIALISED_THIS) return 'uninitialised this';
    if (isUninitialised(type)) return 'an uninitialised object';
    return isReturnAddress(type) ? 'a return address' : plainNames[type >> TAG_BITS];
  }

  private add(index: Map<string, Type>, key: string, names: readonly string[]): Type {
    const type = (this.sets.length << TAG_BITS) | REFERENCE_TAG;
    this.sets.push(names);
    index.set(key, type);
    return type;
  }
}

export function describeClass(name: string): string {
  return sourceName(descriptorOfClass(name));
}
