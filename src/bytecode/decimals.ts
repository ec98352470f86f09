// Rounds decimal numbers correctly to doubles and floats, for the assembler's literals and the library's parsing alike.

/** The number `digits` × 10^`exponent`. */
export interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

/** The power of two of the smallest float. */
export const MIN_FLOAT_EXPONENT = -149;

/** Returns the sign of `decimal` - `value`, for a positive value that is a multiple of half the smallest float. */
export function compareExactly(decimal: Decimal, value: number): number {
  const scale = 1 - MIN_FLOAT_EXPONENT;
  const left = (BigInt(decimal.digits) << BigInt(scale)) * 10n ** BigInt(Math.max(decimal.exponent, 0));
  const right = BigInt(value * 2 ** scale) * 10n ** BigInt(Math.max(-decimal.exponent, 0));
  return Math.sign(Number(left - right));
}

export function nearestDouble({ digits, exponent }: Decimal): number {
  return Number(`${digits}e${exponent}`);
}

/** Going through a double is wrong only when that double lies exactly halfway between two floats. */
export function nearestFloat(decimal: Decimal): number {
  const double = nearestDouble(decimal);
  const below = Math.fround(double * (1 - Number.EPSILON));
  const above = Math.fround(double * (1 + Number.EPSILON));
  if (below === above) return below;
  const halfway = (below + Math.min(above, 2 ** 128)) / 2;
  const side = compareExactly(decimal, halfway);
  if (side === 0) return Math.fround(halfway);
  return side < 0 ? below : above;
}

/** Any exponent beyond these bounds overflows or underflows, however many digits a string holds. */
export function readExponent(text = '0'): number {
  return Math.max(-1e15, Math.min(Number(text), 1e15));
}
