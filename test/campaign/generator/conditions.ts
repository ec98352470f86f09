// Conditions. A rare one is false while the program warms up, so compiled code meets its other side unprepared.

import { type Code, Part } from './code.js';
import type { Scope } from './scope.js';
import { int, isReference, newArrayOf, OBJECT, prefixOf, STRING, type Type } from './types.js';

export const ROUND = 'getstatic Main/round I';
const RELATIONS = ['eq', 'ne', 'lt', 'ge', 'gt', 'le'];

/** Makes the code that jumps to the label unless the condition holds. */
export type Condition = (scope: Scope, otherwise: string) => Code;

export const rarely: Condition = (scope, otherwise) => {
  const { dice, world } = scope;
  const round = dice.between(world.rounds >> 1, world.rounds - 1);
  const test = `${dice.pick(['if_icmpne', 'if_icmplt', 'if_icmplt'])} ${otherwise}`;
  const counter = scope.variable(({ role }) => role === 'counter');
  if (!counter || dice.chance(30)) return [ROUND, int(round), test];
  // This one first holds in the middle of a loop.
  return [ROUND, int(16), 'imul', counter.load, 'iadd', int(round * 16 + dice.between(1, 3)), test];
};

export const sometimes: Condition = (scope, otherwise) => {
  const { dice } = scope;
  const relation = dice.pick(RELATIONS);
  const type = scope.anyType((each) => each !== STRING);
  if (dice.chance(25)) {
    const varying = scope.variable(({ role }) => role === 'counter')?.load ?? ROUND;
    return [varying, int(dice.between(1, 3)), 'iand', `${dice.pick(['ifeq', 'ifne'])} ${otherwise}`];
  }
  const left = scope.operand(type);
  if (isReference(type)) {
    if (dice.chance(30)) return [left, `${dice.pick(['ifnull', 'ifnonnull'])} ${otherwise}`];
    return [left, scope.operand(dice.pick([type, type, OBJECT])), `if_acmp${dice.pick(['eq', 'ne'])} ${otherwise}`];
  }
  if (type === 'I' && dice.chance(30)) return [left, `if${relation} ${otherwise}`];
  if (type === 'I') return [left, scope.operand(type), `if_icmp${relation} ${otherwise}`];
  const compare = type === 'J' ? 'lcmp' : `${prefixOf(type)}cmp${dice.pick(['l', 'g'])}`;
  return [left, scope.operand(type), compare, `if${relation} ${otherwise}`];
};

export function anyCondition(scope: Scope): Condition {
  return scope.dice.chance(35) ? rarely : sometimes;
}

/** Serves for statements and for values. */
export function either(scope: Scope, condition: Condition, yes: Code, no: Code): Code {
  const [otherwise, end] = [scope.label(), scope.label()];
  return new Part([condition(scope, otherwise), yes, `goto ${end}`, `${otherwise}:`, no, `${end}:`], [no, yes]);
}

/** Pushes 0 while the program warms up, and then 1. */
function lateness({ dice, world }: Scope): Code {
  return [int(dice.between(world.rounds >> 1, world.rounds - 2)), ROUND, 'isub', int(31), 'iushr'];
}

/**
 * The usual int or reference, which turns into the odd one once the program is warm. A branch that was never taken
 * would lead out of compiled code, so more often there is none, and that code's own checks meet the odd value.
 */
export function turning(scope: Scope, type: Type, usual: Code, odd: Code): Code {
  if (scope.dice.chance(30)) return either(scope, rarely, odd, usual);
  if (type === 'I') return new Part([usual, 'dup', odd, 'isub', lateness(scope), 'imul', 'isub'], [usual, odd]);
  const stores = [usual, odd].map((value, at) => ['dup', int(at), value, 'aastore']);
  return new Part([int(2), newArrayOf(type), stores, lateness(scope), 'aaload'], [usual, odd]);
}

/** The usual value, which some of the time turns. */
export function spoiled(scope: Scope, percent: number, type: Type, usual: Code, odd: Code): Code {
  return scope.dice.chance(percent) ? turning(scope, type, usual, odd) : usual;
}
