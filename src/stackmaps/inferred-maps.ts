// Answers questions about a verified method from its types and liveness.
//
// The analyses keep one state a block. An answer for an instruction is worked out at the first question and kept,
// since the collector asks about the same few instructions for frame after frame. Liveness waits for its first
// question too, so a method that is never on the stack at a collection and never compiled pays only for its types,
// unless it is large enough for `settle` to take no chances.

import type { Code, InstructionIndex } from '../bytecode/class-model.js';
import type { Kind } from '../bytecode/descriptors.js';
import { OBJECT_STEPS } from './budget.js';
import { type Block, mayThrow } from './control-flow.js';
import { Liveness } from './liveness.js';
import type { FrameReader, MethodMaps, Precision, RootRule, Slot, TypedSlot } from './method-maps.js';
import type { SlotVector } from './slot-vector.js';
import {
  addressRules,
  type DirectMap,
  inSlotOrder,
  type ReturnAddressSlot,
  recoverSlots,
} from './subroutine-recovery.js';
import type { Subroutine } from './subroutines.js';
import type { Activation, TypeFrame } from './type-frame.js';
import type { TypeInference } from './type-inference.js';
import { entryOf, kindOfType } from './verification-types.js';

interface Answer extends DirectMap {
  possible: readonly TypedSlot[] | undefined;
}

/** The states at each instruction of one block. */
interface ReplayedBlock {
  readonly block: Block;
  readonly frames: readonly TypeFrame[];
  live: readonly SlotVector[] | undefined;
}

/** If finding the types took no more steps than this, liveness cannot take long either. */
const CHEAP_STEPS = 50_000;

const NOTHING: DirectMap = { slots: [], addresses: [] };

export class InferredMaps implements MethodMaps {
  readonly code: Code;
  private liveness: Liveness | undefined;
  private replayed: ReplayedBlock | undefined;
  private readonly answers: Record<Precision, Answer[]> = { live: [], type: [] };
  /** What the handlers of each block need, by the block's index. */
  private readonly answersOnThrow: Record<Precision, (readonly TypedSlot[])[]> = { live: [], type: [] };
  /** The latest entry made for each slot, which the next answer can usually share. */
  private readonly typedSlots: TypedSlot[] = [];

  constructor(protected readonly inference: TypeInference) {
    this.code = inference.code;
  }

  /** Does now, within the method's budget, whatever might later be too dear. This throws a `Refusal` if it is. */
  settle(): this {
    const { budget, flow, subroutines } = this.inference;
    if (budget.spent > CHEAP_STEPS) this.liveness ??= this.findLiveness();
    if ([...subroutines.values()].some(({ isNested }) => isNested)) {
      // The routes through nested subroutines can multiply.
      for (const { start } of flow.blocks) this.possibleSlots(start, 'type');
    }
    budget.lift();
    return this;
  }

  isReachable(at: InstructionIndex): boolean {
    return this.inference.isReachable(at);
  }

  stackDepth(at: InstructionIndex): number {
    return Math.max(this.inference.depths[at], 0);
  }

  kindAt(at: InstructionIndex, slot: Slot): Kind | undefined {
    if (!this.isReachable(at) || slot >= this.code.maxLocals + this.stackDepth(at)) return undefined;
    return kindOfType(this.frameAt(at).slots.get(slot));
  }

  possibleSlots(at: InstructionIndex, precision: Precision): readonly TypedSlot[] {
    const answer = this.answerAt(at, precision);
    answer.possible ??= this.recover(answer, precision, ({ subroutine }) => subroutine.returnPoints());
    return answer.possible;
  }

  possibleSlotsOnThrow(at: InstructionIndex, precision: Precision): readonly TypedSlot[] {
    if (!this.isReachable(at) || !mayThrow(this.code.instructions[at])) return [];
    const { flow } = this.inference;
    const block = flow.blockAt(at);
    const known = this.answersOnThrow[precision];
    if (!known[block.index]) {
      const needed = flow.catchers(block).flatMap((target) => this.possibleSlots(target, precision));
      known[block.index] = inSlotOrder(needed.filter(({ slot }) => slot < this.code.maxLocals));
    }
    return known[block.index];
  }

  certainSlots(at: InstructionIndex, precision: Precision): readonly TypedSlot[] {
    return this.answerAt(at, precision).slots;
  }

  dependsOnCaller(at: InstructionIndex, precision: Precision): boolean {
    return this.possibleSlots(at, precision).length > this.answerAt(at, precision).slots.length;
  }

  exactSlots(at: InstructionIndex, precision: Precision, read: FrameReader): readonly TypedSlot[] {
    const answer = this.answerAt(at, precision);
    if (answer.addresses.length === 0 || !this.dependsOnCaller(at, precision)) return answer.slots;
    return this.recover(answer, precision, ({ slot, subroutine }) => {
      const returnPoint = read(slot, 'R');
      // A frame that was saved only for its handlers has zeros in the slots that they do not need.
      if (returnPoint === 0) return [];
      if (subroutine.callers.has(returnPoint)) return [returnPoint];
      throw new Error(`Slot ${slot} holds ${returnPoint}, which is not a return address at instruction ${at}.`);
    });
  }

  rootRule(at: InstructionIndex, precision: Precision): RootRule {
    const answer = this.answerAt(at, precision);
    const roots = answer.slots.filter(({ kind }) => kind === 'A').map(({ slot }) => slot);
    return {
      roots,
      addresses: addressRules(answer, this.possibleSlots(at, precision), this.code.maxLocals),
      guards: [],
    };
  }

  returnPoints(at: InstructionIndex): readonly InstructionIndex[] {
    return this.inference.subroutineLeftAt(at)?.returnPoints() ?? [];
  }

  private recover(
    start: DirectMap,
    precision: Precision,
    returnPointsOf: (address: ReturnAddressSlot) => readonly InstructionIndex[],
  ): readonly TypedSlot[] {
    const { maxLocals } = this.code;
    const directMapAt = (at: InstructionIndex): DirectMap => {
      const map = this.answerAt(at, precision);
      this.inference.budget.spend(
        (4 + map.slots.length + map.addresses.length) * (4 * OBJECT_STEPS + (maxLocals >> 6)),
      );
      return map;
    };
    return recoverSlots(start, maxLocals, directMapAt, returnPointsOf);
  }

  private answerAt(at: InstructionIndex, precision: Precision): Answer {
    const known = this.answers[precision];
    if (!known[at]) {
      const { slots, addresses } = this.isReachable(at) ? this.directMapAt(at, precision) : NOTHING;
      known[at] = { slots, addresses, possible: addresses.length === 0 ? slots : undefined };
    }
    return known[at];
  }

  /** All other answers about a reachable instruction follow from this one, which a jsr strategy may change. */
  protected directMapAt(at: InstructionIndex, precision: Precision): DirectMap {
    const slots: TypedSlot[] = [];
    const addresses: ReturnAddressSlot[] = [];
    const frame = this.frameAt(at);
    this.inference.budget.spend(frame.top);
    const live = precision === 'live' ? this.liveAt(at) : undefined;
    for (let slot = 0; slot < frame.top; slot++) {
      if (live?.get(slot) === 0) continue;
      const type = frame.slots.get(slot);
      const kind = kindOfType(type);
      if (kind === undefined) continue;
      if (this.typedSlots[slot]?.kind !== kind) this.typedSlots[slot] = { slot, kind };
      slots.push(this.typedSlots[slot]);
      if (kind !== 'R') continue;
      const subroutine = this.inference.subroutines.get(entryOf(type)) as Subroutine;
      const { written } = frame.activation(subroutine.entry) as Activation;
      if (subroutine.returns) addresses.push({ slot, subroutine, written: written | subroutine.written });
    }
    return { slots, addresses };
  }

  protected findLiveness(): Liveness {
    return new Liveness(this.inference, 'apart');
  }

  private frameAt(at: InstructionIndex): TypeFrame {
    const { block, frames } = this.replay(at);
    return frames[at - block.start];
  }

  protected liveAt(at: InstructionIndex): SlotVector {
    const replayed = this.replay(at);
    this.liveness ??= this.findLiveness();
    replayed.live ??= this.liveness.vectorsOf(replayed.block);
    return replayed.live[at - replayed.block.start];
  }

  /** Only the latest block is kept, which suits a compiler that asks about the instructions in order. */
  private replay(at: InstructionIndex): ReplayedBlock {
    const block = this.inference.flow.blockAt(at);
    if (this.replayed?.block !== block) {
      this.replayed = { block, frames: this.inference.framesOf(block), live: undefined };
    }
    return this.replayed;
  }
}
