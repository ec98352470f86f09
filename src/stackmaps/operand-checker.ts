// Pops operands from a frame of types and refuses those that are not what an instruction needs.

import type { ClassFile } from '../bytecode/class-model.js';
import { classOfDescriptor, kindOf } from '../bytecode/descriptors.js';
import { isAssignable, OBJECT } from './assignability.js';
import type { TypeHierarchy } from './method-maps.js';
import { Refusal } from './refusal.js';
import type { TypeFrame } from './type-frame.js';
import {
  describeClass,
  isReference,
  kindOfType,
  primitiveType,
  type Type,
  type TypeTable,
} from './verification-types.js';

export class OperandChecker {
  constructor(
    readonly owner: ClassFile,
    readonly types: TypeTable,
    readonly hierarchy: TypeHierarchy | undefined,
  ) {}

  mismatch(expected: string, found: Type): Refusal {
    return new Refusal(`expected ${expected} but found ${this.types.describe(found)}`);
  }

  /** Checks a type against a kind letter. An `A` admits uninitialised objects too. */
  requireKind(type: Type, kind: string): Type {
    if (kindOfType(type) === kind) return type;
    throw this.mismatch(kind === 'A' ? 'a reference' : this.types.describe(primitiveType(kind)), type);
  }

  requireInstance(type: Type, className: string): Type {
    if (!isReference(type)) throw this.mismatch(describeClass(className), type);
    for (const name of this.types.classesOf(type)) {
      if (name === this.owner.name && className === this.owner.superName) continue;
      if (!isAssignable(name, className, this.hierarchy)) throw this.mismatch(describeClass(className), type);
    }
    return type;
  }

  /** Pops the values that a row of the instruction table lists, deepest first. */
  popKinds(frame: TypeFrame, kinds: string): void {
    for (let index = kinds.length - 1; index >= 0; index--) this.requireKind(frame.pop(), kinds[index]);
  }

  popObject(frame: TypeFrame): Type {
    return this.requireInstance(frame.pop(), OBJECT);
  }

  popDescriptor(frame: TypeFrame, descriptor: string): void {
    const kind = kindOf(descriptor);
    if (kind === 'A') this.requireInstance(frame.pop(), classOfDescriptor(descriptor));
    else this.requireKind(frame.pop(), kind);
  }
}
