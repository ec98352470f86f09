// The namespaces of the class loaders that a program makes. The library and the class path share one namespace, which
// has no Loader: wherever a Loader is optional, undefined stands for that one.
//
// Loading is done in the middle of linking and verifying, where no Java code can run. So a class that only a loader's
// `loadClass` can supply is asked for by throwing NeedsClass. The driver calls `loadClass` and then runs the
// instruction again, as it does for an allocation that needs a collection.

import { dottedName } from '../../bytecode/descriptors.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import { call, type Routine } from '../execution/routines.js';
import { JavaError, THROWN } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { JavaThread } from '../threads/java-thread.js';
import type { JavaClass } from './java-class.js';
import { isSubtype } from './subtyping.js';

export const CLASS_LOADER = 'java/lang/ClassLoader';

export class Loader {
  /** The classes that this loader has defined, or has given the VM when asked. */
  readonly classes = new Map<string, JavaClass>();

  /** `root` holds the `java.lang.ClassLoader`. */
  constructor(
    readonly id: number,
    readonly root: Address,
  ) {}
}

/** It is a JavaError so that code which merely looks ahead, such as the JIT, takes the class to be missing. */
export class NeedsClass extends JavaError {
  constructor(
    readonly loader: Loader,
    readonly wanted: string,
  ) {
    super('NoClassDefFoundError', wanted);
  }
}

/** Asks a loader for a class that is not an array. Undefined if it answers with null or with some other class. */
export function* askLoader(machine: Machine, loader: Loader, name: string): Routine<JavaClass | undefined> {
  const { classes, heap, memory, mirrors, strings } = machine;
  const { vtableIndex } = classes.load(CLASS_LOADER).method('loadClass(Ljava/lang/String;)Ljava/lang/Class;');
  const javaName = heap.withCollections(() => strings.make(dottedName(name)));
  const object = memory.word(loader.root);
  const mirror = Number(yield call(classes.ofObject(object).vtable[vtableIndex], object, javaName));
  const type = mirror === NULL ? undefined : mirrors.classOf(mirror);
  if (type?.name !== name || type.isHidden || type.origin.primitive) return undefined;
  if (loader.classes.get(name) !== type) classes.enter(type, loader);
  return type;
}

/** Meets a NeedsClass, or throws what the instruction that needed the class should. */
export function* supplyClass(machine: Machine, thread: JavaThread, { loader, wanted }: NeedsClass): Routine {
  const { classes } = machine;
  let type: JavaClass | undefined;
  try {
    type = yield* askLoader(machine, loader, wanted);
  } catch (failure) {
    const notFound = classes.load('java/lang/ClassNotFoundException');
    const isMissing = failure === THROWN && isSubtype(classes.ofObject(thread.exception), notFound);
    throw isMissing ? new JavaError('NoClassDefFoundError', wanted, true) : failure;
  }
  if (!type) throw new JavaError('NoClassDefFoundError', wanted);
}

/** Runs a step of a routine again until it has all the classes that it needs. */
export function* withClasses<Result>(machine: Machine, step: () => Result): Routine<Result> {
  for (;;) {
    try {
      return step();
    } catch (failure) {
      if (!(failure instanceof NeedsClass)) throw failure;
      yield* supplyClass(machine, machine.scheduler.current, failure);
    }
  }
}
