// The arithmetic that JavaScript lacks. A long is two words, the low one first, and is worked on where it lies, so
// that nothing is allocated.

import type { WordIndex } from '../memory/address-space.js';

const TWO_32 = 2 ** 32;
const TWO_53 = 2 ** 53;
const TWO_63 = 2 ** 63;
const [BOOLEAN, BYTE, CHAR, SHORT] = [...'ZBCS'].map((letter) => letter.charCodeAt(0));

/** Cuts an int down to the type whose descriptor starts with the given character. */
export function narrow(value: number, type: number): number {
  if (type === BOOLEAN) return value & 1;
  if (type === BYTE) return (value << 24) >> 24;
  if (type === CHAR) return value & 0xffff;
  return type === SHORT ? (value << 16) >> 16 : value;
}

export function toInt(value: number): number {
  return Math.max(-0x80000000, Math.min(0x7fffffff, value)) | 0;
}

export function compareFloats(left: number, right: number, unordered: number): number {
  if (left === right) return 0;
  if (left < right) return -1;
  return left > right ? 1 : unordered;
}

export function addLongs(words: Int32Array, left: WordIndex, right: WordIndex): void {
  const low = (words[left] + words[right]) | 0;
  words[left + 1] += words[right + 1] + (low >>> 0 < words[right] >>> 0 ? 1 : 0);
  words[left] = low;
}

export function negateLong(words: Int32Array, at: WordIndex): void {
  words[at + 1] = ~words[at + 1] + (words[at] === 0 ? 1 : 0);
  words[at] = 0 - words[at];
}

export function multiplyLongs(words: Int32Array, left: WordIndex, right: WordIndex): void {
  const a = words[left];
  const b = words[right];
  // Each partial product is below 2^48, so doubles hold the carry out of the low words exactly.
  const carry = Math.floor(((a >>> 16) * (b >>> 0) + Math.floor(((a & 0xffff) * (b >>> 0)) / 0x10000)) / 0x10000);
  words[left + 1] = carry + Math.imul(a, words[right + 1]) + Math.imul(words[left + 1], b);
  words[left] = Math.imul(a, b);
}

/** The divisor is not zero. Only operands too large for a double go through BigInt. */
export function divideLongs(
  words: Int32Array,
  longs: BigInt64Array,
  left: WordIndex,
  right: WordIndex,
  wantsRemainder: boolean,
): void {
  const dividend = longToDouble(words, left);
  const divisor = longToDouble(words, right);
  if (Math.abs(dividend) < TWO_53 && Math.abs(divisor) < TWO_53) {
    const remainder = dividend % divisor;
    doubleToLong(words, left, wantsRemainder ? remainder : (dividend - remainder) / divisor);
  } else if (wantsRemainder) {
    longs[left >> 1] %= longs[right >> 1];
  } else {
    longs[left >> 1] /= longs[right >> 1];
  }
}

export function shiftLongLeft(words: Int32Array, at: WordIndex, distance: number): void {
  const low = words[at];
  if (distance & 32) words[at + 1] = low << distance;
  else if (distance & 31) words[at + 1] = (words[at + 1] << distance) | (low >>> -distance);
  words[at] = distance & 32 ? 0 : low << distance;
}

export function shiftLongRight(words: Int32Array, at: WordIndex, distance: number, isSigned: boolean): void {
  const high = words[at + 1];
  const shifted = isSigned ? high >> distance : high >>> distance;
  const fill = isSigned ? high >> 31 : 0;
  if (distance & 32) words[at] = shifted;
  else if (distance & 31) words[at] = (words[at] >>> distance) | (high << -distance);
  words[at + 1] = distance & 32 ? fill : shifted;
}

export function compareLongs(words: Int32Array, left: WordIndex, right: WordIndex): number {
  if (words[left + 1] !== words[right + 1]) return words[left + 1] < words[right + 1] ? -1 : 1;
  if (words[left] === words[right]) return 0;
  return words[left] >>> 0 < words[right] >>> 0 ? -1 : 1;
}

export function longToDouble(words: Int32Array, at: WordIndex): number {
  return words[at + 1] * TWO_32 + (words[at] >>> 0);
}

/** Rounding to a double first could round twice, so the bits that a double would lose are folded into one. */
export function longToFloat(words: Int32Array, at: WordIndex): number {
  const value = longToDouble(words, at);
  if (Math.abs(value) < TWO_53 || (words[at] & 0xfff) === 0) return value;
  return words[at + 1] * TWO_32 + (((words[at] & ~0xfff) | 0x800) >>> 0);
}

export function doubleToLong(words: Int32Array, at: WordIndex, value: number): void {
  if (value >= TWO_63) {
    words[at] = -1;
    words[at + 1] = 0x7fffffff;
  } else {
    const whole = Math.trunc(Math.max(value, -TWO_63));
    words[at] = whole;
    words[at + 1] = Math.floor(whole / TWO_32);
  }
}
