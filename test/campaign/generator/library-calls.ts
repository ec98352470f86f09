// Calls to the library methods that a JIT is likely to treat specially. All have exactly specified results.

import type { Code } from './code.js';
import { spoiled } from './conditions.js';
import { newPlain } from './objects.js';
import { holder, index } from './places.js';
import type { ExpressionRule, Scope, StatementRule } from './scope.js';
import { int, isArray, isReference, MAX_INT, NARROW, OBJECT, STRING, type Type, widened } from './types.js';

const BITS = 'bitCount(#)I numberOfLeadingZeros(#)I numberOfTrailingZeros(#)I rotateLeft(#I)# rotateRight(#I)#';
const MORE_BITS = 'reverse(#)# reverseBytes(#)# highestOneBit(#)# lowestOneBit(#)# signum(#)I compareUnsigned(##)I';

/** In a signature, `#` stands for each of the types in turn. */
function methods(owner: string, types: string, signatures: string): string[] {
  return [...types].flatMap((type) =>
    signatures.split(' ').map((each) => `java/lang/${owner}/${each.replaceAll('#', type)}`),
  );
}

const NUMERIC = [
  ...methods('Math', 'IJFD', 'abs(#)# min(##)# max(##)#'),
  ...methods('Math', 'IJ', 'floorDiv(##)# floorMod(##)# addExact(##)# multiplyExact(##)#'),
  ...methods('Math', 'D', 'sqrt(D)D floor(D)D ceil(D)D rint(D)D signum(D)D round(D)J round(F)I multiplyHigh(JJ)J'),
  ...methods('Integer', 'I', `${BITS} ${MORE_BITS} compare(II)I`),
  ...methods('Long', 'J', `${BITS} ${MORE_BITS} compare(JJ)I`),
  ...methods('Float', 'F', 'intBitsToFloat(I)F compare(FF)I'),
  ...methods('Double', 'D', 'longBitsToDouble(J)D compare(DD)I'),
];

function numeric(scope: Scope, type: Type): Code | undefined {
  if (isReference(type)) return undefined;
  const method = scope.dice.pick(NUMERIC.filter((each) => each.endsWith(type)));
  const parameters = [...method.slice(method.indexOf('(') + 1, -2)];
  return [parameters.map((each) => scope.expression(each)), `invokestatic ${method}`];
}

function boxing(scope: Scope, type: Type): Code | undefined {
  if (type !== 'I' && type !== 'J') return undefined;
  const [box, name] = type === 'I' ? ['java/lang/Integer', 'int'] : ['java/lang/Long', 'long'];
  return [
    scope.expression(type),
    `invokestatic ${box}/valueOf(${type})L${box};`,
    `invokevirtual ${box}/${name}Value()${type}`,
  ];
}

function stringQuery(scope: Scope, type: Type): Code | undefined {
  if (type !== 'I' || !scope.world.types.includes(STRING) || !scope.afford(10)) return undefined;
  const other = (): Code => scope.operand(STRING);
  const [signature, operands] = scope.dice.pick<[string, () => Code]>([
    ['length()I', () => []],
    ['hashCode()I', () => []],
    ['charAt(I)C', () => index(scope)],
    ['charAt(I)C', () => index(scope)],
    ['indexOf(I)I', () => int(scope.dice.pick([97, 108, 233, 946, -1]))],
    [`equals(${OBJECT})Z`, other],
    [`compareTo(${STRING})I`, other],
    [`startsWith(${STRING})Z`, other],
  ]);
  return [holder(scope, STRING), operands(), `invokevirtual java/lang/String/${signature}`];
}

/** No string is made from two others, which could double its length on each turn of a loop. */
function newString(scope: Scope, type: Type): Code | undefined {
  if (type !== STRING || !scope.afford(40)) return undefined;
  const builder = 'java/lang/StringBuilder';
  const append = (part: Type): string => `invokevirtual ${builder}/append(${part})L${builder};`;
  if (scope.dice.chance(50)) {
    const tail = [holder(scope, STRING), 'iconst_1', `invokevirtual java/lang/String/substring(I)${STRING}`];
    return [tail, 'ldc "z"', `invokevirtual java/lang/String/concat(${STRING})${STRING}`];
  }
  const number = scope.dice.pick(['I', 'J']);
  return [
    newPlain(builder),
    [scope.operand(number), append(number), 'ldc " and more"', append(STRING), scope.operand('I'), 'i2c', append('C')],
    `invokevirtual ${builder}/toString()${STRING}`,
  ];
}

/** The parameter type of the overload in java.util.Arrays. */
function erased(array: Type): Type {
  return isReference(array.slice(1)) ? `[${OBJECT}` : array;
}

function arrayEquality(scope: Scope, type: Type): Code | undefined {
  const array = scope.anyType(isArray);
  if (type !== 'I' || !scope.afford(scope.world.arrayLength)) return undefined;
  return [
    holder(scope, array),
    holder(scope, array),
    `invokestatic java/util/Arrays/equals(${erased(array).repeat(2)})Z`,
  ];
}

function arrayClone(scope: Scope, type: Type): Code | undefined {
  if (!isArray(type)) return undefined;
  const copyOf = [
    int(scope.world.arrayLength),
    `invokestatic java/util/Arrays/copyOf(${erased(type)}I)${erased(type)}`,
  ];
  const copy = scope.dice.chance(50) ? `invokevirtual ${type}/clone()${OBJECT}` : copyOf;
  return [holder(scope, type), copy, `checkcast ${type}`];
}

/** An offset or a count. The sum of two usual ones is within an array. */
function extent(scope: Scope): Code {
  const { dice, world } = scope;
  const usual = dice.chance(60)
    ? int(dice.between(0, world.arrayLength >> 1))
    : [scope.operand('I'), 'iconst_1', 'iand'];
  return spoiled(scope, 10, 'I', usual, int(dice.pick([-1, world.arrayLength, world.arrayLength + 1, MAX_INT])));
}

function arrayCopy(scope: Scope): Code {
  const type = scope.anyType(isArray);
  const source = spoiled(
    scope,
    15,
    OBJECT,
    holder(scope, type),
    scope.operand(scope.dice.pick([OBJECT, scope.anyType(isArray)])),
  );
  const operands = [source, extent(scope), holder(scope, type), extent(scope), extent(scope)];
  return [operands, `invokestatic java/lang/System/arraycopy(${OBJECT}I${OBJECT}II)V`];
}

function arrayFill(scope: Scope): Code | undefined {
  const type = scope.anyType(isArray);
  const component = type.slice(1);
  if (!scope.afford(scope.world.arrayLength)) return undefined;
  const narrowing = component === 'Z' ? ['iconst_1', 'iand'] : `i2${component.toLowerCase()}`;
  const value = [scope.operand(widened(component)), NARROW.includes(component) ? narrowing : []];
  const range = scope.dice.chance(50) ? [extent(scope), 'dup', extent(scope), 'iadd'] : undefined;
  const parameters = `${erased(type)}${range ? 'II' : ''}${erased(type).slice(1)}`;
  return [holder(scope, type), range ?? [], value, `invokestatic java/util/Arrays/fill(${parameters})V`];
}

export const libraryExpressions: readonly ExpressionRule[] = [
  { weight: 4, make: numeric },
  { weight: 1, make: boxing },
  { weight: 4, make: stringQuery },
  { weight: 6, make: newString },
  { weight: 1, make: arrayEquality },
  { weight: 2, make: arrayClone },
];

export const libraryStatements: readonly StatementRule[] = [
  { weight: 2, make: arrayCopy },
  { weight: 1, make: arrayFill },
];
