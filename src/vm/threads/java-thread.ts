// A green thread and its stacks.
//
// An interpreter frame is a run of 8-byte slots on the value stack. A callee's locals start at its arguments, which
// are the top of its caller's operand stack. Each call also pushes the caller's `ip` and `fp` on the control stack.
//
//     value stack      ... | locals | operand stack | arguments = locals | operand stack ->
//                                                   ^ fp                               ^ sp
//     control stack    <- | ip, fp | ip, fp | ...
//                         ^ cp
//
// A host frame stands for work of the runtime's own that is waiting for Java code, such as initialising a class. It
// has no slots, and its `ip` points at an instruction that hands control back to the runtime.

import { type Address, NULL } from '../../gc/object-layout.js';
import { LOCK_CURSOR } from '../../jit/abi.js';
import { LazyPointerStack } from '../execution/lazy-pointer-stack.js';
import type { AddressSpace, WordIndex } from '../memory/address-space.js';

export const SLOT_WORDS = 2;
export const CONTROL_WORDS = 2;
/** The `ip` of a thread with no frames. */
export const NO_FRAME: WordIndex = 0;
/** The `ip` of a frame that compiled code has taken over. Its slots are no longer roots. */
export const IN_COMPILED_CODE: WordIndex = 1;

export type ThreadState = 'runnable' | 'blocked' | 'waiting' | 'sleeping' | 'parked' | 'initializing' | 'terminated';

/** When either method is called, this is the thread's top frame. */
export interface HostFrame {
  /** Carries on. If the frame had called a method, the result lies between `fp` and `sp`. */
  resume(): void;
  /** Meets the thread's exception, and returns whether the search for a handler is over. */
  unwind(): boolean;
  /** How many frames of the lazy pointer stack belong at this place in the stack. */
  readonly savedFrames: number;
}

/** A thread's stacks, wherever they are kept. `values` starts at the stack's base and `control` at `cp`. */
export interface Stacks {
  readonly values: Int32Array;
  readonly control: Int32Array;
  readonly locks: Int32Array;
}

export class JavaThread {
  ip: WordIndex = NO_FRAME;
  fp: WordIndex;
  sp: WordIndex;
  cp: WordIndex;
  /** What the interpreter leaves for the driver: the callee's record, or the backward jump that got hot. */
  operand = 0;
  readonly hostFrames: HostFrame[] = [];
  readonly lazyStack = new LazyPointerStack();
  state: ThreadState = 'runnable';
  /** The `java.lang.Thread`. */
  object: Address = NULL;
  /** The exception in flight. */
  exception: Address = NULL;
  /** An object that a routine needs after it has yielded, when a collection may have moved it. */
  held: Address = NULL;
  /** Whether the thread's next `LockSupport.park` returns at once. */
  hasPermit = false;
  /** Whether this is one of the library's threads that only wait for the collector to find them work. */
  isService = false;
  /** While another thread runs, this one's stacks are copied out of linear memory. */
  parked: Stacks | undefined;

  constructor(
    private readonly memory: AddressSpace,
    readonly isDaemon: boolean,
    private readonly stackBytes: number,
  ) {
    this.fp = memory.stackBase;
    this.sp = memory.stackBase;
    this.cp = memory.controlTop;
  }

  /** Gives a new thread its first frame, without touching linear memory, where another thread's stacks may be. */
  beginWith(frame: HostFrame, hostIp: WordIndex): void {
    this.hostFrames.push(frame);
    this.ip = hostIp;
    this.cp -= CONTROL_WORDS;
    this.parked = { values: new Int32Array(0), control: Int32Array.of(NO_FRAME, this.fp), locks: new Int32Array(0) };
  }

  get stacks(): Stacks {
    if (this.parked) return this.parked;
    const { words, stackBase, controlTop, lockStack } = this.memory;
    return {
      values: words.subarray(stackBase, this.sp),
      control: words.subarray(this.cp, controlTop),
      locks: words.subarray(lockStack >> 2, this.memory.word(LOCK_CURSOR) >> 2),
    };
  }

  park(): void {
    const { values, control, locks } = this.stacks;
    this.parked = { values: values.slice(), control: control.slice(), locks: locks.slice() };
  }

  unpark(): void {
    const { memory } = this;
    const { values, control, locks } = this.stacks;
    memory.words.set(values, memory.stackBase);
    memory.words.set(control, this.cp);
    this.setLocks(locks);
    this.parked = undefined;
  }

  /** Replaces the running thread's lock stack. */
  setLocks(locks: ArrayLike<Address>): void {
    const { memory } = this;
    memory.words.set(locks, memory.lockStack >> 2);
    memory.setWord(LOCK_CURSOR, memory.lockStack + 4 * locks.length);
  }

  /** The stack overflows if the end of the top frame, less `cp`, would pass this. */
  get stackRoom(): number {
    const { stackBase, controlTop } = this.memory;
    return (this.stackBytes >> 2) - this.lazyStack.chargedWords + stackBase - controlTop;
  }

  /** Suspends the top frame, and starts one whose slots begin at `base`. */
  pushFrame(base: WordIndex): void {
    const { words } = this.memory;
    this.cp -= CONTROL_WORDS;
    words[this.cp] = this.ip;
    words[this.cp + 1] = this.fp;
    this.fp = base;
  }

  /** Drops the top frame, and with it the arguments that it was given. The caller is left at its call. */
  popFrame(): void {
    const { words } = this.memory;
    this.sp = this.fp;
    this.ip = words[this.cp];
    this.fp = words[this.cp + 1];
    this.cp += CONTROL_WORDS;
  }
}
