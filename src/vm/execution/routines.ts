// Routines: the runtime's own work that must call Java code or block, written as generators.
//
// A routine runs in a host frame. It yields a call and gets the result back, or the exception is thrown into it as
// THROWN; it yields nothing to give up the processor. The host's stack never grows, so a thread can be switched out in
// the middle of one. Objects may move at any yield, so a routine keeps no address across one.

import { slotsOf } from '../../bytecode/descriptors.js';
import type { HostValue } from '../../jit/runtime-interface.js';
import type { JavaMethod } from '../classes/java-method.js';
import { THROWN } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { RoutineProbe } from '../probes/probes.js';
import { type HostFrame, type JavaThread, SLOT_WORDS } from '../threads/java-thread.js';
import { readValue, writeValue } from './host-values.js';

export interface JavaCall {
  readonly method: JavaMethod;
  readonly values: readonly HostValue[];
}

export type Routine<Result = void> = Generator<JavaCall | undefined, Result, HostValue>;

export function call(method: JavaMethod, ...values: HostValue[]): JavaCall {
  return { method, values };
}

/** Starts a routine above the top frame. Unless `finish` moves that frame on, its instruction then runs again. */
export function pushRoutine<Result>(
  machine: Machine,
  thread: JavaThread,
  routine: Routine<Result>,
  finish?: (result: Result) => void,
): void {
  const frame = new RoutineFrame(machine, thread, routine, finish);
  thread.pushFrame(thread.sp);
  thread.ip = machine.code.hostIp;
  thread.hostFrames.push(frame);
  frame.resume();
}

export class RoutineFrame<Result> implements HostFrame {
  readonly savedFrames = 0;
  private callee: JavaMethod | undefined;
  private readonly probe: RoutineProbe | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly thread: JavaThread,
    private readonly routine: Routine<Result>,
    private readonly finish?: (result: Result) => void,
  ) {
    this.probe = machine.probes?.routineBegan(thread);
  }

  resume(): void {
    const kind = this.callee?.signature.result;
    const result = kind ? readValue(this.machine.memory, this.thread.fp, kind) : 0;
    this.step(() => this.routine.next(result));
  }

  unwind(): boolean {
    this.step(() => this.routine.throw(THROWN));
    return true;
  }

  private step(advance: () => IteratorResult<JavaCall | undefined, Result>): void {
    const { machine, thread } = this;
    thread.ip = machine.code.hostIp;
    thread.sp = thread.fp;
    this.probe?.resumed();
    let next: IteratorResult<JavaCall | undefined, Result>;
    try {
      next = advance();
    } catch (failure) {
      this.pop();
      throw failure;
    }
    if (next.done) {
      this.pop();
      this.finish?.(next.value);
      return;
    }
    this.callee = next.value?.method;
    machine.probes?.steps?.settle();
    if (next.value) this.start(next.value);
  }

  private start({ method, values }: JavaCall): void {
    const { machine, thread } = this;
    method.signature.parameters.forEach((kind, position) => {
      writeValue(machine.memory, thread.sp, kind, values[position]);
      thread.sp += slotsOf(kind) * SLOT_WORDS;
    });
    machine.driver.invoke(thread, method);
  }

  private pop(): void {
    this.probe?.ended();
    this.thread.hostFrames.pop();
    this.thread.popFrame();
  }
}
