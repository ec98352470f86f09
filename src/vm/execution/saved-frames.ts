// Takes the frames that compiled code has unwound onto the lazy pointer stack, and turns them into interpreter frames
// one at a time, as control returns to each. Until then a frame stays as it was saved, however many collections pass.

import { slotsOf } from '../../bytecode/descriptors.js';
import { NULL } from '../../gc/object-layout.js';
import { UNWIND_CURSOR } from '../../jit/abi.js';
import type { CallLink } from '../../jit/runtime-interface.js';
import type { SavedValue, Site, SiteFrame } from '../../jit/sites.js';
import type { Precision } from '../../stackmaps/method-maps.js';
import type { JavaMethod } from '../classes/java-method.js';
import type { Machine } from '../machine.js';
import { type HostFrame, type JavaThread, SLOT_WORDS } from '../threads/java-thread.js';
import { INSTRUCTION_WORDS, ipOf } from './quick-code.js';
import { failForWantOfObjects, makeRemovedObjects } from './removed-objects.js';

/** The unwound frames take the place of the thread's top frame, from which compiled code was entered. */
export function takeUnwoundFrames(machine: Machine, thread: JavaThread): void {
  const { memory, tiering, counters } = machine;
  const { words } = memory;
  // The innermost frame was saved first, so reading backwards gives the order of the stack.
  let count = 0;
  let siteId = 0;
  for (let end = memory.word(UNWIND_CURSOR) >> 2; end > memory.unwindBuffer >> 2; count++) {
    siteId = words[end - 1];
    const start = end - 1 - tiering.site(siteId).words;
    thread.lazyStack.push(words, start, end);
    end = start;
  }
  memory.setWord(UNWIND_CURSOR, memory.unwindBuffer);
  counters.roots.unwinds++;
  counters.roots.framesSaved += count;

  const frames = new SavedFrames(machine, thread, count);
  thread.hostFrames.push(frames);
  frames.restoreTop();
  tiering.exited(siteId);
}

/** The values of a saved frame that are in use. Inside a subroutine, that may depend on other saved values. */
export function valuesInUse(
  frame: SiteFrame,
  precision: Precision,
  words: Int32Array,
  base: number,
): readonly SavedValue[] {
  const { method, at, values } = frame;
  if (!method.maps.dependsOnCaller(at, precision)) return values;
  const exact = method.maps.exactSlots(at, precision, (slot, kind) => {
    const saved = values.find((value) => value.slot === slot && value.kind === kind) as SavedValue;
    return words[base + saved.position];
  });
  return values.filter((value) => exact.some(({ slot, kind }) => slot === value.slot && kind === value.kind));
}

/** The host frame that marks where a run of saved frames belongs among the interpreter's. */
class SavedFrames implements HostFrame {
  constructor(
    private readonly machine: Machine,
    private readonly thread: JavaThread,
    public savedFrames: number,
  ) {}

  resume(): void {
    const { thread } = this;
    const { words } = this.machine.memory;
    const resultWords = thread.sp - thread.fp;
    const [low, high] = [words[thread.fp], words[thread.fp + 1]];
    // Restoring may collect, and no map covers the result meanwhile.
    const isHeld = this.topSite.objects.length > 0 && this.awaitsReference();
    if (isHeld) thread.held = low;
    try {
      this.restoreTop();
      words[thread.sp] = isHeld ? thread.held : low;
    } finally {
      if (isHeld) thread.held = NULL;
    }
    words[thread.sp + 1] = high;
    thread.sp += resultWords;
    thread.ip += INSTRUCTION_WORDS;
  }

  unwind(): boolean {
    this.restoreTop();
    return false;
  }

  /** Makes an interpreter frame for the top saved frame, and one for each method that was inlined into it. */
  restoreTop(): void {
    const { machine, thread, topSite: site } = this;
    const { lazyStack } = thread;
    thread.ip = machine.code.hostIp;
    thread.sp = thread.fp;
    const objects = site.objects.length > 0 ? makeRemovedObjects(machine, thread, site) : [];
    const base = lazyStack.pop(site.words);
    machine.counters.roots.framesRestored++;
    // The last saved frame takes the place of this host frame, and the others go above it.
    const isLast = --this.savedFrames === 0;
    if (isLast) thread.hostFrames.pop();
    for (let depth = 0; depth < site.frames.length; depth++) {
      if (depth > 0 || !isLast) thread.pushFrame(thread.sp);
      const frame = site.frames[depth];
      this.fill(frame, base, !site.dependsOnCaller);
      for (const { slot, object } of frame.links) {
        machine.memory.words[thread.fp + slot * SLOT_WORDS] = objects?.[object] ?? NULL;
      }
    }
    if (!objects) failForWantOfObjects(machine, thread, site);
  }

  private get topSite(): Site {
    const { lazyStack } = this.thread;
    return this.machine.tiering.site(lazyStack.words[lazyStack.top - 1]);
  }

  private awaitsReference(): boolean {
    const { frames } = this.topSite;
    const { method, at } = frames[frames.length - 1];
    return ((method as JavaMethod).links.get(at) as CallLink).target.signature.result === 'A';
  }

  /** Slots that were not saved are cleared, since after a failed check the maps may still call them live. */
  private fill(frame: SiteFrame, base: number, isExact: boolean): void {
    const { machine, thread } = this;
    const { words } = machine.memory;
    const saved = thread.lazyStack.words;
    const method = frame.method as JavaMethod;
    thread.ip = ipOf(method, frame.at);
    thread.sp = thread.fp + (method.body.maxLocals + frame.stackDepth) * SLOT_WORDS;
    for (let word = thread.fp; word < thread.sp; word++) words[word] = 0;
    const values = isExact ? frame.values : valuesInUse(frame, machine.settings.precision, saved, base);
    for (const { slot, kind, position } of values) {
      const to = thread.fp + slot * SLOT_WORDS;
      words[to] = saved[base + position];
      if (slotsOf(kind) === 2) words[to + 1] = saved[base + position + 1];
    }
  }
}
