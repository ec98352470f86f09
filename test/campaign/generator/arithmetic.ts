// Expressions of any type that allocate nothing themselves: operators, loads, assignments and choices.

import { instructionTable } from '../../../src/bytecode/instruction-table.js';
import { Op } from '../../../src/bytecode/opcodes.js';
import type { Code } from './code.js';
import { anyCondition, either, ROUND } from './conditions.js';
import { aliases, anyPlace, holder, tuck } from './places.js';
import type { ExpressionRule, Scope } from './scope.js';
import { isArray, isReference, numberConstant, prefixOf, type Type } from './types.js';

/** The rows of the instruction table, with their mnemonics. */
export const INSTRUCTIONS = Object.entries(Op)
  .filter(([, op]) => typeof op === 'number')
  .map(([name, op]) => ({ name, ...instructionTable[op as Op] }));

const OPERATORS = INSTRUCTIONS.filter(({ family, pops }) => family === 'simple' && /^[IJFD]+$/.test(pops));

function operation(scope: Scope, type: Type): Code | undefined {
  const { dice } = scope;
  if (isReference(type)) return undefined;
  const { name, pops } = dice.pick(OPERATORS.filter(({ pushes }) => pushes === type));
  const operands = [...pops].map((kind) => (dice.chance(20) ? numberConstant(dice, kind) : scope.expression(kind)));
  const avoidsZero = /^[il](div|rem)$/.test(name) && dice.chance(85);
  return [operands, avoidsZero ? [`${prefixOf(type)}const_1`, `${prefixOf(type)}or`] : [], name];
}

function load(scope: Scope, type: Type): Code {
  const place = aliases(scope, type)();
  return [place.address, place.load];
}

function repetition(scope: Scope, type: Type): Code | undefined {
  const earlier = scope.seen.filter((each) => each.type === type);
  return earlier.length === 0 ? undefined : scope.dice.pick(earlier.slice(-4)).code;
}

function assignment(scope: Scope, type: Type): Code {
  const place = anyPlace(scope, type);
  return [place.address, scope.expression(type), tuck(place), place.store];
}

function choice(scope: Scope, type: Type): Code {
  return either(scope, anyCondition(scope), scope.expression(type), scope.expression(type));
}

/** The value waits on the stack while statements run, which may change what it was computed from. */
function interruption(scope: Scope, type: Type): Code | undefined {
  return scope.canNest ? [scope.expression(type), scope.with({ depth: 2 }).block(2)] : undefined;
}

function length(scope: Scope, type: Type): Code | undefined {
  return type === 'I' ? [holder(scope, scope.anyType(isArray)), 'arraylength'] : undefined;
}

export const arithmeticRules: readonly ExpressionRule[] = [
  { weight: 14, make: operation },
  { weight: 10, make: load },
  { weight: 8, make: repetition },
  { weight: 2, make: assignment },
  { weight: 3, make: choice },
  { weight: 1, make: interruption },
  { weight: 1, make: length },
  { weight: 2, make: (_, type) => (type === 'I' ? ROUND : undefined) },
];
