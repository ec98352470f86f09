// Access control (JVM specification, section 5.4.4). A generated class has the rights of its host.

import { Access } from '../../bytecode/class-model.js';
import { unlessJavaError } from '../java-error.js';
import type { ClassRegistry } from './class-registry.js';
import type { JavaClass } from './java-class.js';
import { isSubtype } from './subtyping.js';

export interface Member {
  readonly owner: JavaClass;
  readonly access: number;
}

export function canSeeClass(from: JavaClass, type: JavaClass): boolean {
  return (type.access & Access.public) !== 0 || type.packageName === from.packageName;
}

export function canSeeMember(classes: ClassRegistry, accessor: JavaClass, { owner, access }: Member): boolean {
  if (access & Access.public || owner === accessor) return true;
  const from = accessor.origin.host ?? accessor;
  if (access & Access.private) return nestHostOf(classes, from) === nestHostOf(classes, owner);
  return owner.packageName === from.packageName || ((access & Access.protected) !== 0 && isSubtype(from, owner));
}

/** A class whose claimed host does not claim it back is its own host. */
function nestHostOf(classes: ClassRegistry, type: JavaClass): JavaClass {
  const { nestHost } = type.file;
  const host = nestHost === undefined ? undefined : unlessJavaError(() => classes.load(nestHost));
  return host?.file.nestMembers?.includes(type.name) && host.packageName === type.packageName ? host : type;
}
