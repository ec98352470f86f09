// The types in a frame at one point of a method, and how they merge where paths meet.
//
// Invariants: the slots above the stack's top are unusable; a long or a double is followed by its upper half on the
// stack and by an unusable slot among the locals; and a slot holds a return address only if its subroutine is active.

import type { Code, InstructionIndex } from '../bytecode/class-model.js';
import { OBJECT_STEPS } from './budget.js';
import type { Slot } from './method-maps.js';
import { Refusal } from './refusal.js';
import { SlotVector } from './slot-vector.js';
import { isWide, type Type, type TypeTable, UNUSABLE, UPPER_HALF } from './verification-types.js';

/** A set of locals, one bit each. */
export type LocalSet = bigint;

export function includes(set: LocalSet, local: Slot): boolean {
  return ((set >> BigInt(local)) & 1n) === 1n;
}

/** A subroutine that every path to this point has entered and not returned from. */
export interface Activation {
  readonly entry: InstructionIndex;
  /** The locals that some path has written since the `jsr`. */
  readonly written: LocalSet;
}

export class TypeFrame {
  depth = 0;
  /** Whether some path through a constructor has yet to call another constructor on `this`. */
  thisUninitialised = false;
  active: readonly Activation[] = [];

  constructor(
    readonly code: Code,
    readonly types: TypeTable,
    readonly slots: SlotVector = SlotVector.zeroed(code.maxLocals + code.maxStack, types.budget),
  ) {}

  /** The slot above the top of the stack. */
  get top(): Slot {
    return this.code.maxLocals + this.depth;
  }

  copy(): TypeFrame {
    const frame = new TypeFrame(this.code, this.types, this.slots.copy());
    frame.depth = this.depth;
    frame.thisUninitialised = this.thisUninitialised;
    frame.active = this.active;
    return frame;
  }

  pushSlot(type: Type): void {
    if (this.depth >= this.code.maxStack) {
      throw new Refusal(`the operand stack overflows its limit of ${this.code.maxStack}`);
    }
    this.slots.set(this.top, type);
    this.depth++;
  }

  popSlot(): Type {
    if (this.depth === 0) throw new Refusal('the operand stack underflows');
    this.depth--;
    const type = this.slots.get(this.top);
    this.slots.set(this.top, UNUSABLE);
    return type;
  }

  push(type: Type): void {
    this.pushSlot(type);
    if (isWide(type)) this.pushSlot(UPPER_HALF);
  }

  /** Pops a whole value, of one slot or two. */
  pop(): Type {
    const type = this.popSlot();
    return type === UPPER_HALF ? this.popSlot() : type;
  }

  store(local: Slot, type: Type): void {
    if (local > 0 && isWide(this.slots.get(local - 1))) this.slots.set(local - 1, UNUSABLE);
    this.slots.set(local, type);
    if (isWide(type)) this.slots.set(local + 1, UNUSABLE);
    if (this.active.length > 0) this.noteWritten((isWide(type) ? 3n : 1n) << BigInt(local));
  }

  /** Gives every copy of an object its new type once a constructor has run. */
  initialise(uninitialised: Type, initialised: Type): void {
    this.types.budget.spend(this.top);
    for (let slot = 0; slot < this.top; slot++) {
      if (this.slots.get(slot) !== uninitialised) continue;
      if (slot < this.code.maxLocals) this.store(slot, initialised);
      else this.slots.set(slot, initialised);
    }
  }

  noteWritten(locals: LocalSet): void {
    this.payForActivations();
    this.active = this.active.map(({ entry, written }) => ({ entry, written: written | locals }));
  }

  activation(entry: InstructionIndex): Activation | undefined {
    return this.active.find((activation) => activation.entry === entry);
  }

  /** Widens this frame to describe `other` as well, and tells whether it changed. */
  merge(other: TypeFrame): boolean {
    if (this.depth !== other.depth) {
      throw new Refusal(`paths meet with stack depths ${this.depth} and ${other.depth}`);
    }
    let changed = this.slots.merge(other.slots, (mine, theirs, slot) => this.join(mine, theirs, slot));
    if (other.thisUninitialised && !this.thisUninitialised) {
      this.thisUninitialised = true;
      changed = true;
    }
    return (this.active.length > 0 && this.intersectActive(other)) || changed;
  }

  private join(mine: Type, theirs: Type, slot: Slot): Type {
    const joined = this.types.join(mine, theirs);
    if (joined === UNUSABLE && slot >= this.code.maxLocals) {
      throw new Refusal(`paths meet with ${this.types.describe(mine)} and ${this.types.describe(theirs)} on the stack`);
    }
    return joined;
  }

  /** Each activation has a bit for each local, and is searched for among the others. */
  payForActivations(): void {
    const { length } = this.active;
    this.types.budget.spend(length * (OBJECT_STEPS + (this.code.maxLocals >> 6) + (length >> 2)));
  }

  private intersectActive(other: TypeFrame): boolean {
    this.payForActivations();
    let changed = false;
    const common: Activation[] = [];
    for (const { entry, written } of this.active) {
      const theirs = other.activation(entry);
      if (theirs) common.push({ entry, written: written | theirs.written });
      if (!theirs || (theirs.written & ~written) !== 0n) changed = true;
    }
    if (changed) this.active = common;
    return changed;
  }
}
