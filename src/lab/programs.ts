// The registry of bundled benchmarks. Their sources are in programs/ and their class files in prebuilt/programs.
// Each takes one optional size argument, checks its own result, and exits with status 1 when that is wrong.

export interface BundledProgram {
  /** The name on the command line. */
  readonly name: string;
  readonly mainClass: string;
  readonly summary: string;
  /** A value for `-Xmx`: three to five times the peak live data at full size, and at least 64m. */
  readonly heap: string;
  readonly sizes: {
    /** For tests under GC stress: at most about 2 million bytecodes, 30,000 allocations and 300 KB of live data. */
    readonly tiny: number;
    /** About a quarter of a second on HotSpot. This is the size that the program uses when it is given none. */
    readonly quick: number;
    /** Between two and three seconds on HotSpot's interpreter. */
    readonly interpreted: number;
    /** Between two and three seconds on HotSpot with the serial collector and the heap above. */
    readonly full: number;
  };
}

export const bundledPrograms: readonly BundledProgram[] = [
  {
    name: 'binary-trees',
    mainClass: 'BinaryTrees',
    summary: 'Immutable AVL trees: a growing archive among short-lived scratch trees',
    heap: '128m',
    sizes: { tiny: 150, quick: 25_000, interpreted: 18_000, full: 600_000 },
  },
  {
    name: 'lifetimes',
    mainClass: 'Lifetimes',
    summary: 'A web shop whose allocation sites range from ephemeral to immortal',
    heap: '80m',
    sizes: { tiny: 1200, quick: 250_000, interpreted: 220_000, full: 4_200_000 },
  },
  {
    name: 'scheduler',
    mainClass: 'Scheduler',
    summary: 'Task graphs simulated under four scheduling policies',
    heap: '64m',
    sizes: { tiny: 1, quick: 200, interpreted: 280, full: 19_000 },
  },
  {
    name: 'constraints',
    mainClass: 'Constraints',
    summary: 'A finite-domain constraint solver counting the solutions of puzzles',
    heap: '64m',
    sizes: { tiny: 1, quick: 40, interpreted: 8, full: 1600 },
  },
  {
    name: 'nbody',
    mainClass: 'NBody',
    summary: 'A star cluster integrated by the leapfrog method',
    heap: '64m',
    sizes: { tiny: 12, quick: 25_000, interpreted: 5500, full: 620_000 },
  },
  {
    name: 'kernels',
    mainClass: 'Kernels',
    summary: 'Polynomial products by FFT and linear systems by LU factorisation',
    heap: '64m',
    sizes: { tiny: 1, quick: 16, interpreted: 20, full: 1080 },
  },
  {
    name: 'lzw',
    mainClass: 'Lzw',
    summary: 'LZW compression and expansion of generated prose',
    heap: '64m',
    sizes: { tiny: 5, quick: 3000, interpreted: 2500, full: 98_000 },
  },
  {
    name: 'json',
    mainClass: 'Json',
    summary: 'JSON documents printed, parsed and compared',
    heap: '64m',
    sizes: { tiny: 2, quick: 150, interpreted: 270, full: 39_000 },
  },
  {
    name: 'lisp',
    mainClass: 'Lisp',
    summary: 'A Lisp interpreter with closures and tail calls',
    heap: '64m',
    sizes: { tiny: 1, quick: 30, interpreted: 26, full: 3800 },
  },
  {
    name: 'database',
    mainClass: 'Database',
    summary: 'An in-memory bank with long-lived rows, two indexes and rollback',
    heap: '128m',
    sizes: { tiny: 700, quick: 30_000, interpreted: 60_000, full: 1_100_000 },
  },
  {
    name: 'raytracer',
    mainClass: 'RayTracer',
    summary: 'A recursive ray tracer written with immutable vectors',
    heap: '96m',
    sizes: { tiny: 144, quick: 25_000, interpreted: 32_000, full: 6_800_000 },
  },
  {
    name: 'producer-consumer',
    mainClass: 'ProducerConsumer',
    summary: 'A pipeline of threads joined by wait and notifyAll',
    heap: '64m',
    sizes: { tiny: 10, quick: 2500, interpreted: 6500, full: 98_000 },
  },
  {
    name: 'prover',
    mainClass: 'Prover',
    summary: 'A tautology prover whose bulky input is held only by a dead local variable',
    heap: '192m',
    sizes: { tiny: 4, quick: 40, interpreted: 32, full: 1350 },
  },
  {
    name: 'finally',
    mainClass: 'TryFinally',
    summary: 'Nested try/finally blocks in real jsr and ret subroutines',
    heap: '64m',
    sizes: { tiny: 700, quick: 800_000, interpreted: 450_000, full: 19_000_000 },
  },
  {
    name: 'reversi',
    mainClass: 'Reversi',
    summary: 'Alpha-beta search on bitboards, which allocates almost nothing',
    heap: '64m',
    sizes: { tiny: 7, quick: 150, interpreted: 70, full: 13_000 },
  },
  {
    name: 'search-index',
    mainClass: 'SearchIndex',
    summary: 'Documents indexed and ranked with strings, boxed numbers and lambdas',
    heap: '64m',
    sizes: { tiny: 1, quick: 30, interpreted: 35, full: 3200 },
  },
  {
    name: 'emulator',
    mainClass: 'Emulator',
    summary: 'A register machine emulated by one large switch',
    heap: '64m',
    sizes: { tiny: 1, quick: 1500, interpreted: 800, full: 32_000 },
  },
];
