// Round-robin scheduling of green threads.
//
// Every decision follows a virtual clock that counts the program's own loop iterations and calls, so a run repeats
// exactly. The real clock only ever makes the whole VM wait, so that no sleep ends early.

import type { RootVisitor, YoungScope } from '../../gc/collector.js';
import { NULL } from '../../gc/object-layout.js';
import { TICKS } from '../../jit/abi.js';
import { StackRoots } from '../execution/stack-roots.js';
import { Deadlock } from '../java-error.js';
import type { Machine } from '../machine.js';
import { LONE_SLICE_TICKS, SWITCH_TICKS, TICKS_PER_MILLISECOND, TIME_SLICE_TICKS } from '../tuning.js';
import type { JavaThread, ThreadState } from './java-thread.js';
import { nameOf, publishState } from './thread-objects.js';

interface Timer {
  readonly thread: JavaThread;
  readonly virtualTime: number;
  readonly realTime: number;
}

export class Scheduler {
  readonly threads = new Set<JavaThread>();
  /** The thread whose stacks are in linear memory. */
  private running: JavaThread | undefined;
  private readonly ready: JavaThread[] = [];
  /** The soonest comes first. */
  private readonly timers: Timer[] = [];
  private readonly stackRoots: StackRoots;
  private userThreads = 0;
  /** The live threads, daemons included, that are not services. */
  private programThreads = 0;
  private virtualTime = 0;
  /** What the count of ticks stood at when `virtualTime` was last brought up to date. */
  private sliceTicks = 0;
  /** Set to end the running thread's turn before its next instruction. */
  wantsSwitch = false;

  constructor(private readonly machine: Machine) {
    this.stackRoots = new StackRoots(machine);
  }

  get current(): JavaThread {
    return this.running as JavaThread;
  }

  /** The virtual time, with what has passed of the current turn. */
  get now(): number {
    return this.virtualTime + this.sliceTicks - this.machine.memory.word(TICKS);
  }

  add(thread: JavaThread): void {
    this.threads.add(thread);
    this.ready.push(thread);
    if (!thread.isDaemon) this.userThreads++;
    if (!thread.isService && ++this.programThreads > 1) this.machine.tiering.requirePolls();
  }

  /** Runs until only daemon threads are left, or until `pauses`, which is asked between turns, says to return. */
  run(pauses?: () => boolean): void {
    const { memory, driver, probes } = this.machine;
    const sampler = probes?.sampler;
    while (this.userThreads > 0 && !pauses?.()) {
      const thread = this.next();
      this.switchTo(thread);
      this.grant(sampler ? Math.min(this.longestSampledTurn, sampler.beginTurn()) : TIME_SLICE_TICKS);
      driver.run(thread);
      sampler?.endTurn(thread, this.sliceTicks - memory.word(TICKS));
      this.grant(0);
      this.virtualTime += SWITCH_TICKS;
      while (this.timers[0]?.virtualTime <= this.virtualTime) this.fireTimer();
      if (thread.state === 'runnable' && !this.ready.includes(thread)) this.ready.push(thread);
    }
  }

  /** Lets the running thread go on for so many ticks from now. */
  grant(ticks: number): void {
    this.virtualTime = this.now;
    this.sliceTicks = ticks;
    this.machine.memory.setWord(TICKS, ticks);
    this.wantsSwitch = false;
  }

  /** Takes the running thread off the processor until it is woken or, if given, the time has passed. */
  suspend(thread: JavaThread, state: ThreadState, milliseconds?: number): undefined {
    this.setState(thread, state, milliseconds !== undefined);
    this.wantsSwitch = true;
    // A service's timer would only make the VM wait, and hide a deadlock.
    if (milliseconds === undefined || (thread.isService && state === 'waiting')) return;
    const virtualTime = this.now + milliseconds * TICKS_PER_MILLISECOND;
    const position = this.timers.findLastIndex((timer) => timer.virtualTime <= virtualTime) + 1;
    this.timers.splice(position, 0, { thread, virtualTime, realTime: this.machine.host.now() + milliseconds });
  }

  /** With `handOver`, the woken thread runs at once. */
  wake(thread: JavaThread, handOver = false): void {
    if (thread.state === 'runnable') return;
    const timer = this.timers.findIndex((candidate) => candidate.thread === thread);
    if (timer >= 0) this.timers.splice(timer, 1);
    this.setState(thread, 'runnable', false);
    if (handOver) this.ready.unshift(thread);
    else this.ready.push(thread);
    this.wantsSwitch ||= handOver;
  }

  /** Between turns, puts a thread on the processor and gives it the next turn, whatever it was waiting for. */
  promote(thread: JavaThread): void {
    this.wake(thread);
    if (this.ready.includes(thread)) this.ready.splice(this.ready.indexOf(thread), 1);
    this.ready.unshift(thread);
    this.switchTo(thread);
  }

  terminate(thread: JavaThread): void {
    this.suspend(thread, 'terminated');
    this.threads.delete(thread);
    if (!thread.isDaemon) this.userThreads--;
    if (!thread.isService) this.programThreads--;
  }

  visitRoots(visit: RootVisitor, scope?: YoungScope): void {
    for (const thread of this.threads) this.stackRoots.visit(thread, visit, scope);
  }

  /** The sampler makes even a lone thread poll, and ending its turn between samples would only slow it. */
  private get longestSampledTurn(): number {
    return this.ready.length + this.timers.length > 0 ? TIME_SLICE_TICKS : LONE_SLICE_TICKS;
  }

  private setState(thread: JavaThread, state: ThreadState, isTimed: boolean): void {
    thread.state = state;
    if (thread.object !== NULL) publishState(this.machine, thread, isTimed);
    this.machine.probes?.threads.changed(thread);
  }

  private next(): JavaThread {
    if (this.ready.length === 0 && this.timers.length > 0) this.fireTimer();
    const thread = this.ready.shift();
    if (thread) return thread;
    const stuck = [...this.threads]
      .filter((each) => !each.isService)
      .map((each) => `"${nameOf(this.machine, each)}" is ${each.state}`);
    throw new Deadlock(`deadlock: no thread can ever run again (${stuck.slice(0, 10).join(', ')})`);
  }

  private fireTimer(): void {
    const { host } = this.machine;
    const [{ thread, virtualTime, realTime }] = this.timers;
    this.virtualTime = Math.max(this.virtualTime, virtualTime);
    while (host.now() < realTime) host.sleep(realTime - host.now());
    this.wake(thread);
  }

  private switchTo(thread: JavaThread): void {
    const { monitors, initialization } = this.machine;
    if (thread === this.running) return;
    this.machine.probes?.threads.switchTo(thread);
    if (this.running && this.running.state !== 'terminated') {
      monitors.publishHeld(this.running);
      this.running.park();
    }
    this.running = thread;
    thread.unpark();
    monitors.reclaimHeld(thread);
    initialization.switchTo(thread);
  }
}
