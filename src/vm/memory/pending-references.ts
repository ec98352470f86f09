// The reference objects that a collection has cleared, on their way to the class library's handler thread, which puts
// each in its queue. That thread starts only when the first of them is pending, because a second thread makes compiled
// code poll.

import type { RootVisitor } from '../../gc/collector.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import { call, type Routine } from '../execution/routines.js';
import type { Machine } from '../machine.js';
import type { JavaThread } from '../threads/java-thread.js';
import { startThread } from '../threads/thread-life.js';

export const REFERENCE = 'java/lang/ref/Reference';

export class PendingReferences {
  private references: Address[] = [];
  /** The handler's `java.lang.Thread`, until it is started. It is made early, as the heap may be full by then. */
  private unstartedHandler: Address = NULL;
  private idleHandler: JavaThread | undefined;

  constructor(private readonly machine: Machine) {}

  get isEmpty(): boolean {
    return this.references.length === 0;
  }

  /** Called during a collection. A reference without a queue needs nothing more than to be cleared. */
  add(reference: Address): void {
    if (this.machine.memory.word(reference + this.offsetOf('queue')) !== NULL) this.references.push(reference);
  }

  /** Links them all by their `discovered` fields, and returns the first. */
  takeAll(): Address {
    const discovered = this.offsetOf('discovered');
    let first = NULL;
    for (const reference of this.references) {
      this.machine.heap.setReference(reference, discovered, first);
      first = reference;
    }
    this.references = [];
    return first;
  }

  startWhenNeeded(handler: Address): void {
    this.unstartedHandler = handler;
  }

  *waitUntilAny(thread: JavaThread): Routine {
    while (this.isEmpty) {
      this.idleHandler = thread;
      yield this.machine.scheduler.suspend(thread, 'waiting');
    }
    this.idleHandler = undefined;
  }

  /** Called after a collection. The handler runs at once, so that a program cannot outrun its finalizers unseen. */
  alertHandler(): void {
    if (this.isEmpty) return;
    const { machine, idleHandler, unstartedHandler } = this;
    if (idleHandler) machine.scheduler.wake(idleHandler, true);
    if (unstartedHandler === NULL) return;
    const run = machine.classes.ofObject(unstartedHandler).method('run()V');
    function* work(thread: JavaThread): Routine {
      yield call(run, thread.object);
    }
    this.unstartedHandler = NULL;
    startThread(machine, { object: unstartedHandler, isDaemon: true, stackBytes: 0, work });
    machine.scheduler.wantsSwitch = true;
  }

  visitRoots(visit: RootVisitor): void {
    const { references } = this;
    if (this.unstartedHandler !== NULL) this.unstartedHandler = visit(this.unstartedHandler);
    for (let index = 0; index < references.length; index++) references[index] = visit(references[index]);
  }

  private offsetOf(field: string): number {
    return this.machine.classes.load(REFERENCE).offsetOf(field);
  }
}
