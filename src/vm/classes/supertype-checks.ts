// The checks that a new class may extend and implement what it says it does (JVM specification, section 5.3.5).

import { Access } from '../../bytecode/class-model.js';
import { JavaError } from '../java-error.js';
import { canSeeClass } from './access.js';
import type { JavaClass } from './java-class.js';

export function checkSupertypes(type: JavaClass): void {
  const { superclass, interfaces, javaName } = type;
  const refuse = (reason: string): never => {
    throw new JavaError('IncompatibleClassChangeError', `class ${javaName} ${reason}`);
  };
  if (!superclass) {
    if (!type.origin.isLibrary) throw new JavaError('ClassFormatError', `class ${javaName} has no superclass`);
    return;
  }
  if (superclass.isInterface) refuse(`has interface ${superclass.javaName} as super class`);
  if (superclass.access & Access.final) refuse(`cannot inherit from final class ${superclass.javaName}`);
  for (const declared of interfaces) {
    if (!declared.isInterface) refuse(`can not implement ${declared.javaName}, because it is not an interface`);
  }
  for (const supertype of [superclass, ...interfaces]) {
    const permitted = supertype.file.permittedSubclasses;
    if (permitted && !permitted.includes(type.name)) refuse(`cannot inherit from sealed ${supertype.javaName}`);
    if (!canSeeClass(type, supertype)) {
      throw new JavaError('IllegalAccessError', `class ${javaName} cannot access its supertype ${supertype.javaName}`);
    }
  }
}
