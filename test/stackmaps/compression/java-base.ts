// The JDK's own classes as a corpus: a sample of them, or all if LIVEROOT_LONG_TESTS is set.

import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { openArchive } from '../../../src/bytecode/archive.js';
import { Access, type ClassFile } from '../../../src/bytecode/class-model.js';
import { readClass } from '../../../src/bytecode/class-reader.js';
import { classOfDescriptor } from '../../../src/bytecode/descriptors.js';
import { inflate } from '../../../src/vm/node-host.js';
import { lacks, onPath } from '../../support/tools.js';

export const isLongRun = Boolean(process.env.LIVEROOT_LONG_TESTS);

const javac = onPath('javac');
export const javaBasePath = javac ? join(realpathSync(javac), '../../jmods/java.base.jmod') : '';

export function lacksJavaBase() {
  return lacks("the JDK's java.base.jmod", existsSync(javaBasePath));
}

export class JavaBase {
  private readonly archive = openArchive(readFileSync(javaBasePath), inflate);
  private readonly supertypes = new Map<string, Pick<ClassFile, 'access' | 'superName'>>();

  sample(stride: number) {
    return this.archive
      .names()
      .filter((name) => name.endsWith('.class') && !name.endsWith('module-info.class'))
      .filter((_, index) => isLongRun || index % stride === 0)
      .map((name) => name.slice(0, -'.class'.length));
  }

  *methodsOf(names: string[]) {
    for (const name of names) {
      const owner = this.read(name);
      for (const method of owner.methods) {
        if (method.code) yield { owner, method, code: method.code(), name: `${name}.${method.name}` };
      }
    }
  }

  /** The verifier's rule, under which anything passes for an interface. */
  isAssignable(from: string, to: string): boolean {
    if (from === to || to === 'java/lang/Object') return true;
    if (to[0] === '[') {
      const holdsReferences = [from, to].every((name) => /^\[[L[]/.test(name));
      return holdsReferences && this.isAssignable(classOfDescriptor(from.slice(1)), classOfDescriptor(to.slice(1)));
    }
    if (this.headerOf(to).access & Access.interface) return true;
    const superName = from[0] === '[' ? undefined : this.headerOf(from).superName;
    return superName !== undefined && this.isAssignable(superName, to);
  }

  private headerOf(name: string) {
    const { access, superName } = this.supertypes.get(name) ?? this.read(name);
    this.supertypes.set(name, { access, superName });
    return { access, superName };
  }

  private read(name: string) {
    return readClass(this.archive.read(`${name}.class`) as Uint8Array);
  }
}
