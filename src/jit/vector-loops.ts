// The loops that copy, fill and compare runs of bytes, sixteen at a time. They are written into stubs, and take the
// locals that hold their addresses, which they use up. A read may pass the end of its run by up to fifteen bytes.

import { BULK_MEMORY_BYTES } from './tuning.js';
import type { FunctionBuilder, Label, WasmLocal } from './wasm/function-builder.js';
import { Wasm } from './wasm/wasm-opcodes.js';

const VECTOR_BYTES = 16;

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

function pushSum(out: FunctionBuilder, base: WasmLocal, offset: WasmLocal): void {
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
function nextVector(out: FunctionBuilder, offset: WasmLocal, end: WasmLocal, again: Label): void {
  advance(out, offset, VECTOR_BYTES);
  out.get(offset);
  out.get(end);
  out.op(Wasm.i32_lt_u);
  out.branchIf(again);
}

/** Covers the run with moves of the greatest width that fits, the last of which may overlap the one before, and returns. */
function cover(out: FunctionBuilder, bytes: WasmLocal, move: (width: Width, offset: WasmLocal) => void): void {
  const offset = out.newLocal('I');
  for (const width of [VECTOR, ...SCALARS]) {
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

/** Copies and returns. Long runs, and those that may overlap, are left to the engine, whose call costs about 20 ns. */
export function copyBytes(out: FunctionBuilder, to: WasmLocal, from: WasmLocal, bytes: WasmLocal): void {
  out.get(to);
  out.get(from);
  out.op(Wasm.i32_sub);
  out.int(BULK_MEMORY_BYTES);
  out.op(Wasm.i32_add);
  out.int(2 * BULK_MEMORY_BYTES);
  out.op(Wasm.i32_lt_u);
  out.when(() => {
    // The runs are near each other, so it is worth seeing whether they really overlap.
    const apart = out.open(Wasm.block);
    for (const [first, second] of [
      [to, from],
      [from, to],
    ]) {
      pushSum(out, first, bytes);
      out.get(second);
      out.op(Wasm.i32_le_u);
      out.branchIf(apart);
    }
    copyInBulk(out, to, from, bytes);
    out.end();
  });
  pushWith(out, bytes, Wasm.i32_gt_u, BULK_MEMORY_BYTES);
  out.when(() => copyInBulk(out, to, from, bytes));
  cover(out, bytes, ({ load, store }, offset) => {
    pushSum(out, to, offset);
    pushSum(out, from, offset);
    out.access(load, 0);
    out.access(store, 0);
  });
}

function copyInBulk(out: FunctionBuilder, ...operands: WasmLocal[]): void {
  for (const operand of operands) out.get(operand);
  out.op(Wasm.memory_copy);
  out.op(Wasm.return);
}

/** Fills and returns. The pattern is a long that repeats the element. */
export function fillBytes(out: FunctionBuilder, to: WasmLocal, bytes: WasmLocal, pattern: WasmLocal): void {
  cover(out, bytes, (width, offset) => {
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
