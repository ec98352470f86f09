// Knows the names of the classes and members that exist, to suggest the one that was meant.

import { Access, type Instruction, type MemberRef } from '../../bytecode/class-model.js';
import { didYouMean } from '../../bytecode/jasmin/assembly-error.js';
import type { JavaClass, JavaField } from '../../vm/classes/java-class.js';
import type { JavaMethod } from '../../vm/classes/java-method.js';
import type { Host } from '../../vm/host.js';
import { type JavaError, unlessJavaError } from '../../vm/java-error.js';
import type { Machine } from '../../vm/machine.js';
import type { Definitions } from './definitions.js';
import { isRetired } from './redefinition.js';
import { describeError } from './session-error.js';

const MAX_SUGGESTIONS = 4;

/** The defined classes, those loaded from the class path, and the embedded library's. */
export function knownClassNames({ classes, host }: Machine, definitions: Definitions): string[] {
  const loaded = classes.all.filter(
    (type) => !type.origin.isLibrary && !type.origin.host && !type.component && !isRetired(type),
  );
  const own = [...definitions.all, ...loaded].map(({ name }) => name);
  return [...new Set([...own, ...classNamesUnder(host, 'java')])];
}

function classNamesUnder(host: Host, folder: string): string[] {
  return host.listDirectory(`${host.libraryPath}/${folder}`).flatMap((entry) => {
    const path = `${folder}/${entry}`;
    return entry.endsWith('.class') ? [path.slice(0, -'.class'.length)] : classNamesUnder(host, path);
  });
}

/** The members that can be named through a class, leaving out the library's hidden ones. */
export function membersOf(type: JavaClass): (JavaMethod | JavaField)[] {
  return [...type.ancestry(), ...type.allInterfaces]
    .flatMap(({ methods, fields }) => [...methods.values(), ...fields])
    .filter(({ name, owner }) => name !== '<clinit>' && (name !== '<init>' || owner === type))
    .filter(({ access, owner }) => !owner.origin.isLibrary || access & Access.public);
}

/** As an instruction writes it after the class's name. */
export function spell({ name, descriptor }: Pick<MemberRef, 'name' | 'descriptor'>): string {
  return descriptor[0] === '(' ? name + descriptor : `${name} ${descriptor}`;
}

export function suggestClass(name: string, known: readonly string[]): string {
  const simple = (full: string): string => full.slice(full.lastIndexOf('/') + 1).toLowerCase();
  const elsewhere = known.find((candidate) => simple(candidate) === simple(name));
  return elsewhere ? `; did you mean ${elsewhere}?` : didYouMean(name, known);
}

/** Words a failure to load or link, with the near miss if there is one. */
export function explainError(
  machine: Machine,
  definitions: Definitions,
  error: JavaError,
  instruction?: Instruction,
): string {
  const [, missing] = /^(?:\[+L)?([^\s;]+);?(?: \(not in .*)?$/.exec(error.message ?? '') ?? [];
  if (error.className.endsWith('/NoClassDefFoundError') && missing) {
    const suggestion = suggestClass(missing, knownClassNames(machine, definitions));
    return suggestion || !error.message?.includes(' ')
      ? `there is no class ${missing}${suggestion}`
      : describeError(error);
  }
  const member = instruction?.member;
  const owner = member && unlessJavaError(() => machine.classes.load(member.owner));
  if (!owner || !/NoSuch(Method|Field)Error$/.test(error.className)) return describeError(error);
  const kind = member.descriptor[0] === '(' ? 'method' : 'field';
  return `${member.owner} has no ${kind} ${spell(member)}${suggestMember(owner, member)}`;
}

function suggestMember(owner: JavaClass, { name, descriptor }: MemberRef): string {
  const members = membersOf(owner).filter((other) => (other.descriptor[0] === '(') === (descriptor[0] === '('));
  const spellings = [...new Set(members.filter((other) => other.name === name).map(spell))];
  if (spellings.length === 0) {
    const names = members.map((other) => other.name);
    return didYouMean(name, names);
  }
  const others = spellings.length > MAX_SUGGESTIONS ? ' and others' : '';
  const listed = `; it has ${spellings.slice(0, MAX_SUGGESTIONS).join(', ')}${others}`;
  return (spellings.length > MAX_SUGGESTIONS && didYouMean(spell({ name, descriptor }), spellings)) || listed;
}
