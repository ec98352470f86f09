// The common cases of the busiest native methods, in wasm. Each returns from its stub if it can finish the job, and
// otherwise falls through to the host's implementation.

import type { SlotBarrier } from '../gc/collector.js';
import {
  ELEMENTS_OFFSET,
  HASH_SHIFT,
  LENGTH_OFFSET,
  SHAPE_KIND,
  SHAPE_SIZE,
  ShapeKind,
  STATUS_OFFSET,
} from '../gc/object-layout.js';
import { CLASS_SELF } from './abi.js';
import type { JitRuntime } from './runtime-interface.js';
import { copyBytes } from './vector-loops.js';
import type { FunctionBuilder, Label, WasmLocal } from './wasm/function-builder.js';
import { Wasm } from './wasm/wasm-opcodes.js';

type FastPath = (out: FunctionBuilder, runtime: JitRuntime) => void;

/** Follows a chain of word offsets from a local. */
function follow(out: FunctionBuilder, start: WasmLocal, ...offsets: number[]): void {
  out.get(start);
  for (const offset of offsets) out.access(Wasm.i32_load, offset);
}

function identityHash(out: FunctionBuilder, { sites }: JitRuntime): void {
  const unhashed = out.open(Wasm.block);
  if (sites.sharesHashField) {
    follow(out, 0, STATUS_OFFSET);
    out.int(0);
    out.op(Wasm.i32_lt_s);
    out.branchIf(unhashed);
  }
  follow(out, 0, STATUS_OFFSET);
  out.int(HASH_SHIFT);
  out.op(Wasm.i32_shr_u);
  const hash = out.newLocal('I');
  out.tee(hash);
  out.when(() => {
    out.get(hash);
    out.op(Wasm.return);
  });
  out.end();
}

/** Leaves the block if any of so many references from an address is young. */
function leaveIfAnyYoung(
  out: FunctionBuilder,
  { youngStart }: SlotBarrier,
  first: WasmLocal,
  bytes: WasmLocal,
  block: Label,
): void {
  const left = out.newLocal('I');
  out.get(bytes);
  out.tee(left);
  out.when(() => {
    const again = out.open(Wasm.loop);
    out.get(left);
    out.int(4);
    out.op(Wasm.i32_sub);
    out.tee(left);
    out.get(first);
    out.op(Wasm.i32_add);
    out.access(Wasm.i32_load, 0);
    out.loadWord(youngStart);
    out.op(Wasm.i32_ge_u);
    out.branchIf(block);
    out.get(left);
    out.branchIf(again);
    out.end();
  });
}

/** Copies within bounds between arrays of one class, when no slot has to be remembered. */
function arraycopy(out: FunctionBuilder, { fastPaths: { barrier } }: JitRuntime): void {
  const [source, sourceStart, target, targetStart, length] = [0, 1, 2, 3, 4];
  const ranges = [
    [target, targetStart],
    [source, sourceStart],
  ];
  const slow = out.open(Wasm.block);
  const giveUpIf = (comparison: Wasm): void => {
    out.op(comparison);
    out.branchIf(slow);
  };
  const scale = (count: WasmLocal): void => {
    out.get(count);
    follow(out, source, 0, SHAPE_SIZE);
    out.op(Wasm.i32_shl);
  };

  follow(out, source, 0, CLASS_SELF);
  follow(out, target, 0, CLASS_SELF);
  giveUpIf(Wasm.i32_ne);
  follow(out, source, 0, SHAPE_KIND);
  out.int(ShapeKind.primitiveArray);
  giveUpIf(Wasm.i32_lt_u);
  for (const [array, start] of ranges) {
    out.get(start);
    follow(out, array, LENGTH_OFFSET);
    giveUpIf(Wasm.i32_gt_u);
    out.get(length);
    follow(out, array, LENGTH_OFFSET);
    out.get(start);
    out.op(Wasm.i32_sub);
    giveUpIf(Wasm.i32_gt_u);
  }
  const [to, from] = ranges.map(([array, start]) => {
    const address = out.newLocal('I');
    out.get(array);
    out.int(ELEMENTS_OFFSET);
    out.op(Wasm.i32_add);
    scale(start);
    out.op(Wasm.i32_add);
    out.set(address);
    return address;
  });
  const bytes = out.newLocal('I');
  scale(length);
  out.set(bytes);
  if (barrier) {
    follow(out, target, 0, SHAPE_KIND);
    out.int(ShapeKind.referenceArray);
    out.op(Wasm.i32_eq);
    out.get(target);
    out.loadWord(barrier.youngStart);
    out.op(Wasm.i32_sub);
    out.loadWord(barrier.youngBytes);
    out.op(Wasm.i32_ge_u);
    out.op(Wasm.i32_and);
    out.when(() => leaveIfAnyYoung(out, barrier, from, bytes, slow));
  }
  copyBytes(out, to, from, bytes);
  out.end();
}

export const nativeFastPaths: ReadonlyMap<string, FastPath> = new Map([
  ['java/lang/Object.hashCode()I', identityHash],
  ['java/lang/System.identityHashCode(Ljava/lang/Object;)I', identityHash],
  ['java/lang/System.arraycopy(Ljava/lang/Object;ILjava/lang/Object;II)V', arraycopy],
]);
