// The public face of probes: what one can listen for, and what it is told. docs/probes.md is the guide.
//
// A probe is an object with some of these members. The VM looks at which are there before the program starts, and
// adds code only for those.

import type { ThreadState } from '../threads/java-thread.js';

export interface ProbedClass {
  /** As `Class.getName` gives it. */
  readonly javaName: string;
  readonly descriptor: string;
  readonly isInterface: boolean;
  readonly superclass: ProbedClass | undefined;
  readonly interfaces: readonly ProbedClass[];
  /** For an array class, the class of its elements. */
  readonly component: ProbedClass | undefined;
  /** The declared fields. */
  readonly fields: readonly ProbedField[];
}

export interface ProbedField {
  readonly owner: ProbedClass;
  readonly name: string;
  readonly descriptor: string;
  readonly access: number;
  readonly isStatic: boolean;
  readonly isReference: boolean;
}

export interface ProbedMethod {
  /** Such as `Main.build`. */
  readonly label: string;
  /** Undefined for `<vm>` and `<truncated>`, which are no Java methods. */
  readonly owner: ProbedClass | undefined;
  readonly name: string;
  readonly descriptor: string;
  readonly sourceFile: string | undefined;
  readonly isStatic: boolean;
  readonly isNative: boolean;
  /** Whether it is the program's own, and not the library's or the VM's. */
  readonly isApplication: boolean;
  readonly entry: Site;
}

/** An instruction of the program as it was written. There is one object for each, so it can be the key of a map. */
export interface Site {
  readonly method: ProbedMethod;
  /** Such as `Main.build:42`, or with the pc after `@` if there are no line numbers. */
  readonly label: string;
  readonly line: number | undefined;
  readonly pc: number;
  /** The first instructions of the loops around it, outermost first. */
  readonly loops: readonly Site[];
}

export interface AllocationCount {
  readonly site: Site;
  readonly type: ProbedClass;
  readonly objects: number;
  readonly elements: number;
  readonly bytes: number;
}

/** A node of the calling-context tree: a method, as reached by one chain of call sites. */
export interface Context {
  /** Contexts are numbered from 0 as they are first reached, so a parent comes before its children. */
  readonly id: number;
  readonly method: ProbedMethod;
  readonly parent: Context | undefined;
  /** Where the parent made the call. */
  readonly callSite: Site | undefined;
  /** These three are kept only if `Probe.counts` names them. Bytecodes leave out those of callees. */
  readonly calls: number;
  readonly bytecodes: number;
  readonly allocations: readonly AllocationCount[];
}

/** A Java object. It stays the same however the collector moves it. */
export interface HeapObject {
  /** Objects are numbered from 1 as they are allocated. */
  readonly id: number;
  readonly type: ProbedClass;
  readonly bytes: number;
  /** 0 unless it is an array. */
  readonly length: number;
  readonly site: Site;
  readonly context: Context;
  /** Whether the VM or a native method made it, and not an allocating instruction. */
  readonly isMadeByVm: boolean;
  /** What its fields or elements refer to, with gaps. This is kept only for a probe that has `linked`. */
  readonly references: readonly (HeapObject | undefined)[];
}

/** A field, or the index of an element. */
export type Member = ProbedField | number;

export interface HeapAccess {
  /** Undefined for a static field. */
  readonly object: HeapObject | undefined;
  readonly member: Member;
  /** The type of the field or element. */
  readonly descriptor: string;
  readonly isStore: boolean;
  /** What was loaded or stored. Null is undefined, and a long is a BigInt. */
  readonly value: HeapObject | number | bigint | undefined;
  readonly site: Site;
  readonly context: Context;
}

export interface ProbedThread {
  /** Threads are numbered from 0 as they start. */
  readonly id: number;
  readonly name: string;
  readonly state: ThreadState;
}

/** One instruction of a sample, with its share of all that has run since the sample before. */
export interface Sample {
  readonly context: Context;
  readonly site: Site;
  readonly bytecodes: number;
  /** Real time, with collections and compilations. Alone among a probe's figures, it differs from run to run. */
  readonly ms: number;
  readonly isCompiled: boolean;
}

/** Data about objects. An entry lasts until the end of the census that finds its object dead. */
export interface SideTable<Value> {
  get(object: HeapObject): Value | undefined;
  set(object: HeapObject, value: Value): void;
}

export type Count = 'calls' | 'bytecodes' | 'allocations' | 'clock';

export interface Probe {
  /** What to count in line, with no call to the host: three counts for each context, and the bytecode clock. */
  readonly counts?: readonly Count[];
  /** With `fold`, the default, a recursive call goes back to the context that its method already has. */
  readonly recursion?: 'fold' | 'keep';
  /** Beyond this many contexts, new ones are gathered by method under `<truncated>`. */
  readonly maxContexts?: number;
  /** Whose context a task of a `ThreadPoolExecutor` hangs from. `submitter` makes the VM follow objects. */
  readonly tasks?: 'worker' | 'submitter';

  /** `receiver` and `exception` are given only if some other member makes the VM follow objects. */
  entered?(context: Context, receiver: HeapObject | undefined): void;
  exited?(context: Context, receiver: HeapObject | undefined, isAbrupt: boolean, exception?: HeapObject): void;
  thrown?(exception: HeapObject, site: Site, context: Context): void;
  caught?(exception: HeapObject, site: Site, context: Context): void;
  /** A basic block, or an iteration of a loop, is about to start. */
  block?(site: Site, context: Context): void;
  iteration?(loop: Site, context: Context): void;

  allocated?(object: HeapObject): void;
  /** A constructor has returned. An object's last such event is that of its own class. */
  constructed?(object: HeapObject): void;
  /** A use is an access, a call, a monitor operation, `arraylength`, or being passed to a native method. */
  used?(object: HeapObject, site: Site, context: Context): void;
  accessed?(access: HeapAccess): void;
  /**
   * Whether `used` and `accessed` are to hear of an object; an unwatched one costs only a test of its header. This is
   * asked after each of those, after `allocated` and after `survived`.
   */
  watches?(object: HeapObject): boolean;
  /** A reference has been stored, by the program or by the VM. `holder` is undefined for a static field. */
  linked?(holder: HeapObject | undefined, member: Member, old: HeapObject | undefined, target?: HeapObject): void;
  /**
   * A root outside the static fields. Roots are counted, and are exact whenever `allocated` is called. While a frame
   * runs between allocations and calls, its references are not roots.
   */
  rooted?(object: HeapObject, thread: ProbedThread): void;
  unrooted?(object: HeapObject, thread: ProbedThread): void;

  /** How many bytes to allocate before the next census, given how many the last one found alive. */
  censusInterval?(liveBytes: number): number;
  /** A census walks the heap from the collector's roots, and then calls these in this order. One ends each run. */
  survived?(object: HeapObject): void;
  moved?(object: HeapObject, from: number, to: number): void;
  freed?(object: HeapObject): void;
  censusTaken?(liveBytes: number): void;

  locked?(object: HeapObject, site: Site, context: Context): void;
  unlocked?(object: HeapObject, site: Site, context: Context): void;
  /** With `all`, `handedOver` also hears of the locks of java.util.concurrent, for which contexts are kept in line. */
  readonly locks?: 'monitors' | 'all';
  /** The running thread is letting go of a lock on which others are blocked. */
  handedOver?(blocked: readonly ProbedThread[], site: Site, context: Context): void;
  /** A thread has started, or has a new state. */
  threadChanged?(thread: ProbedThread): void;
  /** Another thread has been given the processor. */
  switched?(thread: ProbedThread): void;

  /** About how many bytecodes of compiled code to run between samples. The interpreter is sampled more often. */
  readonly samplePeriod?: number;
  sampled?(sample: Sample): void;
  /** An activation that a sample had met has ended. */
  returned?(context: Context): void;

  finished?(): void;
}

/** What a probe can ask of its VM. */
export interface ProbeView {
  /** The root, `<vm>`, comes first. A thread's calls hang from the context that started it. */
  readonly contexts: readonly Context[];
  readonly thread: ProbedThread;
  /** The bytecodes that all threads have run, if `counts` names `clock`. It is exact at calls and returns. */
  readonly bytecodeClock: number;
  /** The bytes that have been allocated, if the VM follows objects. */
  readonly allocationClock: number;
  /** The scheduler's virtual time, which also passes while threads sleep. */
  readonly ticks: number;
  /** Whether the program is over, so that this census is the last. */
  readonly isEnding: boolean;
  /** How many frames the sampler has had to read. */
  readonly framesDecoded: number;
  /** Whether this call was inlined when a sample last met its callee. */
  isInlined(call: Site): boolean;
  sideTable<Value>(): SideTable<Value>;
  /** Asks for a census at the next allocation, call or reported store. */
  requestCensus(): void;
}

/** Makes a probe. Until its first event, all that it may ask of the view is side tables. */
export type ProbeFactory = (view: ProbeView) => Probe;
