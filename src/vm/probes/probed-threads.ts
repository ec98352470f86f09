// What probes keep for each thread, and what they do when the scheduler acts.

import { NULL } from '../../gc/object-layout.js';
import type { JavaThread, ThreadState } from '../threads/java-thread.js';
import { nameOf } from '../threads/thread-objects.js';
import type { Position } from './context-tree.js';
import { RootStack } from './frame-roots.js';
import type { ProbedThread } from './probe.js';
import type { Probes } from './probes.js';

export class ThreadRecord implements ProbedThread {
  readonly roots = new RootStack();
  /** While the thread is switched out, where it was. */
  position: Position;
  /** If it is a pool's worker, where its latest task was submitted. */
  taskOrigin: Position | undefined;
  private lastName: string | undefined;

  constructor(
    private readonly probes: Probes,
    readonly id: number,
    readonly java: JavaThread,
    /** Where it was started. */
    readonly origin: Position,
  ) {
    this.position = origin;
  }

  get state(): ThreadState {
    return this.java.state;
  }

  get name(): string {
    return this.lastName ?? (this.java.object === NULL ? '' : nameOf(this.probes.machine, this.java));
  }

  /** The collector does not update the object of a thread that has ended. */
  retire(): void {
    this.lastName = this.name;
  }
}

export class ProbedThreads {
  private readonly records = new Map<JavaThread, ThreadRecord>();
  private running: ThreadRecord | undefined;
  private oldest: ThreadRecord | undefined;
  private count = 0;

  constructor(private readonly probes: Probes) {}

  /** No Java code runs and no object is made before there is a thread. */
  get current(): ThreadRecord {
    return this.running as ThreadRecord;
  }

  get first(): ThreadRecord {
    return this.oldest as ThreadRecord;
  }

  of(thread: JavaThread): ThreadRecord {
    return this.records.get(thread) as ThreadRecord;
  }

  /** A thread that the VM starts of its own accord belongs to no context. */
  add(thread: JavaThread): void {
    const { probes, running } = this;
    const isProgramsDoing = running !== undefined && probes.topSite(running.java)?.method.name === 'start0';
    const origin = isProgramsDoing ? probes.positionOf(running) : probes.tree.root.address;
    const record = new ThreadRecord(probes, this.count++, thread, origin);
    this.records.set(thread, record);
    this.oldest ??= record;
    this.changed(thread);
  }

  changed(thread: JavaThread): void {
    const record = this.of(thread);
    if (thread.state === 'terminated') {
      record.retire();
      this.records.delete(thread);
    }
    this.probes.roots?.refresh(record);
    this.probes.probe.threadChanged?.(record);
  }

  /** Called while the stacks of the thread that is leaving are still in memory. */
  switchTo(thread: JavaThread): void {
    const { probe, roots, tracking } = this.probes;
    const { running } = this;
    if (running && running.state !== 'terminated') {
      running.position = tracking?.position ?? running.origin;
      running.roots.isSwitchedOut = true;
      roots?.interrupt(false);
    }
    const next = this.of(thread);
    this.running = next;
    if (tracking) tracking.position = next.position;
    if (next.roots.isSwitchedOut) roots?.popFrame();
    next.roots.isSwitchedOut = false;
    probe.switched?.(next);
  }
}
