// Runs the verifier on loaded classes. A program's class is verified whole before any of it runs. A library method
// is analysed only when its maps are first needed; a test verifies the whole library instead.

import { Access, BytecodeError, type MemberRef } from '../../bytecode/class-model.js';
import { analyseMethod } from '../../stackmaps/analyse.js';
import { applyJsrStrategy } from '../../stackmaps/jsr/strategies.js';
import { StrategyLimitError } from '../../stackmaps/jsr/strategy.js';
import type { MethodMaps, TypeHierarchy } from '../../stackmaps/method-maps.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { ClassRegistry } from './class-registry.js';
import type { JavaClass } from './java-class.js';
import type { JavaMethod } from './java-method.js';
import { NeedsClass } from './loaders.js';
import { lookUpField, lookUpMethod } from './resolution.js';
import { isSubtype } from './subtyping.js';

/** Reports a fault in bytecode as the error that a running program sees. */
export function asJavaError<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof BytecodeError ? new JavaError(error.javaClass, error.message) : error;
  }
}

export function analyse(machine: Machine, method: JavaMethod): MethodMaps {
  const { owner, info } = method;
  const isTrusted = owner.origin.isLibrary || method.isNative || method.isVerified;
  const hierarchy = isTrusted ? undefined : hierarchyFor(machine.classes, owner);
  const verify = (): MethodMaps => asJavaError(() => analyseMethod(owner.file, info, method.source, hierarchy));
  const probes = method.isProbed ? machine.probes : undefined;
  try {
    // The verdict is on the code as it was written.
    if (probes && !owner.origin.isLibrary) verify();
    const maps = probes ? asJavaError(() => analyseMethod(owner.file, info, probes.weave(method))) : verify();
    return applyJsrStrategy(machine.settings.jsr, { owner: owner.file, info, maps });
  } catch (error) {
    throw error instanceof StrategyLimitError ? new JavaError('LinkageError', error.message) : error;
  }
}

export function verifyClass(type: JavaClass): void {
  if (type.verifyFailure) throw type.verifyFailure;
  if (type.state !== 'loaded') return;
  if (type.superclass) verifyClass(type.superclass);
  for (const implemented of type.interfaces) verifyClass(implemented);
  try {
    for (const method of type.origin.isLibrary ? [] : type.methods.values()) {
      if (method.info.code) method.verify();
    }
  } catch (error) {
    if (error instanceof JavaError && !(error instanceof NeedsClass)) type.verifyFailure = error;
    throw error;
  }
  type.state = 'verified';
}

export function hierarchyFor(classes: ClassRegistry, verified: JavaClass): TypeHierarchy {
  const load = (name: string): JavaClass => classes.loadFor(verified, name);
  return {
    isInterface: (name) => load(name).isInterface,
    isAssignable: (from, to) => load(to).isInterface || isSubtype(load(from), load(to)),
    isForeignProtected(member: MemberRef): boolean {
      const named = [...(verified.superclass?.ancestry() ?? [])].find(({ name }) => name === member.owner);
      const found = named && (member.descriptor[0] === '(' ? lookUpMethod(named, member) : lookUpField(named, member));
      return found !== undefined && (found.access & Access.protected) !== 0 && !found.owner.sharesPackageWith(verified);
    },
  };
}
