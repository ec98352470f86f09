// Monitors. The running thread holds an object's monitor by having the object on its lock stack, once for each entry,
// and tells nobody. Only when it is switched out are its monitors recorded here. An object's contested bit is set
// exactly while a suspended thread holds it or is blocked on it, and only then do the tiers leave their fast paths.

import type { RootVisitor } from '../../gc/collector.js';
import { type Address, CONTESTED_BIT, NULL, STATUS_OFFSET } from '../../gc/object-layout.js';
import { LOCK_CURSOR } from '../../jit/abi.js';
import type { Routine } from '../execution/routines.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { JavaThread } from './java-thread.js';

interface Monitor {
  object: Address;
  suspendedOwner: JavaThread | undefined;
  readonly blocked: JavaThread[];
  readonly waiting: Set<JavaThread>;
}

export class Monitors {
  private monitors = new Map<Address, Monitor>();

  constructor(private readonly machine: Machine) {}

  /** Enters the monitor, or else blocks the thread, which must try again when it is woken. */
  tryEnter(thread: JavaThread, object: Address): boolean {
    const { memory, scheduler } = this.machine;
    const monitor = this.monitors.get(object);
    if (monitor?.suspendedOwner) {
      monitor.blocked.push(thread);
      scheduler.suspend(thread, 'blocked');
      return false;
    }
    const cursor = memory.word(LOCK_CURSOR);
    if (cursor >= memory.lockStackEnd) throw new JavaError('StackOverflowError', 'too many monitors are held');
    memory.setWord(cursor, object);
    memory.setWord(LOCK_CURSOR, cursor + 4);
    return true;
  }

  exit(thread: JavaThread, object: Address): void {
    this.checkOwner(thread, object);
    const { locks } = thread.stacks;
    const position = locks.lastIndexOf(object);
    thread.setLocks(locks.copyWithin(position, position + 1).subarray(0, -1));
    if (!this.holds(thread, object)) this.handOver(object);
  }

  holds(thread: JavaThread, object: Address): boolean {
    return thread.stacks.locks.includes(object);
  }

  /** Ends once the thread has been woken and has the monitor again, and says whether a notification woke it. */
  *wait(thread: JavaThread, object: Address, milliseconds: number | undefined): Routine<boolean> {
    const { locks } = thread.stacks;
    const others = locks.filter((held) => held !== object);
    thread.setLocks(others);
    this.monitorOf(object).waiting.add(thread);
    this.handOver(object);
    thread.held = object;
    yield this.machine.scheduler.suspend(thread, 'waiting', milliseconds);

    const wasNotified = !this.monitorOf(thread.held).waiting.has(thread);
    this.update(thread.held, (monitor) => monitor.waiting.delete(thread));
    for (let entries = locks.length - others.length; entries > 0; entries--) {
      while (!this.tryEnter(thread, thread.held)) yield;
    }
    thread.held = NULL;
    return wasNotified;
  }

  /** A notified thread competes for the monitor when its turn comes, so the notifier keeps the processor. */
  notify(object: Address, count: number): void {
    const waiting = this.monitors.get(object)?.waiting ?? new Set();
    let left = count;
    for (const waiter of waiting) {
      // One that is already awake, through an interrupt or its timer, must not use up the notification.
      if (waiter.state !== 'waiting') continue;
      if (left-- === 0) break;
      waiting.delete(waiter);
      this.machine.scheduler.wake(waiter);
    }
  }

  checkOwner(thread: JavaThread, object: Address): void {
    if (!this.holds(thread, object)) throw new JavaError('IllegalMonitorStateException', 'current thread is not owner');
  }

  /** Releases whatever a dying thread still holds. */
  releaseAll(thread: JavaThread): void {
    const held = new Set(thread.stacks.locks);
    thread.setLocks([]);
    for (const object of held) this.handOver(object);
  }

  /** Takes a thread whose work has been abandoned out of every queue. */
  withdraw(thread: JavaThread): void {
    for (const object of [...this.monitors.keys()]) {
      this.update(object, ({ blocked, waiting }) => {
        waiting.delete(thread);
        if (blocked.includes(thread)) blocked.splice(blocked.indexOf(thread), 1);
      });
    }
  }

  publishHeld(thread: JavaThread): void {
    for (const object of thread.stacks.locks) {
      this.update(object, (monitor) => {
        monitor.suspendedOwner = thread;
      });
    }
  }

  reclaimHeld(thread: JavaThread): void {
    for (const object of thread.stacks.locks) {
      this.update(object, (monitor) => {
        monitor.suspendedOwner = undefined;
      });
    }
  }

  visitRoots(visit: RootVisitor): void {
    if (this.monitors.size === 0) return;
    const all = [...this.monitors.values()];
    for (const monitor of all) monitor.object = visit(monitor.object);
    this.monitors = new Map(all.map((monitor) => [monitor.object, monitor]));
  }

  /** The thread that has been blocked longest runs next, so that the one letting go cannot starve it. */
  private handOver(object: Address): void {
    this.update(object, (monitor) => {
      if (monitor.blocked.length > 0) this.machine.probes?.handedOver(monitor.blocked);
      const next = monitor.blocked.shift();
      if (next) this.machine.scheduler.wake(next, true);
    });
  }

  private monitorOf(object: Address): Monitor {
    const monitor = this.monitors.get(object) ?? { object, suspendedOwner: undefined, blocked: [], waiting: new Set() };
    this.monitors.set(object, monitor);
    return monitor;
  }

  private update(object: Address, change: (monitor: Monitor) => void): void {
    const { words } = this.machine.memory;
    const monitor = this.monitorOf(object);
    change(monitor);
    const isContested = monitor.suspendedOwner !== undefined || monitor.blocked.length > 0;
    const status = (object + STATUS_OFFSET) >>> 2;
    words[status] = isContested ? words[status] | CONTESTED_BIT : words[status] & ~CONTESTED_BIT;
    if (!isContested && monitor.waiting.size === 0) this.monitors.delete(object);
  }
}
