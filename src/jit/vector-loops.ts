// The loops that copy, fill and compare runs of bytes, sixteen at a time. They are written into stubs, and take the
// locals that hold their addresses, which they use up. A read may pass the end of its run by up to fifteen bytes,
// and a short copy writes back, unchanged, up to eight bytes after it.

import { BULK_MEMORY_BYTES } from './tuning.js';
import type { FunctionBuilder, Label, WasmLocal } from './wasm/function-builder.js';
import { Wasm } from './wasm/wasm-opcodes.js';

export const VECTOR_BYTES = 16;

interface Width {
  readonly bytes: number;
  readonly load: Wasm;
  readonly store: Wasm;
}

const VECTOR: Width = { bytes: VECTOR_BYTES, load: Wasm.v128_load, store: Wasm.v128_store };
const SCALARS: readonly Width[] = [
  { bytes: 8, load: Wasm.i64_load, store: Wasm.i64_store },
  { bytes: 4, load: Wasm.i32_load, store: Wasm.i32_store },
  { bytes: 2, load: Wasm.i32_load16_u, store: Wasm.i32_store16 },
  { bytes: 1, load: Wasm.i32_load8_s, store: Wasm.i32_store8 },
];

export function pushSum(out: FunctionBuilder, base: WasmLocal, offset: WasmLocal): void {
  out.get(base);
  out.get(offset);
  out.op(Wasm.i32_add);
}

function pushWith(out: FunctionBuilder, local: WasmLocal, opcode: Wasm, constant: number): void {
  out.get(local);
  out.int(constant);
  out.op(opcode);
}

function advance(out: FunctionBuilder, local: WasmLocal, distance: number): void {
  pushWith(out, local, Wasm.i32_add, distance);
  out.set(local);
}

/** Steps on by one vector, and goes round again unless that has reached the end. */
export function nextVector(out: FunctionBuilder, offset: WasmLocal, end: WasmLocal, again: Label): void {
  advance(out, offset, VECTOR_BYTES);
  out.get(offset);
  out.get(end);
  out.op(Wasm.i32_lt_u);
  out.branchIf(again);
}

/** Covers the run with moves of the greatest width that fits, the last of which may overlap the one before, and returns. */
function cover(
  out: FunctionBuilder,
  widths: readonly Width[],
  bytes: WasmLocal,
  move: (width: Width, offset: WasmLocal) => void,
): void {
  const offset = out.newLocal('I');
  for (const width of widths) {
    pushWith(out, bytes, Wasm.i32_ge_u, width.bytes);
    out.when(() => {
      advance(out, bytes, -width.bytes);
      const again = out.open(Wasm.loop);
      move(width, offset);
      if (width === VECTOR) nextVector(out, offset, bytes, again);
      out.end();
      move(width, bytes);
      out.op(Wasm.return);
    });
  }
  out.op(Wasm.return);
}

/** Copies and returns. Long runs, and those that overlap, are left to the engine, whose call costs about 20 ns. */
export function copyBytes(out: FunctionBuilder, to: WasmLocal, from: WasmLocal, bytes: WasmLocal): void {
  pushWith(out, bytes, Wasm.i32_lt_u, 8);
  out.when(() => copyWithinWord(out, to, from, bytes));
  pushWith(out, bytes, Wasm.i32_gt_u, BULK_MEMORY_BYTES);
  for (const [first, second] of [
    [to, from],
    [from, to],
  ]) {
    out.get(first);
    out.get(second);
    out.op(Wasm.i32_sub);
    out.get(bytes);
    out.op(Wasm.i32_lt_u);
    out.op(Wasm.i32_or);
  }
  out.when(() => copyInBulk(out, to, from, bytes));
  cover(out, [VECTOR, SCALARS[0]], bytes, ({ load, store }, offset) => {
    pushSum(out, to, offset);
    pushSum(out, from, offset);
    out.access(load, 0);
    out.access(store, 0);
  });
}

/** The lengths of short strings are hard to predict, so a mask picks the bytes, and no branch does. */
function copyWithinWord(out: FunctionBuilder, to: WasmLocal, from: WasmLocal, bytes: WasmLocal): void {
  const source = out.newLocal('J');
  out.get(to);
  out.get(from);
  out.access(Wasm.i64_load, 0);
  out.tee(source);
  out.get(source);
  out.get(to);
  out.access(Wasm.i64_load, 0);
  out.op(Wasm.i64_xor);
  out.constant('J', -1);
  pushWith(out, bytes, Wasm.i32_shl, 3);
  for (const opcode of [Wasm.i64_extend_i32_u, Wasm.i64_shl, Wasm.i64_and, Wasm.i64_xor]) out.op(opcode);
  out.access(Wasm.i64_store, 0);
  out.op(Wasm.return);
}

function copyInBulk(out: FunctionBuilder, ...operands: WasmLocal[]): void {
  for (const operand of operands) out.get(operand);
  out.op(Wasm.memory_copy);
  out.op(Wasm.return);
}

/** Fills and returns. The pattern is a long that repeats the element. */
export function fillBytes(out: FunctionBuilder, to: WasmLocal, bytes: WasmLocal, pattern: WasmLocal): void {
  cover(out, [VECTOR, ...SCALARS], bytes, (width, offset) => {
    pushSum(out, to, offset);
    out.get(pattern);
    if (width.bytes !== 8) out.op(width === VECTOR ? Wasm.i64x2_splat : Wasm.i32_wrap_i64);
    out.access(width.store, 0);
  });
}

/** Leaves the offset of the first byte that differs, or -1. */
export function findMismatch(out: FunctionBuilder, left: WasmLocal, right: WasmLocal, bytes: WasmLocal): void {
  const [offset, differences] = [out.newLocal('I'), out.newLocal('I')];
  const done = out.open(Wasm.block);
  const again = out.open(Wasm.loop);
  for (const run of [left, right]) {
    pushSum(out, run, offset);
    out.access(Wasm.v128_load, 0);
  }
  out.op(Wasm.i8x16_ne);
  out.op(Wasm.i8x16_bitmask);
  out.tee(differences);
  out.branchIf(done);
  nextVector(out, offset, bytes, again);
  out.end();
  out.end();
  // With no difference this adds 32, which is beyond the run as well.
  out.get(differences);
  out.op(Wasm.i32_ctz);
  out.get(offset);
  out.op(Wasm.i32_add);
  out.tee(offset);
  out.int(-1);
  out.get(offset);
  out.get(bytes);
  out.op(Wasm.i32_lt_u);
  out.op(Wasm.select);
}
