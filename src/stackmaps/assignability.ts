// Whether a value of one class or array type may be used as another.
//
// Anything passes for an interface, so a value declared as one may be any object at all. That is safe because an
// interface passes for no class but Object and for no array, and `invokeinterface` checks its receiver when it runs.

import { classOfDescriptor, kindOf } from '../bytecode/descriptors.js';
import type { TypeHierarchy } from './method-maps.js';

export const OBJECT = 'java/lang/Object';
export const THROWABLE = 'java/lang/Throwable';

/** Without a hierarchy, any class passes for any other. The rules for arrays hold either way. */
export function isAssignable(from: string, to: string, hierarchy: TypeHierarchy | undefined): boolean {
  if (from === to || to === OBJECT) return true;
  if (from[0] !== '[') return to[0] !== '[' && (hierarchy?.isAssignable(from, to) ?? true);
  if (to[0] !== '[') return to === 'java/lang/Cloneable' || to === 'java/io/Serializable';
  if (!holdsReferences(from) || !holdsReferences(to)) return false;
  return isAssignable(componentOf(from), componentOf(to), hierarchy);
}

export function holdsReferences(array: string): boolean {
  return kindOf(array[1]) === 'A';
}

/** The class of the elements of an array of references. */
export function componentOf(array: string): string {
  return classOfDescriptor(array.slice(1));
}
