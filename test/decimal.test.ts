// Checks float parsing and printing against their definitions, worked out in exact integer arithmetic.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decimalNatives } from '../src/vm/natives/decimal.js';

const { doubleToString, floatToString, parseDouble, parseFloat: parseJavaFloat } = decimalNatives;

const INFINITY_BITS = 0x7f800000;
const runs = { numRuns: 3000 };

/** Powers of two have lopsided rounding intervals, so they get their own share of the cases. */
const floatBits = fc.oneof(
  fc.integer({ min: 1, max: INFINITY_BITS - 1 }),
  fc.integer({ min: 1, max: 254 }).map((exponent) => exponent << 23),
);

function floatOf(bits: number) {
  return new Float32Array(Int32Array.of(bits).buffer)[0];
}

/** The value of a float, in units of 10^-150, where every float and every midpoint is a whole number. */
function exact(bits: number) {
  const exponent = bits >>> 23;
  const significand = (bits & 0x7fffff) + (exponent > 0 ? 0x800000 : 0);
  return (BigInt(significand) << BigInt(Math.max(exponent, 1))) * 5n ** 150n;
}

function exactText(text: string) {
  const [, whole, fraction, power = '0'] = /^(\d+)\.(\d+)(?:E(-?\d+))?$/.exec(text) ?? [];
  return BigInt(whole + fraction) * 10n ** BigInt(150 + Number(power) - fraction.length);
}

/** Of the shortest decimals with at least two digits that round to the float: the closest, and then the even one. */
function shortest(bits: number) {
  const value = exact(bits);
  const slack = bits % 2 === 0 ? 0n : 1n;
  const low = (exact(bits - 1) + value) / 2n + slack;
  const high = (exact(bits + 1) + value) / 2n - slack;
  for (let unit = 10n ** BigInt(value.toString().length - 2); ; unit /= 10n) {
    const below = value - (value % unit);
    const belowFirst = 2n * (value - below) + ((below / unit) % 2n) <= unit;
    const order = belowFirst ? [below, below + unit] : [below + unit, below];
    const found = order.find((candidate) => candidate >= low && candidate <= high);
    if (found) return found;
  }
}

describe('printing', () => {
  it.each([
    [-0, '-0.0'],
    [100, '100.0'],
    [0.001, '0.001'],
    [0.00099, '9.9E-4'],
    [9999999.5, '9999999.5'],
    [1e7, '1.0E7'],
    [2e23, '2.0E23'],
    [Number.MIN_VALUE, '4.9E-324'],
    [-Infinity, '-Infinity'],
    [NaN, 'NaN'],
  ])('lays out %d as %s', (value, text) => {
    expect(doubleToString(value)).toBe(text);
  });

  it('gives every double a text that parses back to it', () => {
    fc.assert(
      fc.property(fc.double(), (value) => Object.is(parseDouble(doubleToString(value)), value)),
      runs,
    );
  });

  it('gives a float its shortest and closest decimal', () => {
    const tie = 0x4a000001;
    const everyPowerOfTwo = Array.from({ length: 254 }, (_, i): [number] => [(i + 1) << 23]);
    fc.assert(
      fc.property(floatBits, (bits) => exactText(floatToString(floatOf(bits))) === shortest(bits)),
      { ...runs, examples: [[tie], [1], [INFINITY_BITS - 1], ...everyPowerOfTwo] },
    );
  });
});

describe('parsing', () => {
  it('rounds once at, just above and just below the midpoint of two floats', () => {
    const property = fc.property(floatBits, (bits) => {
      const midpoint = (exact(bits) + exact(bits + 1)) / 2n;
      const spellings = [
        (nudge: bigint) => `${midpoint * 10n + nudge}e-151`,
        (nudge: bigint) => `0x${(((midpoint / 5n ** 150n) << 80n) + nudge).toString(16)}p-230`,
      ];
      for (const spell of spellings) {
        const parsed = [-1n, 0n, 1n].map((nudge) => parseJavaFloat(spell(nudge)));
        expect(parsed).toEqual([bits, bits + (bits % 2), bits + 1].map(floatOf));
      }
    });
    fc.assert(property, { ...runs, examples: [[0], [INFINITY_BITS - 1]] });
  });

  it('rounds a hexadecimal double as the same number in decimal is rounded', () => {
    const significands = fc.bigInt({ min: 0n, max: 1n << 70n });
    const property = fc.property(significands, fc.integer({ min: -1160, max: 1030 }), (significand, power) => {
      const decimal = power < 0 ? `${significand * 5n ** BigInt(-power)}e${power}` : significand << BigInt(power);
      return parseDouble(`0x${significand.toString(16)}p${power}`) === Number(decimal);
    });
    fc.assert(property, runs);
  });

  it.each(['', '.', '1e', '0x1', '0b1', '1_0', '+-1', 'infinity', '1ff', '1 '])('refuses "%s"', (text) => {
    expect([parseDouble(text), parseJavaFloat(text)]).toEqual([NaN, NaN]);
  });
});
