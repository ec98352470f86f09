// Adds probes to a method by rewriting its bytecode. Each kind of probe is a weaver, which is asked for code at these
// places and must leave the operand stack as it found it:
//
//     entry   { handler   before   INSTRUCTION   after }*   escape
//
// Jumps land on `before`, and exceptions on `handler`. `escape` runs as an exception leaves the method. The code has
// no Java calls, backward jumps or allocations, so it never causes a thread switch or a collection.

import { type Code, type Instruction, type InstructionIndex, instruction } from '../../bytecode/class-model.js';
import { type Kind, slotsOf } from '../../bytecode/descriptors.js';
import { ENDS, instructionTable } from '../../bytecode/instruction-table.js';
import { Op } from '../../bytecode/opcodes.js';
import { joinPieces, load, retarget, store } from '../../stackmaps/code-rewriter.js';
import type { MethodMaps } from '../../stackmaps/method-maps.js';
import type { MethodSites } from './method-sites.js';

/** Probe code may push this many slots, apart from a native method's arguments. */
const PROBE_STACK_SLOTS = 8;

/** One of the method's own instructions. It keeps its origin through any later rewriting. */
export interface WovenInstruction extends Instruction {
  readonly origin?: InstructionIndex;
}

export interface Weaver {
  entry?(out: Weave): void;
  handler?(out: Weave): void;
  before?(out: Weave, original: Instruction): void;
  after?(out: Weave, original: Instruction): void;
  escape?(out: Weave): void;
}

export class Weave {
  /** The instruction that is being woven. */
  at: InstructionIndex = 0;
  private readonly emitted: WovenInstruction[] = [];
  private readonly origins: InstructionIndex[] = [];
  /** The places in `emitted` of the jumps that still name instructions of the old body. */
  private readonly oldJumps: number[] = [];
  private readonly locals = new Map<string, number>();
  private extraLocals = 0;

  constructor(
    readonly method: MethodSites,
    /** Analyses the old body, at the first call. */
    readonly maps: () => MethodMaps,
    /** Whether a dead local would still be a root. */
    private readonly clearsReferences: boolean,
  ) {}

  emit(...instructions: readonly (WovenInstruction | Op)[]): void {
    for (const each of instructions) {
      this.emitted.push(typeof each === 'number' ? instruction(each) : each);
      this.origins.push(this.at);
    }
  }

  int(value: number): void {
    this.emit(instruction(Op.ldc, { constant: { tag: 'int', value } }));
  }

  long(value: number): void {
    this.emit(instruction(Op.ldc, { constant: { tag: 'long', value: BigInt(value) } }));
  }

  /** These use a local of the probes' own, which is made when its name is first used. */
  store(kind: Kind, name: string): void {
    this.emit(store(kind, this.local(kind, name)));
  }

  load(kind: Kind, name: string): void {
    this.emit(load(kind, this.local(kind, name)));
  }

  /** Says that a reference in such a local is not needed again. */
  forget(name: string): void {
    if (!this.clearsReferences) return;
    this.emit(Op.aconst_null);
    this.store('A', name);
  }

  /** Jumps over the body's code if the branch is taken. */
  skipIf(branch: Op, body: () => void): void {
    const jump = this.emitted.length;
    this.emit(branch);
    body();
    this.emitted[jump] = instruction(branch, { target: this.emitted.length });
  }

  finish(weavers: readonly Weaver[]): Code {
    const { code } = this.method;
    const caught = new Set(code.handlers.map(({ target }) => target));
    const handlerStarts = new Map<InstructionIndex, number>();
    const starts: number[] = [];
    for (const weaver of weavers) weaver.entry?.(this);
    const bodyStart = this.emitted.length;
    code.instructions.forEach((original, at) => {
      this.at = at;
      if (caught.has(at)) handlerStarts.set(at, this.weaveHandler(weavers));
      starts.push(this.emitted.length);
      for (const weaver of weavers) weaver.before?.(this, original);
      this.emitOld({ ...original, origin: at });
      if (!endsFlow(original)) for (const weaver of weavers) weaver.after?.(this, original);
    });
    const bodyEnd = this.emitted.length;
    starts.push(bodyEnd);
    for (const jump of this.oldJumps) this.emitted[jump] = retarget(this.emitted[jump], (target) => starts[target]);
    const handlers = code.handlers.map(({ start, end, target, catchType }) => ({
      start: starts[start],
      end: starts[end],
      target: handlerStarts.get(target) as number,
      catchType,
    }));
    for (const weaver of weavers) weaver.escape?.(this);
    if (this.emitted.length > bodyEnd) {
      this.emit(Op.athrow);
      handlers.push({ start: bodyStart, end: bodyEnd, target: bodyEnd, catchType: undefined });
    }
    const pieces = this.emitted.map((each, index) => ({ origin: this.origins[index], instructions: [each] }));
    const extraStack = PROBE_STACK_SLOTS + (this.method.isNative ? code.maxLocals : 0);
    return joinPieces(code, pieces, handlers, { extraLocals: this.extraLocals, extraStack });
  }

  /** Returns where the handler now starts. Code that would fall into it jumps past what is added. */
  private weaveHandler(weavers: readonly Weaver[]): number {
    const previous = this.method.code.instructions[this.at - 1];
    if (!previous || !endsFlow(previous) || previous.op === Op.jsr) {
      this.emitOld(instruction(Op.goto, { target: this.at }));
    }
    const start = this.emitted.length;
    for (const weaver of weavers) weaver.handler?.(this);
    return start;
  }

  private emitOld(old: WovenInstruction): void {
    if (old.target >= 0) this.oldJumps.push(this.emitted.length);
    this.emit(old);
  }

  private local(kind: Kind, name: string): number {
    let local = this.locals.get(kind + name);
    if (local === undefined) {
      local = this.method.code.maxLocals + this.extraLocals;
      this.extraLocals += slotsOf(kind);
      this.locals.set(kind + name, local);
    }
    return local;
  }
}

function endsFlow({ op }: Instruction): boolean {
  return (instructionTable[op].effects & ENDS) !== 0;
}

export function isAllocation({ op }: Instruction): boolean {
  return op === Op.new || op === Op.newarray || op === Op.anewarray;
}

export function familyOf({ op }: Instruction): string {
  return instructionTable[op].family;
}
