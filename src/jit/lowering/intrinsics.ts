// The library methods that compiled code does not call. Those here are a wasm instruction or two, and become deferred
// operands.

import type { Kind } from '../../bytecode/descriptors.js';
import type { Compilation } from '../compilation.js';
import { compute, computeInt, constantOf } from '../folding.js';
import { type Operand, select } from '../operand.js';
import type { JitMethod } from '../runtime-interface.js';
import { Wasm } from '../wasm/wasm-opcodes.js';
import { negate, relationsOf } from './arithmetic.js';
import { arrayIntrinsics, type Expansion, tryToCopy } from './array-intrinsics.js';
import { getClass, tryToClone, tryToNameCaller } from './object-intrinsics.js';

type Intrinsic = (...operands: Operand[]) => Operand;

function instruction(kind: Kind, opcode: Wasm): Intrinsic {
  return (...operands) => compute(kind, opcode, ...operands);
}

function countInLong(opcode: Wasm): Intrinsic {
  return (value) => computeInt(Wasm.i32_wrap_i64, compute('J', opcode, value));
}

function rotateLong(opcode: Wasm): Intrinsic {
  return (value, distance) => compute('J', opcode, value, compute('J', Wasm.i64_extend_i32_s, distance));
}

function isLess(left: Operand, right: Operand): Operand {
  return computeInt(relationsOf(left.kind).lt, left, right);
}

const least: Intrinsic = (left, right) => select(isLess(left, right), left, right);
const greatest: Intrinsic = (left, right) => select(isLess(left, right), right, left);
const magnitude: Intrinsic = (value) => select(isLess(value, constantOf(value.kind, 0)), negate(value), value);

const math: Readonly<Record<string, Intrinsic>> = {
  'sqrt(D)D': instruction('D', Wasm.f64_sqrt),
  'floor(D)D': instruction('D', Wasm.f64_floor),
  'ceil(D)D': instruction('D', Wasm.f64_ceil),
  'rint(D)D': instruction('D', Wasm.f64_nearest),
  'abs(D)D': instruction('D', Wasm.f64_abs),
  'abs(F)F': instruction('F', Wasm.f32_abs),
  'abs(I)I': magnitude,
  'abs(J)J': magnitude,
  'min(DD)D': instruction('D', Wasm.f64_min),
  'max(DD)D': instruction('D', Wasm.f64_max),
  'min(FF)F': instruction('F', Wasm.f32_min),
  'max(FF)F': instruction('F', Wasm.f32_max),
  'min(II)I': least,
  'max(II)I': greatest,
  'min(JJ)J': least,
  'max(JJ)J': greatest,
};

const byClass: Readonly<Record<string, Readonly<Record<string, Intrinsic>>>> = {
  Math: math,
  StrictMath: math,
  Float: {
    'floatToRawIntBits(F)I': instruction('I', Wasm.i32_reinterpret_f32),
    'intBitsToFloat(I)F': instruction('F', Wasm.f32_reinterpret_i32),
  },
  Double: {
    'doubleToRawLongBits(D)J': instruction('J', Wasm.i64_reinterpret_f64),
    'longBitsToDouble(J)D': instruction('D', Wasm.f64_reinterpret_i64),
  },
  Integer: {
    'bitCount(I)I': instruction('I', Wasm.i32_popcnt),
    'numberOfLeadingZeros(I)I': instruction('I', Wasm.i32_clz),
    'numberOfTrailingZeros(I)I': instruction('I', Wasm.i32_ctz),
    'rotateLeft(II)I': instruction('I', Wasm.i32_rotl),
    'rotateRight(II)I': instruction('I', Wasm.i32_rotr),
  },
  Long: {
    'bitCount(J)I': countInLong(Wasm.i64_popcnt),
    'numberOfLeadingZeros(J)I': countInLong(Wasm.i64_clz),
    'numberOfTrailingZeros(J)I': countInLong(Wasm.i64_ctz),
    'rotateLeft(JI)J': rotateLong(Wasm.i64_rotl),
    'rotateRight(JI)J': rotateLong(Wasm.i64_rotr),
  },
};

const CLONE = 'java/lang/Object.clone()Ljava/lang/Object;';
const GET_CALLER_CLASS = 'jdk/internal/reflect/Reflection.getCallerClass()Ljava/lang/Class;';
const ARRAYCOPY = 'java/lang/System.arraycopy(Ljava/lang/Object;ILjava/lang/Object;II)V';

const expansions: ReadonlyMap<string, Expansion> = new Map([
  ...Object.entries(byClass).flatMap(([className, methods]) =>
    Object.entries(methods).map(([method, intrinsic]): [string, Expansion] => [
      `java/lang/${className}.${method}`,
      (_, ...operands) => intrinsic(...operands),
    ]),
  ),
  ['java/lang/Object.getClass()Ljava/lang/Class;', getClass],
  ...arrayIntrinsics,
]);

function isArithmetic({ signature }: JitMethod): boolean {
  return !signature.parameters.includes('A');
}

/** Does the current call's work in place, if it can. */
export function tryIntrinsic(unit: Compilation, target: JitMethod): boolean {
  const { emitter, frame } = unit;
  if (!unit.uses('intrinsics') || !target.isLibrary) return false;
  // The probes in a method must run, so only the call in a probed native's own body is replaced.
  if (target.unprobedLength !== undefined && (target !== frame.method || !isArithmetic(target))) return false;
  // Arithmetic makes no guess, and the others may.
  if (!isArithmetic(target) && frame.profile.wrongGuessesAt(frame.at) > 0) return false;
  if (target.fullName === GET_CALLER_CLASS) return tryToNameCaller(unit);
  if (target.fullName === CLONE) return tryToClone(unit, target);
  if (target.fullName === ARRAYCOPY) return tryToCopy(unit);
  const expand = expansions.get(target.fullName);
  if (!expand) return false;
  const count = target.signature.parameters.length;
  const result = expand(unit, ...frame.peek(count).map((operand) => emitter.force(operand)));
  frame.pop(count);
  if (result) emitter.defer(result);
  return true;
}
