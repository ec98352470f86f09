// Loading constraints (JVM specification, section 5.3.4). The verifier compares types by name, so wherever a value
// passes between classes of two loaders, both must take each name in its type to mean the same class.

import { dottedName } from '../../bytecode/descriptors.js';
import { JavaError } from '../java-error.js';
import type { JavaClass } from './java-class.js';
import type { Loader } from './loaders.js';

type Namespace = Loader | undefined;

export class LoaderConstraints {
  /** For each name, the sets of namespaces that must agree on it. No namespace is in two of them. */
  private readonly groups = new Map<string, Set<Namespace>[]>();

  constructor(private readonly meaningOf: (name: string, namespace: Namespace) => JavaClass | undefined) {}

  /** Makes two classes agree on every class in a field's or a method's descriptor. */
  impose(descriptor: string, first: JavaClass, second: JavaClass): void {
    const namespaces = [first.origin.loader, second.origin.loader];
    if (namespaces[0] === namespaces[1]) return;
    for (const [, name] of descriptor.matchAll(/L([^;]+);/g)) {
      // Only the library can define these.
      if (name.startsWith('java/')) continue;
      const groups = this.groups.get(name) ?? [];
      const joined = groups.filter((group) => namespaces.some((namespace) => group.has(namespace)));
      const merged = new Set([...namespaces, ...joined.flatMap((group) => [...group])]);
      this.checkAgreement(name, merged, undefined);
      this.groups.set(name, [merged, ...groups.filter((group) => !joined.includes(group))]);
    }
  }

  /** Throws unless the class may take its name in the namespace. */
  checkEntry(type: JavaClass, namespace: Namespace): void {
    const group = this.groups.get(type.name)?.find((candidate) => candidate.has(namespace));
    if (group) this.checkAgreement(type.name, group, type);
  }

  private checkAgreement(name: string, group: ReadonlySet<Namespace>, newcomer: JavaClass | undefined): void {
    const meanings = new Set([newcomer, ...[...group].map((namespace) => this.meaningOf(name, namespace))]);
    meanings.delete(undefined);
    if (meanings.size <= 1) return;
    const message = `loader constraint violation: two loaders have different classes named ${dottedName(name)}`;
    throw new JavaError('LinkageError', message);
  }
}
