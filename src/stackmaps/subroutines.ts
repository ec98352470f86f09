// The types on either side of `jsr` and `ret`.
//
// Inside a subroutine, the frames of all its callers are merged. A local that it never writes passes through it, and
// at each return point gets back the type that it had at that `jsr`. This is sound as long as a return address always
// belongs to the activation whose writes the frame is counting. So an address cannot travel on the stack into or out
// of another activation, and any that a subroutine stored are unusable once it returns.

import type { InstructionIndex } from '../bytecode/class-model.js';
import type { Slot } from './method-maps.js';
import { Refusal } from './refusal.js';
import { includes, type LocalSet, type TypeFrame } from './type-frame.js';
import {
  isReturnAddress,
  isUninitialised,
  isWide,
  returnAddressOf,
  type Type,
  UNUSABLE,
} from './verification-types.js';

export class Subroutine {
  /** The frame at each reachable `jsr`, by the index of the instruction after it. */
  readonly callers = new Map<InstructionIndex, TypeFrame>();
  /** The frames at all the subroutine's `ret`s, merged. */
  private exit: TypeFrame | undefined;

  constructor(readonly entry: InstructionIndex) {}

  get returns(): boolean {
    return this.exit !== undefined;
  }

  /** Whether another subroutine calls this one. */
  get isNested(): boolean {
    return [...this.callers.values()].some(({ active }) => active.length > 0);
  }

  /** The locals written on some path from the entry to a `ret`. All others pass through. */
  get written(): LocalSet {
    return this.exit?.activation(this.entry)?.written ?? 0n;
  }

  /** Where the subroutine returns to, in order; nowhere if it has no `ret`. */
  returnPoints(): InstructionIndex[] {
    return this.returns ? [...this.callers.keys()].sort((first, second) => first - second) : [];
  }

  /** Records a call and returns the frame in which the subroutine starts. */
  enter(caller: TypeFrame, returnPoint: InstructionIndex): TypeFrame {
    refuseStackedAddress(caller);
    caller.payForActivations();
    this.callers.set(returnPoint, caller);
    const frame = caller.copy();
    // An address from an earlier call dies in the merge at the entry, since the first call of all brought none.
    frame.active = [...caller.active.filter(({ entry }) => entry !== this.entry), { entry: this.entry, written: 0n }];
    frame.push(returnAddressOf(this.entry));
    return frame;
  }

  /** Records a `ret`, and tells whether the frames at the return points may have changed. */
  leave(frame: TypeFrame): boolean {
    refuseStackedAddress(frame);
    if (this.exit) return this.exit.merge(frame);
    this.exit = frame.copy();
    return true;
  }

  /** The frame that the subroutine hands to a return point, if it is known to return. */
  resume(returnPoint: InstructionIndex): TypeFrame | undefined {
    const { exit, written } = this;
    if (!exit) return undefined;
    const frame = (this.callers.get(returnPoint) as TypeFrame).copy();
    frame.types.budget.spend(frame.top + exit.depth);
    for (let local = 0; local < frame.code.maxLocals; local++) {
      const before = frame.slots.get(local);
      const after = exit.slots.get(local);
      if (before !== UNUSABLE || after !== UNUSABLE) frame.slots.set(local, this.localAfter(local, before, after));
    }
    while (frame.depth > 0) frame.popSlot();
    while (frame.depth < exit.depth) frame.pushSlot(exit.slots.get(frame.top));
    frame.thisUninitialised &&= exit.thisUninitialised;
    frame.noteWritten(written);
    return frame;
  }

  /**
   * Call this once the types have settled. Until then a `jsr` may seem to be inside its own subroutine only because
   * the paths that reach it from outside have not been seen.
   */
  refuseRecursion(): void {
    for (const [returnPoint, caller] of this.callers) {
      if (caller.activation(this.entry)) throw new Refusal('the subroutine calls itself', returnPoint - 1);
    }
  }

  private localAfter(local: Slot, atCall: Type, atExit: Type): Type {
    if (includes(this.written, local)) return isReturnAddress(atExit) ? UNUSABLE : atExit;
    if (isWide(atCall) && includes(this.written, local + 1)) return UNUSABLE;
    // If the subroutine lost sight of this copy, it may have initialised the object or run its `new` again.
    if (isUninitialised(atCall) && atExit !== atCall) return UNUSABLE;
    return atCall;
  }
}

function refuseStackedAddress(frame: TypeFrame): void {
  frame.types.budget.spend(frame.depth);
  for (let slot = frame.code.maxLocals; slot < frame.top; slot++) {
    if (isReturnAddress(frame.slots.get(slot))) throw new Refusal('a return address is left on the operand stack');
  }
}
