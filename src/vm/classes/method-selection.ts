// Which method a call runs when no vtable says so (JVM specification, sections 5.4.6 and 6.5).

import { Access } from '../../bytecode/class-model.js';
import { JavaError } from '../java-error.js';
import type { JavaClass } from './java-class.js';
import type { JavaMethod } from './java-method.js';

/** The methods of a class's interfaces that none of its other interfaces overrides. */
export function maximallySpecific(type: JavaClass, key: string): JavaMethod[] {
  const candidates = [...type.allInterfaces]
    .flatMap((implemented) => implemented.methods.get(key) ?? [])
    .filter((method) => !method.isPrivate && !method.isStatic);
  return candidates.filter((method) => !candidates.some((other) => other.owner.allInterfaces.has(method.owner)));
}

/** Selects for an interface call. */
export function selectMethod(receiver: JavaClass, resolved: JavaMethod): JavaMethod {
  if (resolved.isPrivate) return resolved;
  for (const ancestor of receiver.ancestry()) {
    const method = ancestor.methods.get(resolved.key);
    if (!method || method.isStatic || method.isPrivate) continue;
    if (!(method.access & Access.public)) throw new JavaError('IllegalAccessError', `'${method.sourceName}'`);
    return method;
  }
  return selectDefault(receiver, resolved);
}

/** Selects for `invokespecial`, whose search starts above the caller if it names any of the caller's superclasses. */
export function selectSpecial(caller: JavaClass, named: JavaClass, resolved: JavaMethod): JavaMethod {
  if (resolved.name === '<init>' || resolved.isPrivate) return resolved;
  const start = !named.isInterface && named !== caller ? (caller.superclass ?? named) : named;
  for (const ancestor of start.ancestry()) {
    const method = ancestor.methods.get(resolved.key);
    if (method && !method.isStatic) return method;
  }
  return selectDefault(start, resolved);
}

function selectDefault(type: JavaClass, resolved: JavaMethod): JavaMethod {
  const defaults = maximallySpecific(type, resolved.key).filter((method) => !method.isAbstract);
  if (defaults.length === 1) return defaults[0];
  if (defaults.length === 0) {
    throw new JavaError('AbstractMethodError', `${type.javaName} does not implement '${resolved.sourceName}'`);
  }
  const names = defaults.map((method) => `${method.owner.name}.${method.name}`).join(' ');
  throw new JavaError('IncompatibleClassChangeError', `Conflicting default methods: ${names}`);
}

/** Selects as `invokevirtual` or `invokeinterface` would, for a call that has no instruction. */
export function selectVirtual(receiver: JavaClass, resolved: JavaMethod): JavaMethod {
  if (resolved.owner.isInterface) return selectMethod(receiver, resolved);
  return resolved.vtableIndex < 0 ? resolved : receiver.vtable[resolved.vtableIndex];
}
