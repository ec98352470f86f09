// Works out `maxStack` and `maxLocals` for code that does not state them. The results are right for code that
// verifies; whether it does is the verifier's question.

import type { Handler, Instruction, InstructionIndex } from './class-model.js';
import { ENDS, instructionTable } from './instruction-table.js';
import { Op } from './opcodes.js';
import { localsNeeded, slotCounts } from './stack-effect.js';

export function computeMaxLocals(instructions: readonly Instruction[], argumentSlots: number): number {
  return instructions.reduce((most, instruction) => Math.max(most, localsNeeded(instruction)), argumentSlots);
}

interface Arrival {
  readonly index: InstructionIndex;
  readonly depth: number;
  /** The entry of the subroutine that control is in. */
  readonly within?: InstructionIndex;
  /** The entry of the subroutine that control has just left, whose `ret` decides the depth. */
  readonly after?: InstructionIndex;
}

/** In code that verifies, every path reaches an instruction at the same depth, so each is visited once. */
export function computeMaxStack(instructions: readonly Instruction[], handlers: readonly Handler[]): number {
  const visited = new Uint8Array(instructions.length);
  const depthAtRet = new Map<InstructionIndex | undefined, number>();
  const pending: Arrival[] = handlers.map(({ target }) => ({ index: target, depth: 1 }));
  pending.push({ index: 0, depth: 0 });
  let deepest = 0;
  for (let arrival = pending.pop(); arrival; arrival = pending.pop()) {
    const { index, within, after } = arrival;
    if (index >= instructions.length || visited[index]) continue;
    visited[index] = 1;
    const instruction = instructions[index];
    const before = after === undefined ? arrival.depth : (depthAtRet.get(after) ?? arrival.depth);
    const { popped, pushed } = slotCounts(instruction);
    const depth = before - popped + pushed;
    deepest = Math.max(deepest, before, depth);

    const { op, target, cases = [] } = instruction;
    if (op === Op.ret) depthAtRet.set(within, depth);
    // The subroutine is pushed last, so all of it is walked before the instruction that it returns to.
    if (op === Op.jsr) pending.push({ index: index + 1, depth: before, within, after: target });
    if (target >= 0) pending.push({ index: target, depth, within: op === Op.jsr ? target : within });
    for (const entry of cases) pending.push({ index: entry.target, depth, within });
    if (!(instructionTable[op].effects & ENDS)) pending.push({ index: index + 1, depth, within });
  }
  return deepest;
}
