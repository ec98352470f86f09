// The calling-context tree, after Sarimbekov et al., "Complete and Platform-Independent Calling Context Profiling for
// the Java Virtual Machine". Its counters are in linear memory, where probe code reaches them without the host:
//
//     +0 id   +8 calls   +16 bytecodes   +24 for each allocating instruction: objects, elements, bytes
//
// A record is at least as many bytes long as its method has instructions. So its address plus an instruction's index is
// a *position*: one word that names a site in a context.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { Address } from '../../gc/object-layout.js';
import type { JavaClass } from '../classes/java-class.js';
import type { AddressSpace } from '../memory/address-space.js';
import { type MethodSite, MethodSites } from './method-sites.js';
import type { AllocationCount, Context, Probe } from './probe.js';
import { DEFAULT_MAX_CONTEXTS, MAX_CONTEXT_BYTES } from './tuning.js';

export const CONTEXT_CALLS = 8;
export const CONTEXT_BYTECODES = 16;
export const CONTEXT_ALLOCATIONS = 24;

export type Position = number;

/** Where a method's contexts count their allocations. */
export interface AllocationCounters {
  recordBytes(method: MethodSites): number;
  read(context: ContextNode): AllocationCount[];
}

interface HostCount extends AllocationCount {
  objects: number;
  elements: number;
  bytes: number;
}

export function readLong({ words }: AddressSpace, address: Address): number {
  return words[(address >> 2) + 1] * 2 ** 32 + (words[address >> 2] >>> 0);
}

export class ContextNode implements Context {
  /** What the VM and native methods have allocated here. */
  hostCounts: HostCount[] | undefined;
  /** By call site, and then as a list, since few sites have many callees. */
  callees: Map<InstructionIndex, ContextNode[]> | undefined;

  constructor(
    private readonly tree: ContextTree,
    readonly id: number,
    readonly address: Address,
    readonly method: MethodSites,
    readonly parent: ContextNode | undefined,
    readonly callSite: MethodSite | undefined,
  ) {}

  get calls(): number {
    return readLong(this.tree.memory, this.address + CONTEXT_CALLS);
  }

  get bytecodes(): number {
    return readLong(this.tree.memory, this.address + CONTEXT_BYTECODES);
  }

  get allocations(): readonly AllocationCount[] {
    return [...(this.tree.counters?.read(this) ?? []), ...(this.hostCounts ?? [])];
  }

  countHostAllocation(site: MethodSite, type: JavaClass, elements: number, bytes: number): void {
    this.hostCounts ??= [];
    const count = this.hostCounts.find((each) => each.site === site && each.type === type);
    if (!count) {
      this.hostCounts.push({ site, type, objects: 1, elements, bytes });
      return;
    }
    count.objects++;
    count.elements += elements;
    count.bytes += bytes;
  }
}

export class ContextTree {
  /** In the order of their ids, and so of their addresses. */
  readonly all: ContextNode[] = [];
  readonly root: ContextNode;
  counters: AllocationCounters | undefined;
  private readonly folds: boolean;
  private readonly limit: number;
  private usedBytes = 0;
  private truncated: ContextNode | undefined;
  private readonly overflow = new Map<MethodSites, ContextNode>();

  constructor(
    readonly memory: AddressSpace,
    { recursion, maxContexts = DEFAULT_MAX_CONTEXTS }: Probe,
  ) {
    this.folds = recursion !== 'keep';
    this.limit = maxContexts;
    this.root = this.make(new MethodSites('<vm>'), undefined, 0);
  }

  ofRecord(address: Address): ContextNode {
    return this.all[this.memory.words[address >> 2]];
  }

  holding(position: Position): ContextNode {
    const { all } = this;
    let low = 0;
    for (let high = all.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (all[middle].address <= position) low = middle;
      else high = middle - 1;
    }
    return all[low];
  }

  placeOf(position: Position): { readonly site: MethodSite; readonly context: ContextNode } {
    const context = this.holding(position);
    return { site: context.method.site(position - context.address), context };
  }

  /** The context in which a method runs when the instruction `at` of `caller` calls it. */
  callee(caller: ContextNode, at: InstructionIndex, method: MethodSites): ContextNode {
    caller.callees ??= new Map();
    const known = caller.callees.get(at) ?? [];
    for (const each of known) if (each.method === method) return each;
    const context = this.recursionOf(caller, method) ?? this.grow(caller, at, method);
    known.push(context);
    caller.callees.set(at, known);
    return context;
  }

  private recursionOf(caller: ContextNode, method: MethodSites): ContextNode | undefined {
    let ancestor = this.folds ? caller : undefined;
    while (ancestor && ancestor.method !== method) ancestor = ancestor.parent;
    return ancestor;
  }

  private grow(caller: ContextNode, at: InstructionIndex, method: MethodSites): ContextNode {
    if (this.all.length < this.limit && this.usedBytes < MAX_CONTEXT_BYTES) return this.make(method, caller, at);
    this.truncated ??= this.make(new MethodSites('<truncated>'), this.root, 0);
    const context = this.overflow.get(method) ?? this.make(method, this.truncated, 0);
    this.overflow.set(method, context);
    return context;
  }

  private make(method: MethodSites, parent: ContextNode | undefined, at: InstructionIndex): ContextNode {
    const bytes = Math.max(this.counters?.recordBytes(method) ?? CONTEXT_ALLOCATIONS, method.code.instructions.length);
    const address = this.memory.allocateMetadata(bytes);
    const context = new ContextNode(this, this.all.length, address, method, parent, parent?.method.site(at));
    this.memory.setWord(address, context.id);
    this.usedBytes += bytes;
    this.all.push(context);
    return context;
  }
}
