// Resolves symbolic references to classes, fields and methods (JVM specification, section 5.4.3).

import { Access, type MemberRef } from '../../bytecode/class-model.js';
import { JavaError } from '../java-error.js';
import { canSeeClass, canSeeMember, type Member } from './access.js';
import type { ClassRegistry } from './class-registry.js';
import type { JavaClass, JavaField } from './java-class.js';
import { describeMethod, type JavaMethod } from './java-method.js';
import { maximallySpecific } from './method-selection.js';

export function resolveClass(classes: ClassRegistry, from: JavaClass, name: string): JavaClass {
  const type = classes.loadFor(from, name);
  if (canSeeClass(from, type) && classes.isExportedTo(from, type)) return type;
  throw new JavaError('IllegalAccessError', `failed to access class ${type.javaName} from class ${from.javaName}`);
}

export function lookUpField(type: JavaClass, { name, descriptor }: MemberRef): JavaField | undefined {
  for (const ancestor of type.ancestry()) {
    const interfaces = ancestor.interfaces.flatMap((direct) => [direct, ...direct.allInterfaces]);
    for (const { fields } of [ancestor, ...interfaces]) {
      const field = fields.find((candidate) => candidate.name === name && candidate.descriptor === descriptor);
      if (field) return field;
    }
  }
  return undefined;
}

export function lookUpMethod(type: JavaClass, { name, descriptor }: MemberRef): JavaMethod | undefined {
  const key = name + descriptor;
  if (name === '<init>') return type.methods.get(key);
  for (const ancestor of type.ancestry()) {
    const method = ancestor.methods.get(key);
    // An interface inherits only the public methods of Object.
    if (method && (!type.isInterface || ancestor === type || method.access & Access.public)) return method;
  }
  const inherited = maximallySpecific(type, key);
  return inherited.find((method) => !method.isAbstract) ?? inherited[0];
}

export function resolveField(classes: ClassRegistry, from: JavaClass, ref: MemberRef): JavaField {
  const named = resolveClass(classes, from, ref.owner);
  const field = lookUpField(named, ref);
  if (!field) throw new JavaError('NoSuchFieldError', missing(classes, named, `${named.javaName}.${ref.name}`));
  checkAccess(classes, from, field, () => `field ${field.owner.javaName}.${field.name}`);
  classes.constraints.impose(field.descriptor, from, field.owner);
  return field;
}

export function resolveMethod(classes: ClassRegistry, from: JavaClass, named: JavaClass, ref: MemberRef): JavaMethod {
  if (named.isInterface !== ref.onInterface) {
    const [found, expected] = named.isInterface ? ['interface', 'class'] : ['class', 'interface'];
    throw new JavaError(
      'IncompatibleClassChangeError',
      `Found ${found} ${named.javaName}, but ${expected} was expected`,
    );
  }
  const method = lookUpMethod(named, ref);
  if (!method) {
    const description = `'${describeMethod(named.javaName, ref.name, ref.descriptor)}'`;
    throw new JavaError('NoSuchMethodError', missing(classes, named, description));
  }
  // An array's clone is public, although it is the protected method of Object.
  if (!named.component || ref.name !== 'clone') {
    checkAccess(classes, from, method, () => `method '${method.sourceName}'`);
  }
  classes.constraints.impose(method.descriptor, from, method.owner);
  return method;
}

function missing(classes: ClassRegistry, named: JavaClass, description: string): string {
  return named.origin.isLibrary ? description + classes.library.missingNote : description;
}

function checkAccess(classes: ClassRegistry, from: JavaClass, member: Member, describe: () => string): void {
  if (canSeeMember(classes, from, member)) return;
  throw new JavaError('IllegalAccessError', `class ${from.javaName} tried to access ${describe()}`);
}
