// Encodes instructions into a code array. Each keeps the opcode it was written with unless its operand does not fit:
// then a constant load becomes ldc_w or ldc2_w, a jump becomes goto_w or jsr_w, and a local access gains `wide`.

import { formatError } from './byte-reader.js';
import { ByteWriter } from './byte-writer.js';
import type { Constant, DynamicRef, Instruction, InstructionIndex, MemberRef } from './class-model.js';
import { slotsOf } from './descriptors.js';
import { instructionTable } from './instruction-table.js';
import { argumentSlots } from './name-rules.js';
import { Op } from './opcodes.js';
import type { PoolBuilder } from './pool-builder.js';
import { constantKind } from './stack-effect.js';
import { FIRST_NEWARRAY_CODE, MAX_CODE_LENGTH, NEWARRAY_TYPES } from './static-constraints.js';

export interface EncodedCode {
  readonly bytes: Uint8Array;
  /** The pc of each instruction, and last the length of the code. */
  readonly pcs: readonly number[];
}

function fitsSigned(value: number, bits: number): boolean {
  return (value << (32 - bits)) >> (32 - bits) === value;
}

export function encodeInstructions(instructions: readonly Instruction[], pool: PoolBuilder): EncodedCode {
  const opcodes = instructions.map((instruction) => opcodeFor(instruction, pool));
  const pcs: number[] = new Array(instructions.length + 1).fill(0);
  // Each pass takes its forward offsets from the pass before. Jumps only ever widen, so the layout settles.
  for (;;) {
    const out = new ByteWriter();
    let moved = false;
    let jumps = false;
    instructions.forEach((instruction, index) => {
      moved ||= pcs[index] !== out.length;
      jumps ||= instruction.target >= 0;
      pcs[index] = out.length;
      encode(out, opcodes[index], instruction, pool, (target) => pcs[target] - pcs[index]);
    });
    pcs[instructions.length] = out.length;
    if (out.length > MAX_CODE_LENGTH) {
      throw formatError(`the code takes ${out.length} bytes, and the limit is ${MAX_CODE_LENGTH}`);
    }
    const widened = widenJumps(instructions, opcodes, pcs);
    if (!jumps || !(moved || widened)) return { bytes: out.toBytes(), pcs };
  }
}

function opcodeFor({ written, constant }: Instruction, pool: PoolBuilder): Op {
  const { operands } = instructionTable[written];
  if (!constant || operands === 'none') return written;
  const immediateBits = operands === 'byte' ? 8 : operands === 'short' ? 16 : 0;
  if (immediateBits > 0 && constant.tag === 'int' && fitsSigned(constant.value, immediateBits)) return written;
  if (slotsOf(constantKind(constant)) === 2) return Op.ldc2_w;
  return written === Op.ldc && pool.constant(constant) <= 0xff ? Op.ldc : Op.ldc_w;
}

function widenJumps(instructions: readonly Instruction[], opcodes: Op[], pcs: readonly number[]): boolean {
  let widened = false;
  instructions.forEach(({ op, target }, index) => {
    if (instructionTable[opcodes[index]].operands !== 'branch16' || fitsSigned(pcs[target] - pcs[index], 16)) return;
    if (op !== Op.goto && op !== Op.jsr) {
      throw formatError(`${Op[op]} at pc ${pcs[index]} cannot reach pc ${pcs[target]}; branch around a goto instead`);
    }
    opcodes[index] = op === Op.goto ? Op.goto_w : Op.jsr_w;
    widened = true;
  });
  return widened;
}

type OffsetTo = (target: InstructionIndex) => number;

function encode(out: ByteWriter, opcode: Op, instruction: Instruction, pool: PoolBuilder, offsetTo: OffsetTo): void {
  const { local, count } = instruction;
  // The format says which of these is present.
  const constant = instruction.constant as Constant;
  const member = instruction.member as MemberRef;
  const className = instruction.className as string;
  const format = instructionTable[opcode].operands;
  const wide = (format === 'local' || format === 'localAndDelta') && (local > 0xff || !fitsSigned(count, 8));
  if (wide) out.u1(Op.wide);
  out.u1(opcode);
  switch (format) {
    case 'none':
      break;
    case 'byte':
      out.u1(constant.value as number);
      break;
    case 'short':
      out.u2(constant.value as number);
      break;
    case 'constant8':
      out.u1(pool.constant(constant));
      break;
    case 'constant16':
      out.u2(pool.constant(constant));
      break;
    case 'local':
    case 'localAndDelta':
      for (const operand of format === 'local' ? [local] : [local, count]) {
        if (wide) out.u2(operand);
        else out.u1(operand);
      }
      break;
    case 'branch16':
      out.u2(offsetTo(instruction.target));
      break;
    case 'branch32':
      out.u4(offsetTo(instruction.target));
      break;
    case 'tableswitch':
    case 'lookupswitch':
      encodeSwitch(out, instruction, offsetTo);
      break;
    case 'field':
      out.u2(pool.field(member));
      break;
    case 'method':
      out.u2(pool.method(member));
      break;
    case 'interfaceMethod':
      out.u2(pool.method(member));
      out.u1(argumentSlots(member.descriptor, 1));
      out.u1(0);
      break;
    case 'callSite':
      out.u2(pool.callSite(instruction.callSite as DynamicRef));
      out.u2(0);
      break;
    case 'class':
    case 'classAndDimensions':
      out.u2(pool.className(className));
      if (format === 'classAndDimensions') out.u1(count);
      break;
    case 'primitiveType':
      out.u1(FIRST_NEWARRAY_CODE + NEWARRAY_TYPES.indexOf(className));
      break;
  }
}

function encodeSwitch(out: ByteWriter, { op, target, cases = [] }: Instruction, offsetTo: OffsetTo): void {
  while (out.length % 4 !== 0) out.u1(0);
  out.u4(offsetTo(target));
  if (op === Op.tableswitch) {
    if (cases.length === 0 || cases.some(({ key }, index) => key !== cases[0].key + index)) {
      throw formatError('a tableswitch needs one case for each key from its lowest to its highest');
    }
    out.u4(cases[0].key);
    out.u4(cases[cases.length - 1].key);
  } else {
    out.u4(cases.length);
  }
  for (const entry of cases) {
    if (op === Op.lookupswitch) out.u4(entry.key);
    out.u4(offsetTo(entry.target));
  }
}
