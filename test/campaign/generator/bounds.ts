// Array accesses whose checks look redundant, because of an earlier access or test, and only sometimes are.

import { type Code, optional } from './code.js';
import { spoiled, turning } from './conditions.js';
import { guarded } from './handlers.js';
import { observe } from './observation.js';
import { element } from './places.js';
import type { Scope, StatementRule, Variable } from './scope.js';
import { assign } from './statements.js';
import { int, isArray, MAX_INT, MIN_INT, newArrayOf } from './types.js';

/** A load or a store. */
export function access(scope: Scope, array: Variable, index: Code): Code {
  const place = element(array.type, [array.load, index]);
  return scope.dice.chance(40) ? assign(scope, place) : [place.address, place.load, observe(scope, place.type)];
}

function catching(scope: Scope, body: (inner: Scope) => Code): Code {
  return scope.isStackEmpty ? guarded(scope, body) : body(scope);
}

/** Neighbouring elements, of which the last ones are missing once the program is warm. */
function neighbours(outer: Scope): Code | undefined {
  const { dice } = outer;
  if (!outer.canNest) return undefined;
  const type = outer.anyType(isArray);
  const source = turning(outer, type, outer.operand(type), [int(dice.between(1, 3)), newArrayOf(type.slice(1))]);
  const [array, withArray] = outer.declare(type, 'fixed');
  const [base, scope] = withArray.with({ depth: 1 }).declare('I', 'fixed');
  const isConstant = dice.chance(55);
  const offsets = dice.chance(70) ? [0, 1, 2, 3] : dice.some([0, 1, 2, 3], 3);
  const accesses = (inner: Scope): Code =>
    offsets.map((offset) =>
      optional(access(inner, array, isConstant ? int(offset) : [base.load, int(offset), 'iadd'])),
    );
  const start = spoiled(outer, 40, 'I', int(0), int(dice.pick([-1, 1, MAX_INT - 1])));
  return [source, array.store, start, base.store, catching(scope, accesses)];
}

/** An access under tests of its index, which may fall short of proving it safe. */
function testedIndex(outer: Scope): Code | undefined {
  const { dice, world } = outer;
  if (!outer.canNest) return undefined;
  const type = outer.anyType(isArray);
  const [array, withArray] = outer.declare(type, 'fixed');
  const [index, scope] = withArray.with({ depth: 1 }).declare('I', 'fixed');
  const odd = int(dice.pick([-1, world.arrayLength - 1, world.arrayLength, MAX_INT, MIN_INT]));
  const value = turning(withArray, 'I', [withArray.operand('I'), 'iconst_1', 'iand'], odd);
  const skip = outer.label();
  const length = [array.load, 'arraylength'];
  const tests = [
    [index.load, `iflt ${skip}`],
    [index.load, length, `if_icmpge ${skip}`],
    [length, index.load, `if_icmplt ${skip}`],
    [index.load, 'iconst_1', 'iadd', length, `if_icmpge ${skip}`],
  ];
  const adjustment = dice.pick<Code>([[], [], ['iconst_1', 'iadd'], [length, 'irem'], [length, 'iand']]);
  const body = (inner: Scope): Code => [
    dice.some(tests, 2),
    access(inner, array, [index.load, adjustment]),
    `${skip}:`,
  ];
  return [outer.operand(type), array.store, value, index.store, catching(scope, body)];
}

export const boundsRules: readonly StatementRule[] = [
  { weight: 5, make: neighbours },
  { weight: 3, make: testedIndex },
];
