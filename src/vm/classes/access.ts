// Access control (JVM specification, section 5.4.4). A generated class has the rights of its host.

import { Access } from '../../bytecode/class-model.js';
import { JavaError } from '../java-error.js';
import type { ClassRegistry } from './class-registry.js';
import type { JavaClass } from './java-class.js';
import { NeedsClass } from './loaders.js';
import { isSubtype } from './subtyping.js';

export interface Member {
  readonly owner: JavaClass;
  readonly access: number;
}

export function canSeeClass(from: JavaClass, type: JavaClass): boolean {
  return (type.access & Access.public) !== 0 || type.sharesPackageWith(from) || from.origin.seesAll === true;
}

export function canSeeMember(classes: ClassRegistry, accessor: JavaClass, { owner, access }: Member): boolean {
  if (access & Access.public || owner === accessor || accessor.origin.seesAll) return true;
  const from = accessor.origin.host ?? accessor;
  if (access & Access.private) return nestHostOf(classes, from) === nestHostOf(classes, owner);
  return owner.sharesPackageWith(from) || ((access & Access.protected) !== 0 && isSubtype(from, owner));
}

/** A class whose claimed host does not claim it back is its own host. */
export function nestHostOf(classes: ClassRegistry, type: JavaClass): JavaClass {
  if (type.origin.host) return nestHostOf(classes, type.origin.host);
  const { nestHost } = type.file;
  let host: JavaClass | undefined;
  try {
    host = nestHost === undefined ? undefined : classes.loadFor(type, nestHost);
  } catch (error) {
    if (!(error instanceof JavaError) || error instanceof NeedsClass) throw error;
  }
  return host?.file.nestMembers?.includes(type.name) && host.sharesPackageWith(type) ? host : type;
}
