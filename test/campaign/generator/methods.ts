// Whole methods, from accessors that are always inlined to bodies that never are.

import { type Code, optional } from './code.js';
import { guarded } from './handlers.js';
import { MAX_RECURSION, signatureOf } from './objects.js';
import { ABSORB_INTO_SUM, MIX, observe } from './observation.js';
import type { Member } from './program.js';
import { type Callee, Scope, type World } from './scope.js';
import { withVariable } from './statements.js';
import { prefixOf, SHAPE, widened } from './types.js';

export type Heading = Omit<Callee, 'cost'>;

const FIRST_WIDE_SLOT = 256;

export function method(flags: string, signature: string, slots: number, body: Code, key = `/${signature}`): Member {
  return { key, code: [`.method ${flags} ${signature}`, `.limit locals ${slots}`, body, '.end method'] };
}

export function emptyScope(world: World, room: number): Scope {
  return new Scope(world, { labels: 0, slots: 0, room, cost: 1 }).with({ absorb: ABSORB_INTO_SUM });
}

/** `room` is roughly how many expressions and statements it gets. `prologue` may use the parameters. */
export function randomMethod(world: World, heading: Heading, room: number, prologue: Code = []): [Member, number] {
  const { dice } = world;
  let scope = emptyScope(world, room);
  if (heading.isVirtual) [, scope] = scope.declare(SHAPE, 'fixed');
  for (const [position, type] of heading.parameters.entries()) {
    [, scope] = scope.declare(type, heading.isRecursive && position === 0 ? 'counter' : 'plain');
  }
  if (dice.chance(2)) scope = scope.with({ freeSlot: FIRST_WIDE_SLOT - 3 });
  const body = room <= 2 ? tinyBody(scope, heading) : fullBody(scope, heading);
  const flags = `public${heading.isVirtual ? '' : ' static'}${dice.chance(8) ? ' synchronized' : ''}`;
  const cost = scope.tally.cost * (heading.isRecursive ? MAX_RECURSION + 1 : 1);
  return [method(flags, signatureOf(heading), scope.tally.slots, [prologue, body]), cost];
}

function returning(scope: Scope, { result }: Heading): Code {
  return result === 'V' ? 'return' : [scope.expression(widened(result)), `${prefixOf(result)}return`];
}

function tinyBody(outer: Scope, heading: Heading): Code {
  const scope = outer.with({ nesting: 0, depth: 1 });
  return [heading.result === 'V' ? scope.block(1) : [], returning(scope, heading)];
}

function recursion(scope: Scope, heading: Heading): Code {
  const skip = scope.label();
  const operands = heading.parameters.slice(1).map((type) => scope.operand(type));
  const call = ['iload_0', 'iconst_1', 'isub', operands, `invokestatic Main/${signatureOf(heading)}`];
  const result = heading.result === 'V' ? [] : observe(scope, widened(heading.result));
  return optional(['iload_0', `ifle ${skip}`, call, result, `${skip}:`]);
}

/** Most methods gather what they observe in a local, so that their loops need not write to memory. */
function fullBody(outer: Scope, heading: Heading): Code {
  const { dice, tally } = outer;
  const [total, withTotal] = outer.reserve('I');
  const isLocal = dice.chance(75);
  const flush = isLocal ? optional([total.load, ABSORB_INTO_SUM]) : [];
  const start = isLocal ? withTotal.with({ absorb: [total.load, MIX, total.store] }) : outer;
  // The result cannot throw, as it may be computed within the range of a handler that has already been left.
  const leave = (scope: Scope): Code => [flush, returning(scope.with({ depth: 0 }), heading)];

  const statements = (scope: Scope): Code => {
    const list: Code[] = [];
    while (tally.room > 0)
      list.push(dice.chance(25) ? optional(guarded(scope, (inner) => inner.block())) : scope.block(2));
    if (heading.isRecursive) list.splice(dice.below(list.length + 1), 0, recursion(scope, heading));
    return list;
  };
  const declare = (scope: Scope, count: number): Code =>
    count === 0 ? statements(scope) : withVariable(scope, scope.anyType(), (inner) => declare(inner, count - 1));
  const body = declare(
    start.with({ exits: [{ cleanup: [], leave }], nesting: 4 }),
    dice.below(tally.room > 12 ? 4 : 2),
  );
  tally.room = 2;
  return [isLocal ? ['iconst_1', total.store] : [], body, flush, returning(outer, heading)];
}
