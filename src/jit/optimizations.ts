// The optimisations that `--without` can turn off, so that each can be measured.

const inAllCode = [
  /** Constant folding, and dropping operations that change nothing. */
  'folding',
  /** Multiplying and dividing by powers of two with shifts. */
  'strength-reduction',
  'fused-compare',
  /** Common subexpressions, and loads of what was just stored. */
  'cse',
  'bounds-checks',
  'null-checks',
  /** The hints that move exits out of line. */
  'out-of-line',
  'inlining',
  /** Binding a virtual call by the class hierarchy or the receiver's profile. */
  'devirtualization',
  'intrinsics',
  /** Leaving out the barrier on an object that has just been allocated. */
  'barriers',
] as const;

const inOptimizedCode = [
  /** Making an exit of each block that the profile has never seen run. */
  'cold-exits',
  /** Taking a cast to meet only what it has met so far. */
  'cast-profiles',
  /** Compiling hot callees into their caller's module. */
  'direct-calls',
  /** Branching straight from an inlined callee's returns, where the caller only tests the result. */
  'return-threading',
  /** Keeping an object's fields in locals until it escapes, which also spares zeroing them. */
  'scalar-replacement',
  /** Peeling a loop's first iteration, so that invariant loads and checks are made there alone. */
  'loop-invariants',
  /** Checking the indices of a counted loop once, before it. */
  'loop-ranges',
  /** Doing several iterations of such a loop at once, if it only computes one array from others. */
  'vectorization',
  /** Reworking the hottest modules in a worker. */
  'binaryen',
] as const;

export const optimizations = [...inAllCode, ...inOptimizedCode] as const;

export type Optimization = (typeof optimizations)[number];

export function isForOptimizedCode(optimization: Optimization): boolean {
  return (inOptimizedCode as readonly Optimization[]).includes(optimization);
}
