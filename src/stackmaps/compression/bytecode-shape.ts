// Tells the map codec what each bytecode instruction does to a frame, from the code alone.

import type { Code, Instruction } from '../../bytecode/class-model.js';
import { type Kind, slotsOf } from '../../bytecode/descriptors.js';
import { ENDS, type Family, instructionTable } from '../../bytecode/instruction-table.js';
import { stackEffect } from '../../bytecode/stack-effect.js';
import { type CodeShape, NO_LOCAL, PUSHES_LOCAL, PUSHES_ROOT, PUSHES_VALUE, type Step } from './root-maps.js';

/** The families that have Huffman codes of their own. The others share the first. */
const contexts: Partial<Record<Family, number>> = {
  load: 1,
  store: 2,
  branch: 3,
  invoke: 4,
  field: 5,
  shuffle: 6,
  object: 7,
  constant: 8,
  return: 9,
  throw: 9,
  goto: 10,
};

const pushesByKind: Readonly<Record<Kind, readonly number[]>> = {
  A: [PUSHES_ROOT],
  I: [PUSHES_VALUE],
  F: [PUSHES_VALUE],
  R: [PUSHES_VALUE],
  J: [PUSHES_VALUE, PUSHES_VALUE],
  D: [PUSHES_VALUE, PUSHES_VALUE],
};
const COPIES_LOCAL: readonly number[] = [PUSHES_LOCAL];
const NOTHING: readonly number[] = [];

export function bytecodeShape({ instructions, handlers, maxLocals }: Code): CodeShape {
  const leaders = new Uint8Array(instructions.length + 1);
  leaders[0] = 1;
  for (const { target } of handlers) leaders[target] = 1;
  for (let at = 0; at < instructions.length; at++) {
    const { op, target, cases } = instructions[at];
    if (target >= 0) leaders[target] = 1;
    if (cases) for (const each of cases) leaders[each.target] = 1;
    if (instructionTable[op].effects & ENDS) leaders[at + 1] = 1;
  }
  return { localCount: maxLocals, steps: instructions.map((each, at) => stepOf(each, leaders[at] === 1)) };
}

function stepOf(instruction: Instruction, startsBlock: boolean): Step {
  const spec = instructionTable[instruction.op];
  const { family } = spec;
  const { local, target, cases } = instruction;
  const readsReference = family === 'load' && spec.pushes === 'A';
  let pops = 0;
  let pushes = NOTHING;
  if (family === 'shuffle') {
    pops = spec.pops.length;
    pushes = Array.from(spec.pushes, (letter) => spec.pops.indexOf(letter));
  } else if (readsReference) {
    pushes = COPIES_LOCAL;
  } else {
    const effect = stackEffect(instruction);
    for (const kind of effect.pops) pops += slotsOf(kind);
    if (effect.pushes.length > 0) pushes = pushesByKind[effect.pushes[0]];
  }
  return {
    startsBlock,
    context: contexts[family] ?? 0,
    pops,
    pushes,
    reads: readsReference ? local : NO_LOCAL,
    writes: family === 'store' ? local : NO_LOCAL,
    targets: target < 0 ? undefined : [target, ...(cases ?? []).map((each) => each.target)],
    ends: (spec.effects & ENDS) !== 0,
  };
}
