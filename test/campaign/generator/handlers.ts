// Statements that throw, catch, lock and call subroutines.

import { type Code, linesOf, optional, Part } from './code.js';
import { anyCondition } from './conditions.js';
import { newPlain } from './objects.js';
import { digest, EXCEPTIONS, observeVariable, THROWABLE } from './observation.js';
import { holder } from './places.js';
import type { Scope, StatementRule, Subroutine } from './scope.js';
import { withVariable } from './statements.js';
import { BOX, isReference, OBJECT, SHAPE } from './types.js';

const RUNTIME_EXCEPTION = 'java/lang/RuntimeException';

/** An inner `.catch` comes first in the text, and so in the table. */
function protect(scope: Scope, body: Code, caught: string, handler: Code): Code {
  const [start, end, target, after] = [scope.label(), scope.label(), scope.label(), scope.label()];
  const entry = `.catch ${caught} from ${start} to ${end} using ${target}`;
  return new Part(
    [`${start}:`, 'nop', body, `${end}:`, `goto ${after}`, entry, `${target}:`, handler, `${after}:`],
    [body],
  );
}

/** Catches what the body throws, and looks at some variables as they were at that moment. */
export function guarded(scope: Scope, body: (inner: Scope) => Code, caught = RUNTIME_EXCEPTION): Code {
  const { dice } = scope;
  const code = body(scope);
  const observed = dice.some(scope.variables.slice(-4), 2).map((variable) => [variable.load, digest(variable.type)]);
  const exception = new Part([digest(THROWABLE), scope.absorb], ['pop']);
  const more = scope.canNest && dice.chance(30) ? scope.block(1) : [];
  return protect(scope, code, caught, [exception, observed.map((value) => optional([value, scope.absorb])), more]);
}

function canHandle(scope: Scope): boolean {
  return scope.canNest && scope.isStackEmpty;
}

function tryCatch(scope: Scope): Code | undefined {
  if (!canHandle(scope)) return undefined;
  const narrow = (inner: Scope): Code => guarded(inner, (body) => body.block(), scope.dice.pick(EXCEPTIONS));
  if (scope.dice.chance(20)) return narrow(scope);
  return guarded(scope, scope.dice.chance(25) ? narrow : (body) => body.block());
}

function throwing(scope: Scope): Code {
  const stay = scope.label();
  const made = newPlain('Oops');
  const thrown = scope.dice.pick([made, made, 'getstatic Main/oops LOops;', 'aconst_null']);
  const code = (inner: Scope): Code => [anyCondition(inner)(inner, stay), thrown, 'athrow', `${stay}:`];
  return scope.isStackEmpty && scope.dice.chance(50) ? guarded(scope, code) : code(scope);
}

function locking(outer: Scope): Code | undefined {
  if (!canHandle(outer)) return undefined;
  const object = holder(outer, outer.dice.pick([BOX, BOX, SHAPE]));
  const [lock, scope] = outer.reserve(OBJECT);
  const unlock = [lock.load, 'monitorexit'];
  // A jump out would run later cleanups inside this handler's range, and so could unlock twice.
  const body = scope.with({ exits: [] }).block();
  const locked = [object, 'dup', lock.store, 'monitorenter', protect(scope, body, 'all', [unlock, 'athrow']), unlock];
  return new Part(locked, [body]);
}

/** Makes a subroutine for the code that `use` makes, whose own variables lie above the subroutine's. */
function withSubroutine(outer: Scope, use: (scope: Scope, subroutine: Subroutine) => Code): Code {
  const { tally } = outer;
  const [label, after] = [outer.label(), outer.label()];
  const [address, inside] = outer.reserve(OBJECT);
  const [costBefore, slotsBefore] = [tally.cost, tally.slots];
  tally.slots = inside.freeSlot;
  // HotSpot may refuse a subroutine that is called both from inside another and from outside it.
  const exits = outer.dice.chance(30) ? outer.exits.filter(({ cleanup }) => linesOf(cleanup).length === 0) : [];
  const body = inside.with({ exits, subroutines: [] }).block();
  const subroutine = { label, cost: (tally.cost - costBefore) / outer.repeats };
  const scope = outer.with({ freeSlot: tally.slots, subroutines: [...outer.subroutines, subroutine] });
  tally.slots = Math.max(tally.slots, slotsBefore);
  return [
    use(scope, subroutine),
    `goto ${after}`,
    `${label}:`,
    address.store,
    body,
    `ret ${address.slot}`,
    `${after}:`,
  ];
}

function tryFinally(outer: Scope): Code | undefined {
  if (!canHandle(outer)) return undefined;
  return withSubroutine(outer, (scope, { label }) => {
    const call = optional(`jsr ${label}`);
    const [pending] = scope.reserve(THROWABLE);
    const body = scope.with({ subroutines: outer.subroutines }).withCleanup(call).block();
    return [protect(scope, body, 'all', [pending.store, call, pending.load, 'athrow']), call];
  });
}

/** The jsr problem: one slot holds a reference for one caller of a subroutine, and a number for another. */
function sharedSubroutine(outer: Scope): Code | undefined {
  if (!canHandle(outer)) return undefined;
  return withSubroutine(outer, (scope, { label, cost }) => {
    const types = [scope.anyType(isReference), scope.anyType((type) => !isReference(type)), scope.anyType()];
    const caller = (inner: Scope): Code => [optional(`jsr ${label}`), inner.dice.chance(40) ? inner.block(1) : []];
    const count = scope.afford(2 * cost) ? 3 : 2;
    return scope.dice.some(types, count).map((type) => optional(withVariable(scope, type, caller)));
  });
}

function subroutineCall(scope: Scope): Code | undefined {
  const subroutine = scope.dice.some(scope.subroutines, 1).at(0);
  if (!subroutine || !scope.afford(subroutine.cost)) return undefined;
  return [`jsr ${subroutine.label}`, scope.variables.slice(-1).map((variable) => observeVariable(scope, variable))];
}

export const handlerRules: readonly StatementRule[] = [
  { weight: 5, make: tryCatch },
  { weight: 1, make: throwing },
  { weight: 2, make: locking },
  { weight: 2, make: tryFinally },
  { weight: 2, make: sharedSubroutine },
  { weight: 6, make: subroutineCall },
];
