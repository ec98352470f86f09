// The verifier: a forward data-flow analysis that finds the types at the start of every reachable block, and checks
// each instruction against them. It ignores StackMapTable attributes. Code that is unreachable is not checked.

import { Access, type ClassFile, type Code, type InstructionIndex, type MethodInfo } from '../bytecode/class-model.js';
import { parseMethodType } from '../bytecode/descriptors.js';
import { instructionTable } from '../bytecode/instruction-table.js';
import { Op } from '../bytecode/opcodes.js';
import { OBJECT, THROWABLE } from './assignability.js';
import { Budget, OBJECT_STEPS } from './budget.js';
import { type Block, ControlFlow } from './control-flow.js';
import { applyInstruction } from './instruction-rules.js';
import { isConstructorCall } from './member-rules.js';
import type { TypeHierarchy } from './method-maps.js';
import { OperandChecker } from './operand-checker.js';
import { Refusal } from './refusal.js';
import { Subroutine } from './subroutines.js';
import { TypeFrame } from './type-frame.js';
import { entryOf, isReturnAddress, isWide, TypeTable, UNINITIALISED_THIS } from './verification-types.js';
import { Worklist } from './worklist.js';

const UNREACHABLE = -1;

export class TypeInference {
  readonly budget: Budget;
  readonly flow: ControlFlow;
  /** The stack depth before each instruction. */
  readonly depths: Int32Array;
  /** The subroutines by their first instructions. */
  readonly subroutines = new Map<InstructionIndex, Subroutine>();
  private readonly subroutineOfRet = new Map<InstructionIndex, Subroutine>();
  private readonly entryFrames: (TypeFrame | undefined)[];
  private readonly worklist: Worklist;
  private readonly checker: OperandChecker;
  private readonly result: string;
  /** The instruction to blame for a refusal. */
  private at: InstructionIndex = 0;

  /**
   * Runs the analysis, and throws a `Refusal` if the method is unsafe. In code that was duplicated after it passed,
   * `firstCopies` leads from each copy of a `new` to the one that stands for them all.
   */
  constructor(
    owner: ClassFile,
    method: MethodInfo,
    readonly code: Code,
    hierarchy: TypeHierarchy | undefined,
    firstCopies?: ReadonlyMap<InstructionIndex, InstructionIndex>,
  ) {
    const { parameters, result } = parseMethodType(method.descriptor);
    this.result = result;
    this.budget = new Budget(code);
    this.flow = new ControlFlow(code, this.budget);
    this.depths = new Int32Array(code.instructions.length).fill(UNREACHABLE);
    this.entryFrames = new Array<TypeFrame | undefined>(this.flow.blocks.length).fill(undefined);
    this.worklist = new Worklist(this.flow.blocks.length);
    this.checker = new OperandChecker(owner, new TypeTable(this.budget, firstCopies), hierarchy);
    try {
      this.checkCatchTypes();
      this.flowTo(0, this.initialFrame(method, parameters));
      for (let index = this.worklist.take(); index !== undefined; index = this.worklist.take()) {
        this.visit(this.flow.blocks[index]);
      }
      for (const subroutine of this.subroutines.values()) subroutine.refuseRecursion();
    } catch (error) {
      if (error instanceof Refusal) error.at ??= this.at;
      throw error;
    }
  }

  isReachable(at: InstructionIndex): boolean {
    return this.depths[at] > UNREACHABLE;
  }

  /** The subroutine that a reachable `ret` leaves. */
  subroutineLeftAt(at: InstructionIndex): Subroutine | undefined {
    return this.subroutineOfRet.get(at);
  }

  /** The frame before each instruction of a reachable block. A collector may be asking, so no class is loaded. */
  framesOf(block: Block): TypeFrame[] {
    const checker = new OperandChecker(this.checker.owner, this.checker.types, undefined);
    const frames = [this.entryFrames[block.index] as TypeFrame];
    for (let at = block.start; at < block.end - 1; at++) {
      const frame = frames[at - block.start].copy();
      applyInstruction(checker, frame, at, this.result);
      frames.push(frame);
    }
    return frames;
  }

  private checkCatchTypes(): void {
    for (const { target, catchType } of this.code.handlers) {
      this.at = target;
      if (catchType !== undefined) this.checker.requireInstance(this.checker.types.ofClass(catchType), THROWABLE);
    }
    this.at = 0;
  }

  private initialFrame(method: MethodInfo, parameters: readonly string[]): TypeFrame {
    const { owner, types } = this.checker;
    const frame = new TypeFrame(this.code, types);
    const incoming = parameters.map((descriptor) => types.ofDescriptor(descriptor));
    // Old class files need not mark their static initialiser as static.
    if (!(method.access & Access.static) && method.name !== '<clinit>') {
      frame.thisUninitialised = method.name === '<init>' && owner.name !== OBJECT;
      incoming.unshift(frame.thisUninitialised ? UNINITIALISED_THIS : types.ofClass(owner.name));
    }
    let local = 0;
    for (const type of incoming) {
      const next = local + (isWide(type) ? 2 : 1);
      if (next > this.code.maxLocals) throw new Refusal(`the arguments do not fit in ${this.code.maxLocals} locals`);
      frame.store(local, type);
      local = next;
    }
    return frame;
  }

  private visit(block: Block): void {
    const frame = (this.entryFrames[block.index] as TypeFrame).copy();
    const isCovered = block.handlers.length > 0;
    let localsChanged = true;
    this.budget.spend(OBJECT_STEPS * (block.end - block.start));
    for (let at = block.start; at < block.end; at++) {
      const instruction = this.code.instructions[at];
      this.at = at;
      this.depths[at] = frame.depth;
      if (isCovered && localsChanged) this.flowToHandlers(block, frame);
      applyInstruction(this.checker, frame, at, this.result);
      if (!isCovered) continue;
      // A constructor that throws leaves its object half built. Merging both of its types makes it unusable.
      if (isConstructorCall(instruction)) this.flowToHandlers(block, frame);
      const { family } = instructionTable[instruction.op];
      localsChanged = family === 'store' || family === 'increment';
    }

    const last = this.code.instructions[block.end - 1];
    if (last.op === Op.jsr) this.callSubroutine(frame, last.target, block.end);
    else if (last.op === Op.ret) this.returnFromSubroutine(frame, last.local);
    else for (const successor of this.flow.successors(block)) this.flowTo(successor, frame);
  }

  private flowTo(target: InstructionIndex, frame: TypeFrame): void {
    if (target === this.code.instructions.length) throw new Refusal('control falls off the end of the code');
    const { index } = this.flow.blockAt(target);
    const known = this.entryFrames[index];
    if (!known) this.entryFrames[index] = frame.copy();
    if (!known || known.merge(frame)) this.worklist.add(index);
  }

  private flowToHandlers(block: Block, frame: TypeFrame): void {
    const thrown = frame.copy();
    this.budget.spend(frame.depth);
    for (const { target, catchType } of block.handlers) {
      while (thrown.depth > 0) thrown.popSlot();
      thrown.push(this.checker.types.ofClass(catchType ?? THROWABLE));
      this.flowTo(target, thrown);
    }
  }

  private callSubroutine(frame: TypeFrame, entry: InstructionIndex, returnPoint: InstructionIndex): void {
    const subroutine = this.subroutines.get(entry) ?? new Subroutine(entry);
    this.subroutines.set(entry, subroutine);
    this.flowTo(entry, subroutine.enter(frame, returnPoint));
    this.resume(subroutine, returnPoint);
  }

  private returnFromSubroutine(frame: TypeFrame, local: number): void {
    const address = frame.slots.get(local);
    if (!isReturnAddress(address)) throw this.checker.mismatch('a return address', address);
    const subroutine = this.subroutines.get(entryOf(address)) as Subroutine;
    this.subroutineOfRet.set(this.at, subroutine);
    if (!subroutine.leave(frame)) return;
    for (const returnPoint of subroutine.callers.keys()) this.resume(subroutine, returnPoint);
  }

  private resume(subroutine: Subroutine, returnPoint: InstructionIndex): void {
    const frame = subroutine.resume(returnPoint);
    if (frame) this.flowTo(returnPoint, frame);
  }
}
