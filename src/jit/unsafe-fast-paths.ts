// The JDK's Unsafe on the elements of arrays, in wasm. Its library reaches these from ConcurrentHashMap, heap buffers
// and every comparison of arrays. Any other access falls through to the host, which also reports the bad ones.

import { ELEMENTS_OFFSET, LENGTH_OFFSET, SHAPE_KIND, SHAPE_SIZE, ShapeKind } from '../gc/object-layout.js';
import type { FunctionBuilder } from './wasm/function-builder.js';
import { Wasm } from './wasm/wasm-opcodes.js';

/** The natives' parameters, after the receiver. */
const [OBJECT, OFFSET, VALUE] = [1, 2, 3];

const PRIMITIVES = [
  { name: 'Byte', bytes: 1, load: Wasm.i32_load8_s, store: Wasm.i32_store8 },
  { name: 'Char', bytes: 2, load: Wasm.i32_load16_u, store: Wasm.i32_store16 },
  { name: 'Short', bytes: 2, load: Wasm.i32_load16_s, store: Wasm.i32_store16 },
  { name: 'Int', bytes: 4, load: Wasm.i32_load, store: Wasm.i32_store },
  { name: 'Long', bytes: 8, load: Wasm.i64_load, store: Wasm.i64_store },
] as const;

/** If the bytes lie among the elements of an array of this kind, makes the access and returns. */
function onElements(out: FunctionBuilder, kind: ShapeKind, bytes: number, access: () => void): void {
  const [position, size] = [out.newLocal('I'), out.newLocal('I')];
  const slow = out.open(Wasm.block);
  const giveUpIf = (comparison: Wasm): void => {
    out.op(comparison);
    out.branchIf(slow);
  };
  const fromShape = (offset: number): void => {
    out.get(OBJECT);
    out.access(Wasm.i32_load, 0);
    out.access(Wasm.i32_load, offset);
  };

  fromShape(SHAPE_KIND);
  out.int(kind);
  giveUpIf(Wasm.i32_ne);
  out.get(OFFSET);
  out.op(Wasm.i32_wrap_i64);
  out.tee(position);
  out.op(Wasm.i64_extend_i32_u);
  out.get(OFFSET);
  giveUpIf(Wasm.i64_ne);
  out.get(position);
  out.int(ELEMENTS_OFFSET);
  out.op(Wasm.i32_sub);
  out.tee(position);
  out.get(OBJECT);
  out.access(Wasm.i32_load, LENGTH_OFFSET);
  fromShape(SHAPE_SIZE);
  out.op(Wasm.i32_shl);
  out.tee(size);
  giveUpIf(Wasm.i32_ge_u);
  out.get(size);
  out.get(position);
  out.op(Wasm.i32_sub);
  out.int(bytes);
  giveUpIf(Wasm.i32_lt_u);
  if (kind === ShapeKind.referenceArray) {
    out.get(position);
    out.int(bytes - 1);
    giveUpIf(Wasm.i32_and);
  }
  out.get(OBJECT);
  out.get(position);
  out.op(Wasm.i32_add);
  access();
  out.op(Wasm.return);
  out.end();
}

/** Writes the fast path of the native with this full name, if it has one. */
export function writeUnsafeFastPath(out: FunctionBuilder, fullName: string): void {
  const [, verb, type] =
    /^jdk\/internal\/misc\/Unsafe\.(get|put)([A-Z][a-z]+)\w*\(Ljava\/lang\/Object;J/.exec(fullName) ?? [];
  const primitive = PRIMITIVES.find(({ name }) => name === type);
  if (primitive) {
    onElements(out, ShapeKind.primitiveArray, primitive.bytes, () => {
      if (verb === 'put') out.get(VALUE);
      out.access(verb === 'put' ? primitive.store : primitive.load, ELEMENTS_OFFSET);
    });
  } else if (verb === 'get' && type === 'Reference') {
    onElements(out, ShapeKind.referenceArray, 4, () => out.access(Wasm.i32_load, ELEMENTS_OFFSET));
  }
}
