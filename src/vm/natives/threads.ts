// The natives of threads and monitors.

import { type Address, NULL } from '../../gc/object-layout.js';
import { call, type Routine } from '../execution/routines.js';
import { JavaError } from '../java-error.js';
import type { JavaThread } from '../threads/java-thread.js';
import { startThread } from '../threads/thread-life.js';
import { THREAD, takeInterrupt, threadField } from '../threads/thread-objects.js';
import { leaf, type Native, type NativeLibrary, pure, routine, unwound } from './native.js';

/** The classes of the JDK's reference handler, finalizer and cleaners. */
const SERVICE_THREADS = /^(java\/lang\/ref\/|jdk\/internal\/misc\/InnocuousThread$)/;

export const threadNatives: NativeLibrary = (machine) => {
  const { classes, memory, monitors, scheduler } = machine;

  function checkInterrupt(message?: string): void {
    if (takeInterrupt(machine, scheduler.current)) throw new JavaError('InterruptedException', message);
  }

  function checkTimeout(milliseconds: bigint): number {
    if (milliseconds < 0n) throw new JavaError('IllegalArgumentException', 'timeout value is negative');
    return Number(milliseconds);
  }

  function* sleep(timeout: bigint): Routine {
    const milliseconds = checkTimeout(timeout);
    checkInterrupt('sleep interrupted');
    yield scheduler.suspend(scheduler.current, 'sleeping', milliseconds);
    checkInterrupt('sleep interrupted');
  }

  function* wait(object: Address, timeout: bigint): Routine {
    const milliseconds = checkTimeout(timeout);
    monitors.checkOwner(scheduler.current, object);
    checkInterrupt();
    const wasNotified = yield* monitors.wait(scheduler.current, object, milliseconds || undefined);
    // A thread that has used up a notification must not throw it away.
    if (!wasNotified) checkInterrupt();
  }

  function* run(thread: JavaThread): Routine {
    const { vtableIndex } = classes.load(THREAD).method('run()V');
    yield call(classes.ofObject(thread.object).vtable[vtableIndex], thread.object);
  }

  const notifier = (count: number): Native =>
    leaf((object: Address) => {
      monitors.checkOwner(scheduler.current, object);
      monitors.notify(object, count);
    });

  return {
    'java/lang/Object': {
      wait: routine(wait),
      notify: notifier(1),
      notifyAll: notifier(Number.POSITIVE_INFINITY),
    },
    [THREAD]: {
      currentThread: pure(() => scheduler.current.object),
      sleep: routine(sleep),
      yield: unwound(() => {
        scheduler.wantsSwitch = true;
      }),
      holdsLock: leaf((object: Address) => {
        if (object === NULL) throw new JavaError('NullPointerException');
        return monitors.holds(scheduler.current, object);
      }),
      start0: unwound((object: Address) => {
        const isDaemon = memory.word(threadField(machine, object, 'daemon')) !== 0;
        const stackBytes = Number(memory.longs[threadField(machine, object, 'stackSize') >>> 3]);
        const isService = isDaemon && SERVICE_THREADS.test(classes.ofObject(object).name);
        startThread(machine, { object, isDaemon, isService, stackBytes, work: run });
      }),
      interrupt0: leaf((object: Address) => {
        const thread = [...scheduler.threads].find((candidate) => candidate.object === object);
        if (thread && ['waiting', 'sleeping', 'parked'].includes(thread.state)) scheduler.wake(thread);
      }),
    },
  };
};
