// The words and records that compiled code and the runtime both touch. The runtime lays them out; this file fixes
// where they are.
//
// Memory below NULL_PAGE_BYTES is always zero. So the length of a null array reads as 0 and fails every bounds check,
// and a call on null finds a method with no compiled entry: neither needs a null check of its own.

import { type Address, SHAPE_BYTES } from '../gc/object-layout.js';

export const NULL_PAGE_BYTES = 1 << 19;

/** Holds a `Pending`. Compiled code tests it after each call. */
export const PENDING: Address = NULL_PAGE_BYTES;
/** The exception that is passing through compiled frames. */
export const EXCEPTION: Address = NULL_PAGE_BYTES + 4;
/** Where the next unwinding frame appends its values. */
export const UNWIND_CURSOR: Address = NULL_PAGE_BYTES + 8;
/** Just past the newest entry of the running thread's lock stack. */
export const LOCK_CURSOR: Address = NULL_PAGE_BYTES + 12;
/** What is left of the running thread's time slice. */
export const TICKS: Address = NULL_PAGE_BYTES + 16;
/** Under `--gc-stress`, the allocations left before the next forced collection. */
export const STRESS_COUNTDOWN: Address = NULL_PAGE_BYTES + 20;

/** Under an eager root strategy, the top of the pointer stack or the newest linked frame. */
export const ROOT_CHAIN: Address = NULL_PAGE_BYTES + 24;

/** Under sampling, the nursery's limit as allocation sees it: the next sample, or else the real limit. */
export const SAMPLE_LIMIT: Address = NULL_PAGE_BYTES + 28;

/** Where compiled code appends its next sample, as three words: the site, the object and its size. */
export const SAMPLE_CURSOR: Address = NULL_PAGE_BYTES + 32;
export const SAMPLE_BUFFER: Address = NULL_PAGE_BYTES + 64;
export const SAMPLE_BYTES = 12;
export const SAMPLE_BUFFER_END: Address = SAMPLE_BUFFER + 40_000 * SAMPLE_BYTES;

// One of Henderson's linked frames:   +0 previous frame   +4 count   +8 references ...
export const LINKED_COUNT = 4;
export const LINKED_ROOTS = 8;

export enum Pending {
  none,
  /** A Java exception is looking for its handler. */
  throwing,
  /** The runtime wants the frames: each must save itself and return. */
  unwinding,
}

// A class record starts with its objects' shape:
//
//     +0 shape   +16 ready   +20 id   +24 element   +28 cache offset   +32 subtype cache   +36 mirror
//     +40 self   +44 display ...   +76 vtable ...
//
// Under `--sites asc`, an object's shape is its site's copy of the record, up to the vtable.

/** Non-zero if the running thread may use the class: it is initialised, or this thread is initialising it. */
export const CLASS_READY = SHAPE_BYTES;
export const CLASS_ID = 20;
/** For an array, the record of the element class. */
export const CLASS_ELEMENT = 24;
/** The byte offset of this class's line in any class cache. */
export const CLASS_CACHE_OFFSET = 28;
/** The class cache that says which classes are subtypes of this one. */
export const CLASS_SUBTYPE_CACHE = 32;
/** The address of the root that holds the `java.lang.Class` object, once there is one. */
export const CLASS_MIRROR = 36;
/** The class's own record, which tells a site's copy from the original. */
export const CLASS_SELF = 40;
/** The records of the superclasses, from `Object` down to the class itself, as far as they fit. */
export const CLASS_DISPLAY = 44;
export const DISPLAY_LENGTH = 8;
/** The vtable holds the addresses of method records. */
export const CLASS_VTABLE = CLASS_DISPLAY + 4 * DISPLAY_LENGTH;

// A class cache remembers one answer for each class, in direct-mapped lines:   +0 class record   +4 answer
export const CACHE_LINES = 256;
export const CACHE_LINE_BYTES = 8;
export const CACHE_ANSWER = 4;

// An allocation site's record:   +0 cursor's address   +4 limit's address   +8 buffer's cursor and limit   +16 bytes
export const SITE_CURSOR = 0;
export const SITE_LIMIT = 4;
export const SITE_BUFFER = 8;
/** A double. */
export const SITE_ALLOCATED_BYTES = 16;
export const SITE_RECORD_BYTES = 24;

// The profile of a call or a cast counts the classes that it meets, in the order that it first meets them:
//
//     +0 nulls   +4 objects that found no free row   +8 class record   +12 count   +16 class record ...
export const TALLY_NULLS = 0;
export const TALLY_OTHERS = 4;
export const TALLY_ROWS = 8;
export const TALLY_ROW_BYTES = 8;
export const TALLY_BYTES = TALLY_ROWS + 8 * TALLY_ROW_BYTES;

/** A method record starts with the index of its compiled code in the function table, or 0. */
export const METHOD_ENTRY = 0;

/** Every slot of an interpreter frame has room for a long or a double. */
export const SLOT_BYTES = 8;
