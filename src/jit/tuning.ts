// The JIT's thresholds.

/** Older facts are forgotten beyond this many, which keeps compile time linear. */
export const MAX_FACTS = 64;
/** An operand whose tag grows longer than this is computed at once, for the same reason. */
export const MAX_TAG_LENGTH = 160;
/** Scratch locals of one kind are not reused until there are this many. */
export const SCRATCH_LOCALS = 10;

/** Against its heat, baseline code counts a call as this many iterations of a loop. */
export const CALL_HEAT = 8;
/** A block is moved out of line if it runs less often than this, against both its predecessor and the function. */
export const RARE_BLOCK = 0.02;
/** A function is generated at most this many times. The last pass tries nothing that could fail. */
export const MAX_PASSES = 4;

/** Callees of up to this many instructions are inlined wherever they have been called. Cold blocks do not count. */
export const TRIVIAL_INLINE_INSTRUCTIONS = 12;
/** Callees of up to this many are inlined at calls that are frequent. */
export const MAX_INLINE_INSTRUCTIONS = 160;
/** Unless they already have more optimised code than this, their own callees included. */
export const MAX_INLINE_BYTES = 1500;
/** A call is frequent if it runs at least this often for each run of the compiled method or loop. */
export const FREQUENT_CALL = 0.1;
export const MAX_INLINE_DEPTH = 9;
/** Only trivial callees are inlined once this many instructions have been. */
export const INLINE_BUDGET = 700;
/** How many times a method may be inlined into itself. */
export const MAX_RECURSIVE_INLINES = 1;

/** A dispatched call tests for up to so many classes, each with at least this share of its receivers. */
export const MAX_RECEIVER_TESTS = 4;
export const COMMON_RECEIVER = 0.08;
/** A module takes in no more callees once it has this many bytes of code. */
export const MODULE_BUDGET_BYTES = 24_000;
/** Nor does it copy a callee that has more optimised code than this elsewhere. */
export const MAX_COPIED_BYTES = 2500;

/** The limits on the objects that one function keeps in locals. */
export const MAX_REMOVED_OBJECTS = 64;
export const MAX_REMOVED_FIELDS = 16;

/** A loop is peeled if it has no more instructions than this, and averages at least so many iterations. */
export const MAX_PEELED_INSTRUCTIONS = 120;
export const MIN_PEELED_ITERATIONS = 6;
/** With this many, it also repays the call to a vector loop. */
export const MIN_VECTORIZED_ITERATIONS = 16;
export const MAX_VECTOR_INPUTS = 24;

/** Saving a frame takes one call for each run of this many values. */
export const VALUES_PER_SAVE = 12;
/** Objects of up to this many bytes are zeroed by a store for each 8. */
export const UNROLLED_ZEROING_BYTES = 128;
/** From this size, `memory.fill` and `memory.copy` repay their calls into the engine. */
export const BULK_MEMORY_BYTES = 256;
/** A switch becomes a jump table if it has a case for at least one key in this many. */
export const JUMP_TABLE_SPARSENESS = 4;

/** A method stays interpreted if its code or its locals pass these, which are within what engines accept. */
export const MAX_CODE_BYTES = 4 << 20;
export const MAX_LOCALS = 40_000;

/** An upper estimate of the host stack that a frame takes, apart from 8 bytes for each local. */
export const FRAME_OVERHEAD_BYTES = 160;
