// Statements that move values about: declarations, assignments, calls and stack shuffles.

import { INSTRUCTIONS } from './arithmetic.js';
import { type Code, linesOf, optional, Part } from './code.js';
import { anyCondition, either, rarely } from './conditions.js';
import { allocation, callTo } from './objects.js';
import { observe, observeVariable } from './observation.js';
import { aliases, anyPlace, type Place } from './places.js';
import type { Scope, StatementRule, Variable } from './scope.js';
import { BOX, isReference, OBJECT, prefixOf, STRING, sizeOf, type Type, widened } from './types.js';

const SHUFFLES = INSTRUCTIONS.filter(({ family }) => family === 'shuffle');

/** Declares a variable for the code that `use` makes, and observes it afterwards. */
export function withVariable(scope: Scope, type: Type, use: (inner: Scope, variable: Variable) => Code): Code {
  const value = (scope.dice.chance(60) && allocation(scope, type)) || scope.expression(type);
  const [variable, inner] = scope.declare(type);
  const body = use(inner, variable);
  const ending = scope.dice.chance(85) ? observeVariable(inner, variable) : [];
  return new Part([value, variable.store, body, ending], [body]);
}

function declaration(scope: Scope): Code | undefined {
  if (scope.tally.room <= 0) return undefined;
  return withVariable(scope, scope.anyType(), (inner) => inner.with({ nesting: scope.nesting + 1 }).block());
}

/** A new object that at most a rare path lets out. */
function temporaryObject(scope: Scope): Code | undefined {
  if (scope.tally.room <= 0) return undefined;
  const value = allocation(scope, BOX) ?? [];
  const [box, inner] = scope.declare(BOX);
  const target = aliases(inner, scope.dice.pick([BOX, OBJECT]))();
  const leak = scope.dice.chance(60) ? either(inner, rarely, [target.address, box.load, target.store], []) : [];
  const renew = scope.dice.chance(30)
    ? either(inner, anyCondition(inner), [allocation(inner, BOX) ?? [], box.store], [])
    : [];
  return [value, box.store, inner.block(2), renew, leak, inner.block(2), observeVariable(inner, box)];
}

export function assign(scope: Scope, place: Place): Code {
  const { type, address, slots, load, store } = place;
  if (isReference(type) || scope.dice.chance(60)) return [address, scope.expression(type), store];
  const update = [load, scope.expression(type), `${prefixOf(type)}${scope.dice.pick(['add', 'sub', 'mul'])}`];
  return [address, [[], 'dup', 'dup2'][slots], update, store];
}

function increment(scope: Scope): Code | undefined {
  const variable = scope.variable(({ type, role }) => type === 'I' && role === 'plain');
  return variable && `iinc ${variable.slot} ${scope.dice.pick([1, -1, 2, 127, -128, 1000])}`;
}

function observation(scope: Scope): Code {
  const type = scope.anyType();
  return [scope.expression(type), observe(scope, type)];
}

export function callStatement(scope: Scope): Code | undefined {
  const callee = scope.dice.some(scope.world.callees, 1).at(0);
  if (!callee || !scope.afford(callee.cost)) return undefined;
  return [
    callTo(scope.with({ depth: 2 }), callee),
    callee.result === 'V' ? [] : observe(scope, widened(callee.result)),
  ];
}

/** Reads one place twice, or on each turn of a loop, around something that may or may not change it. */
export function rereading(
  scope: Scope,
  surround: (read: Code, change: (inner: Scope) => Code) => Code,
): Code | undefined {
  const alias = aliases(scope.with({ depth: 0 }), scope.anyType());
  const place = alias();
  // Labels cannot be used twice.
  if (linesOf(place.address).some((line) => line.endsWith(':'))) return undefined;
  const change = (inner: Scope): Code => {
    const store = (): Code => assign(inner, inner.dice.chance(50) ? place : alias());
    if (inner.dice.chance(40)) return optional((inner.dice.chance(60) && callStatement(inner)) || inner.block(1));
    return optional(inner.dice.chance(60) ? store() : either(inner, anyCondition(inner), store(), []));
  };
  return surround(optional([place.address, place.load, observe(scope, place.type)]), change);
}

/** What a shuffle leaves of the types on the stack, unless it would split a long or a double. */
function afterShuffle(stack: readonly Type[], pops: string, pushes: string): Type[] | undefined {
  const rest = [...stack];
  const taken = new Map<string, Type>();
  for (let end = pops.length; end > 0; ) {
    const type = rest.pop();
    if (!type || sizeOf(type) > end) return undefined;
    taken.set(pops.slice(end - sizeOf(type), end), type);
    end -= sizeOf(type);
  }
  for (let start = 0; start < pushes.length; ) {
    const type = taken.get(pushes[start]) ?? taken.get(pushes.slice(start, start + 2));
    if (!type) return undefined;
    rest.push(type);
    start += sizeOf(type);
  }
  return rest;
}

function shuffle(scope: Scope): Code {
  const { dice } = scope;
  let stack = Array.from({ length: dice.between(2, 4) }, () => scope.anyType());
  const code = stack.map((type) => scope.operand(type));
  for (const { name, pops, pushes } of dice.some(SHUFFLES, 3)) {
    const after = afterShuffle(stack, pops, pushes);
    if (after) code.push(name);
    stack = after ?? stack;
  }
  for (const type of stack.toReversed()) {
    const variable = scope.variable((each) => each.type === type && each.role === 'plain');
    code.push(variable && dice.chance(50) ? variable.store : observe(scope, type));
  }
  return code;
}

/** An identity hash is unknown, but must stay the same. */
function stableHash(scope: Scope): Code | undefined {
  const object = scope.variable(({ type }) => isReference(type) && type !== STRING);
  if (!object || !scope.canNest) return undefined;
  const [same, outer] = scope.declare(object.type, 'fixed');
  const [hash, inner] = outer.reserve('I');
  const hashing = [same.load, `invokestatic java/lang/System/identityHashCode(${OBJECT})I`];
  return [object.load, same.store, hashing, hash.store, inner.block(2), hashing, hash.load, 'isub', scope.absorb];
}

export const statementRules: readonly StatementRule[] = [
  { weight: 8, make: declaration },
  { weight: 4, make: temporaryObject },
  { weight: 14, make: (scope) => assign(scope, anyPlace(scope, scope.anyType())) },
  { weight: 2, make: increment },
  { weight: 6, make: observation },
  { weight: 10, make: callStatement },
  { weight: 4, make: (scope) => rereading(scope, (read, change) => [read, change(scope), read]) },
  { weight: 3, make: shuffle },
  { weight: 1, make: stableHash },
];
