// Turns a few words of Jasmin into a class with one method, and describes the classes that such methods mention.

import { assemble } from '../../src/bytecode/assembler.js';
import type { ClassFile } from '../../src/bytecode/class-model.js';
import { analyseMethod } from '../../src/stackmaps/analyse.js';
import type { TypeHierarchy } from '../../src/stackmaps/method-maps.js';

export interface SmallMethod {
  /** Lines of Jasmin, separated by commas. `Self` stands for the class, and `~` for `java/lang/`. */
  body: string;
  /** What follows `.method`. */
  header?: string;
  superName?: string;
  stack?: number;
  locals?: number;
}

export function classOf(method: SmallMethod, name = 'Self'): ClassFile {
  const { body, header = 'static m()V', superName = '~Object', stack = 6, locals = 6 } = method;
  const lines = [
    '.bytecode 49.0',
    '.class public Self',
    `.super ${superName}`,
    '.field own I',
    `.method ${header}`,
    `.limit stack ${stack}`,
    `.limit locals ${locals}`,
    ...body.split(',').flatMap((line) => line.trim().split(/(?<=^\w+:) /)),
    '.end method',
  ];
  return assemble(lines.join('\n').replaceAll('Self', name).replaceAll('~', 'java/lang/'), `${name}.j`);
}

const superclasses: Record<string, string> = {
  'java/lang/Integer': 'java/lang/Number',
  'java/lang/Long': 'java/lang/Number',
  'java/lang/Error': 'java/lang/Throwable',
  'java/lang/Exception': 'java/lang/Throwable',
  'java/util/ArrayList': 'java/util/AbstractList',
};
const interfaces = ['java/lang/Runnable', 'java/lang/Cloneable', 'java/io/Serializable', 'java/util/List'];
const protectedMembers = [
  'java/lang/Object.clone',
  'java/lang/Object.finalize',
  'java/util/AbstractList.modCount',
  'java/lang/ClassLoader.<init>',
];

function hierarchyAround(owner: ClassFile): TypeHierarchy {
  const isSubclass = (from: string, to: string): boolean => {
    if (from === to || from === 'java/lang/Object') return from === to;
    return isSubclass((from === owner.name ? owner.superName : superclasses[from]) ?? 'java/lang/Object', to);
  };
  return {
    isAssignable: (from, to) => interfaces.includes(to) || isSubclass(from, to),
    isInterface: (name) => interfaces.includes(name),
    isForeignProtected: (member) =>
      protectedMembers.includes(`${member.owner}.${member.name}`) && isSubclass(owner.name, member.owner),
  };
}

export function mapsOf(
  small: SmallMethod,
  hierarchyOf: (owner: ClassFile) => TypeHierarchy | undefined = hierarchyAround,
) {
  const owner = classOf(small);
  const [method] = owner.methods;
  if (!method.code) throw new Error('The method has no code.');
  return analyseMethod(owner, method, method.code(), hierarchyOf(owner));
}
