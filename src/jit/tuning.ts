// The JIT's thresholds.

/** Older facts are forgotten beyond this many, which keeps compile time linear. */
export const MAX_FACTS = 64;
/** An operand whose tag grows longer than this is computed at once, for the same reason. */
export const MAX_TAG_LENGTH = 160;
/** Scratch locals of one kind are not reused until there are this many. */
export const SCRATCH_LOCALS = 10;

/** Callees of up to this many instructions are inlined wherever they have been called. */
export const TRIVIAL_INLINE_INSTRUCTIONS = 12;
/** Callees of up to this many are inlined at calls that are frequent. */
export const MAX_INLINE_INSTRUCTIONS = 160;
/** A call is frequent if it runs at least this often for each run of the compiled method or loop. */
export const FREQUENT_CALL = 0.1;
export const MAX_INLINE_DEPTH = 8;
/** Only trivial callees are inlined once this many instructions have been. */
export const INLINE_BUDGET = 700;
/** How many times a method may be inlined into itself. */
export const MAX_RECURSIVE_INLINES = 1;

/** Saving a frame takes one call for each run of this many values. */
export const VALUES_PER_SAVE = 12;
/** Objects of up to this many bytes are zeroed by a store for each 8. */
export const UNROLLED_ZEROING_BYTES = 128;
/** From this size, `memory.fill` repays its call into the engine. */
export const BULK_MEMORY_BYTES = 192;
/** A switch becomes a jump table if it has a case for at least one key in this many. */
export const JUMP_TABLE_SPARSENESS = 4;

/** A method stays interpreted if its code or its locals pass these, which are within what engines accept. */
export const MAX_CODE_BYTES = 4 << 20;
export const MAX_LOCALS = 40_000;

/** An upper estimate of the host stack that a frame takes, apart from 8 bytes for each local. */
export const FRAME_OVERHEAD_BYTES = 160;
