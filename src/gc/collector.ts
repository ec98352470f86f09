// The contract between a collector and the rest of the VM. The VM hands over memory and roots; the collector hands
// back objects, and tells the JIT as data which fast paths to inline.

import type { Address } from './object-layout.js';

/** Takes a reference, which may be null, and returns where the object is now. */
export type RootVisitor = (reference: Address) => Address;

/** Says that a collection moves and frees only young objects, so that a root known to be old may be left out. */
export interface YoungScope {
  /** Takes what the visitor returned. If the answer is no, that root is old for as long as it is not written to. */
  isYoung(reference: Address): boolean;
}

/**
 * Hears of a young object that a minor collection is keeping, at its old address, with the number of collections that
 * it has survived before and whether it is about to be tenured. It answers whether to tenure the object in any case.
 */
export type SurvivorObserver = (object: Address, bytes: number, age: number, isDue: boolean) => boolean;

/** What a collector needs from its VM. */
export interface Mutator {
  /**
   * Passes every root through `visit` exactly once and stores the result; given a scope, at least every root that may
   * be young. It may be called twice in a collection.
   */
  visitRoots(visit: RootVisitor, scope?: YoungScope): void;
  /**
   * Hears, after the first `visitRoots`, of a reference object that has been cleared, or of a final one whose referent
   * is due to be finalised. If the VM keeps the address, that is a root from then on.
   */
  notePending(reference: Address): void;
  /** A minor collection asks this as it begins. */
  survivorObserver?(): SurvivorObserver | undefined;
  /** Whether an address is that of a shape. Only the heap verifier asks. */
  isShape(address: Address): boolean;
  /** A clock in milliseconds, for pause times. */
  now(): number;
  /** Hears of each collection as it ends. */
  collected(event: CollectionEvent): void;
}

export interface CollectionEvent {
  readonly kind: 'minor' | 'major';
  /** Whether the collector fell back on compaction, because its reserve overflowed or its cells were fragmented. */
  readonly compacted: boolean;
  readonly usedBytesBefore: number;
  readonly usedBytesAfter: number;
  readonly capacityBytes: number;
  readonly ms: number;
}

export const WORKSPACE_BYTES = 1 << 20;

/** Bounds are unsigned byte offsets, aligned to 4,096. The heap lies above everything else and below 4 GiB - 64 KiB. */
export interface HeapSettings {
  readonly buffer: ArrayBuffer;
  /** `WORKSPACE_BYTES` of zeroed memory for words and buffers that the collector shares with compiled code. */
  readonly workspace: number;
  readonly heapStart: number;
  /** Every space, the copy reserve included, lies within this many bytes of `heapStart`. */
  readonly maximumBytes: number;
  /** The heap starts this large and grows with the live data. */
  readonly initialBytes: number;
  /** Undefined leaves the nursery's size to the collector. */
  readonly nurseryBytes: number | undefined;
  /** The copy reserve, as a fraction of the space that may have to be copied, for a collector that has a choice. */
  readonly copyReserve: number;
  /** How many minor collections an object may survive and stay young. */
  readonly tenuringAge: number;
  /** Whether to check the heap around each collection and to poison vacated memory. */
  readonly verify: boolean;
}

/**
 * Bump allocation. An object of `size <= maxBytes` fits if `size <= limit - cursor`; it is then at `cursor`, which
 * moves up by `size`. The memory is not zeroed.
 */
export interface BumpAllocation {
  /** The addresses of the two words. */
  readonly cursor: Address;
  readonly limit: Address;
  readonly maxBytes: number;
}

/**
 * A barrier that remembers slots. With unsigned arithmetic, and each name but `bufferEnd` the address of a word:
 *
 *     if (holder - youngStart >= youngBytes && value >= youngStart) append the slot's address at bufferCursor
 *
 * Compiled code does not append a slot that held an object within those bounds, so it must stay remembered.
 * When `bufferCursor` has reached `bufferEnd`, the store must go through `Collector.recordStore` instead.
 */
export interface SlotBarrier {
  readonly youngStart: Address;
  readonly youngBytes: Address;
  readonly bufferCursor: Address;
  readonly bufferEnd: Address;
}

export interface FastPaths {
  readonly allocation: BumpAllocation;
  /** Undefined if reference stores need no barrier. */
  readonly barrier: SlotBarrier | undefined;
}

/** Counts the pauses that were shorter than `underMs`, and too long for the bucket before. */
export interface PauseBucket {
  readonly underMs: number;
  readonly minor: number;
  readonly major: number;
}

export interface GcStatistics {
  readonly minor: number;
  readonly major: number;
  readonly compactions: number;
  readonly allocatedBytes: number;
  readonly copiedBytes: number;
  /** Bytes of small objects that were allocated straight into the mature space. */
  readonly pretenuredBytes: number;
  /** The most that all spaces together have held, during collections too. */
  readonly peakBytes: number;
  readonly ms: number;
  readonly maxPauseMs: number;
  /** The bounds double from one bucket to the next. The last bucket holds the longest pause. */
  readonly pauseHistogram: readonly PauseBucket[];
}

/**
 * How hard to collect. `routine` does what the collector's policy says. `full` reclaims all garbage. `exhaustive`
 * also clears soft references, grows and defragments the heap as far as it can, and comes last before an
 * OutOfMemoryError.
 */
export type Effort = 'routine' | 'full' | 'exhaustive';

export interface ObjectPlace {
  readonly space: string;
  /** For a small young object, how many minor collections it has survived. */
  readonly age?: number;
}

export interface Collector {
  readonly fastPaths: FastPaths;
  /**
   * Returns zeroed memory, or NULL if there is none without a collection. It never collects, so no reference moves.
   * The caller writes the header before the next collection.
   */
  allocate(bytes: number): Address;
  /** Like `allocate`, for when a collection has just run: any space with room will do, the copy reserve included. */
  allocateAnywhere(bytes: number): Address;
  /** Like `allocate`, but the object is old at once, so stores into it need the barrier. Only with generations. */
  allocateMature?(bytes: number): Address;
  /** Whether the memory from one `allocateMature` may be divided among several objects. */
  readonly hasContiguousMatureSpace?: boolean;
  /** The write barrier, to be called after each store of a reference into an object. It never collects. */
  recordStore(holder: Address, slot: Address, value: Address): void;
  /** The write barrier for `count` neighbouring slots that were just written. */
  recordStores(holder: Address, firstSlot: Address, count: number): void;
  /** Collects so as to make room for an object of `neededBytes`, which may be 0. */
  collect(effort: Effort, neededBytes: number): void;
  /** Says where an object is, for tools. */
  describe?(object: Address): ObjectPlace;
  usedBytes(): number;
  capacityBytes(): number;
  statistics(): GcStatistics;
}

export type CollectorFactory = (settings: HeapSettings, mutator: Mutator) => Collector;
