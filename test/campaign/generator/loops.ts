// Loops: short counted ones, walks over arrays with awkward bounds, and tangles with several entries.

import { access } from './bounds.js';
import { dispatch, leavingTo } from './branches.js';
import { type Code, optional, Part } from './code.js';
import { anyCondition, either, rarely, sometimes, spoiled, turning } from './conditions.js';
import { guarded } from './handlers.js';
import { newBox } from './objects.js';
import { observeVariable } from './observation.js';
import type { Scope, StatementRule, Variable } from './scope.js';
import { rereading, withVariable } from './statements.js';
import { BOX, int, isArray, MAX_INT, MIN_INT, newArrayOf } from './types.js';

const OPPOSITES = { lt: 'ge', le: 'gt', gt: 'le', ge: 'lt', ne: 'eq' } as const;

interface Header {
  readonly counter: Variable;
  /** The loop goes on while the counter stands in this relation to the limit. */
  readonly relation: keyof typeof OPPOSITES;
  readonly limit: Code;
  readonly stride: number;
}

/** The test is at the top as javac puts it, at the bottom as ecj does, or skipped the first time. */
function loop(scope: Scope, { counter, relation, limit, stride }: Header, body: (inner: Scope) => Code): Code {
  const [top, test, end] = [scope.label(), scope.label(), scope.label()];
  const isShort = Math.abs(stride) < 128 && scope.dice.chance(85);
  const step = isShort ? `iinc ${counter.slot} ${stride}` : [counter.load, int(stride), 'iadd', counter.store];
  const turn = [body(leavingTo(scope, end)), step];
  if (scope.dice.chance(60)) {
    return [`${top}:`, counter.load, limit, `if_icmp${OPPOSITES[relation]} ${end}`, turn, `goto ${top}`, `${end}:`];
  }
  const entry = scope.dice.chance(70) ? `goto ${test}` : [];
  return [entry, `${top}:`, turn, `${test}:`, counter.load, limit, `if_icmp${relation} ${top}`, `${end}:`];
}

function counted(outer: Scope, body: (inner: Scope) => Code): Code | undefined {
  const trips = outer.dice.between(2, outer.world.arrayLength);
  const scope = outer.looping(trips);
  if (!scope) return undefined;
  const [counter, inner] = scope.declare('I', 'counter');
  const isUp = scope.dice.chance(75);
  const header: Header = { counter, relation: isUp ? 'lt' : 'ge', limit: int(isUp ? trips : 0), stride: isUp ? 1 : -1 };
  return [int(isUp ? 0 : trips - 1), counter.store, loop(inner, header, body)];
}

function invariantLoad(scope: Scope): Code | undefined {
  if (!scope.canNest) return undefined;
  return rereading(scope, (read, change) => [read, counted(scope, (inner) => [read, change(inner)]) ?? [], read]);
}

/** Each turn replaces an object by one made from it, so that objects meet at the head of the loop. */
function succession(outer: Scope): Code | undefined {
  if (!outer.canNest) return undefined;
  return withVariable(outer, BOX, (scope, box) => {
    const turn = (inner: Scope): Code => {
      const value = [box.load, 'getfield Box/value I', inner.with({ depth: 0 }).operand('I'), 'iadd'];
      const next = inner.dice.pick([box.load, [box.load, 'getfield Box/next LBox;']]);
      const replace = [newBox(value, next), box.store];
      const step = inner.dice.chance(60) ? replace : either(inner, anyCondition(inner), replace, []);
      return [optional(step), inner.dice.chance(50) ? inner.block(1) : []];
    };
    return counted(scope, turn) ?? [];
  });
}

/** How a walk's counter runs, and how it becomes an index. */
interface Course extends Omit<Header, 'counter'> {
  readonly start: Code;
  readonly toIndex: Code;
  /** If there is one, this is computed before the loop and added to each index. */
  readonly shift?: Code;
  /** The test alone might not end the loop in time, so each turn must make the access, which then throws. */
  readonly isUnbounded: boolean;
}

function ordinaryCourse(scope: Scope, length: Code): Course {
  const { dice } = scope;
  const offset = dice.pick([0, 0, 0, 1, -1, 2]);
  const step = dice.pick([1, 1, 1, 2, 3, 7]);
  const isUp = dice.chance(65);
  const isInclusive = dice.chance(35);
  const beyond = isInclusive ? 0 : 1;
  const size = dice.chance(70) ? length : int(scope.world.arrayLength);
  // The bounds fit the array, unless they slip by one: always, or only once the program is warm.
  const slip = (): number => (dice.chance(8) ? 1 : 0);
  const low = (less: number): Code => spoiled(scope, 15, 'I', int(-offset - less - slip()), int(-offset - less - 1));
  const high = (more: number): Code => {
    const shift = more - 1 - offset + slip();
    return shift === 0 ? size : [size, int(Math.abs(shift)), shift < 0 ? 'isub' : 'iadd'];
  };
  const toIndex = offset === 0 ? [] : [int(Math.abs(offset)), offset < 0 ? 'isub' : 'iadd'];
  const isUnbounded = step === 1 && !isInclusive && dice.chance(15);
  const [up, down] = isInclusive ? (['le', 'ge'] as const) : (['lt', 'gt'] as const);
  const relation = isUnbounded ? 'ne' : isUp ? up : down;
  const [start, limit] = isUp ? [low(0), high(beyond)] : [high(0), low(beyond)];
  return { start, limit, relation, stride: isUp ? step : -step, toIndex, isUnbounded };
}

/** The counter, the limit or the index comes close to overflowing, or does. */
function extremeCourse(scope: Scope, length: Code): Course {
  const { dice, world } = scope;
  const last = world.arrayLength - 1;
  const step = dice.pick([1, 1, 2, 3]);
  const margin = (): number => dice.pick([0, 0, 1, 2, 4]);
  const [top, bottom] = [MAX_INT - margin(), MIN_INT + margin()];
  const fromZero = { start: int(0), relation: 'lt', limit: length, stride: step, toIndex: [] } as const;
  const courses: (() => Omit<Course, 'isUnbounded'>)[] = [
    () => ({ ...fromZero, start: int(dice.below(3)), stride: dice.pick([MAX_INT, MAX_INT - 1, 2 ** 30]) }),
    () => ({ ...fromZero, limit: turning(scope, 'I', length, int(dice.pick([top, bottom, last + 2]))) }),
    () => ({ ...fromZero, start: turning(scope, 'I', int(0), int(dice.pick([top, bottom, -1]))) }),
    () => ({ ...fromZero, shift: turning(scope, 'I', int(0), int(dice.pick([top, bottom, 1, -1]))) }),
    () => ({ ...fromZero, limit: [length, int(dice.below(2)), 'iadd', int(2), 'idiv'], toIndex: [int(2), 'imul'] }),
    () => ({ ...fromZero, toIndex: ['ineg', length, 'iadd', int(dice.pick([1, 1, 0])), 'isub'] }),
    () => {
      const relation = dice.pick(['lt', 'le'] as const);
      return { start: int(top - last), relation, limit: int(top), stride: step, toIndex: [int(top - last), 'isub'] };
    },
    () => {
      const relation = dice.pick(['gt', 'ge'] as const);
      return { start: int(bottom + last), relation, limit: int(bottom), stride: -step, toIndex: [int(bottom), 'isub'] };
    },
  ];
  return { ...dice.pick(courses)(), isUnbounded: true };
}

function arrayWalk(outer: Scope): Code | undefined {
  const { dice, world } = outer;
  if (!outer.canNest || !outer.looping(world.arrayLength)) return undefined;
  const type = outer.anyType(isArray);
  const short = [int(dice.pick([0, 1, world.arrayLength - 1])), newArrayOf(type.slice(1))];
  const source = spoiled(outer, 25, type, outer.operand(type), dice.chance(30) ? 'aconst_null' : short);
  const [array, withArray] = outer.declare(type, dice.chance(70) ? 'fixed' : 'plain');
  const course = (dice.chance(70) ? ordinaryCourse : extremeCourse)(withArray, [array.load, 'arraylength']);
  const [saved, withLimit] = withArray.reserve('I');
  const isSaved = dice.chance(40);
  const [shift, withShift] = withLimit.reserve('I');
  const [counter, scope] = withShift.declare('I', course.isUnbounded ? 'fixed' : 'counter');

  const body = (inner: Scope): Code => {
    const index = [counter.load, course.toIndex, course.shift ? [shift.load, 'iadd'] : []];
    const main = access(inner, array, index);
    const beside = [index, int(dice.pick([0, 1, -1])), 'iadd'];
    const accesses = [main, dice.chance(20) ? optional(access(inner, array, beside)) : []];
    const maybe = course.isUnbounded || dice.chance(75) ? accesses : either(inner, anyCondition(inner), accesses, []);
    const skip = dice.chance(10)
      ? either(inner, sometimes, `iinc ${counter.slot} ${Math.sign(course.stride)}`, [])
      : [];
    const swap = array.role === 'plain' && dice.chance(50) ? either(inner, rarely, [short, array.store], []) : [];
    return [dice.chance(30) ? inner.block(1) : [], swap, skip, maybe, dice.chance(50) ? inner.block(2) : []];
  };
  const header = { ...course, counter, limit: isSaved ? saved.load : course.limit };
  const walk = (inner: Scope): Code => loop(inner.looping(world.arrayLength) ?? inner, header, body);
  return [
    [source, array.store, isSaved ? [course.limit, saved.store] : [], course.start, counter.store],
    course.shift ? [course.shift, shift.store] : [],
    scope.isStackEmpty && dice.chance(course.isUnbounded ? 90 : 50) ? guarded(scope, walk) : walk(scope),
    dice.chance(50) ? observeVariable(scope, counter) : [],
    observeVariable(scope, array),
  ];
}

/** Blocks that jump to one another and can each be entered first, so the loop is irreducible. */
function tangle(outer: Scope): Code | undefined {
  const { dice } = outer;
  const turns = dice.between(3, outer.world.arrayLength);
  const looping = outer.canNest ? outer.looping(turns) : undefined;
  if (!looping) return undefined;
  const [fuel, scope] = looping.declare('I', 'counter');
  const labels = Array.from({ length: dice.between(2, 3) }, () => scope.label());
  const end = scope.label();
  const bodies = labels.map(() => scope.block(2));
  const blocks = labels.map((label, at) => [
    [`${label}:`, bodies[at], `iinc ${fuel.slot} -1`, fuel.load, `iflt ${end}`],
    optional(sometimes(scope, dice.pick(labels))),
  ]);
  const whole = [dispatch(scope, dice.some(labels, labels.length)), blocks, `goto ${labels[0]}`, `${end}:`];
  return [int(turns - 1), fuel.store, new Part(whole, bodies)];
}

export const loopRules: readonly StatementRule[] = [
  { weight: 5, make: (scope) => (scope.canNest ? counted(scope, (inner) => inner.block()) : undefined) },
  { weight: 3, make: invariantLoad },
  { weight: 2, make: succession },
  { weight: 6, make: arrayWalk },
  { weight: 2, make: tangle },
];
