// Cuts a method into basic blocks, after checking that its branches, handlers and local indices are in range.
//
// A block never crosses the edge of a handler's range, so all its instructions have the same handlers. Blocks are
// also kept short, since the analyses store one state a block and replay the block to answer for an instruction.

import type { Code, Handler, Instruction, InstructionIndex } from '../bytecode/class-model.js';
import { ENDS, instructionTable, THROWS } from '../bytecode/instruction-table.js';
import { localsNeeded } from '../bytecode/stack-effect.js';
import { type Budget, OBJECT_STEPS } from './budget.js';
import { Refusal } from './refusal.js';

export interface Block {
  readonly index: number;
  readonly start: InstructionIndex;
  /** The first instruction after the block. */
  readonly end: InstructionIndex;
  /** The handlers that cover the block, in the order in which they are tried. */
  readonly handlers: Handler[];
}

const MAX_BLOCK_LENGTH = 64;

export class ControlFlow {
  readonly blocks: Block[] = [];
  private readonly blockOfInstruction: Block[] = [];

  constructor(
    readonly code: Code,
    budget: Budget,
  ) {
    const leaders = findLeaders(code);
    let start = 0;
    for (let end = 1; end <= code.instructions.length; end++) {
      if (!leaders[end] && end - start < MAX_BLOCK_LENGTH) continue;
      const block: Block = { index: this.blocks.length, start, end, handlers: [] };
      this.blocks.push(block);
      for (; start < end; start++) this.blockOfInstruction.push(block);
    }
    for (const handler of code.handlers) {
      budget.spend(OBJECT_STEPS * (1 + this.blockAt(handler.end - 1).index - this.blockAt(handler.start).index));
      for (let at = handler.start; at < handler.end; at = this.blockAt(at).end) this.blockAt(at).handlers.push(handler);
    }
  }

  blockAt(at: InstructionIndex): Block {
    return this.blockOfInstruction[at];
  }

  /** Where control goes after a block if nothing is thrown. The successors of a `ret` are not known here. */
  successors(block: Block): InstructionIndex[] {
    const last = this.code.instructions[block.end - 1];
    const successors = branchTargets(last);
    if (!(instructionTable[last.op].effects & ENDS)) successors.push(block.end);
    return successors;
  }

  /** Where an exception thrown in a block can land. None gets past a handler that catches everything. */
  catchers(block: Block): InstructionIndex[] {
    const targets: InstructionIndex[] = [];
    for (const handler of block.handlers) {
      targets.push(handler.target);
      if (handler.catchType === undefined) break;
    }
    return targets;
  }
}

/** The table says that `ldc` throws, but it also stands for `iconst_0` and the like, which need no linking. */
export function mayThrow(instruction: Instruction): boolean {
  const tag = instruction.constant?.tag;
  if (instruction.member?.isProbe) return false;
  if (tag === 'int' || tag === 'long' || tag === 'float' || tag === 'double') return false;
  return (instructionTable[instruction.op].effects & THROWS) !== 0;
}

export function branchTargets(instruction: Instruction): InstructionIndex[] {
  const { family } = instructionTable[instruction.op];
  if (family === 'branch' || family === 'goto' || family === 'jsr') return [instruction.target];
  if (family !== 'switch') return [];
  return [instruction.target, ...(instruction.cases ?? []).map(({ target }) => target)];
}

/** The instructions at which control can arrive other than from the one before, or after a branch. */
export function blockStarts({ instructions, handlers }: Code): Set<InstructionIndex> {
  const starts = new Set([0, ...handlers.map(({ target }) => target)]);
  instructions.forEach((instruction, at) => {
    const targets = branchTargets(instruction);
    for (const target of targets) starts.add(target);
    if (targets.length > 0 || instructionTable[instruction.op].effects & ENDS) starts.add(at + 1);
  });
  starts.delete(instructions.length);
  return starts;
}

/** Marks the instructions that must start a block, and the end of the code. */
function findLeaders(code: Code): Uint8Array {
  const count = code.instructions.length;
  if (count === 0) throw new Refusal('the method has no instructions');
  const leaders = new Uint8Array(count + 1);
  leaders[count] = 1;
  for (let at = 0; at < count; at++) {
    const instruction = code.instructions[at];
    const spec = instructionTable[instruction.op];
    if (instruction.local < 0 || localsNeeded(instruction) > code.maxLocals) {
      throw new Refusal(`local ${instruction.local} is out of range: the method has ${code.maxLocals} locals`, at);
    }
    if (spec.family !== 'branch' && !(spec.effects & ENDS)) continue;
    leaders[at + 1] = 1;
    for (const target of branchTargets(instruction)) {
      if (!(target >= 0 && target < count)) throw new Refusal('the branch leaves the code', at);
      leaders[target] = 1;
    }
  }
  for (const { start, end, target } of code.handlers) {
    if (!(start >= 0 && start < end && end <= count && target >= 0 && target < count)) {
      throw new Refusal('an exception handler has an empty range or lies outside the code');
    }
    leaders[start] = 1;
    leaders[end] = 1;
    leaders[target] = 1;
  }
  return leaders;
}
