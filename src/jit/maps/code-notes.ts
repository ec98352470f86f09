// What the code generator knows about a function's references and its bytes do not show. The GC maps are made from
// these notes and the bytes. Offsets count from the function's first instruction.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { JitMethod } from '../runtime-interface.js';
import type { ValueKind } from '../wasm/wasm-opcodes.js';

/** The code from `offset` on was selected for this bytecode instruction. */
export interface Origin {
  readonly offset: number;
  readonly method: JitMethod;
  readonly at: InstructionIndex;
}

/** A store that has no barrier because its holder is new. That holds only if nothing is collected in between. */
export interface OmittedBarrier {
  /** The offset just after the store of the holder's header. */
  readonly allocation: number;
  readonly storeEnd: number;
}

export class CodeNotes {
  /** References and derived pointers have locals of their own, although WebAssembly sees them as integers. */
  readonly localKinds: ValueKind[];
  /** The instructions that make a reference or a derived pointer. */
  readonly results = new Map<number, 'A' | 'P'>();
  readonly unsafeRanges: (readonly [start: number, end: number])[] = [];
  readonly omittedBarriers: OmittedBarrier[] = [];
  readonly origins: Origin[] = [];

  constructor(parameters: readonly ValueKind[]) {
    this.localKinds = [...parameters];
  }
}
