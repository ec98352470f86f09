// `--jsr tag`: the frame itself records which of its ambiguous locals are in use, so no return address is followed.
//
// Extra int locals hold a bit for each local and kind that some subroutine's callers disagree about. Code before each
// `jsr` sets the bits of the locals that are certain there, keeps those that an outer caller decided, and clears the
// rest. Stores need no code: a local that a subroutine has written is never ambiguous in it. And since a bit says
// "listed at the jsr", not "last held a reference", a reference that died earlier is never brought back.

import { type Instruction, type InstructionIndex, instruction } from '../../bytecode/class-model.js';
import { Op } from '../../bytecode/opcodes.js';
import { load, rewrite, store } from '../code-rewriter.js';
import { InferredMaps } from '../inferred-maps.js';
import type { FrameReader, Guard, MethodMaps, Precision, RootRule, Slot, TypedSlot } from '../method-maps.js';
import { isSet } from '../root-rules.js';
import { type DirectMap, inSlotOrder, uncertainAmong } from '../subroutine-recovery.js';
import type { TypeInference } from '../type-inference.js';
import { inferAgain, type VerifiedMethod } from './strategy.js';

const BITS_PER_TAG = 32;
/** One body serves both precisions, so each has its own bits. */
const PRECISIONS: readonly Precision[] = ['live', 'type'];

export function tag(method: VerifiedMethod): MethodMaps {
  const { maps } = method;
  const bits = new TagBits(maps);
  if (bits.tagSlots.length === 0) return maps;
  const code = rewrite(
    maps.code,
    (original, at) => {
      if (original.op !== Op.jsr || !maps.isReachable(at)) return [original];
      return [...bits.tagSlots.flatMap((tagSlot) => update(maps, bits, at, tagSlot)), original];
    },
    { extraLocals: bits.tagSlots.length, extraStack: 2 },
  );
  return new TaggedMaps(inferAgain(method, code), bits).settle();
}

/** Only a nested call keeps bits, and by then an outer call has written the tag. So tags need no first value. */
function update(maps: MethodMaps, bits: TagBits, at: InstructionIndex, tagSlot: Slot): Instruction[] {
  const set = bits.mask(tagSlot, (precision) => maps.certainSlots(at, precision));
  const kept = bits.mask(tagSlot, (precision) => uncertainAt(maps, at, precision));
  const push = (value: number): Instruction => instruction(Op.sipush, { constant: { tag: 'int', value } });
  const keep = kept === 0 ? [] : [push(kept), load('I', tagSlot), instruction(Op.iand)];
  const combine = kept === 0 ? [push(set)] : set === 0 ? [] : [push(set), instruction(Op.ior)];
  return [...keep, ...combine, store('I', tagSlot)];
}

function uncertainAt(maps: MethodMaps, at: InstructionIndex, precision: Precision): TypedSlot[] {
  return uncertainAmong(maps.possibleSlots(at, precision), maps.certainSlots(at, precision));
}

/** Gives out the bits. */
class TagBits {
  readonly tagSlots: Slot[] = [];
  private readonly guards = new Map<string, Guard>();

  constructor(maps: MethodMaps) {
    for (const precision of PRECISIONS) {
      for (let at = 0; at < maps.code.instructions.length; at++) {
        for (const typed of uncertainAt(maps, at, precision)) this.add(typed, precision, maps.code.maxLocals);
      }
    }
  }

  guardOf({ slot, kind }: TypedSlot, precision: Precision): Guard | undefined {
    return this.guards.get(precision + kind + slot);
  }

  mask(tagSlot: Slot, slotsUnder: (precision: Precision) => readonly TypedSlot[]): number {
    const guards = PRECISIONS.flatMap((each) => slotsUnder(each).flatMap((typed) => this.guardOf(typed, each) ?? []));
    return guards.reduce((mask, guard) => (guard.tagSlot === tagSlot ? mask | (1 << guard.bit) : mask), 0);
  }

  private add(typed: TypedSlot, precision: Precision, firstTagSlot: Slot): void {
    if (this.guardOf(typed, precision)) return;
    const bit = this.guards.size % BITS_PER_TAG;
    if (bit === 0) this.tagSlots.push(firstTagSlot + this.tagSlots.length);
    const tagSlot = this.tagSlots[this.tagSlots.length - 1];
    this.guards.set(precision + typed.kind + typed.slot, { slot: typed.slot, tagSlot, bit });
  }
}

class TaggedMaps extends InferredMaps {
  constructor(
    inference: TypeInference,
    private readonly bits: TagBits,
  ) {
    super(inference);
  }

  override exactSlots(at: InstructionIndex, precision: Precision, read: FrameReader): readonly TypedSlot[] {
    const certain = this.certainSlots(at, precision);
    if (!this.dependsOnCaller(at, precision)) return certain;
    const tagged = uncertainAt(this, at, precision).filter((typed) => isSet(this.guardOf(typed, precision), read));
    return inSlotOrder([...certain, ...tagged]);
  }

  override rootRule(at: InstructionIndex, precision: Precision): RootRule {
    const references = uncertainAt(this, at, precision).filter(({ kind }) => kind === 'A');
    const guards = references.map((typed) => this.guardOf(typed, precision));
    return { roots: super.rootRule(at, precision).roots, addresses: [], guards };
  }

  /** The maps read tags that the code never does, so a tag is live wherever it has a value, and on its way there. */
  protected override directMapAt(at: InstructionIndex, precision: Precision): DirectMap {
    const { slots, addresses } = super.directMapAt(at, precision);
    const tags = this.bits.tagSlots.filter((slot) => this.kindAt(at, slot));
    const { op, local } = this.code.instructions[at];
    if (op === Op.istore && this.bits.tagSlots.includes(local)) {
      tags.push(this.code.maxLocals + this.stackDepth(at) - 1);
    }
    return { slots: inSlotOrder([...slots, ...tags.map((slot): TypedSlot => ({ slot, kind: 'I' }))]), addresses };
  }

  private guardOf(typed: TypedSlot, precision: Precision): Guard {
    return this.bits.guardOf(typed, precision) as Guard;
  }
}
