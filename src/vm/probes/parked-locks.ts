// Reports the hand-overs of the locks in java.util.concurrent. They are no monitors: a thread that wants one parks, with
// the lock as its blocker, and the thread that lets go of it unparks one such thread.

import { type Address, NULL } from '../../gc/object-layout.js';
import { load } from '../../stackmaps/code-rewriter.js';
import { threadField } from '../threads/thread-objects.js';
import type { Probes } from './probes.js';
import type { Weaver } from './weaving.js';

const UNPARK = 'jdk.internal.misc.Unsafe.unpark';
/** A thread that is parked on a condition, a latch or a queue awaits an event, and no holder is to blame. */
const LOCK_CLASS = /^java\/util\/concurrent\/locks\/(?!.*ConditionObject$)/;

export function parkedLocks(probes: Probes): Weaver {
  const { links, machine } = probes;
  const blockerOf = (thread: Address): Address => machine.memory.word(threadField(machine, thread, 'parkBlocker'));
  const unparking = links.hook('A', undefined, (thread: Address) => {
    const lock = thread === NULL ? NULL : blockerOf(thread);
    if (lock === NULL || !LOCK_CLASS.test(machine.classes.ofObject(lock).name)) return;
    const threads = [...machine.scheduler.threads];
    const waiters = threads.filter(({ state, object }) => state === 'parked' && blockerOf(object) === lock);
    if (waiters.length > 0) probes.handedOver(waiters);
  });
  return {
    entry(out) {
      if (out.method.label === UNPARK) out.emit(load('A', 1), unparking);
    },
  };
}
