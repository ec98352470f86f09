// The collectors' tuning constants. Every policy reads byte counts and never a clock, so that runs repeat exactly.

const KB = 1 << 10;
const MB = 1 << 20;

/** Objects above a threshold are large. It is a share of the heap or of a fixed nursery, kept within two bounds. */
export const LARGE_OBJECT_HEAP_SHARE = 1 / 128;
export const LARGE_OBJECT_NURSERY_SHARE = 1 / 4;
export const LARGE_OBJECT_LOWEST_THRESHOLD = KB;
export const LARGE_OBJECT_HIGHEST_THRESHOLD = 256 * KB;

/** A major collection slides the large objects together when the holes between them pass this share of free memory. */
export const TOLERATED_HOLE_SHARE = 1 / 4;

export const INITIAL_NURSERY_BYTES = 4 * MB;
/** The nursery grows no further than this share of the capacity. */
export const NURSERY_CAPACITY_SHARE = 1 / 3;
/** The nursery doubles when a collection's work, in bytes, passes this share of it, and halves below the second. */
export const NURSERY_GROWTH_SURVIVAL = 1 / 32;
export const NURSERY_SHRINK_SURVIVAL = 1 / 1024;
/** Visiting a root or a remembered slot counts as copying this many bytes. */
export const ROOT_WORK_BYTES = 8;

/** Each of the two survivor spaces takes this share of the heap or of a fixed nursery, whichever is less. */
export const SURVIVOR_HEAP_SHARE = 1 / 32;
export const SURVIVOR_NURSERY_SHARE = 1 / 4;

/** A block of cells is a power of two near this share of the heap, kept within two bounds. */
export const CELL_BLOCK_HEAP_SHARE = 1 / 1024;
export const SMALLEST_CELL_BLOCK_BYTES = KB;
export const LARGEST_CELL_BLOCK_BYTES = 64 * KB;
export const FEWEST_CELLS_PER_BLOCK = 4;
/** Each size class is about this much larger than the one before, once that is more than the alignment. */
export const SIZE_CLASS_GROWTH = 9 / 8;

/** A major collection is due once the nursery is squeezed to this share of what it could have after the last one. */
export const MAJOR_TRIGGER_SHARE = 1 / 4;
/** Cells do not slide back, so their space is collected sooner, while the memory above it still fits a nursery. */
export const CELL_MAJOR_TRIGGER_SHARE = 1 / 2;
/** The mature space goes without a copy reserve when that would take more than this share of free memory. */
export const MATURE_RESERVE_LIMIT = 2 / 3;

/** The capacity grows to the smaller of `SMALL_HEAP_GROWTH * live` and `LARGE_HEAP_GROWTH * live + GROWTH_SLACK`. */
export const SMALL_HEAP_GROWTH = 8;
export const LARGE_HEAP_GROWTH = 3;
export const GROWTH_SLACK_BYTES = 128 * MB;

/** Past this share of the maximum size the heap counts as full, since collections would free too little to pay. */
export const OCCUPANCY_LIMIT = 0.97;

/** The bound of the pause histogram's first bucket. */
export const SHORTEST_PAUSE_BUCKET_MS = 1 / 8;

export const STORE_BUFFER_BYTES = 256 * KB;
/** The first length of each growable host array. */
export const INITIAL_LIST_LENGTH = 1024;
/** A trace takes the elements of a reference array this many at a time, which keeps its stack shallow. */
export const ARRAY_CHUNK_SLOTS = 128;
/** Up to this many words, a loop beats a call to `copyWithin` or `fill`. */
export const LOOP_WORDS = 32;
