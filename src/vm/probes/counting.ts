// Counts calls, bytecodes and allocations in line.
//
// Bytecodes are charged a stretch at a time, as it starts. A stretch ends at a jump or a call, so the counts are exact
// whenever another method runs; if the VM raises an exception in the middle of one, the rest is given back.

import type { Instruction, InstructionIndex } from '../../bytecode/class-model.js';
import { Op } from '../../bytecode/opcodes.js';
import { type Address, ELEMENTS_OFFSET, OBJECT_ALIGNMENT } from '../../gc/object-layout.js';
import { elementShiftOf } from '../classes/class-layout.js';
import type { JavaClass } from '../classes/java-class.js';
import type { JavaMethod } from '../classes/java-method.js';
import { CONTEXT } from './context-tracking.js';
import {
  type AllocationCounters,
  CONTEXT_ALLOCATIONS,
  CONTEXT_BYTECODES,
  CONTEXT_CALLS,
  type ContextNode,
  readLong,
} from './context-tree.js';
import type { MethodSite, MethodSites } from './method-sites.js';
import type { AllocationCount, Count } from './probe.js';
import type { Probes } from './probes.js';
import { familyOf, isAllocation, type Weave, type Weaver } from './weaving.js';

const [OBJECTS, ELEMENTS, BYTES] = [0, 8, 16];

export class Counting implements Weaver, AllocationCounters {
  private readonly clockAddress: Address;
  private readonly counts: ReadonlySet<Count>;
  /** For each method, where its allocating instructions have their counters. */
  private readonly offsets = new Map<MethodSites, ReadonlyMap<InstructionIndex, number>>();

  constructor(private readonly probes: Probes) {
    this.counts = new Set(probes.probe.counts);
    this.clockAddress = probes.machine.memory.allocateMetadata(8);
    if (this.counts.has('allocations')) probes.tree.counters = this;
  }

  get clock(): number {
    return readLong(this.probes.machine.memory, this.clockAddress);
  }

  entry(out: Weave): void {
    if (this.counts.has('calls')) this.add(out, CONTEXT_CALLS, () => out.long(1));
  }

  before(out: Weave): void {
    const { method, at } = out;
    if (!this.countsBytecodes || !startsStretch(method, at)) return;
    const length = Number(method.isWritten(at)) + restOfStretch(method, at);
    if (length === 0) return;
    if (this.counts.has('bytecodes')) this.add(out, CONTEXT_BYTECODES, () => out.long(length));
    if (this.counts.has('clock')) {
      const clock = this.probes.links.global('J', this.clockAddress);
      out.emit(clock.get);
      out.long(length);
      out.emit(Op.ladd, clock.put);
    }
  }

  after(out: Weave, original: Instruction): void {
    if (!this.counts.has('allocations') || !isAllocation(original)) return;
    const offset = this.offsetsIn(out.method).get(out.at) as number;
    this.add(out, offset + OBJECTS, () => out.long(1));
    if (original.op === Op.new) return;
    out.emit(Op.dup, Op.arraylength, Op.i2l);
    out.store('J', 'length');
    this.add(out, offset + ELEMENTS, () => out.load('J', 'length'));
    this.add(out, offset + BYTES, () => {
      out.load('J', 'length');
      out.int(elementShiftOf(original.op === Op.newarray ? original.className : undefined));
      out.emit(Op.lshl);
      out.long(ELEMENTS_OFFSET + OBJECT_ALIGNMENT - 1);
      out.emit(Op.ladd);
      out.long(-OBJECT_ALIGNMENT);
      out.emit(Op.land);
    });
  }

  /** Gives back what was charged for the instructions after one that has thrown. */
  abandonStretch({ method, at }: MethodSite, context: ContextNode): void {
    if (!this.countsBytecodes) return;
    const { longs } = this.probes.machine.memory;
    const rest = BigInt(restOfStretch(method, at));
    if (this.counts.has('bytecodes')) longs[(context.address + CONTEXT_BYTECODES) >> 3] -= rest;
    if (this.counts.has('clock')) longs[this.clockAddress >> 3] -= rest;
  }

  recordBytes(method: MethodSites): number {
    return this.offsetsIn(method).get(method.code.instructions.length) as number;
  }

  read({ address, method }: ContextNode): AllocationCount[] {
    const { machine, extraBytes } = this.probes;
    return [...this.offsetsIn(method)].flatMap(([at, offset]) => {
      const counter = (which: number): number => readLong(machine.memory, address + offset + which);
      const objects = at < method.code.instructions.length ? counter(OBJECTS) : 0;
      if (objects === 0) return [];
      const type = this.classMadeBy(method.java as JavaMethod, method.code.instructions[at]);
      const sizes = type.component
        ? { elements: counter(ELEMENTS), bytes: counter(BYTES) }
        : { elements: 0, bytes: objects * (type.instanceBytes - extraBytes) };
      return [{ site: method.site(at), type, objects, ...sizes }];
    });
  }

  private get countsBytecodes(): boolean {
    return this.counts.has('bytecodes') || this.counts.has('clock');
  }

  private add(out: Weave, offset: number, pushAmount: () => void): void {
    const counter = this.probes.links.relative('context', 'J', offset);
    out.load('I', CONTEXT);
    out.emit(Op.dup, counter.get);
    pushAmount();
    out.emit(Op.ladd, counter.put);
  }

  /** The end of the code is given the end of the record. */
  private offsetsIn(method: MethodSites): ReadonlyMap<InstructionIndex, number> {
    const known = this.offsets.get(method);
    if (known) return known;
    const { instructions } = method.code;
    const offsets = new Map<InstructionIndex, number>();
    let end = CONTEXT_ALLOCATIONS;
    instructions.forEach((instruction, at) => {
      if (!isAllocation(instruction)) return;
      offsets.set(at, end);
      end += 8 + (instruction.op === Op.new ? OBJECTS : BYTES);
    });
    this.offsets.set(method, offsets.set(instructions.length, end));
    return offsets;
  }

  private classMadeBy({ owner }: JavaMethod, { op, className = '' }: Instruction): JavaClass {
    const { classes } = this.probes.machine;
    if (op === Op.newarray) return classes.load(`[${className}`);
    const named = classes.loadFor(owner, className);
    return op === Op.new ? named : classes.arrayOf(named);
  }
}

function startsStretch({ blockStarts, code }: MethodSites, at: InstructionIndex): boolean {
  return blockStarts.has(at) || familyOf(code.instructions[at - 1]) === 'invoke';
}

/** How many of the program's instructions follow the one at `at` in its stretch. */
function restOfStretch(method: MethodSites, at: InstructionIndex): number {
  let rest = 0;
  for (let next = at + 1; next < method.code.instructions.length && !startsStretch(method, next); next++) {
    if (method.isWritten(next)) rest++;
  }
  return rest;
}
