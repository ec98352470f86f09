// The types of generated values, as descriptors, with their opcodes and constants.

import { classOfDescriptor, kindOf, primitiveNames, slotsOf } from '../../../src/bytecode/descriptors.js';
import type { Dice } from '../dice.js';
import type { Code } from './code.js';

export type Type = string;

/** A final class of plain data, whose objects often do not escape. */
export const BOX = 'LBox;';
/** The root of a hierarchy with virtual methods. */
export const SHAPE = 'LShape;';
export const OBJECT = 'Ljava/lang/Object;';
export const STRING = 'Ljava/lang/String;';

export const NUMBERS: readonly Type[] = ['I', 'J', 'F', 'D'];
export const NARROW: readonly Type[] = ['B', 'C', 'S', 'Z'];
export const ARRAYS: readonly Type[] = [...NUMBERS, ...NARROW, BOX, SHAPE, OBJECT, '[I'].map((type) => `[${type}`);

export const isArray = (type: Type): boolean => type[0] === '[';
export const isReference = (type: Type): boolean => type.length > 1;
export const sizeOf = (type: Type): number => slotsOf(kindOf(type));
/** The type that a value has on the stack. */
export const widened = (type: Type): Type => (NARROW.includes(type) ? 'I' : type);

/** The letter that opcodes for this type start with. */
export function prefixOf(type: Type): string {
  return kindOf(type).replace('J', 'L').toLowerCase();
}

export function elementPrefixOf(element: Type): string {
  return NARROW.includes(element) ? element.replace('Z', 'B').toLowerCase() : prefixOf(element);
}

export function newArrayOf(element: Type): string {
  return isReference(element) ? `anewarray ${classOfDescriptor(element)}` : `newarray ${primitiveNames[element]}`;
}

export function zeroOf(type: Type): string {
  return isReference(type) ? 'aconst_null' : `${prefixOf(type)}const_0`;
}

export function int(value: number): string {
  if (value >= -1 && value <= 5) return `iconst_${value < 0 ? 'm1' : value}`;
  if (value === (value << 24) >> 24) return `bipush ${value}`;
  return value === (value << 16) >> 16 ? `sipush ${value}` : `ldc ${value | 0}`;
}

export const MAX_INT = 2 ** 31 - 1;
export const MIN_INT = -(2 ** 31);

const EDGE_INTS = [-1, 31, 32, 33, 63, 64, 127, 128, 255, 256, -128, 32767, 65535, 65536, 2 ** 30, MAX_INT, MIN_INT];
const EDGE_LONGS = [2n ** 32n, 2n ** 32n - 1n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n), 0x123456789abcdefn];
const FRACTIONS = ['0.5', '-0.5', '1.5', '2.5', '0.1', '-7.25', '3.0E9', '-1.0E19', '1.0E-30', '16777217.0'];

export function numberConstant(dice: Dice, type: Type): Code {
  const whole = dice.chance(65) ? dice.between(-3, 10) : dice.pick(EDGE_INTS);
  if (type === 'I') return int(whole);
  if (type === 'J') return `ldc2_w ${dice.chance(70) ? whole : dice.pick(EDGE_LONGS)}L`;
  const prefix = prefixOf(type);
  const [zero, one] = [`${prefix}const_0`, `${prefix}const_1`];
  if (dice.chance(10)) return [dice.pick([zero, one]), zero, `${prefix}div`];
  if (dice.chance(25)) return dice.pick([zero, one, [zero, `${prefix}neg`]]);
  const digits = dice.chance(50) ? `${whole}.0` : dice.pick(FRACTIONS);
  return type === 'F' ? `ldc ${digits}F` : `ldc2_w ${digits}`;
}

/** The type of the objects that have a field such as `Box/next`. */
export function ownerOf(fieldName: string): Type {
  return `L${fieldName.split('/')[0]};`;
}
