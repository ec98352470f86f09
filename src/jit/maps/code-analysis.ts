// Works out the GC map of every instruction of a wasm function, in the two passes of Stichnoth et al.: one forwards
// for what is on the operand stack, and one backwards for which locals are live.
//
// A collection is unsafe where the code generator has said so, where a derived pointer is live, and between a new
// object's allocation and a store into it that has no barrier. The last is found by liveness too: each such
// allocation defines an imaginary local, which the stores use.

import {
  type CodeShape,
  NO_LOCAL,
  PUSHES_LOCAL,
  PUSHES_VALUE,
  type RootMap,
  type Step,
} from '../../stackmaps/compression/root-maps.js';
import type { DecodedFunction, WasmInstruction } from '../wasm/module-decoder.js';
import { effectCounter, fallsThrough, isConstant, isLoad } from '../wasm/stack-effects.js';
import { type ValueKind, Wasm } from '../wasm/wasm-opcodes.js';
import type { CodeNotes } from './code-notes.js';

/** The classes of instruction that have a Huffman code each. */
enum Context {
  other,
  get,
  set,
  tee,
  loadWord,
  constant,
  call,
  branch,
  store,
  add,
}

function contextOf({ opcode, type }: WasmInstruction): Context {
  if (opcode === Wasm.local_get) return Context.get;
  if (opcode === Wasm.local_set) return Context.set;
  if (opcode === Wasm.local_tee) return Context.tee;
  if (opcode === Wasm.i32_load) return Context.loadWord;
  if (opcode === Wasm.i32_add) return Context.add;
  if (type) return Context.call;
  if (opcode < Wasm.call) return Context.branch;
  if (isConstant(opcode)) return Context.constant;
  return opcode <= Wasm.i32_store16 && !isLoad(opcode) ? Context.store : Context.other;
}

/** What the bytes alone say about each instruction, which is all that the map decoder is given. */
export function shapeOf({ instructions, localTypes }: DecodedFunction): CodeShape {
  const count = effectCounter();
  const targets = new Set(instructions.flatMap((instruction) => instruction.targets));
  const steps = instructions.map((instruction, index): Step => {
    const { opcode, immediate } = instruction;
    const [pops, results] = count(instruction);
    const pushed = opcode === Wasm.local_get ? PUSHES_LOCAL : opcode === Wasm.local_tee ? 0 : PUSHES_VALUE;
    return {
      startsBlock: index === 0 || targets.has(index) || !fallsThrough(instructions[index - 1]),
      targets: instruction.targets,
      ends: !fallsThrough(instruction),
      context: contextOf(instruction),
      pops,
      pushes: results > 0 ? [pushed] : [],
      reads: opcode === Wasm.local_get ? Number(immediate) : NO_LOCAL,
      writes: opcode === Wasm.local_set || opcode === Wasm.local_tee ? Number(immediate) : NO_LOCAL,
    };
  });
  return { localCount: localTypes.length, steps };
}

/** The map before each instruction; undefined for one that cannot be reached. */
export function analyseCode(code: DecodedFunction, shape: CodeShape, notes: CodeNotes): (RootMap | undefined)[] {
  const { instructions } = code;
  const { localKinds } = notes;
  const stacks = operandStacks(instructions, shape, notes);
  // Liveness is kept as bits: one for each reference local, and above them those that make a collection unsafe.
  const references = [...localKinds.keys()].filter((local) => localKinds[local] === 'A');
  const live = liveBits(instructions, shape, notes, references);
  const isDeclaredUnsafe = new Uint8Array(instructions[instructions.length - 1].offset + 1);
  for (const [start, end] of notes.unsafeRanges) isDeclaredUnsafe.fill(1, start, end);

  const localsByBits = new Map<bigint, number[]>();
  return instructions.map(({ offset }, index) => {
    const stack = stacks[index];
    if (!stack) return undefined;
    const locals = localsByBits.get(live[index]) ?? references.filter((_, bit) => (live[index] >> BigInt(bit)) & 1n);
    localsByBits.set(live[index], locals);
    const onStack = stack.flatMap((kind, position) => (kind === 'A' ? localKinds.length + position : []));
    const isSafe = !isDeclaredUnsafe[offset] && !stack.includes('P') && live[index] >> BigInt(references.length) === 0n;
    return { stackDepth: stack.length, roots: onStack.length > 0 ? locals.concat(onStack) : locals, isSafe };
  });
}

type Stack = readonly ValueKind[];

/** Blocks carry no values, so every edge into an instruction brings the same stack and one pass is enough. */
function operandStacks(
  instructions: readonly WasmInstruction[],
  shape: CodeShape,
  notes: CodeNotes,
): (Stack | undefined)[] {
  const stacks: (Stack | undefined)[] = [[]];
  instructions.forEach((instruction, index) => {
    const before = stacks[index];
    if (!before) return;
    const { pops, pushes, reads, writes } = shape.steps[index];
    const rest = pops > 0 ? before.slice(0, -pops) : before;
    for (const target of instruction.targets) stacks[target] ??= rest;
    if (!fallsThrough(instruction)) return;
    const local = Math.max(reads, writes);
    const kind = local === NO_LOCAL ? (notes.results.get(instruction.offset) ?? 'I') : notes.localKinds[local];
    stacks[index + 1] ??= pushes.length > 0 ? [...rest, kind] : rest;
  });
  return stacks;
}

function liveBits(
  instructions: readonly WasmInstruction[],
  shape: CodeShape,
  notes: CodeNotes,
  references: number[],
): bigint[] {
  const pointers = [...notes.localKinds.keys()].filter((local) => notes.localKinds[local] === 'P');
  const bitOfLocal = new Map([...references, ...pointers].map((local, bit) => [local, 1n << BigInt(bit)]));
  // Both are filed under the offset that follows the instruction that defines or uses the imaginary local.
  const allocated = new Map<number, bigint>();
  const stored = new Map<number, bigint>();
  for (const { allocation, storeEnd } of notes.omittedBarriers) {
    const bit = allocated.get(allocation) ?? 1n << BigInt(bitOfLocal.size + allocated.size);
    allocated.set(allocation, bit);
    stored.set(storeEnd, bit);
  }

  const live = new Array<bigint>(instructions.length + 1).fill(0n);
  for (let needsAnotherPass = true; needsAnotherPass; ) {
    needsAnotherPass = false;
    for (let index = instructions.length - 2; index >= 0; index--) {
      const instruction = instructions[index];
      const { reads, writes } = shape.steps[index];
      const next = instructions[index + 1].offset;
      let bits = fallsThrough(instruction) ? live[index + 1] : 0n;
      for (const target of instruction.targets) bits |= live[target];
      const defined = bitOfLocal.get(writes) ?? allocated.get(next);
      if (defined) bits &= ~defined;
      const used = bitOfLocal.get(reads) ?? stored.get(next);
      if (used) bits |= used;
      needsAnotherPass ||= bits !== live[index] && instructions[index - 1]?.opcode === Wasm.loop;
      live[index] = bits;
    }
  }
  return live;
}
