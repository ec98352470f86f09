// Statements that choose: ifs, switches and early exits.

import { type Code, Part } from './code.js';
import { anyCondition, either, ROUND } from './conditions.js';
import type { Scope, StatementRule } from './scope.js';
import { int, MAX_INT, MIN_INT } from './types.js';

function conditional(scope: Scope): Code | undefined {
  if (!scope.canNest) return undefined;
  return either(scope, anyCondition(scope), scope.block(), scope.dice.chance(50) ? scope.block(2) : []);
}

/** Jumps to one of the labels. Some are first reached late in the run. */
export function dispatch(scope: Scope, labels: readonly string[]): Code {
  const { dice, world } = scope;
  const [fallback, ...cases] = labels;
  const low = dice.pick([0, 0, -1, 1, MIN_INT, MAX_INT - 8]);
  const phase = [ROUND, int(Math.ceil(world.rounds / labels.length)), 'idiv'];
  const key = [dice.chance(40) ? phase : [scope.operand('I'), int(3), 'iand'], int(low), 'iadd'];
  if (dice.chance(50)) return [key, `tableswitch ${low} ${low + cases.length - 1}`, cases, `default : ${fallback}`];
  const gap = dice.between(1, 2);
  return [key, 'lookupswitch', cases.map((label, at) => `${low + at * gap} : ${label}`), `default : ${fallback}`];
}

function selection(scope: Scope): Code | undefined {
  if (!scope.canNest) return undefined;
  const labels = Array.from({ length: scope.dice.between(2, 4) }, () => scope.label());
  const end = scope.label();
  const blocks = labels.map(() => scope.block(1));
  const arms = labels.map((label, at) => [`${label}:`, blocks[at], scope.dice.chance(70) ? `goto ${end}` : []]);
  return new Part([dispatch(scope, labels), arms, `${end}:`], blocks);
}

/** A scope in which code may also jump to the label. */
export function leavingTo(scope: Scope, label: string): Scope {
  if (!scope.isStackEmpty) return scope;
  return scope.with({ exits: [...scope.exits, { cleanup: [], leave: () => `goto ${label}` }] });
}

function earlyExit(scope: Scope): Code | undefined {
  if (scope.exits.length === 0) return undefined;
  const { cleanup, leave } = scope.dice.pick(scope.exits);
  const stay = scope.label();
  return [anyCondition(scope)(scope, stay), cleanup, leave(scope), `${stay}:`];
}

export const branchRules: readonly StatementRule[] = [
  { weight: 8, make: conditional },
  { weight: 2, make: selection },
  { weight: 3, make: earlyExit },
];
