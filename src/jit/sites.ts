// A site is a place where compiled code can leave: it saves its live values and returns. The site says what those
// values are, so that the collector can find the references and the interpreter can take over.
//
// A saved frame is a run of 32-bit words, a long or a double taking two:
//
//     | value | value | ... | site id |

import type { InstructionIndex } from '../bytecode/class-model.js';
import type { Kind } from '../bytecode/descriptors.js';
import type { Slot, TypedSlot } from '../stackmaps/method-maps.js';
import type { JitClass, JitMethod, JitSite } from './runtime-interface.js';

export type SiteId = number;

/** Why a frame left compiled code. After all but `call`, the interpreter runs the site's instruction from its start. */
export type ExitReason =
  /** A callee is unwinding; the frame goes on when the call returns. */
  | 'call'
  /** A check failed, so the instruction is sure to throw. */
  | 'check'
  /** The code was compiled on a guess, such as that this instruction never runs, and the guess was wrong. */
  | 'guess'
  /** The callee is not compiled. */
  | 'callee'
  /** The host's stack is used up. */
  | 'deep'
  /** Baseline code has run for long enough to be optimised. */
  | 'hot'
  /** The instruction needs the runtime: to collect, to initialise a class, to wait for a monitor. */
  | 'runtime'
  /** The time slice is over. */
  | 'poll'
  /** Code that was compiled for one loop has reached the end of that loop. */
  | 'loopEnd';

export interface SavedValue extends TypedSlot {
  /** The word of the saved frame at which the value starts. Slots that hold the same value share it. */
  readonly position: number;
}

/** An object that the code has not allocated. It is made when the frame is restored. */
export interface SavedObject {
  readonly type: JitClass;
  readonly site: JitSite;
  readonly fields: readonly { readonly offset: number; readonly kind: Kind; readonly position: number }[];
  /** The fields that refer to other such objects, each given by its place in the site's list. */
  readonly links: readonly { readonly offset: number; readonly object: number }[];
}

/** One method's part of a saved frame. */
export interface SiteFrame {
  readonly method: JitMethod;
  readonly at: InstructionIndex;
  /** The depth of the operand stack in slots; the arguments of a call in progress no longer count. */
  readonly stackDepth: number;
  readonly values: readonly SavedValue[];
  /** The slots that refer to objects that have not been allocated. */
  readonly links: readonly { readonly slot: Slot; readonly object: number }[];
}

export interface Site {
  readonly id: SiteId;
  readonly reason: ExitReason;
  /** The compiled method comes first, then each method inlined into it. */
  readonly frames: readonly SiteFrame[];
  readonly objects: readonly SavedObject[];
  /** Which of its module's functions the site is in. */
  readonly functionIndex: number;
  /** How many words of values are saved. */
  readonly words: number;
  /** The references are saved together: these are their words. That is the site's GC map, in two numbers. */
  readonly firstReference: number;
  readonly references: number;
  /** The offsets of the calls that save the values. The maps at those instructions say the same at more length. */
  readonly saveCalls: readonly number[];
  /** Inside a subroutine whose callers disagree, only the saved frame itself shows which values are in use. */
  readonly dependsOnCaller: boolean;
}
