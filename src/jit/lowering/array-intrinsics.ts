// Library methods that copy, fill or compare whole arrays or ranges of them. A call to one becomes a call to a vector loop.
// A range that does not fit is a wrong guess: the interpreter calls the real method, which throws.

import type { Kind } from '../../bytecode/descriptors.js';
import type { ElementType } from '../../bytecode/instruction-table.js';
import { ELEMENTS_OFFSET } from '../../gc/object-layout.js';
import type { Compilation } from '../compilation.js';
import { compute, computeInt, constantOf, not, offsetPointer } from '../folding.js';
import { int, type Location, type Operand, select } from '../operand.js';
import { onlyClassOf } from '../profiling.js';
import { copyBytes, fillBytes, findMismatch } from '../vector-loops.js';
import { Wasm } from '../wasm/wasm-opcodes.js';
import { cellsOfElements, elementAccesses, lengthOf } from './cells.js';
import { guardClass } from './type-tests.js';

/** Takes the arguments, which are simple and still on the stack, and gives the result. */
export type Expansion = (unit: Compilation, ...operands: Operand[]) => Operand | undefined;

interface Range {
  readonly array: Operand;
  readonly start: Operand;
  readonly length: Operand;
}

const either = (...conditions: Operand[]): Operand =>
  conditions.reduce((one, other) => computeInt(Wasm.i32_or, one, other));
const whole = (array: Operand): Range => ({ array, start: int(0), length: lengthOf(array) });
const between = (array: Operand, start: Operand, end: Operand): Range => ({
  array,
  start,
  length: computeInt(Wasm.i32_sub, end, start),
});

function check(unit: Compilation, ...ranges: Range[]): void {
  for (const { array, start, length } of ranges) {
    const room = computeInt(Wasm.i32_sub, lengthOf(array), start);
    const startsOutside = computeInt(Wasm.i32_gt_u, start, lengthOf(array));
    const isNull = unit.facts.get('nonNull', array) ? int(0) : not(array);
    unit.exitIf(either(startsOutside, isNull, computeInt(Wasm.i32_gt_u, length, room)), 'guess');
  }
}

function inBytes(type: ElementType, count: Operand): Operand {
  return computeInt(Wasm.i32_shl, count, int(elementAccesses[type].shift));
}

function addressOf(type: ElementType, { array, start }: Range): Operand {
  return offsetPointer(Wasm.i32_add, array, computeInt(Wasm.i32_add, inBytes(type, start), int(ELEMENTS_OFFSET)));
}

/** The first of so many places at which the ranges differ, or -1. */
function mismatch(unit: Compilation, type: ElementType, left: Range, right: Range, count: Operand): Operand {
  const { emitter, stubs } = unit;
  for (const operand of [addressOf(type, left), addressOf(type, right), inBytes(type, count)]) emitter.emit(operand);
  const signature = { parameters: ['I', 'I', 'I'] as Kind[], result: 'I' as Kind };
  unit.callStub(stubs.shared('mismatch', signature, (out) => findMismatch(out, 0, 1, 2)));
  const offset = emitter.capture('I');
  const index = computeInt(Wasm.i32_shr_u, offset, int(elementAccesses[type].shift));
  return select(computeInt(Wasm.i32_eq, offset, int(-1)), offset, index);
}

function mismatchOfRanges(unit: Compilation, type: ElementType, left: Range, right: Range): Operand {
  const { emitter } = unit;
  check(unit, left, right);
  const shared = emitter.force(select(computeInt(Wasm.i32_lt_s, left.length, right.length), left.length, right.length));
  const found = emitter.force(mismatch(unit, type, left, right, shared));
  const isPrefix = computeInt(
    Wasm.i32_and,
    computeInt(Wasm.i32_lt_s, found, int(0)),
    computeInt(Wasm.i32_ne, left.length, right.length),
  );
  return select(isPrefix, shared, found);
}

/** Null reads as an empty array, so it needs only telling from one. */
function areEqual(unit: Compilation, type: ElementType, left: Operand, right: Operand): Operand {
  const { emitter } = unit;
  const differ = either(
    computeInt(Wasm.i32_ne, lengthOf(left), lengthOf(right)),
    computeInt(Wasm.i32_ne, not(left), not(right)),
  );
  const answer = emitter.scratch('I');
  emitter.assignAll([[answer, not(differ)]]);
  emitter.when(answer, () => {
    const found = mismatch(unit, type, whole(left), whole(right), lengthOf(left));
    emitter.assignAll([[answer, computeInt(Wasm.i32_lt_s, found, int(0))]]);
  });
  return answer;
}

function repeated(type: ElementType, value: Operand): Operand {
  if (type === 'J') return value;
  if (type === 'D') return compute('J', Wasm.i64_reinterpret_f64, value);
  const bits = BigInt(8 << elementAccesses[type].shift);
  const mask = (1n << bits) - 1n;
  const word = type === 'F' ? computeInt(Wasm.i32_reinterpret_f32, value) : value;
  const element = compute('J', Wasm.i64_and, compute('J', Wasm.i64_extend_i32_s, word), constantOf('J', mask));
  return compute('J', Wasm.i64_mul, element, constantOf('J', (2n ** 64n - 1n) / mask));
}

function writeElements({ emitter }: Compilation, type: ElementType, write: () => void): void {
  const changes = (location: Location): boolean => location === cellsOfElements(type);
  emitter.protect(changes);
  write();
  emitter.forget(changes);
}

function fill(unit: Compilation, type: ElementType, range: Range, value: Operand): undefined {
  check(unit, range);
  writeElements(unit, type, () => {
    for (const operand of [addressOf(type, range), inBytes(type, range.length), repeated(type, value)]) {
      unit.emitter.emit(operand);
    }
    const signature = { parameters: ['I', 'I', 'J'] as Kind[], result: undefined };
    unit.callStub(unit.stubs.shared('fill', signature, (out) => fillBytes(out, 0, 1, 2)));
  });
}

export function callCopy(unit: Compilation, to: Operand, from: Operand, bytes: Operand): void {
  for (const operand of [to, from, bytes]) unit.emitter.emit(operand);
  const signature = { parameters: ['I', 'I', 'I'] as Kind[], result: undefined };
  unit.callStub(unit.stubs.shared('copy', signature, (out) => copyBytes(out, 0, 1, 2)));
}

/** Does a `System.arraycopy` that has only ever been given one class of primitive arrays. */
export function tryToCopy(unit: Compilation): boolean {
  const { emitter, facts, frame } = unit;
  const [source, sourceStart, target, targetStart, length] = frame.peek(5).map((operand) => emitter.force(operand));
  const type = facts.get('exactClass', source) ?? onlyClassOf(unit, source);
  const element = type?.elementType;
  if (!type || !element || element === 'A') return false;
  const from = { array: source, start: sourceStart, length };
  const to = { array: target, start: targetStart, length };
  for (const { array } of [from, to]) if (facts.get('exactClass', array) !== type) guardClass(unit, array, type);
  check(unit, from, to);
  writeElements(unit, element, () =>
    callCopy(unit, addressOf(element, to), addressOf(element, from), inBytes(element, length)),
  );
  frame.pop(5);
  return true;
}

function fillers(type: ElementType): [string, Expansion][] {
  return [
    [`java/util/Arrays.fill([${type}${type})V`, (unit, array, value) => fill(unit, type, whole(array), value)],
    [
      `java/util/Arrays.fill([${type}II${type})V`,
      (unit, array, start, end, value) => fill(unit, type, between(array, start, end), value),
    ],
  ];
}

function comparers(type: ElementType): [string, Expansion][] {
  const ofRanges: Expansion = (unit, left, leftStart, leftEnd, right, rightStart, rightEnd) =>
    mismatchOfRanges(unit, type, between(left, leftStart, leftEnd), between(right, rightStart, rightEnd));
  const ofLength: Expansion = (unit, left, leftStart, right, rightStart, length) =>
    mismatchOfRanges(
      unit,
      type,
      { array: left, start: leftStart, length },
      { array: right, start: rightStart, length },
    );
  return [
    [`java/util/Arrays.equals([${type}[${type})Z`, (unit, left, right) => areEqual(unit, type, left, right)],
    [`java/util/Arrays.mismatch([${type}II[${type}II)I`, ofRanges],
    [`jdk/internal/util/ArraysSupport.mismatch([${type}I[${type}II)I`, ofLength],
    [
      `jdk/internal/util/ArraysSupport.mismatch([${type}[${type}I)I`,
      (unit, left, right, length) => ofLength(unit, left, int(0), right, int(0), length),
    ],
  ];
}

/** Floats are left out of comparisons, since Java takes all NaNs to be equal. */
export const arrayIntrinsics: readonly (readonly [string, Expansion])[] = [
  ...(['B', 'C', 'S', 'I', 'J', 'F', 'D'] as const).flatMap(fillers),
  ...(['B', 'C', 'S', 'I', 'J'] as const).flatMap(comparers),
  ['java/lang/StringLatin1.equals([B[B)Z', (unit, left, right) => areEqual(unit, 'B', left, right)],
];
