// Walks a thread's frames from the newest to the oldest, interpreted and saved alike, without changing any.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { Site } from '../../jit/sites.js';
import type { JavaMethod } from '../classes/java-method.js';
import type { Machine } from '../machine.js';
import { CONTROL_WORDS, type HostFrame, IN_COMPILED_CODE, type JavaThread, NO_FRAME } from '../threads/java-thread.js';
import { indexOf } from './quick-code.js';

/** Each method returns whether to go on. */
export interface FrameVisitor {
  /** The frame's slots run from `base` to `end`, where its callee's begin. */
  interpreted(method: JavaMethod, at: InstructionIndex, words: Int32Array, base: number, end: number): boolean;
  saved(site: Site, words: Int32Array, base: number): boolean;
  host?(frame: HostFrame): boolean;
}

/** The saved frames below `savedFloor`, a word of the lazy pointer stack, are passed over at no cost. */
export function walkStack(machine: Machine, thread: JavaThread, visitor: FrameVisitor, savedFloor = 0): void {
  const { code, memory, tiering } = machine;
  // Making views of the running thread's stacks would cost more than most walks.
  const { values = memory.words, control = memory.words } = thread.parked ?? {};
  const firstValue = thread.parked ? memory.stackBase : 0;
  const { hostFrames, lazyStack } = thread;
  let { ip, fp, sp } = thread;
  let hostFrame = hostFrames.length;
  let savedTop = lazyStack.top;
  for (let entry = thread.parked ? 0 : thread.cp; ip !== NO_FRAME; entry += CONTROL_WORDS) {
    if (ip === IN_COMPILED_CODE) {
      // Compiled frames that have not unwound are out of sight.
    } else if (code.isHost(ip)) {
      if (visitor.host?.(hostFrames[hostFrame - 1]) === false) return;
      for (let left = hostFrames[--hostFrame].savedFrames; left > 0 && savedTop > savedFloor; left--) {
        const site = tiering.site(lazyStack.words[savedTop - 1]);
        savedTop -= site.words + 1;
        if (!visitor.saved(site, lazyStack.words, savedTop)) return;
      }
    } else {
      const method = code.methodAt(ip);
      if (!visitor.interpreted(method, indexOf(method, ip), values, fp - firstValue, sp - firstValue)) return;
    }
    sp = fp;
    ip = control[entry];
    fp = control[entry + 1];
  }
}

/** Walks the Java frames, inlined ones included, for as long as `visit` returns true. */
export function walkMethods(
  machine: Machine,
  thread: JavaThread,
  visit: (method: JavaMethod, at: InstructionIndex) => boolean,
  host?: FrameVisitor['host'],
): void {
  function saved({ frames }: Site): boolean {
    for (let depth = frames.length - 1; depth >= 0; depth--) {
      if (!visit(frames[depth].method as JavaMethod, frames[depth].at)) return false;
    }
    return true;
  }
  walkStack(machine, thread, { interpreted: visit, saved, host });
}
