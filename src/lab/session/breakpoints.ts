// Decides where a running line stops: at breakpoints, and after steps.
//
// A method with a breakpoint stays in the interpreter, which is watched one instruction at a time. All other code is
// compiled as usual, so at a stop its frames are found on the lazy pointer stack.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import { instructionTable } from '../../bytecode/instruction-table.js';
import type { JavaMethod } from '../../vm/classes/java-method.js';
import { indexOf } from '../../vm/execution/quick-code.js';
import type { Machine } from '../../vm/machine.js';
import type { WordIndex } from '../../vm/memory/address-space.js';
import type { JavaThread } from '../../vm/threads/java-thread.js';

/** It names its method, and so holds in any machine. */
export interface Breakpoint {
  readonly id: number;
  readonly fullName: string;
  readonly at: InstructionIndex;
  readonly label: string;
}

/** `into` stops at the thread's next instruction, and `over` at the next one that is not in a callee. */
export type Pace = 'run' | 'into' | 'over';

export interface Stop {
  readonly kind: 'stopped';
  readonly reason: 'step' | 'interrupt' | Breakpoint;
  readonly thread: JavaThread;
}

export class Breakpoints {
  private list: readonly Breakpoint[] = [];
  private byMethod = new WeakMap<JavaMethod, readonly Breakpoint[]>();
  private nextId = 1;

  get all(): readonly Breakpoint[] {
    return this.list;
  }

  add(machine: Machine, method: JavaMethod, at: InstructionIndex, label: string): Breakpoint {
    const known = this.in(method).find((breakpoint) => breakpoint.at === at);
    if (known) return known;
    const breakpoint = { id: this.nextId++, fullName: method.fullName, at, label };
    this.change([...this.list, breakpoint]);
    // The method may have been inlined anywhere.
    machine.tiering.discardAll();
    return breakpoint;
  }

  remove(isUnwanted: (breakpoint: Breakpoint) => boolean): Breakpoint[] {
    const removed = this.list.filter(isUnwanted);
    this.change(this.list.filter((breakpoint) => !removed.includes(breakpoint)));
    return removed;
  }

  in(method: JavaMethod): readonly Breakpoint[] {
    const found = this.byMethod.get(method) ?? this.list.filter(({ fullName }) => fullName === method.fullName);
    this.byMethod.set(method, found);
    return found;
  }

  private change(list: readonly Breakpoint[]): void {
    this.list = list;
    this.byMethod = new WeakMap();
  }
}

/** Watches the interpreter from one stop to the next. */
export class Watch {
  private readonly ip: WordIndex;
  private readonly cp: WordIndex;
  private readonly method: JavaMethod | undefined;
  /** The interpreter may try an instruction several times, linking it in between. A jump is only tried once. */
  private triesLeft: number;

  /** Unless `isLeaving`, the thread may stop where it is now. */
  constructor(
    private readonly machine: Machine,
    private readonly breakpoints: Breakpoints,
    private readonly thread: JavaThread,
    private readonly pace: Pace,
    isLeaving: boolean,
  ) {
    const { code } = machine;
    this.ip = thread.ip;
    this.method = code.isHost(thread.ip) ? undefined : code.methodAt(thread.ip);
    const next = this.method?.body.instructions[indexOf(this.method, thread.ip)];
    this.triesLeft = !isLeaving || !next ? 0 : next.target >= 0 ? 1 : Number.POSITIVE_INFINITY;
    // A return leads to no callee, and the caller may be restored from the lazy pointer stack at any depth.
    const mayCall = next && instructionTable[next.op].family !== 'return';
    this.cp = thread.cp;
    if (!mayCall && pace === 'over') this.pace = 'into';
  }

  get isNeeded(): boolean {
    return this.pace !== 'run' || this.breakpoints.all.length > 0;
  }

  /** Whether a step would be missed if the method ran compiled. */
  holds(method: JavaMethod): boolean {
    return this.pace === 'into' || (this.pace === 'over' && method === this.method);
  }

  /** The control stack grows downwards, so a callee's `cp` is smaller. */
  stopAt(thread: JavaThread): Stop | undefined {
    const isOwnLevel = thread === this.thread && thread.cp >= this.cp;
    if (isOwnLevel && thread.ip === this.ip && thread.cp === this.cp && this.triesLeft-- > 0) return undefined;
    if (isOwnLevel) this.triesLeft = 0;
    const method = this.machine.code.methodAt(thread.ip);
    const breakpoint = this.breakpoints.in(method).find(({ at }) => at === indexOf(method, thread.ip));
    if (breakpoint) return { kind: 'stopped', reason: breakpoint, thread };
    const hasStepped = this.pace === 'into' ? thread === this.thread : this.pace === 'over' && isOwnLevel;
    return hasStepped ? { kind: 'stopped', reason: 'step', thread } : undefined;
  }
}
