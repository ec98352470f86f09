// Class initialisation (JVM specification, section 5.5). It runs as a routine on the thread that needs the class, so a
// static initialiser may sleep, block or start threads like any other method.

import { constantKind } from '../../bytecode/stack-effect.js';
import { CLASS_READY } from '../../jit/abi.js';
import { writeValue } from '../execution/host-values.js';
import { call, type Routine } from '../execution/routines.js';
import { JavaError, THROWN } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { JavaThread } from '../threads/java-thread.js';
import type { JavaClass, JavaField } from './java-class.js';
import { withClasses } from './loaders.js';
import { isSubtype } from './subtyping.js';
import { verifyClass } from './verification.js';

interface Progress {
  readonly initializer: JavaThread;
  readonly waiting: JavaThread[];
}

export class Initialization {
  private readonly inProgress = new Map<JavaClass, Progress>();

  constructor(private readonly machine: Machine) {}

  isReady(type: JavaClass): boolean {
    return this.machine.memory.word(type.record + CLASS_READY) !== 0;
  }

  /** A class that is being initialised is ready for the thread that is doing so, and for no other. */
  switchTo(thread: JavaThread): void {
    for (const [type, { initializer }] of this.inProgress) this.setReady(type, initializer === thread);
  }

  *initialize(thread: JavaThread, type: JavaClass): Routine {
    const { heap, scheduler } = this.machine;
    if (this.isReady(type)) return;
    for (let other = this.inProgress.get(type); other; other = this.inProgress.get(type)) {
      other.waiting.push(thread);
      yield scheduler.suspend(thread, 'initializing');
    }
    if (type.state === 'failed') {
      throw new JavaError('NoClassDefFoundError', `Could not initialize class ${type.javaName}`);
    }
    if (type.isInitialized) return;
    if (type.origin.loader && type.state === 'loaded') {
      // Another thread may take the class while its loader runs.
      yield* withClasses(this.machine, () => verifyClass(type));
      return yield* this.initialize(thread, type);
    }
    verifyClass(type);
    heap.withCollections(() => this.setConstantFields(type));

    type.state = 'initializing';
    this.inProgress.set(type, { initializer: thread, waiting: [] });
    this.setReady(type, true);
    try {
      for (const prerequisite of prerequisitesOf(type)) yield* this.initialize(thread, prerequisite);
      const initializer = type.methods.get('<clinit>()V');
      if (initializer?.isStatic) yield call(initializer);
    } catch (failure) {
      this.finish(type, 'failed');
      throw failure === THROWN && !this.isError(thread)
        ? new JavaError('ExceptionInInitializerError', undefined, true)
        : failure;
    }
    this.finish(type, 'initialized');
  }

  private isError(thread: JavaThread): boolean {
    const { classes } = this.machine;
    return isSubtype(classes.ofObject(thread.exception), classes.load('java/lang/Error'));
  }

  private setConstantFields(type: JavaClass): void {
    for (const field of type.fields) if (field.isStatic) setConstantValue(this.machine, field);
  }

  private finish(type: JavaClass, state: 'initialized' | 'failed'): void {
    type.state = state;
    this.setReady(type, state === 'initialized');
    for (const waiter of this.inProgress.get(type)?.waiting ?? []) this.machine.scheduler.wake(waiter);
    this.inProgress.delete(type);
  }

  private setReady(type: JavaClass, isReady: boolean): void {
    this.machine.memory.setWord(type.record + CLASS_READY, Number(isReady));
  }
}

/** Gives a static field the value that its class file states, if it states one. This may allocate. */
export function setConstantValue({ memory, strings }: Machine, { info, offset }: JavaField): void {
  const constant = info.constantValue;
  if (!constant || typeof constant.value === 'object') return;
  if (typeof constant.value === 'string') memory.setWord(offset, strings.intern(constant.value));
  else writeValue(memory, offset >> 2, constantKind(constant), constant.value);
}

/** A class needs its superclass, and then those of its interfaces that have default methods. */
function prerequisitesOf(type: JavaClass): JavaClass[] {
  if (type.isInterface || !type.superclass) return [];
  const ordered = new Set<JavaClass>();
  const visit = (implemented: JavaClass): void => {
    if (ordered.has(implemented)) return;
    implemented.interfaces.forEach(visit);
    ordered.add(implemented);
  };
  type.interfaces.forEach(visit);
  const hasDefault = ({ methods }: JavaClass): boolean =>
    [...methods.values()].some((method) => !method.isAbstract && !method.isStatic);
  return [type.superclass, ...[...ordered].filter(hasDefault)];
}
