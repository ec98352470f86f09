// Constant folding and strength reduction, applied as each operand is built.

import { constant, type Operand, operation } from './operand.js';
import type { HostValue } from './runtime-interface.js';
import { type ValueKind, Wasm } from './wasm/wasm-opcodes.js';

/** `constantOf` wraps or rounds each result to its kind. */
const onNumbers: Partial<Record<Wasm, (left: number, right: number) => HostValue | boolean>> = {
  [Wasm.i32_eqz]: (value) => value === 0,
  [Wasm.i32_eq]: (left, right) => left === right,
  [Wasm.i32_ne]: (left, right) => left !== right,
  [Wasm.i32_lt_s]: (left, right) => left < right,
  [Wasm.i32_le_s]: (left, right) => left <= right,
  [Wasm.i32_gt_s]: (left, right) => left > right,
  [Wasm.i32_ge_s]: (left, right) => left >= right,
  [Wasm.i32_gt_u]: (left, right) => left >>> 0 > right >>> 0,
  [Wasm.i32_add]: (left, right) => left + right,
  [Wasm.i32_sub]: (left, right) => left - right,
  [Wasm.i32_mul]: Math.imul,
  [Wasm.i32_div_s]: (left, right) => left / right,
  [Wasm.i32_rem_s]: (left, right) => left % right,
  [Wasm.i32_and]: (left, right) => left & right,
  [Wasm.i32_or]: (left, right) => left | right,
  [Wasm.i32_xor]: (left, right) => left ^ right,
  [Wasm.i32_shl]: (left, right) => left << right,
  [Wasm.i32_shr_s]: (left, right) => left >> right,
  [Wasm.i32_shr_u]: (left, right) => left >>> right,
  [Wasm.i32_extend8_s]: (value) => (value << 24) >> 24,
  [Wasm.i32_extend16_s]: (value) => (value << 16) >> 16,
  [Wasm.i64_extend_i32_s]: (value) => BigInt(value),
  [Wasm.f32_convert_i32_s]: (value) => value,
  [Wasm.f64_convert_i32_s]: (value) => value,
  [Wasm.f64_add]: (left, right) => left + right,
  [Wasm.f64_sub]: (left, right) => left - right,
  [Wasm.f64_mul]: (left, right) => left * right,
  [Wasm.f64_div]: (left, right) => left / right,
};

const onLongs: Partial<Record<Wasm, (left: bigint, right: bigint) => HostValue>> = {
  [Wasm.i64_add]: (left, right) => left + right,
  [Wasm.i64_sub]: (left, right) => left - right,
  [Wasm.i64_mul]: (left, right) => left * right,
  [Wasm.i64_and]: (left, right) => left & right,
  [Wasm.i64_or]: (left, right) => left | right,
  [Wasm.i64_xor]: (left, right) => left ^ right,
  [Wasm.i64_shl]: (left, right) => left << (right & 63n),
  [Wasm.i64_shr_s]: (left, right) => left >> (right & 63n),
  [Wasm.i32_wrap_i64]: (value) => Number(BigInt.asIntN(32, value)),
};

/** The right operand that leaves the left one as it is. */
const identities: Partial<Record<Wasm, HostValue>> = {
  [Wasm.i32_add]: 0,
  [Wasm.i32_sub]: 0,
  [Wasm.i32_or]: 0,
  [Wasm.i32_shl]: 0,
  [Wasm.i32_shr_s]: 0,
  [Wasm.i32_mul]: 1,
  [Wasm.i64_add]: 0n,
  [Wasm.i64_shl]: 0n,
  [Wasm.i64_mul]: 1n,
};

/** Makes a constant of any numeric kind from a host value. */
export function constantOf(kind: ValueKind, value: HostValue | boolean): Operand {
  if (kind === 'J') return constant(kind, BigInt.asIntN(64, BigInt(value)));
  if (kind === 'F') return constant(kind, Math.fround(Number(value)));
  return constant(kind, kind === 'D' ? Number(value) : Number(value) | 0);
}

/** The `n` for which an integer operand is the positive constant 2^n, if there is one. */
export function powerOfTwo(operand: Operand): number | undefined {
  if (operand.form !== 'constant') return undefined;
  const value = BigInt(operand.value);
  return value > 0n && (value & (value - 1n)) === 0n ? value.toString(2).length - 1 : undefined;
}

/** Builds the cheapest operand that has the value of the operation. */
export function compute(kind: ValueKind, opcode: Wasm, ...inputs: Operand[]): Operand {
  const [left, right = left] = inputs;
  if (left.form === 'constant' && right.form === 'constant') {
    const value =
      typeof left.value === 'bigint'
        ? onLongs[opcode]?.(left.value, BigInt(right.value))
        : onNumbers[opcode]?.(left.value, Number(right.value));
    if (value !== undefined) return constantOf(kind, value);
  }
  if (right.form === 'constant' && identities[opcode] === right.value) return left;
  if (opcode === Wasm.i32_mul || opcode === Wasm.i64_mul) return multiply(kind, opcode, left, right);
  return operation(kind, opcode, ...inputs);
}

function multiply(kind: ValueKind, opcode: Wasm, left: Operand, right: Operand): Operand {
  const [factor, scale] = left.form === 'constant' ? [right, left] : [left, right];
  const shift = powerOfTwo(scale);
  if (shift === undefined) return operation(kind, opcode, factor, scale);
  return compute(kind, kind === 'J' ? Wasm.i64_shl : Wasm.i32_shl, factor, constantOf(kind, shift));
}

/** `compute`, for the many operations whose result is an int. */
export function computeInt(opcode: Wasm, ...inputs: Operand[]): Operand {
  return compute('I', opcode, ...inputs);
}

/** Adds to or subtracts from an address in the heap, which makes a derived pointer. */
export function offsetPointer(opcode: Wasm.i32_add | Wasm.i32_sub, address: Operand, distance: Operand): Operand {
  return compute('P', opcode, address, distance);
}

export function not(condition: Operand): Operand {
  return computeInt(Wasm.i32_eqz, condition);
}
