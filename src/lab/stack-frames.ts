// Reads a suspended thread's frames as their GC maps describe them. It changes nothing, and its addresses are good
// until the next collection.

import type { InstructionIndex } from '../bytecode/class-model.js';
import type { Kind } from '../bytecode/descriptors.js';
import type { Site, SiteFrame } from '../jit/sites.js';
import type { Slot } from '../stackmaps/method-maps.js';
import type { JavaMethod } from '../vm/classes/java-method.js';
import { valuesInUse } from '../vm/execution/saved-frames.js';
import { walkStack } from '../vm/execution/stack-walk.js';
import type { Machine } from '../vm/machine.js';
import { type JavaThread, SLOT_WORDS } from '../vm/threads/java-thread.js';

/** A value as it lies in memory. Only a long or a double uses `high`. */
export interface RawValue {
  readonly kind: Kind;
  readonly low: number;
  readonly high: number;
}

export interface SlotState extends RawValue {
  readonly slot: Slot;
  /** A slot that the map leaves out is not kept up to date, so its value is given as zero. */
  readonly isMapped: boolean;
}

export interface StackFrame {
  readonly method: JavaMethod;
  readonly at: InstructionIndex;
  /** The slots that have a type, in order. The arguments of a call in progress belong to the callee. */
  readonly slots: readonly SlotState[];
  /** If the frame is on the lazy pointer stack, where it was saved. Methods that were inlined together share this. */
  readonly saved?: { readonly site: Site; readonly words: Int32Array };
}

/** The newest frame comes first. */
export function readFrames(machine: Machine, thread: JavaThread, limit = Number.POSITIVE_INFINITY): StackFrame[] {
  const { precision } = machine.settings;
  const frames: StackFrame[] = [];
  walkStack(machine, thread, {
    interpreted(method, at, words, base, end) {
      const wordOf = (slot: Slot): number => base + slot * SLOT_WORDS;
      const mapped = method.maps
        .exactSlots(at, precision, (slot) => words[wordOf(slot)])
        .map(({ slot, kind }) => mappedSlot(slot, kind, words, wordOf(slot)));
      const slots = withUnmapped(method, at, mapped, (end - base) / SLOT_WORDS);
      return frames.push({ method, at, slots }) < limit;
    },
    saved(site, words, base) {
      const saved = { site, words: words.slice(base, base + site.words) };
      const read = (frame: SiteFrame): StackFrame => {
        const method = frame.method as JavaMethod;
        const mapped = valuesInUse(frame, precision, words, base).map(({ slot, kind, position }) =>
          mappedSlot(slot, kind, words, base + position),
        );
        const slots = withUnmapped(method, frame.at, mapped, method.body.maxLocals + frame.stackDepth);
        return { method, at: frame.at, slots, saved };
      };
      return frames.push(...site.frames.toReversed().map(read)) < limit;
    },
  });
  return frames;
}

function mappedSlot(slot: Slot, kind: Kind, words: Int32Array, word: number): SlotState {
  return { slot, kind, low: words[word], high: words[word + 1], isMapped: true };
}

function withUnmapped(method: JavaMethod, at: InstructionIndex, mapped: SlotState[], count: number): SlotState[] {
  const bySlot = new Map(mapped.map((state) => [state.slot, state]));
  const slots: SlotState[] = [];
  for (let slot = 0; slot < count; slot++) {
    const kind = method.maps.kindAt(at, slot);
    const state = bySlot.get(slot) ?? (kind && { slot, kind, low: 0, high: 0, isMapped: false });
    if (state) slots.push(state);
  }
  return slots;
}
