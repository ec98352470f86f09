// Finds the context of a thread from its frames, reading only those that are new since the last time.
//
// The top frame gets a return barrier: a host frame beneath it that remembers its context. A walk stops at the first
// barrier, and when a frame returns through one, its caller gets the next. This is the trampoline of Froyd,
// Mellor-Crummey and Fowler, "Low-Overhead Call Path Profiling of Unmodified, Optimized Code".

import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { JavaMethod } from '../classes/java-method.js';
import { INSTRUCTION_WORDS } from '../execution/quick-code.js';
import { walkMethods } from '../execution/stack-walk.js';
import { CONTROL_WORDS, type HostFrame, type JavaThread, NO_FRAME } from '../threads/java-thread.js';
import type { ContextNode, Position } from './context-tree.js';
import type { MethodSite } from './method-sites.js';
import type { ThreadRecord } from './probed-threads.js';
import type { Probes } from './probes.js';
import { runsTask } from './task-contexts.js';

export interface Activation {
  readonly context: ContextNode;
  /** Under folded recursion, or for a pool's task, this need not be the context's. */
  readonly callSite: MethodSite;
  readonly caller: Activation | undefined;
}

export class SampledStacks {
  framesDecoded = 0;
  /** The frame that was last located. */
  newest: Activation | undefined;

  constructor(readonly probes: Probes) {}

  /** Where the running thread's newest Java frame is. No compiled frame may be on the host's stack. */
  locate({ java, origin, taskOrigin }: ThreadRecord): Position {
    const { machine, tree } = this.probes;
    const fresh: (readonly [JavaMethod, InstructionIndex])[] = [];
    let activation: Activation | undefined;
    function isBeforeBarrier(frame: HostFrame): boolean {
      if (frame instanceof ReturnBarrier) activation = frame.activation;
      return activation === undefined;
    }
    walkMethods(machine, java, (method, at) => fresh.push([method, at]) > 0, isBeforeBarrier);
    this.framesDecoded += fresh.length;
    let context = activation?.context ?? tree.holding(origin);
    let at = origin - context.address;
    let isKnown = activation !== undefined;
    for (const [method, index] of fresh.reverse()) {
      if (!isKnown) {
        const callSite = context.method.site(at);
        if (taskOrigin !== undefined && runsTask(context.method, at)) {
          context = tree.holding(taskOrigin);
          at = taskOrigin - context.address;
        }
        context = tree.callee(context, at, this.probes.sitesOf(method));
        activation = { context, callSite, caller: activation };
      }
      isKnown = false;
      at = this.probes.originOf(method, index) ?? 0;
    }
    this.arm(java, activation);
    this.newest = activation;
    return context.address + at;
  }

  /** Puts a barrier beneath the newest Java frame, unless it has one. Only routines can lie above that frame. */
  arm(thread: JavaThread, activation: Activation | undefined): void {
    if (!activation) return;
    const { code, memory } = this.probes.machine;
    const { words } = memory;
    let { ip, fp, cp: entry } = thread;
    let hostFrames = thread.hostFrames.length;
    for (; ip !== NO_FRAME && code.isHost(ip); entry += CONTROL_WORDS, hostFrames--) {
      ip = words[entry];
      fp = words[entry + 1];
    }
    if (code.isHost(words[entry]) && thread.hostFrames[hostFrames - 1] instanceof ReturnBarrier) return;
    words.copyWithin(thread.cp - CONTROL_WORDS, thread.cp, entry);
    thread.cp -= CONTROL_WORDS;
    words[entry - CONTROL_WORDS] = code.hostIp;
    words[entry - CONTROL_WORDS + 1] = fp;
    thread.hostFrames.splice(hostFrames, 0, new ReturnBarrier(this, thread, activation));
  }
}

class ReturnBarrier implements HostFrame {
  readonly savedFrames = 0;

  constructor(
    private readonly stacks: SampledStacks,
    private readonly thread: JavaThread,
    readonly activation: Activation,
  ) {}

  resume(): void {
    const { thread } = this;
    const resultEnd = thread.sp;
    const saved = this.pop();
    thread.sp = resultEnd;
    thread.ip += INSTRUCTION_WORDS;
    saved?.resume();
    this.stacks.arm(thread, this.activation.caller);
  }

  unwind(): boolean {
    this.pop()?.unwind();
    this.stacks.arm(this.thread, this.activation.caller);
    return false;
  }

  /** If the caller is a saved frame, returns the host frame that must restore it before it can have a barrier. */
  private pop(): HostFrame | undefined {
    const { thread } = this;
    const { machine, probe } = this.stacks.probes;
    thread.hostFrames.pop();
    thread.popFrame();
    probe.returned?.(this.activation.context);
    const next = thread.hostFrames[thread.hostFrames.length - 1];
    return machine.code.isHost(thread.ip) && next.savedFrames > 0 ? next : undefined;
  }
}
