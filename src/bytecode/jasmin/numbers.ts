// Numeric literals, in both directions. Whatever `formatNumber` prints, `parseNumber` reads back to the same value.

import type { Constant } from '../class-model.js';
import { nearestDouble, nearestFloat, readExponent } from '../decimals.js';
import type { Token, TokenStream } from './tokenizer.js';

export type NumberTag = 'int' | 'long' | 'float' | 'double';
export type NumberConstant = Constant & { readonly tag: NumberTag };

const INTEGER = /^([-+]?)(0x[\da-f]+|\d+)(l?)$/i;
const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?([fd]?)$/i;
const SPECIAL = /^([-+]?)(Float|Double)?(Infinity|NaN)$/;

/** The type that a literal has by its spelling, if it is a number at all. `wide` picks long and double as defaults. */
export function numberTagOf({ kind, text }: Token, wide: boolean): NumberTag | undefined {
  if (kind !== 'word') return undefined;
  const integer = INTEGER.exec(text);
  if (integer) return wide || integer[3] ? 'long' : 'int';
  const decimal = DECIMAL.exec(text);
  const special = SPECIAL.exec(text);
  if (!decimal && !special) return undefined;
  const marker = (decimal?.[5] ?? special?.[2] ?? '').toLowerCase();
  if (marker === '') return wide ? 'double' : 'float';
  return marker[0] === 'd' ? 'double' : 'float';
}

export function parseInteger(tokens: TokenStream, what: string, min: number, max: number): number {
  const token = tokens.take(what);
  const value = integerOf(tokens, token, what, 32);
  if (value < min || value > max) throw tokens.error(token, `${what} must be from ${min} to ${max}, not ${token.text}`);
  return Number(value);
}

export function parseInt32(tokens: TokenStream, what: string): number {
  return parseInteger(tokens, what, -(2 ** 31), 2 ** 31 - 1);
}

export function parseNumber(tokens: TokenStream, tag: NumberTag): NumberConstant {
  if (tag === 'int') return { tag, value: parseInt32(tokens, 'an int') };
  const token = tokens.take(`a ${tag}`);
  if (tag !== 'long') return { tag, value: floatingOf(tokens, token, tag) };
  const value = integerOf(tokens, token, 'a long', 64);
  if (value !== BigInt.asIntN(64, value)) throw tokens.error(token, `${token.text} is too large for a long`);
  return { tag, value };
}

/** As in Java, a hexadecimal literal may spell out the sign bit. */
function integerOf(tokens: TokenStream, token: Token, what: string, bits: number): bigint {
  const match = token.kind === 'word' ? INTEGER.exec(token.text) : null;
  if (!match) throw tokens.unexpected(token, what);
  const [, sign, digits] = match;
  const magnitude = BigInt(digits);
  if (sign === '-') return -magnitude;
  const isBitPattern = /^0x/i.test(digits) && magnitude === BigInt.asUintN(bits, magnitude);
  return isBitPattern ? BigInt.asIntN(bits, magnitude) : magnitude;
}

function floatingOf(tokens: TokenStream, token: Token, tag: 'float' | 'double'): number {
  const special = SPECIAL.exec(token.text);
  if (special) return special[3] === 'NaN' ? Number.NaN : Number(`${special[1]}Infinity`);
  const value = token.kind === 'word' ? decimalOf(token.text, tag) : undefined;
  if (value === undefined) throw tokens.unexpected(token, `a ${tag}`);
  if (!Number.isFinite(value)) throw tokens.error(token, `${token.text} is too large for a ${tag}`);
  return value;
}

function decimalOf(text: string, tag: 'float' | 'double'): number | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', power] = match;
  const decimal = { digits: whole + fraction, exponent: readExponent(power) - fraction.length };
  const magnitude = tag === 'float' ? nearestFloat(decimal) : nearestDouble(decimal);
  return sign === '-' ? -magnitude : magnitude;
}

/** `marked` spells the type out, for a place where neither an opcode nor a descriptor gives it. */
export function formatNumber({ tag, value }: NumberConstant, marked: boolean): string {
  if (tag === 'int' || tag === 'long') return marked && tag === 'long' ? `${value}L` : `${value}`;
  if (!Number.isFinite(value)) {
    const type = marked ? (tag === 'float' ? 'Float' : 'Double') : '';
    return Number.isNaN(value) ? `${type}NaN` : `${value < 0 ? '-' : '+'}${type}Infinity`;
  }
  const digits = Object.is(value, -0) ? '-0' : tag === 'float' ? shortestFloat(value) : `${value}`;
  const suffix = marked ? tag[0].toUpperCase() : '';
  return (digits.includes('.') ? digits : digits.replace(/e|$/, '.0$&')) + suffix;
}

function shortestFloat(value: number): string {
  // Nine significant digits identify any float, so the loop ends by then.
  for (let precision = 1; ; precision++) {
    const text = `${Number(value.toPrecision(precision))}`;
    if (decimalOf(text, 'float') === Math.fround(value)) return text;
  }
}
