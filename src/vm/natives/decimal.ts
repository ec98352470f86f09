// The natives of java.lang.HostDecimal: correctly rounded parsing and shortest printing of floats and doubles.
//
// JavaScript already does both for decimal doubles. Floats need more care, because rounding to a double and then to
// a float can differ from rounding once. Wherever that could matter, the choice is made in exact integer arithmetic.

import {
  compareExactly,
  type Decimal,
  MIN_FLOAT_EXPONENT,
  nearestDouble,
  nearestFloat,
  readExponent,
} from '../../bytecode/decimals.js';

interface BinaryFormat {
  /** The number of significant bits. */
  readonly precision: number;
  /** The power of two of the smallest subnormal number. */
  readonly minExponent: number;
}

const DOUBLE: BinaryFormat = { precision: 53, minExponent: -1074 };
const FLOAT: BinaryFormat = { precision: 24, minExponent: MIN_FLOAT_EXPONENT };

const DECIMAL_SYNTAX = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?[fd]?$/i;
const HEX_SYNTAX = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fd]?$/i;

/** Rounds `significand` × 2^`exponent` to the format's precision, with ties to even. */
function roundBinary(significand: bigint, exponent: number, format: BinaryFormat): number {
  const bits = significand.toString(2).length;
  const excess = Math.max(bits - format.precision, format.minExponent - exponent, 0);
  if (significand === 0n || excess > bits) return 0;
  const shift = BigInt(excess);
  const kept = significand >> shift;
  const twiceDropped = (significand - (kept << shift)) * 2n;
  const roundsUp = twiceDropped + (kept & 1n) > 1n << shift;
  return Number(roundsUp ? kept + 1n : kept) * 2 ** (exponent + excess);
}

function parseMagnitude(text: string, format: BinaryFormat): number {
  if (text === 'Infinity') return Infinity;
  const hex = HEX_SYNTAX.exec(text);
  const match = hex ?? DECIMAL_SYNTAX.exec(text);
  if (!match) return NaN;
  const [, whole, fraction = '', power] = match;
  const digits = whole + fraction;
  if (hex) return roundBinary(BigInt(`0x${digits}`), readExponent(power) - 4 * fraction.length, format);
  const decimal = { digits, exponent: readExponent(power) - fraction.length };
  return format === FLOAT ? nearestFloat(decimal) : nearestDouble(decimal);
}

function parse(text: string, format: BinaryFormat): number {
  const magnitude = parseMagnitude(text.replace(/^[+-]/, ''), format);
  return text.startsWith('-') && !Number.isNaN(magnitude) ? -magnitude : magnitude;
}

/** Rounds to a number of digits with ties upwards, or else to the fewest digits that identify a double. */
function toDecimal(value: number, length?: number): Decimal {
  const [mantissa, power] = value.toExponential(length && length - 1).split('e');
  const digits = mantissa.replace('.', '');
  return { digits, exponent: Number(power) - digits.length + 1 };
}

/** Java always prints two digits, so it picks the closest two: the smallest double is 4.9E-324 and not 5.0E-324. */
function shortestForDouble(value: number): Decimal {
  const shortest = toDecimal(value);
  return shortest.digits.length > 1 ? shortest : toDecimal(value, 2);
}

/** Lists the decimals of one length that might identify a float, best first. */
function floatCandidates(value: number, length: number): Decimal[] {
  const nearest = toDecimal(value, length);
  const { exponent } = nearest;
  const units = Number(nearest.digits);
  const midpoint = { digits: String(units * 10 - 5), exponent: exponent - 1 };
  const tiedWithEven = units % 2 === 1 && nearestDouble(midpoint) === value && compareExactly(midpoint, value) === 0;
  if (tiedWithEven) return [{ digits: String(units - 1), exponent }, nearest];
  // The gap above a power of two is twice the gap below it, so a decimal further above may fit when the nearest fails.
  return [nearest, { digits: String(units + 1), exponent }];
}

function shortestForFloat(value: number): Decimal {
  for (let length = 2; ; length++) {
    const found = floatCandidates(value, length).find((candidate) => nearestFloat(candidate) === value);
    if (found) return found;
  }
}

/** Java writes numbers from 10^-3 up to 10^7 plainly, and all others in scientific notation. */
function layOut({ digits, exponent }: Decimal): string {
  const power = exponent + digits.length - 1;
  const significant = digits.replace(/0+$/, '');
  if (power < -3 || power >= 7) return `${significant[0]}.${significant.slice(1) || '0'}E${power}`;
  if (power < 0) return `0.${'0'.repeat(-power - 1)}${significant}`;
  const padded = significant.padEnd(power + 2, '0');
  return `${padded.slice(0, power + 1)}.${padded.slice(power + 1)}`;
}

function print(value: number, shortest: (magnitude: number) => Decimal): string {
  if (!Number.isFinite(value)) return String(value);
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  return sign + (value === 0 ? '0.0' : layOut(shortest(Math.abs(value))));
}

/** The keys are the names of the Java methods. Text to be parsed is already trimmed, and gives NaN if malformed. */
export const decimalNatives = {
  doubleToString(value: number): string {
    return print(value, shortestForDouble);
  },
  floatToString(value: number): string {
    return print(Math.fround(value), shortestForFloat);
  },
  parseDouble(text: string): number {
    return parse(text, DOUBLE);
  },
  parseFloat(text: string): number {
    return Math.fround(parse(text, FLOAT));
  },
};
