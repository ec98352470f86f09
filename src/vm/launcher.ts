// Runs a program as the `java` launcher does: the main method, then the other threads, then the shutdown hooks.

import { Access } from '../bytecode/class-model.js';
import { NULL } from '../gc/object-layout.js';
import type { JavaClass } from './classes/java-class.js';
import type { JavaMethod } from './classes/java-method.js';
import { verifyClass } from './classes/verification.js';
import { call, type Routine } from './execution/routines.js';
import { Deadlock, Halt, JavaError, LaunchError } from './java-error.js';
import { chooseLibrary } from './library-choice.js';
import type { Machine } from './machine.js';
import type { JavaThread } from './threads/java-thread.js';
import { startThread } from './threads/thread-life.js';
import { publishState, THREAD } from './threads/thread-objects.js';

export const MAIN = 'main([Ljava/lang/String;)V';
/** From Java 25, `main` need not be public or static, or take arguments. */
const FLEXIBLE_MAIN_VERSION = 69;

/** Returns the exit status. */
export function launch(machine: Machine, className: string, programArguments: readonly string[]): number {
  chooseLibrary(machine, className.replaceAll('.', '/'));
  try {
    const status = runProgram(machine, className, programArguments);
    machine.probes?.finish();
    return status;
  } catch (error) {
    if (error instanceof Deadlock) machine.probes?.finish();
    throw error;
  } finally {
    machine.close();
  }
}

function runProgram(machine: Machine, className: string, programArguments: readonly string[]): number {
  const mainClass = loadMainClass(machine, className);
  const main = findMain(mainClass);
  let status = 0;
  const runThread = (work: (thread: JavaThread) => Routine): void => {
    const failed = (): void => {
      status = 1;
    };
    startThread(machine, { object: NULL, isDaemon: false, stackBytes: 0, work, failed });
    machine.scheduler.run();
  };
  try {
    runThread((thread) => runMain(machine, thread, mainClass, main, programArguments));
    const shutdown = machine.classes.loaded('java/lang/Shutdown');
    if (shutdown?.isInitialized) runThread((thread) => runShutdown(machine, thread, shutdown));
    return status;
  } catch (stop) {
    if (stop instanceof Halt) return stop.status;
    throw stop;
  }
}

function loadMainClass({ classes, settings }: Machine, className: string): JavaClass {
  try {
    const type = classes.find(className.replaceAll('.', '/'));
    if (!type) throw new LaunchError(`cannot find the main class ${className} in ${settings.classPath.join(', ')}`);
    verifyClass(type);
    return type;
  } catch (error) {
    throw error instanceof JavaError ? new LaunchError(`cannot load the main class ${className}: ${error}`) : error;
  }
}

function findMain(type: JavaClass): JavaMethod {
  const inherited = (key: string): JavaMethod[] =>
    [...type.ancestry()].flatMap(({ methods }) => methods.get(key) ?? []);
  const main =
    type.file.majorVersion >= FLEXIBLE_MAIN_VERSION
      ? [...inherited(MAIN), ...inherited('main()V')].find(({ isPrivate }) => !isPrivate)
      : inherited(MAIN).find(({ access, isStatic }) => isStatic && access & Access.public);
  if (!main) throw new LaunchError(`class ${type.javaName} has no method 'public static void main(String[] args)'`);
  if (!main.isStatic && (!type.methods.has('<init>()V') || type.access & Access.abstract)) {
    throw new LaunchError(`class ${type.javaName} has an instance main method but cannot be made without arguments`);
  }
  return main;
}

/** Gives a thread that the VM itself has started its `java.lang.Thread`. */
export function* attach(machine: Machine, thread: JavaThread): Routine {
  const { classes, heap, library } = machine;
  const type = classes.load(THREAD);
  thread.object = heap.withCollections(() => heap.newInstance(type));
  publishState(machine, thread, false);
  yield* library.attach(thread);
}

function* runMain(
  machine: Machine,
  thread: JavaThread,
  type: JavaClass,
  main: JavaMethod,
  texts: readonly string[],
): Routine {
  const { exceptions, heap, initialization, memory, strings } = machine;
  yield* attach(machine, thread);
  exceptions.reserveLastResort(thread);
  yield* initialization.initialize(thread, type);
  const receiver = memory.allocateRoot();
  if (!main.isStatic) {
    memory.setWord(
      receiver,
      heap.withCollections(() => heap.newInstance(type)),
    );
    yield call(type.method('<init>()V'), memory.word(receiver));
  }
  const array = heap.withCollections(() => strings.makeArray(texts));
  yield main.isStatic ? call(main, array) : call(main, memory.word(receiver), array);
}

function* runShutdown(machine: Machine, thread: JavaThread, shutdown: JavaClass): Routine {
  yield* attach(machine, thread);
  yield call(shutdown.method('shutdown()V'));
}
