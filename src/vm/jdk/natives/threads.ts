// Parking, and the natives of threads and references that the embedded library does without.

import { type Address, NULL } from '../../../gc/object-layout.js';
import type { Routine } from '../../execution/routines.js';
import { FINALIZER } from '../../memory/finalization.js';
import { REFERENCE } from '../../memory/pending-references.js';
import { leaf, type NativeTable, pure, routine, substitute } from '../../natives/native.js';
import { THREAD } from '../../threads/thread-objects.js';
import type { JdkLibrary } from '../jdk-library.js';
import { UNSAFE } from './unsafe-access.js';

export function threadNatives({ java, machine: { heap, host, scheduler } }: JdkLibrary): NativeTable {
  /** An absolute time is in milliseconds since 1970. A relative one is in nanoseconds, and 0 means for ever. */
  function* park(_: Address, isAbsolute: number, time: bigint): Routine {
    const thread = scheduler.current;
    const milliseconds = isAbsolute ? Number(time) - host.wallClock() : Number(time) / 1e6;
    const isTimed = isAbsolute || time !== 0n;
    const returnsAtOnce =
      thread.hasPermit || java.get(thread.object, THREAD, 'interrupted') || (isTimed && milliseconds <= 0);
    if (!returnsAtOnce) yield scheduler.suspend(thread, 'parked', isTimed ? milliseconds : undefined);
    thread.hasPermit = false;
  }

  function unpark(_: Address, object: Address): void {
    for (const thread of scheduler.threads) {
      if (thread.object !== object) continue;
      thread.hasPermit = true;
      if (thread.state === 'parked') scheduler.wake(thread);
    }
  }

  const refersTo = leaf((self: Address, object: Address) => java.get(self, REFERENCE, 'referent') === object);
  // Green threads have no counterpart in the host to tell, and take turns whatever their priority.
  const ignored = pure(() => {});
  return {
    [UNSAFE]: { park: routine(park), unpark: leaf(unpark) },
    [THREAD]: { setPriority0: ignored, setNativeName: ignored, clearInterruptEvent: ignored },
    [REFERENCE]: {
      refersTo0: refersTo,
      clear0: leaf((self: Address) => java.set(self, REFERENCE, { referent: NULL })),
    },
    [FINALIZER]: { register: substitute(leaf((object: Address) => heap.finalization.register(object))) },
    'java/lang/ref/PhantomReference': { refersTo0: refersTo },
  };
}
