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
 * Reads a return address or a word of tag bits from a suspended frame. A return address is the index of the
 * instruction after the `jsr`. Compiled code saves a value for each kind that a slot may have, so the kind is given.
 */
export type FrameReader = (slot: Slot, kind: 'R' | 'I') => number;

/**
 * Plain data from which `findRoots` (root-rules.ts) finds a frame's references without the analysis. `addresses` and
 * `guards` are empty except inside a subroutine whose callers disagree about a reference.
 */
export interface RootRule {
  /** The slots that hold references in every frame, in order. */
  readonly roots: readonly Slot[];
  /** Under `--jsr recover`, the return addresses to follow. */
  readonly addresses: readonly AddressRule[];
  /** Under `--jsr tag`, the slots that hold references only if their bits are set. */
  readonly guards: readonly Guard[];
}

/** The rule at the return point that `slot` names applies here too, but only to the locals in `passing`. */
export interface AddressRule {
  readonly slot: Slot;
  /** The locals that the subroutine leaves alone and that may hold a reference or an outer address, in order. */
  readonly passing: readonly Slot[];
}

/** `slot` is in use if bit number `bit` of the int in `tagSlot` is set. */
export interface Guard {
  readonly slot: Slot;
  readonly tagSlot: Slot;
  readonly bit: number;
}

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
  /** The part of `possibleSlots` that every frame needs. */
  certainSlots(at: InstructionIndex, precision: Precision): readonly TypedSlot[];
  /** Whether `exactSlots` needs to read the frame to tell which of `possibleSlots` apply. */
  dependsOnCaller(at: InstructionIndex, precision: Precision): boolean;
  /** The part of `possibleSlots` that one particular frame needs, each slot at most once. */
  exactSlots(at: InstructionIndex, precision: Precision, read: FrameReader): readonly TypedSlot[];
  /** A rule that gives the references among `exactSlots`. It is worked out afresh at each call. */
  rootRule(at: InstructionIndex, precision: Precision): RootRule;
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
