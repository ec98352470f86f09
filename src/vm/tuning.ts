// The runtime's thresholds and sizes. Those that users may change are in options.ts.

const KIB = 1024;
const MIB = 1024 * KIB;

/** Without `-Xmx`, the heap starts at the first size and may grow to the second. */
export const DEFAULT_INITIAL_HEAP_BYTES = 128 * MIB;
export const DEFAULT_MAXIMUM_HEAP_BYTES = 2048 * MIB;

export const DEFAULT_STACK_BYTES = 2 * MIB;
/** Compiled frames may use this much of the host's stack, which Node limits to a little under 1 MiB. */
export const HOST_STACK_BYTES = 600 * KIB;
/** Against `-Xss`, a saved frame counts as its words and this many more. */
export const SAVED_FRAME_OVERHEAD_WORDS = 4;
export const MAX_BACKTRACE_DEPTH = 1024;
/** The JDK's generator of accessors is interpreted, so it takes many more calls than HotSpot's 15 to repay it. */
export const REFLECTIVE_CALLS_BEFORE_ACCESSOR = 1000;

/** An exit to the interpreter and back costs about as much as this many interpreted calls or iterations. */
export const EXIT_WEIGHT = 20;
/** Interpreted calls count for this many times less, if the method is small enough to be inlined anywhere. */
export const TINY_METHOD_FACTOR = 16;
/** What has not happened in fewer runs than this, or than half of `--hot-threshold`, may well happen yet. */
export const TRUSTED_COUNT = 50;
/** Code is compiled again after so many wrong guesses, and one more for so many of its bytes. That doubles each time. */
export const GUESS_FAILURE_LIMIT = 20;
export const BYTES_PER_GUESS_FAILURE = 50;
/** A running function cannot be replaced, so one whose calls average this many iterations waits for its best code. */
export const LONG_LOOP_ITERATIONS = 2000;

/** The clock is read at one unwinding in this many. It is odd, so that two places that take turns are both seen. */
export const UNWINDS_PER_SAMPLE = 7;
/** Binaryen is given a module once this much time has been seen to pass in it. */
export const REWORK_HEAT_MS = 300;
/** The engine is given this long to optimise the result in the background, before it is put to use. */
export const REWORK_RIPENING_MS = 400;
/** Under -Xbatch those times are counted by allocation, at this rate, so that they repeat. */
export const BATCH_BYTES_PER_MS = 1 << 19;

/** A tick is one loop iteration or call in compiled code. In the interpreter, the same counts for more. */
export const TIME_SLICE_TICKS = 400_000;
export const INTERPRETER_TICKS = 16;
/** The slice of a sampled thread that no other is waiting for. */
export const LONE_SLICE_TICKS = 8 * TIME_SLICE_TICKS;
/** A thread switch is charged this much, so that time passes for a thread that only yields. */
export const SWITCH_TICKS = 1_000;
/** The rate of the virtual clock by which sleepers wake. */
export const TICKS_PER_MILLISECOND = 400_000;

/** Under `--gc-stress`, one forced collection in this many is of the whole heap. */
export const STRESS_FULL_PERIOD = 8;

/** The tenuring age under `--pretenure copy`, unless one is given. */
export const COPY_POLICY_AGE = 2;
/** A pretenured site takes this much of the mature space at a time. */
export const PRETENURE_BUFFER_BYTES = 16 * KIB;

/** A full heap waits this many turns for the next finalizer to start, before it is an OutOfMemoryError. */
export const FINALIZER_PATIENCE_TURNS = 4;

// The fixed regions of the address space. Pages that are never touched cost nothing.
export const UNWIND_BUFFER_BYTES = 16 * MIB;
export const ROOT_TABLE_BYTES = 8 * MIB;
export const METADATA_BYTES = 192 * MIB;
export const LOCK_STACK_BYTES = 16 * MIB;
/** A thread may ask for a stack this large even if `-Xss` is smaller. */
export const STACK_REGION_BYTES = 256 * MIB;
/** Room beyond the largest stack, for saved frames that are restored when it is already full. */
export const STACK_SLACK_BYTES = 16 * MIB;
