// The natives of StrictMath, Float and Double. V8's elementary functions descend from fdlibm, as StrictMath's do.

import { type Native, type NativeLibrary, pure } from './native.js';

const SAME_IN_JAVASCRIPT = [
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'atan2',
  'sinh',
  'cosh',
  'tanh',
  'exp',
  'expm1',
  'log',
  'log10',
  'log1p',
  'pow',
  'sqrt',
  'cbrt',
  'hypot',
  'floor',
  'ceil',
] as const;

export const mathNatives: NativeLibrary = () => {
  const bits = new DataView(new ArrayBuffer(8));
  const shared: Record<string, Native> = Object.fromEntries(SAME_IN_JAVASCRIPT.map((name) => [name, pure(Math[name])]));
  return {
    'java/lang/StrictMath': { ...shared, rint: pure(roundToEven), IEEEremainder: pure(ieeeRemainder) },
    'java/lang/Float': {
      floatToRawIntBits: pure((value: number) => {
        bits.setFloat32(0, value);
        return bits.getInt32(0);
      }),
      intBitsToFloat: pure((value: number) => {
        bits.setInt32(0, value);
        return bits.getFloat32(0);
      }),
    },
    'java/lang/Double': {
      doubleToRawLongBits: pure((value: number) => {
        bits.setFloat64(0, value);
        return bits.getBigInt64(0);
      }),
      longBitsToDouble: pure((value: bigint) => {
        bits.setBigInt64(0, value);
        return bits.getFloat64(0);
      }),
    },
  };
};

function roundToEven(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

/** The remainder after the nearest quotient, or the even one of two. Every step is exact. */
function ieeeRemainder(dividend: number, divisor: number): number {
  const size = Math.abs(divisor);
  let rest = Math.abs(dividend) % (2 * size);
  if (rest > size - rest) {
    rest -= size;
    if (rest >= size - rest) rest -= size;
  }
  return dividend < 0 || Object.is(dividend, -0) ? -rest : rest;
}
