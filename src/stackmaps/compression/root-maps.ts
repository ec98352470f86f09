// What the map codec compresses: a root map for each instruction of a stack machine, be it the JVM or WebAssembly.
// Positions number the locals first and the operand stack after them.

export interface RootMap {
  readonly stackDepth: number;
  /** The positions that hold live references, in order. */
  readonly roots: readonly number[];
  /** Whether a collection may happen here. If not, `roots` still says what is known. */
  readonly isSafe: boolean;
}

/** What the decoder gives, as this very object, for an instruction that cannot be reached. */
export const UNREACHABLE: RootMap = { stackDepth: 0, roots: [], isSafe: false };

/** A pushed value is guessed to be a root or not, or to be whatever the local that was read holds. */
export const PUSHES_ROOT = -1;
export const PUSHES_VALUE = -2;
export const PUSHES_LOCAL = -3;

export const NO_LOCAL = -1;

/**
 * What an instruction's own encoding says about its effect on the frame. The decoder reads this from the code, so the
 * maps store only how the truth differs from it.
 */
export interface Step {
  /** Whether control can arrive other than from the instruction before. */
  readonly startsBlock: boolean;
  /** A small number for the class of instruction, which picks the Huffman code for its delta. */
  readonly context: number;
  readonly pops: number;
  /** For each value pushed, a guess from above, or the index of the popped value that it copies, deepest first. */
  readonly pushes: readonly number[];
  readonly reads: number;
  /** The local that takes the deepest popped value. */
  readonly writes: number;
  /** The instructions that this one can jump to. Optional, but with it most snapshots cost nothing. */
  readonly targets?: readonly number[];
  /** Whether control never falls through to the next instruction. Optional in the same way. */
  readonly ends?: boolean;
}

export interface CodeShape {
  readonly localCount: number;
  readonly steps: readonly Step[];
}
