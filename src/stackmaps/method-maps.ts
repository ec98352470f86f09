// What the analysis of a method tells the interpreter, the collector and the JIT.
//
// A frame's slots are numbered with the locals first and the operand stack after them:
//
//     0 ... maxLocals-1 | maxLocals ... maxLocals+depth-1
//
// A long or a double takes two slots; its kind is given for the lower one, and the upper one has none. Every answer
// describes the frame just before an instruction runs.

import type { Code, InstructionIndex, MemberRef } from '../bytecode/class-model.js';
import type { Kind } from '../bytecode/descriptors.js';

export type Slot = number;

/** `live` keeps only what the method can still use; `type` keeps every slot whose type is known. */
export type Precision = 'live' | 'type';

export interface TypedSlot {
  readonly slot: Slot;
  readonly kind: Kind;
}

/**
 * Reads a return address from a suspended frame. A return address is the index of the instruction after the `jsr`.
 */
export type ReturnAddressReader = (slot: Slot) => InstructionIndex;

export interface MethodMaps {
  readonly code: Code;
  isReachable(at: InstructionIndex): boolean;
  /** The operand stack's depth in slots. */
  stackDepth(at: InstructionIndex): number;
  /** The kind of a slot whoever called the enclosing subroutines; undefined if it holds nothing usable. */
  kindAt(at: InstructionIndex, slot: Slot): Kind | undefined;
  /**
   * Every slot that may be needed from here on, in slot order. Inside a subroutine a slot appears once for each kind
   * that some caller needs it to have, so compiled code can save them all without knowing its caller.
   */
  possibleSlots(at: InstructionIndex, precision: Precision): readonly TypedSlot[];
  /** The part of `possibleSlots` that is needed if the instruction throws: what its handlers may need. */
  possibleSlotsOnThrow(at: InstructionIndex, precision: Precision): readonly TypedSlot[];
  /** Whether `exactSlots` needs the frame's return addresses to tell which of `possibleSlots` apply. */
  dependsOnCaller(at: InstructionIndex, precision: Precision): boolean;
  /** The part of `possibleSlots` that one particular frame needs, each slot at most once. */
  exactSlots(at: InstructionIndex, precision: Precision, readReturnAddress: ReturnAddressReader): readonly TypedSlot[];
  /** The instructions that the `ret` at `at` can return to. */
  returnPoints(at: InstructionIndex): readonly InstructionIndex[];
}

/** What the verifier needs to know about other classes. Names are internal names, and never arrays. */
export interface TypeHierarchy {
  /** Whether `from` is `to` or a subclass of it. As in the JVM specification, anything passes for an interface. */
  isAssignable(from: string, to: string): boolean;
  isInterface(name: string): boolean;
  /** Whether the member is protected and comes from a superclass of the verified class in another package. */
  isForeignProtected(member: MemberRef): boolean;
}
