// The runtime as the JIT sees it.

import type { InstructionIndex } from '../bytecode/class-model.js';
import type { Kind } from '../bytecode/descriptors.js';
import type { ElementType } from '../bytecode/instruction-table.js';
import type { FastPaths } from '../gc/collector.js';
import type { Address } from '../gc/object-layout.js';
import type { MethodMaps, Precision } from '../stackmaps/method-maps.js';
import type { FlowGraph } from './flow-graph.js';
import type { Optimization } from './optimizations.js';
import type { RootStrategyName } from './roots/strategies.js';
import type { EncodedModule } from './wasm/module-builder.js';

export interface Signature {
  /** A method's receiver comes first. */
  readonly parameters: readonly Kind[];
  readonly result: Kind | undefined;
}

export interface JitClass {
  readonly record: Address;
  readonly instanceBytes: number;
  /** For an array class, the log2 of an element's size. */
  readonly elementShift: number;
  /** For an array class, how its elements are loaded and stored. */
  readonly elementType?: ElementType;
  /** Where the class stands in its subclasses' displays; undefined for interfaces, arrays and deep classes. */
  readonly displayIndex: number | undefined;
  /** Whether the class is its own only subtype, now and later. */
  readonly isLeaf: boolean;
  readonly isInitialized: boolean;
}

export interface JitField {
  /** A small number that no other field has. */
  readonly id: number;
  readonly descriptor: string;
  /** From the start of the object; for a static field, its address. */
  readonly offset: number;
}

export interface JitSite {
  readonly id: number;
  /** The object's first two words, and the offset of a word that takes the id, if it has one. */
  readonly header: { readonly shape: Address; readonly status: number; readonly idOffset: number | undefined };
  readonly record: Address;
  /** Whether the record says where to allocate, rather than that being always the nursery. */
  readonly isRedirectable: boolean;
}

/** What site tracking and pretenuring ask of compiled code. */
export interface SiteSettings {
  /** Whether an object's shape may be a copy of its class's record. */
  readonly copiesShapes: boolean;
  /** Whether a status word with its sign bit set holds a site in place of a hash. */
  readonly sharesHashField: boolean;
  /** The bytes between samples, if allocation is to stop at the sampler's limit. */
  readonly sampleSpacing: number | undefined;
  readonly countsBytes: boolean;
}

export interface JitMethod {
  /** Such as `java/lang/Math.abs(I)I`. */
  readonly fullName: string;
  /** Undefined where code is compiled only to be looked at. */
  readonly owner?: JitClass;
  readonly signature: Signature;
  /** The descriptor of the result, which says how to narrow an int. */
  readonly resultDescriptor: string;
  readonly record: Address;
  readonly isStatic: boolean;
  /** Only the class library's own methods can be intrinsics. */
  readonly isLibrary: boolean;
  /** If probes have been woven into the method, how many instructions it had before. */
  readonly unprobedLength?: number;
  /** Only a method that the runtime has prepared has maps. */
  readonly maps: MethodMaps;
}

export type HostValue = number | bigint;

/** A host function that compiled code may call. It never runs Java code. */
export interface Helper {
  readonly signature: Signature;
  readonly call: CallableFunction;
  /** Whether it may give up, leaving `Pending.unwinding`, so that the interpreter must redo the instruction. */
  readonly mayFail: boolean;
}

/** What an instruction's symbolic operand has resolved to. */
export type Link<Method = JitMethod, Class = JitClass> =
  | { readonly kind: 'field'; readonly field: JitField }
  | { readonly kind: 'static'; readonly field: JitField; readonly owner: Class }
  /** A string or class constant, whose root is null until the constant is first used. */
  | { readonly kind: 'root'; readonly address: Address }
  /** For an instruction that makes an array, this is the array's class. */
  | { readonly kind: 'class'; readonly type: Class }
  | { readonly kind: 'direct'; readonly target: Method; readonly owner: Class }
  | { readonly kind: 'virtual'; readonly target: Method; readonly vtableOffset: number }
  | { readonly kind: 'interface'; readonly target: Method; readonly cache: Address }
  /** A probe's call to the host. The interpreter calls `run`, which never gives up. */
  | { readonly kind: 'host'; readonly helper: Helper; readonly run: CallableFunction }
  /** The call in the body that stands for a native method. */
  | { readonly kind: 'native' };

export type CallLink<Method = JitMethod, Class = JitClass> = Extract<Link<Method, Class>, { target: Method }>;

/** What the interpreter saw at a call. */
export interface CallProfile {
  /** Executions of the call for each execution of its method. */
  readonly frequency: number;
  /** The receiver's class, if there has only ever been one. */
  readonly receiver: JitClass | undefined;
  /** Where shapes are copied, the receiver's shape, if all receivers have come from one site. */
  readonly receiverShape?: Address;
}

/** The classes that baseline code has met at a call or a cast. */
export interface ClassTally {
  /** The commonest comes first. */
  readonly classes: readonly { readonly type: JitClass; readonly share: number }[];
  readonly hasOthers: boolean;
  readonly hasNulls: boolean;
}

/** What is known of how a method runs. Baseline code fills it in, and optimised code is made from it. */
export interface MethodProfile {
  readonly graph: FlowGraph;
  /** The word that counts the runs of the block that starts at this instruction. */
  counterAt(start: InstructionIndex): Address;
  countAt(start: InstructionIndex): number;
  /** Whether the block has run often enough for the counts of those after it to mean something. */
  isTrustedFrom(start: InstructionIndex): boolean;
  tallyAt(at: InstructionIndex): Address;
  /** Undefined if no object has been met. */
  classesAt(at: InstructionIndex): ClassTally | undefined;
  interpretedCall(at: InstructionIndex): CallProfile;
  /** How many compilations have made a guess at this instruction that proved wrong. */
  wrongGuessesAt(at: InstructionIndex): number;
}

export interface RuntimeHelpers {
  /** Takes two class records and answers after a miss in the subtype cache. */
  readonly isSubtype: Helper;
  /** Takes an interface call's cache and a class record, and gives the method's record, or 0. */
  readonly selectMethod: Helper;
  /** Takes a size and collects, with the frames where they are. It alone moves objects. */
  readonly collect: Helper;
  /** Takes a site's id and a size. It refills a redirectable site's buffer, or samples the object. */
  readonly makeRoom: Helper;
  readonly floatRemainder: Helper;
  readonly doubleRemainder: Helper;
}

export interface JitRuntime {
  readonly fastPaths: FastPaths;
  readonly helpers: RuntimeHelpers;
  readonly without: readonly Optimization[];
  readonly sites: SiteSettings;
  readonly precision: Precision;
  readonly roots: RootStrategyName;
  readonly mapIndex: boolean;
  /** Whether to note which bytecode each wasm instruction came from, for a listing. */
  readonly keepsOrigins: boolean;
  readonly memoryPages: number;
  /** Whether loops and calls must count down the time slice. */
  readonly polls: boolean;
  /** Whether allocations must count down to a forced collection. */
  readonly gcStress: boolean;
  readonly lockStackEnd: Address;
  readonly objectClass: JitClass;
  readonly booleanArrayClass: JitClass;

  /** Undefined if the instruction has never run, or cannot be linked. */
  link(method: JitMethod, at: InstructionIndex): Link | undefined;
  /** The host function behind a native method; undefined if it needs the frames. */
  nativeHelper(method: JitMethod): Helper | undefined;
  /** Makes a multi-dimensional array from its lengths. */
  multiArrayHelper(method: JitMethod, at: InstructionIndex, type: JitClass): Helper;
  /** If the site is not redirectable, the runtime discards the code when it becomes so. */
  allocationSite(method: JitMethod, at: InstructionIndex, type: JitClass): JitSite;
  /** The site of the copies that `clone` makes of this class; undefined if it must refuse, or do more than copy. */
  cloneSite(clone: JitMethod, type: JitClass): JitSite | undefined;
  /** The size of the method's function in the optimised code that it has now; otherwise 0. */
  optimizedBytes(method: JitMethod): number;
  /** Whether the root of a string or class constant already holds its object. */
  isFilled(root: Address): boolean;
  /** The value of a primitive static that can no longer change. */
  constantValue(field: JitField): HostValue | undefined;
  /** What a reference static that can no longer change refers to, if it is not null. */
  constantObject(field: JitField): { readonly type: JitClass; readonly length: number | undefined } | undefined;
  /** Undefined if the class cannot be loaded, in which case nothing is an instance of it. */
  catchClass(name: string, method: JitMethod): JitClass | undefined;
  profileOf(method: JitMethod): MethodProfile;
  /** All the fields of an instance; undefined if the collector treats it specially, so that it must exist. */
  plainFields(type: JitClass): readonly JitField[] | undefined;
  /** The method that a call runs for a receiver of exactly this class; undefined if the call would fail. */
  select(link: CallLink, receiver: JitClass): JitMethod | undefined;
  /** Whether no loaded class overrides the method. If so, the runtime discards the code when one does. */
  assumeNotOverridden(method: JitMethod): boolean;
  /** Whether the method has a verified body to inline. */
  isPrepared(method: JitMethod): boolean;
  isSubtype(type: JitClass, supertype: JitClass): boolean;
  /** The function that takes the arguments of this signature and a table index, and makes the call. */
  dispatcher(signature: Signature): CallableFunction;
  /** Makes a small module of shared code runnable, and returns its first function. */
  instantiateStub(module: EncodedModule): CallableFunction;
}
