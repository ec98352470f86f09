// The fields of `java.lang.Thread` that the VM reads and writes.

import { type Address, NULL } from '../../gc/object-layout.js';
import type { Machine } from '../machine.js';
import type { JavaThread, ThreadState } from './java-thread.js';

export const THREAD = 'java/lang/Thread';

/** The JVM TI state bits that `threadStatus` holds. */
const STATUS: Readonly<Record<ThreadState, number>> = {
  runnable: 0x5,
  initializing: 0x5,
  blocked: 0x401,
  waiting: 0x191,
  sleeping: 0xe1,
  parked: 0x291,
  terminated: 0x2,
};
/** Turns a wait that is indefinite into one with a timeout. */
const TIMED = 0x30;

export function threadField({ classes }: Machine, object: Address, name: string): Address {
  return object + classes.load(THREAD).offsetOf(name);
}

export function publishState(machine: Machine, { object, state }: JavaThread, isTimed: boolean): void {
  const status = isTimed && state !== 'sleeping' ? STATUS[state] ^ TIMED : STATUS[state];
  machine.memory.setWord(threadField(machine, object, 'threadStatus'), status);
  machine.memory.setWord(threadField(machine, object, 'eetop'), Number(state !== 'terminated'));
}

export function nameOf(machine: Machine, thread: JavaThread): string {
  const name = machine.memory.word(threadField(machine, thread.object, 'name'));
  return name === NULL ? '' : machine.strings.read(name);
}

/** Clears the thread's interrupt status, and returns what it was. */
export function takeInterrupt(machine: Machine, thread: JavaThread): boolean {
  const field = threadField(machine, thread.object, 'interrupted');
  const wasSet = machine.memory.word(field) !== 0;
  machine.memory.setWord(field, 0);
  return wasSet;
}
