// The basic blocks of a method, with the edges that compiled code can take. Only calls and `athrow` reach a handler
// in compiled code; every other exception is raised by the interpreter, after an exit.

import type { Code, Handler, InstructionIndex } from '../bytecode/class-model.js';
import { ENDS, instructionTable } from '../bytecode/instruction-table.js';
import type { Op } from '../bytecode/opcodes.js';
import { blockStarts, branchTargets } from '../stackmaps/control-flow.js';
import type { MethodMaps } from '../stackmaps/method-maps.js';
import { type Structure, structure } from './structure.js';

export interface Block {
  readonly start: InstructionIndex;
  readonly end: InstructionIndex;
  /** One entry for each edge. The block that control falls into, if any, comes last. */
  readonly successors: Block[];
  /** Whether the last instruction reaches its successors by plain or conditional jumps, with no table. */
  readonly endsPlainly: boolean;
  isHandler: boolean;
}

export class FlowGraph {
  readonly blocks = new Map<InstructionIndex, Block>();
  readonly structure: Structure;

  constructor(private readonly maps: MethodMaps) {
    const starts = [...blockStarts(maps.code)].sort((left, right) => left - right);
    starts.forEach((start, position) => {
      if (!maps.isReachable(start)) return;
      const end = starts[position + 1] ?? maps.code.instructions.length;
      const { family } = instructionTable[maps.code.instructions[end - 1].op];
      const endsPlainly = family !== 'switch' && family !== 'ret';
      this.blocks.set(start, { start, end, successors: [], endsPlainly, isHandler: false });
    });
    for (const block of this.blocks.values()) this.connect(block);
    this.structure = structure(this.blockAt(0));
  }

  blockAt(start: InstructionIndex): Block {
    const block = this.blocks.get(start);
    if (!block) throw new Error(`No block starts at instruction ${start}.`);
    return block;
  }

  blockHolding(at: InstructionIndex): Block {
    let start = at;
    while (start > 0 && !this.blocks.has(start)) start--;
    return this.blockAt(start);
  }

  private connect(block: Block): void {
    const { code } = this.maps;
    const handlers = new Set<Block>();
    for (let at = block.start; at < block.end && code.handlers.length > 0; at++) {
      const { family } = instructionTable[code.instructions[at].op];
      if (family !== 'invoke' && family !== 'throw') continue;
      for (const handler of handlersAt(code, at)) handlers.add(this.blockAt(handler.target));
    }
    for (const handler of handlers) {
      handler.isHandler = true;
      block.successors.push(handler);
    }
    const last = code.instructions[block.end - 1];
    const { family, effects } = instructionTable[last.op];
    const targets = family === 'ret' ? this.maps.returnPoints(block.end - 1) : branchTargets(last);
    for (const target of targets) block.successors.push(this.blockAt(target));
    if (!(effects & ENDS)) block.successors.push(this.blockAt(block.end));
  }
}

export function handlersAt(code: Code, at: InstructionIndex): readonly Handler[] {
  return code.handlers.filter((handler) => handler.start <= at && at < handler.end);
}

export function assignsLocal(op: Op): boolean {
  const { family } = instructionTable[op];
  return family === 'store' || family === 'increment';
}
