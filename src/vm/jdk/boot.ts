// Starts the JDK's library: the first thread, the system properties and streams, and the application's class loader.
// The module system is not booted; see modules.ts.

import { NULL } from '../../gc/object-layout.js';
import { MethodWord } from '../classes/java-method.js';
import { CLASS_LOADER } from '../classes/loaders.js';
import { THROWABLE } from '../execution/backtrace.js';
import type { Routine } from '../execution/routines.js';
import type { JavaThread } from '../threads/java-thread.js';
import { THREAD } from '../threads/thread-objects.js';
import type { Handle } from './java-access.js';
import type { JdkLibrary } from './jdk-library.js';

const SYSTEM = 'java/lang/System';
const THREAD_GROUP = 'java/lang/ThreadGroup';
const UNSAFE_CONSTANTS = 'jdk/internal/misc/UnsafeConstants';
const GROUP_AND_NAME = '(Ljava/lang/ThreadGroup;Ljava/lang/String;)';
const NORMAL_PRIORITY = 5;
/** The value of `System.allowSecurityManager` that refuses one, which this VM could not enforce. */
const NO_SECURITY_MANAGER = 1;

/** The library's own account of how far it has started. */
enum InitLevel {
  systemLoaderInitializing = 3,
  booted = 4,
}

export class Boot {
  private readonly mainGroup: Handle;

  constructor(private readonly jdk: JdkLibrary) {
    this.mainGroup = jdk.java.newHandle();
  }

  *attach(thread: JavaThread): Routine {
    const { java } = this.jdk;
    const { classes, memory, settings, tiering } = this.jdk.machine;
    const { mainGroup } = this;
    const isFirst = mainGroup.object === NULL;
    tiering.isHeldBack = isFirst && !settings.compileAll;
    if (isFirst) yield* this.makeGroups();
    // A thread takes its priority from the current one, which here is itself.
    java.set(thread.object, THREAD, { priority: NORMAL_PRIORITY });
    yield* java.withHandles(function* (keep) {
      const name = isFirst ? 'main' : 'DestroyJavaVM';
      yield* java.call(THREAD, `<init>${GROUP_AND_NAME}`, keep(thread.object), mainGroup, name);
    });
    if (!isFirst) return;
    yield* this.startSystem(thread);
    // Nothing that was hot only while the library started is worth compiling, or starting the JIT for.
    for (const method of tiering.isHeldBack ? classes.methods : []) memory.words[method.wordOf(MethodWord.calls)] = 0;
    tiering.isHeldBack = false;
  }

  private *makeGroups(): Routine {
    const { java } = this.jdk;
    yield* java.initialize(UNSAFE_CONSTANTS);
    java.set(NULL, UNSAFE_CONSTANTS, { ADDRESS_SIZE0: 8, PAGE_SIZE: 4096, UNALIGNED_ACCESS: true });
    for (const name of ['java/lang/String', SYSTEM, 'java/lang/Class', THROWABLE]) yield* java.initialize(name);
    this.mainGroup.object = yield* java.construct(THREAD_GROUP, '()');
    this.mainGroup.object = yield* java.construct(THREAD_GROUP, '(Ljava/lang/Void;', NULL, this.mainGroup, 'main');
  }

  private *startSystem(thread: JavaThread): Routine {
    const { java, loaders } = this.jdk;
    // Reflection is unusable until this class has registered itself.
    yield* java.initialize('java/lang/reflect/AccessibleObject');
    yield* java.call(SYSTEM, 'initPhase1');
    java.set(NULL, SYSTEM, { allowSecurityManager: NO_SECURITY_MANAGER });
    yield* java.call('jdk/internal/misc/VM', 'initLevel(I)', InitLevel.systemLoaderInitializing);
    loaders.application.object = Number(yield* java.call(CLASS_LOADER, 'getBuiltinAppClassLoader'));
    const systemLoader = yield* java.call(CLASS_LOADER, 'initSystemClassLoader');
    java.set(thread.object, THREAD, { contextClassLoader: systemLoader });
    yield* java.call('jdk/internal/misc/VM', 'initLevel(I)', InitLevel.booted);
  }
}
