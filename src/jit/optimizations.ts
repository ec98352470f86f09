// The optimisations that `--without` can turn off, so that each can be measured.

export const optimizations = [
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

export type Optimization = (typeof optimizations)[number];
