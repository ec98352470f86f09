// Runs typed lines on the machine's main thread, which lives as long as the session's machine does.
//
//     the thread's routine, idle | a host frame for the line | the prompt method | its callees ...
//
// No signal or timer is heard while JavaScript or WebAssembly runs. But between two turns of the scheduler every frame
// is in memory, so there the runner lets the event loop turn, and there it can stop for as long as the user likes.
// Compiled code polls for the end of its turn.

import { setImmediate, setTimeout } from 'node:timers/promises';
import { slotsOf } from '../../bytecode/descriptors.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import { TICKS } from '../../jit/abi.js';
import { ipOf, Quick } from '../../vm/execution/quick-code.js';
import type { Routine } from '../../vm/execution/routines.js';
import { Halt, JavaError, LaunchError, THROWN } from '../../vm/java-error.js';
import { attach } from '../../vm/launcher.js';
import type { Machine } from '../../vm/machine.js';
import { type HostFrame, type JavaThread, SLOT_WORDS } from '../../vm/threads/java-thread.js';
import { startThread } from '../../vm/threads/thread-life.js';
import { readFrames } from '../stack-frames.js';
import { type Breakpoints, type Pace, type Stop, Watch } from './breakpoints.js';
import { PromptFrame, type TypedValue } from './prompt-frame.js';
import type { PromptMethod } from './prompt-method.js';
import { isStreamFailure } from './session-error.js';
import { describeThrowable, type ThrowableReport } from './throwables.js';

/** How long the machine may run or sleep before the event loop has a turn. */
export const ATTENTION_MS = 20;

/** A turn that has overrun by this much is cut short, at the price of a schedule that does not repeat. */
const PATIENCE_MS = 250;

/** The host's `sleep` throws this rather than keep the event loop waiting for longer. */
export class LongSleep {
  constructor(readonly milliseconds: number) {}
}

/** Only `done` changes the prompt's frame. A `stuck` line has met a deadlock, say. A `stopped` one can be resumed. */
export type Outcome =
  | { readonly kind: 'done' }
  | { readonly kind: 'threw'; readonly chain: readonly ThrowableReport[] }
  | { readonly kind: 'exited'; readonly status: number }
  | { readonly kind: 'stuck'; readonly message: string }
  | Stop;

interface RunningLine {
  readonly prompt: PromptMethod;
  readonly locksBefore: number;
}

export class LineRunner {
  readonly frame: PromptFrame;
  private readonly main: JavaThread;
  private line: RunningLine | undefined;
  private outcome: Outcome | undefined;
  private watch: Watch | undefined;
  private isInterrupted = false;
  private deadline = 0;

  constructor(
    private readonly machine: Machine,
    private readonly breakpoints: Breakpoints,
  ) {
    this.frame = new PromptFrame(machine.memory);
    this.main = startMainThread(machine);
    machine.tiering.requirePolls();
    machine.tiering.isWatched = (method) => breakpoints.in(method).length > 0 || this.watch?.holds(method) === true;
  }

  get prompt(): PromptMethod | undefined {
    return this.line?.prompt;
  }

  get stop(): Stop | undefined {
    return this.line && this.outcome?.kind === 'stopped' ? this.outcome : undefined;
  }

  /** No other line may be stopped. */
  start(prompt: PromptMethod, pace: Pace): Promise<Outcome> {
    const { code, scheduler } = this.machine;
    const { main } = this;
    scheduler.promote(main);
    this.line = { prompt, locksBefore: main.stacks.locks.length };
    main.pushFrame(main.sp);
    main.ip = code.hostIp;
    main.hostFrames.push(this.hostFrameFor(prompt));
    main.pushFrame(main.sp);
    this.fillFrame(prompt);
    // At this instruction the interpreter resumes the newest host frame, which by then is the line's own.
    code.write(ipOf(prompt.method, prompt.end), Quick.hostFrame);
    return this.run(new Watch(this.machine, this.breakpoints, main, pace, false));
  }

  resume({ thread }: Stop, pace: Pace): Promise<Outcome> {
    if (thread.state === 'runnable') this.machine.scheduler.promote(thread);
    return this.run(new Watch(this.machine, this.breakpoints, thread, pace, true));
  }

  interrupt(): void {
    this.isInterrupted = true;
  }

  /** Turns are counted in loop iterations, and so may be long if each one collects or writes. Those call this. */
  noteTime(now: number): void {
    if (this.watch && now > this.deadline + PATIENCE_MS) this.machine.memory.setWord(TICKS, -1);
  }

  /** Drops the line's frames without running their handlers, which could keep it going. Other threads live on. */
  abandon(): void {
    const { code, exceptions, monitors, scheduler } = this.machine;
    const { main } = this;
    if (!this.line) return;
    scheduler.promote(main);
    monitors.withdraw(main);
    main.held = NULL;
    main.exception = exceptions.create(main, new JavaError('ThreadDeath'));
    while (this.line) {
      try {
        if (code.isHost(main.ip)) main.hostFrames[main.hostFrames.length - 1].unwind();
        else main.popFrame();
      } catch (failure) {
        // A routine has passed the exception on.
        if (failure !== THROWN && !(failure instanceof JavaError)) throw failure;
      }
    }
  }

  private async run(watch: Watch): Promise<Outcome> {
    const unwatch = watch.isNeeded ? this.machine.driver.watch((thread) => this.stopsAt(watch, thread)) : undefined;
    this.outcome = undefined;
    this.isInterrupted = false;
    this.watch = watch;
    try {
      while (!this.outcome) await this.runForAWhile();
      return this.outcome;
    } catch (failure) {
      if (!(failure instanceof Halt || failure instanceof LaunchError)) throw failure;
      // A closed stream may have torn compiled frames down, and in any case ends the session.
      if (isStreamFailure(failure)) throw failure;
      this.abandon();
      if (failure instanceof Halt) return { kind: 'exited', status: failure.status };
      return { kind: 'stuck', message: failure.message };
    } finally {
      this.watch = undefined;
      unwatch?.();
    }
  }

  private async runForAWhile(): Promise<void> {
    const { host, scheduler } = this.machine;
    this.deadline = host.now() + ATTENTION_MS;
    let wakeTime = 0;
    try {
      scheduler.run(() => this.outcome !== undefined || host.now() > this.deadline);
    } catch (failure) {
      if (!(failure instanceof LongSleep)) throw failure;
      wakeTime = host.now() + failure.milliseconds;
      // The thread whose turn had just ended was not yet back in the queue.
      if (scheduler.current.state === 'runnable') scheduler.promote(scheduler.current);
    }
    if (this.outcome) return;
    await setImmediate();
    while (!this.isInterrupted && host.now() < wakeTime)
      await setTimeout(Math.min(ATTENTION_MS, wakeTime - host.now()));
    if (!this.isInterrupted) return;
    const { current } = scheduler;
    const isBusy = current.state === 'runnable' && readFrames(this.machine, current, 1).length > 0;
    this.outcome = { kind: 'stopped', reason: 'interrupt', thread: isBusy ? current : this.main };
  }

  private stopsAt(watch: Watch, thread: JavaThread): boolean {
    const { method, end } = (this.line as RunningLine).prompt;
    if (thread.ip !== ipOf(method, end)) this.outcome = watch.stopAt(thread);
    return this.outcome !== undefined;
  }

  private fillFrame({ method, start }: PromptMethod): void {
    const { words } = this.machine.memory;
    const { main } = this;
    const { locals, stack } = this.frame.values;
    const put = (word: number, { low, high }: TypedValue): void => words.set([low, high], word);
    main.ip = ipOf(method, start);
    main.sp = main.fp + method.body.maxLocals * SLOT_WORDS;
    words.fill(0, main.fp, main.sp);
    for (const [local, value] of locals) put(main.fp + local * SLOT_WORDS, value);
    for (const value of stack) {
      put(main.sp, value);
      main.sp += slotsOf(value.kind) * SLOT_WORDS;
    }
  }

  private hostFrameFor(prompt: PromptMethod): HostFrame {
    const { main, machine } = this;
    const { words } = machine.memory;
    return {
      savedFrames: 0,
      resume: () => {
        const wordOf = (slot: number): number => main.fp + slot * SLOT_WORDS;
        this.frame.values = prompt.readBack((slot) => ({ low: words[wordOf(slot)], high: words[wordOf(slot) + 1] }));
        main.popFrame();
        this.finish({ kind: 'done' });
      },
      unwind: () => {
        const taken = [...main.stacks.locks].slice((this.line as RunningLine).locksBefore);
        for (const object of taken.reverse()) machine.monitors.exit(main, object);
        const exception: Address = main.exception;
        main.exception = NULL;
        this.finish({ kind: 'threw', chain: describeThrowable(machine, exception, prompt.method) });
        return true;
      },
    };
  }

  private finish(outcome: Outcome): void {
    this.main.hostFrames.pop();
    this.main.popFrame();
    this.line = undefined;
    this.outcome = outcome;
    this.machine.scheduler.wantsSwitch = true;
  }
}

function startMainThread(machine: Machine): JavaThread {
  const { exceptions, scheduler } = machine;
  let main: JavaThread | undefined;
  function* idle(thread: JavaThread): Routine {
    yield* attach(machine, thread);
    exceptions.reserveLastResort(thread);
    main = thread;
    for (;;) {
      scheduler.wantsSwitch = true;
      yield;
    }
  }
  startThread(machine, { object: NULL, isDaemon: false, stackBytes: 0, work: idle });
  scheduler.run(() => main !== undefined);
  if (!main) throw new LaunchError('the main thread could not start');
  return main;
}
