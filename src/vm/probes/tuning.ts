// The probes' thresholds and sizes.

const MIB = 1 << 20;

export const DEFAULT_MAX_CONTEXTS = 500_000;
/** Contexts share the metadata region with classes and code, so they are truncated once they take this much. */
export const MAX_CONTEXT_BYTES = 80 * MIB;
/** The lines of the cache that leads from a call site and a callee to a context. A power of two. */
export const CONTEXT_CACHE_LINES = 1 << 17;

/** Unless a probe says otherwise, a census follows when as much as was alive has been allocated, and at least this. */
export const MIN_CENSUS_BYTES = 4 * MIB;

export const DEFAULT_SAMPLE_BYTECODES = 10_000_000;
/** What a tick is worth is a moving average over about this many samples. */
export const TICK_WORTH_SAMPLES = 8;
/** An interpreter's tick is worth less than this, but the program may enter compiled code at any moment. */
export const LEAST_BYTECODES_PER_TICK = 8;
/** Where polls are further apart than this, samples are longer, and so they are made rarer. */
export const MOST_BYTECODES_PER_TICK = 20;
/** A sample follows the program through this many polls, or this many instructions if that is sooner. */
export const BURST_POLLS = 4;
export const MAX_BURST_INSTRUCTIONS = 1000;
/** It knows the code of about this many of the frames that it may return to. */
export const BURST_CALLERS = 12;
