// The common cases of the busiest native methods, in wasm. Each returns from its stub if it can finish the job, and
// otherwise falls through to the host's implementation.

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
import type { FunctionBuilder, WasmLocal } from './wasm/function-builder.js';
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

/** Copies within bounds between arrays of one class, when no barrier is needed. */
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
  if (barrier) {
    follow(out, target, 0, SHAPE_KIND);
    out.int(ShapeKind.referenceArray);
    out.op(Wasm.i32_eq);
    out.when(() => {
      out.get(target);
      out.loadWord(barrier.youngStart);
      out.op(Wasm.i32_sub);
      out.loadWord(barrier.youngBytes);
      giveUpIf(Wasm.i32_ge_u);
    });
  }
  for (const [array, start] of ranges) {
    out.get(array);
    out.int(ELEMENTS_OFFSET);
    out.op(Wasm.i32_add);
    scale(start);
    out.op(Wasm.i32_add);
    out.set(start);
  }
  scale(length);
  out.set(length);
  copyBytes(out, targetStart, sourceStart, length);
  out.end();
}

export const nativeFastPaths: ReadonlyMap<string, FastPath> = new Map([
  ['java/lang/Object.hashCode()I', identityHash],
  ['java/lang/System.identityHashCode(Ljava/lang/Object;)I', identityHash],
  ['java/lang/System.arraycopy(Ljava/lang/Object;ILjava/lang/Object;II)V', arraycopy],
]);
