// The natives that look at threads' stacks: callers, and traces of other threads.

import { type Address, NULL } from '../../../gc/object-layout.js';
import type { JavaMethod } from '../../classes/java-method.js';
import { isShown, type TraceEntry } from '../../execution/backtrace.js';
import { walkMethods } from '../../execution/stack-walk.js';
import type { Machine } from '../../machine.js';
import { leaf, type NativeTable, pure, unwound } from '../../natives/native.js';
import { describeFrame, ELEMENT } from '../../natives/throwables.js';
import type { JavaThread } from '../../threads/java-thread.js';
import { THREAD } from '../../threads/thread-objects.js';
import { MAX_BACKTRACE_DEPTH } from '../../tuning.js';
import type { JdkLibrary } from '../jdk-library.js';

/** The newest frames of a thread that pass a test. */
export function framesOf(
  machine: Machine,
  thread: JavaThread,
  isWanted: (method: JavaMethod) => boolean,
  most: number,
): TraceEntry[] {
  const frames: TraceEntry[] = [];
  walkMethods(machine, thread, (method, at) => !isWanted(method) || frames.push({ method, at }) < most);
  return frames;
}

/** Reflection and method handles make calls on behalf of their own callers. A lambda's class does not. */
function isCaller(method: JavaMethod): boolean {
  const { name, origin } = method.owner;
  if (!origin.isLibrary) return true;
  const isReflection =
    name === 'java/lang/reflect/Method' ? method.name === 'invoke' : name.endsWith('MethodAccessorImpl');
  return !isReflection && (isShown(method) || name.includes('$$Lambda'));
}

export function stackNatives(jdk: JdkLibrary): NativeTable {
  const { java, loaders, machine } = jdk;
  const { classes, heap, mirrors, scheduler } = machine;

  /** The first two frames are the native's own and that of the method which asks, and are never passed over. */
  function callers(most: number): TraceEntry[] {
    let depth = 0;
    return framesOf(machine, scheduler.current, (method) => depth++ < 2 || isCaller(method), most);
  }

  function traceOf(object: Address): Address {
    const thread = [...scheduler.threads].find((candidate) => candidate.object === object);
    if (!thread) return NULL;
    const elements = framesOf(machine, thread, isShown, MAX_BACKTRACE_DEPTH).map((frame) => {
      const element = heap.newInstance(classes.load(ELEMENT));
      describeFrame(machine, element, frame);
      return element;
    });
    return heap.newReferenceArray(ELEMENT, elements);
  }

  // No security manager can be installed, so no access control context is ever consulted.
  const noContext = pure(() => NULL);
  return {
    'jdk/internal/reflect/Reflection': {
      getCallerClass: unwound(() => mirrors.of(callers(3)[2]?.method.owner)),
    },
    'java/lang/SecurityManager': {
      getClassContext: unwound(() =>
        java.classArray(
          callers(Number.POSITIVE_INFINITY)
            .slice(1)
            .map(({ method }) => method.owner),
        ),
      ),
    },
    'jdk/internal/misc/VM': {
      latestUserDefinedLoader0: unwound(() => {
        const [frame] = framesOf(machine, scheduler.current, ({ owner }) => !owner.origin.isLibrary, 1);
        return frame ? loaders.objectOf(frame.method.owner.origin.loader) : NULL;
      }),
    },
    'java/security/AccessController': {
      getStackAccessControlContext: noContext,
      getInheritedAccessControlContext: noContext,
      getProtectionDomain: noContext,
      ensureMaterializedForStackWalk: pure(() => {}),
    },
    [THREAD]: {
      getThreads: leaf(() =>
        heap.newReferenceArray(
          THREAD,
          [...scheduler.threads].map(({ object }) => object),
        ),
      ),
      dumpThreads: unwound((threads: Address) =>
        heap.newReferenceArray(`[L${ELEMENT};`, java.elementsOf(threads).map(traceOf)),
      ),
    },
  };
}
