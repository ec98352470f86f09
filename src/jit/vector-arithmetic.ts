// The stubs of vectorised loops. Each takes the address of the first element to store, how many elements are left, and
// its inputs. It returns how many it has stored, which is none if a store would change what a later lane reads.

import type { ElementType } from '../bytecode/instruction-table.js';
import { elementAccesses } from './lowering/cells.js';
import { nextVector, pushSum, VECTOR_BYTES } from './vector-loops.js';
import type { FunctionBuilder, Label, WasmLocal } from './wasm/function-builder.js';
import { Wasm } from './wasm/wasm-opcodes.js';

/** A vector made from a value, from the elements that start at an address, from the one element there, or from two others. */
export type Lanes =
  | { readonly form: 'invariant' | 'elements' | 'element'; readonly input: number }
  | { readonly form: 'operation'; readonly opcode: Wasm; readonly left: Lanes; readonly right: Lanes };

/** The stub's parameters. */
const [TARGET, COUNT, FIRST_INPUT] = [0, 1, 2];

const splats: Partial<Record<ElementType, Wasm>> = {
  I: Wasm.i32x4_splat,
  J: Wasm.i64x2_splat,
  F: Wasm.f32x4_splat,
  D: Wasm.f64x2_splat,
};

const vectorForms: Partial<Record<Wasm, Wasm>> = {
  [Wasm.i32_add]: Wasm.i32x4_add,
  [Wasm.i32_sub]: Wasm.i32x4_sub,
  [Wasm.i32_mul]: Wasm.i32x4_mul,
  [Wasm.i32_shl]: Wasm.i32x4_shl,
  [Wasm.i32_shr_s]: Wasm.i32x4_shr_s,
  [Wasm.i32_shr_u]: Wasm.i32x4_shr_u,
  [Wasm.i32_and]: Wasm.v128_and,
  [Wasm.i32_or]: Wasm.v128_or,
  [Wasm.i32_xor]: Wasm.v128_xor,
  [Wasm.i64_add]: Wasm.i64x2_add,
  [Wasm.i64_sub]: Wasm.i64x2_sub,
  [Wasm.i64_and]: Wasm.v128_and,
  [Wasm.i64_or]: Wasm.v128_or,
  [Wasm.i64_xor]: Wasm.v128_xor,
  [Wasm.f32_add]: Wasm.f32x4_add,
  [Wasm.f32_sub]: Wasm.f32x4_sub,
  [Wasm.f32_mul]: Wasm.f32x4_mul,
  [Wasm.f32_div]: Wasm.f32x4_div,
  [Wasm.f64_add]: Wasm.f64x2_add,
  [Wasm.f64_sub]: Wasm.f64x2_sub,
  [Wasm.f64_mul]: Wasm.f64x2_mul,
  [Wasm.f64_div]: Wasm.f64x2_div,
};

export function hasVectorForm(opcode: Wasm): boolean {
  return opcode in vectorForms;
}

/** A vector is shifted by one distance, which is no vector. */
export function isShift(opcode: Wasm): boolean {
  return opcode === Wasm.i32_shl || opcode === Wasm.i32_shr_s || opcode === Wasm.i32_shr_u;
}

export function mapElements(out: FunctionBuilder, type: ElementType, lanes: Lanes): void {
  const { shift, load } = elementAccesses[type];
  const [bytes, offset] = [out.newLocal('I'), out.newLocal('I')];

  function push(part: Lanes): void {
    if (part.form === 'operation') {
      push(part.left);
      if (part.right.form === 'invariant' && isShift(part.opcode)) out.get(FIRST_INPUT + part.right.input);
      else push(part.right);
      out.op(vectorForms[part.opcode] as Wasm);
    } else if (part.form === 'elements') {
      pushSum(out, FIRST_INPUT + part.input, offset);
      out.access(Wasm.v128_load, 0);
    } else {
      out.get(FIRST_INPUT + part.input);
      if (part.form === 'element') out.access(load, 0);
      out.op(splats[type] as Wasm);
    }
  }

  function leaveIfOverwritten(part: Lanes, done: Label): void {
    if (part.form === 'operation') {
      leaveIfOverwritten(part.left, done);
      leaveIfOverwritten(part.right, done);
    } else if (part.form !== 'invariant') {
      pushIsOverwritten(out, part.form, FIRST_INPUT + part.input, bytes);
      out.branchIf(done);
    }
  }

  const done = out.open(Wasm.block);
  out.get(COUNT);
  out.int(shift);
  out.op(Wasm.i32_shl);
  out.int(-VECTOR_BYTES);
  out.op(Wasm.i32_and);
  out.tee(bytes);
  out.op(Wasm.i32_eqz);
  out.branchIf(done);
  leaveIfOverwritten(lanes, done);
  const again = out.open(Wasm.loop);
  pushSum(out, TARGET, offset);
  push(lanes);
  out.access(Wasm.v128_store, 0);
  nextVector(out, offset, bytes, again);
  out.end();
  out.end();
  out.get(offset);
  out.int(shift);
  out.op(Wasm.i32_shr_u);
}

/** One element must lie outside the target. A run of them must not start less than a vector before it. */
function pushIsOverwritten(
  out: FunctionBuilder,
  form: 'elements' | 'element',
  source: WasmLocal,
  bytes: WasmLocal,
): void {
  out.get(source);
  out.get(TARGET);
  out.op(Wasm.i32_sub);
  if (form === 'element') {
    out.get(bytes);
    out.op(Wasm.i32_lt_u);
  } else {
    out.int(-VECTOR_BYTES);
    out.op(Wasm.i32_gt_u);
  }
}
