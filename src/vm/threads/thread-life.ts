// A thread from its start to its end.

import { type Address, NULL } from '../../gc/object-layout.js';
import { call, type Routine, RoutineFrame } from '../execution/routines.js';
import { JavaError, THROWN } from '../java-error.js';
import type { Machine } from '../machine.js';
import { DEFAULT_STACK_BYTES } from '../tuning.js';
import { JavaThread } from './java-thread.js';
import { nameOf, publishState, THREAD } from './thread-objects.js';

export interface ThreadPlan {
  readonly object: Address;
  readonly isDaemon: boolean;
  readonly isService?: boolean;
  /** A request for a larger stack than `-Xss` gives. */
  readonly stackBytes: number;
  work(thread: JavaThread): Routine;
  /** Hears that the work ended in an exception. */
  failed?(): void;
}

export function startThread(machine: Machine, plan: ThreadPlan): void {
  const { memory, settings, scheduler } = machine;
  const stackBytes = Math.max(plan.stackBytes, settings.stackSize ?? DEFAULT_STACK_BYTES);
  const thread = new JavaThread(memory, plan.isDaemon, Math.min(stackBytes, memory.stackBytes));
  thread.object = plan.object;
  thread.isService = plan.isService ?? false;
  if (thread.object !== NULL) publishState(machine, thread, false);
  thread.beginWith(new RoutineFrame(machine, thread, life(machine, thread, plan)), machine.code.hostIp);
  scheduler.add(thread);
}

function* life(machine: Machine, thread: JavaThread, plan: ThreadPlan): Routine {
  const { classes, monitors, scheduler } = machine;
  if (!(yield* succeeds(machine, thread, plan.work(thread)))) {
    plan.failed?.();
    const dispatch = classes.load(THREAD).method('dispatchUncaughtException(Ljava/lang/Throwable;)V');
    const report = function* (): Routine {
      yield call(dispatch, thread.object, thread.exception);
    };
    if (!(yield* succeeds(machine, thread, report()))) {
      const thrown = `${classes.ofObject(thread.exception).javaName} thrown from the UncaughtExceptionHandler`;
      const message = `\nException: ${thrown} in thread "${nameOf(machine, thread)}"\n`;
      machine.host.write('stderr', new TextEncoder().encode(message));
    }
  }
  const exit = classes.load(THREAD).methods.get('exit()V');
  const leaveGroup = function* (): Routine {
    if (exit) yield call(exit, thread.object);
  };
  yield* succeeds(machine, thread, leaveGroup());
  // Taking the monitor keeps the end from falling between a joiner's test and its wait.
  while (!monitors.tryEnter(thread, thread.object)) yield;
  monitors.notify(thread.object, Number.POSITIVE_INFINITY);
  monitors.releaseAll(thread);
  scheduler.terminate(thread);
}

/** Runs a routine. If it fails, the exception is left in the thread. */
function* succeeds(machine: Machine, thread: JavaThread, routine: Routine): Routine<boolean> {
  try {
    yield* routine;
    return true;
  } catch (failure) {
    if (failure instanceof JavaError) thread.exception = machine.exceptions.create(thread, failure);
    else if (failure !== THROWN) throw failure;
    return false;
  }
}
