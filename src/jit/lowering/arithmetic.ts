// Arithmetic, conversions and comparisons. All but a division's zero check are deferred.

import type { Kind } from '../../bytecode/descriptors.js';
import { type Condition, instructionTable } from '../../bytecode/instruction-table.js';
import { Op } from '../../bytecode/opcodes.js';
import type { Compilation } from '../compilation.js';
import { compute, computeInt, constantOf, not, powerOfTwo } from '../folding.js';
import { constant, int, type Operand, operation, select } from '../operand.js';
import { MAX_TAG_LENGTH } from '../tuning.js';
import { type ValueKind, Wasm } from '../wasm/wasm-opcodes.js';

/** The bytecodes that are one wasm instruction. The saturating conversions treat NaN and overflow as Java does. */
const direct: Partial<Record<Op, Wasm>> = {
  [Op.iadd]: Wasm.i32_add,
  [Op.ladd]: Wasm.i64_add,
  [Op.fadd]: Wasm.f32_add,
  [Op.dadd]: Wasm.f64_add,
  [Op.isub]: Wasm.i32_sub,
  [Op.lsub]: Wasm.i64_sub,
  [Op.fsub]: Wasm.f32_sub,
  [Op.dsub]: Wasm.f64_sub,
  [Op.imul]: Wasm.i32_mul,
  [Op.lmul]: Wasm.i64_mul,
  [Op.fmul]: Wasm.f32_mul,
  [Op.dmul]: Wasm.f64_mul,
  [Op.fdiv]: Wasm.f32_div,
  [Op.ddiv]: Wasm.f64_div,
  [Op.fneg]: Wasm.f32_neg,
  [Op.dneg]: Wasm.f64_neg,
  [Op.ishl]: Wasm.i32_shl,
  [Op.lshl]: Wasm.i64_shl,
  [Op.ishr]: Wasm.i32_shr_s,
  [Op.lshr]: Wasm.i64_shr_s,
  [Op.iushr]: Wasm.i32_shr_u,
  [Op.lushr]: Wasm.i64_shr_u,
  [Op.iand]: Wasm.i32_and,
  [Op.land]: Wasm.i64_and,
  [Op.ior]: Wasm.i32_or,
  [Op.lor]: Wasm.i64_or,
  [Op.ixor]: Wasm.i32_xor,
  [Op.lxor]: Wasm.i64_xor,
  [Op.i2l]: Wasm.i64_extend_i32_s,
  [Op.i2f]: Wasm.f32_convert_i32_s,
  [Op.i2d]: Wasm.f64_convert_i32_s,
  [Op.l2i]: Wasm.i32_wrap_i64,
  [Op.l2f]: Wasm.f32_convert_i64_s,
  [Op.l2d]: Wasm.f64_convert_i64_s,
  [Op.f2i]: Wasm.i32_trunc_sat_f32_s,
  [Op.f2l]: Wasm.i64_trunc_sat_f32_s,
  [Op.f2d]: Wasm.f64_promote_f32,
  [Op.d2i]: Wasm.i32_trunc_sat_f64_s,
  [Op.d2l]: Wasm.i64_trunc_sat_f64_s,
  [Op.d2f]: Wasm.f32_demote_f64,
  [Op.i2b]: Wasm.i32_extend8_s,
  [Op.i2s]: Wasm.i32_extend16_s,
};

const integers = {
  I: {
    bits: 32,
    eq: Wasm.i32_eq,
    add: Wasm.i32_add,
    sub: Wasm.i32_sub,
    div: Wasm.i32_div_s,
    rem: Wasm.i32_rem_s,
    and: Wasm.i32_and,
    shr: Wasm.i32_shr_s,
    ushr: Wasm.i32_shr_u,
  },
  J: {
    bits: 64,
    eq: Wasm.i64_eq,
    add: Wasm.i64_add,
    sub: Wasm.i64_sub,
    div: Wasm.i64_div_s,
    rem: Wasm.i64_rem_s,
    and: Wasm.i64_and,
    shr: Wasm.i64_shr_s,
    ushr: Wasm.i64_shr_u,
  },
} as const;

export function lowerSimple(unit: Compilation, op: Op): void {
  const { frame, emitter } = unit;
  const { pops, pushes } = instructionTable[op];
  const opcode = direct[op];
  if (opcode !== undefined) {
    const inputs = frame.pop(pops.length);
    // A long is shifted by an int in Java, and by a long in wasm.
    if (pops === 'JI') inputs[1] = compute('J', Wasm.i64_extend_i32_s, inputs[1]);
    const isReduction = (op === Op.imul || op === Op.lmul) && inputs.some(({ form }) => form !== 'constant');
    const build = unit.uses(isReduction ? 'strength-reduction' : 'folding') ? compute : operation;
    emitter.defer(build(pushes as Kind, opcode, ...inputs));
  } else if (op !== Op.nop) {
    emitter.defer(lowerIrregular(unit, op));
  }
}

function lowerIrregular(unit: Compilation, op: Op): Operand {
  const { emitter, frame, runtime } = unit;
  switch (op) {
    case Op.aconst_null:
      return constant('A', 0);
    case Op.ineg:
    case Op.lneg:
      return negate(frame.pop(1)[0]);
    case Op.i2c:
      return narrow(frame.pop(1)[0], 'C');
    case Op.idiv:
    case Op.ldiv:
      return divide(unit, false);
    case Op.irem:
    case Op.lrem:
      return divide(unit, true);
    case Op.frem:
      unit.callHelper(runtime.helpers.floatRemainder, 'frem', frame.pop(2));
      return emitter.capture('F');
    case Op.drem:
      unit.callHelper(runtime.helpers.doubleRemainder, 'drem', frame.pop(2));
      return emitter.capture('D');
    default: {
      // The result names each side twice, and would be computed at once if that made its tag too long.
      const [left, right] = frame
        .pop(2)
        .map((side) => (5 * side.tag.length > MAX_TAG_LENGTH ? emitter.force(side) : side));
      return compareThreeWays(left, right, op === Op.fcmpg || op === Op.dcmpg ? 1 : -1);
    }
  }
}

/** Cuts an int down to a field's or a result's type. Other values pass unchanged. */
export function narrow(value: Operand, descriptor: string): Operand {
  if (descriptor === 'B') return computeInt(Wasm.i32_extend8_s, value);
  if (descriptor === 'S') return computeInt(Wasm.i32_extend16_s, value);
  if (descriptor === 'C') return computeInt(Wasm.i32_and, value, int(0xffff));
  const isComparison = value.form === 'operation' && value.opcode >= Wasm.i32_eqz && value.opcode <= Wasm.f64_ge;
  return descriptor === 'Z' && !isComparison ? computeInt(Wasm.i32_and, value, int(1)) : value;
}

function integerOps(kind: ValueKind): (typeof integers)['I' | 'J'] {
  return integers[kind === 'J' ? 'J' : 'I'];
}

export function negate(value: Operand): Operand {
  return compute(value.kind, integerOps(value.kind).sub, constantOf(value.kind, 0), value);
}

/** Wasm traps on a zero divisor, and on the least integer divided by -1; neither may reach it. */
function divide(unit: Compilation, wantsRemainder: boolean): Operand {
  const [dividend, divisor] = unit.frame.peek(2).map((operand) => unit.emitter.force(operand));
  const { kind } = dividend;
  const ops = integerOps(kind);
  const number = (value: number | bigint): Operand => constantOf(kind, value);
  const known = divisor.form === 'constant' ? BigInt(divisor.value) : undefined;
  if (!known) unit.exitIf(computeInt(ops.eq, divisor, number(0)), 'check');
  unit.frame.pop(2);

  const shift = powerOfTwo(divisor);
  if (shift && unit.uses('strength-reduction')) {
    // Adding 2^shift - 1 to a negative dividend makes the shift round towards zero.
    const sign = compute(kind, ops.shr, dividend, number(ops.bits - 1));
    const biased = compute(kind, ops.add, dividend, compute(kind, ops.ushr, sign, number(ops.bits - shift)));
    if (!wantsRemainder) return compute(kind, ops.shr, biased, number(shift));
    return compute(kind, ops.sub, dividend, compute(kind, ops.and, biased, number(-1n << BigInt(shift))));
  }
  if (wantsRemainder) return compute(kind, ops.rem, dividend, divisor);
  if (known === -1n) return negate(dividend);
  if (known !== undefined) return compute(kind, ops.div, dividend, divisor);
  const isMinusOne = computeInt(ops.eq, divisor, number(-1));
  return select(isMinusOne, negate(dividend), compute(kind, ops.div, dividend, select(isMinusOne, number(1), divisor)));
}

const relations = {
  I: { eq: Wasm.i32_eq, ne: Wasm.i32_ne, lt: Wasm.i32_lt_s, ge: Wasm.i32_ge_s, gt: Wasm.i32_gt_s, le: Wasm.i32_le_s },
  J: { eq: Wasm.i64_eq, ne: Wasm.i64_ne, lt: Wasm.i64_lt_s, ge: Wasm.i64_ge_s, gt: Wasm.i64_gt_s, le: Wasm.i64_le_s },
  F: { eq: Wasm.f32_eq, ne: Wasm.f32_ne, lt: Wasm.f32_lt, ge: Wasm.f32_ge, gt: Wasm.f32_gt, le: Wasm.f32_le },
  D: { eq: Wasm.f64_eq, ne: Wasm.f64_ne, lt: Wasm.f64_lt, ge: Wasm.f64_ge, gt: Wasm.f64_gt, le: Wasm.f64_le },
} as const;

export const opposites: Readonly<Record<Condition, Condition>> = {
  eq: 'ne',
  ne: 'eq',
  lt: 'ge',
  ge: 'lt',
  gt: 'le',
  le: 'gt',
};

export function relationsOf(kind: ValueKind): (typeof relations)[keyof typeof relations] {
  return relations[kind === 'J' || kind === 'F' || kind === 'D' ? kind : 'I'];
}

/** Gives -1, 0 or 1. A branch that consumes the result ignores this code and uses `comparison`. */
function compareThreeWays(left: Operand, right: Operand, unordered: number): Operand {
  const { lt, le, gt, ge } = relationsOf(left.kind);
  const above = unordered > 0 ? not(computeInt(le, left, right)) : computeInt(gt, left, right);
  const below = unordered < 0 ? not(computeInt(ge, left, right)) : computeInt(lt, left, right);
  return { ...computeInt(Wasm.i32_sub, above, below), comparison: { left, right, unordered } };
}
