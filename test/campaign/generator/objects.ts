// Expressions that make objects, test their classes and call methods.

import { classOfDescriptor } from '../../../src/bytecode/descriptors.js';
import { type Code, optional } from './code.js';
import { either, rarely, sometimes, spoiled, turning } from './conditions.js';
import { element, holder } from './places.js';
import type { Callee, ExpressionRule, Scope } from './scope.js';
import {
  BOX,
  int,
  isArray,
  isReference,
  newArrayOf,
  OBJECT,
  SHAPE,
  STRING,
  sizeOf,
  type Type,
  widened,
} from './types.js';

export const MAX_RECURSION = 3;
const TEXTS = ['abcdefghijkl', 'hello, world', 'aaaaaaaaaaab', 'caf\\u00e9 au lait', '\\u03b1\\u03b2\\u03b3 and so on'];

export function newPlain(name: string): Code {
  return [`new ${name}`, 'dup', `invokespecial ${name}/<init>()V`];
}

export function newBox(value: Code, next: Code): Code {
  return ['new Box', 'dup', value, next, 'invokespecial Box/<init>(ILBox;)V'];
}

export function newShape(name: string, argument: Code): Code {
  // Without the cast, the verifier would load the class to see whether it is a Shape.
  return [`new ${name}`, 'dup', argument, `invokespecial ${name}/<init>(I)V`, 'checkcast Shape'];
}

function anyShape(scope: Scope): Code {
  const { dice, world } = scope;
  const make = (names: readonly string[]): Code => newShape(dice.pick(names), scope.operand('I'));
  const early = dice.chance(40)
    ? either(scope, sometimes, make(world.earlyShapes), make(world.earlyShapes))
    : undefined;
  const usual = early ?? make(world.earlyShapes);
  return dice.chance(50) ? either(scope, rarely, make(world.lateShapes), usual) : usual;
}

function newArray(scope: Scope, type: Type): Code {
  const { dice, world } = scope;
  const length = spoiled(scope, 15, 'I', int(world.arrayLength), int(dice.pick([-1, 0, 1, 2, world.arrayLength - 1])));
  const component = type.slice(1);
  if (isArray(component) && dice.chance(50)) return [length, int(world.arrayLength), `multianewarray ${type} 2`];
  if (isReference(component) && component !== OBJECT) {
    const fill = `invokestatic java/util/Arrays/fill([${OBJECT}${OBJECT})V`;
    return [length, newArrayOf(component), 'dup', scope.expression(component), fill];
  }
  const stores = Array.from({ length: dice.below(3) }, () => {
    const { address, store } = element(type, ['dup', int(dice.below(world.arrayLength))]);
    return optional([address, scope.operand(widened(component)), store]);
  });
  // An Object[] that is really a Box[] refuses most stores.
  return [length, newArrayOf(component === OBJECT && dice.chance(20) ? BOX : component), stores];
}

export function allocation(outer: Scope, type: Type): Code | undefined {
  // HotSpot refuses a loop while an object awaits its constructor.
  const scope = outer.with({ nesting: 0, depth: outer.depth - 1, isStackEmpty: false, exits: [], subroutines: [] });
  if (!isReference(type)) return undefined;
  if (isArray(type)) return newArray(scope, type);
  if (type === SHAPE) return anyShape(scope);
  if (type === STRING) return `ldc "${scope.dice.pick(TEXTS)}"`;
  if (type === OBJECT)
    return allocation(
      outer,
      scope.anyType((each) => isReference(each) && each !== OBJECT),
    );
  const next = scope.depth >= 0 && scope.dice.chance(30) ? allocation(scope, BOX) : undefined;
  return newBox(scope.operand('I'), next ?? scope.operand(BOX));
}

/** The libraries may differ in which computed strings are the same object, so those never become Objects. */
function hasIdentity(type: Type): boolean {
  return isReference(type) && type !== STRING;
}

function widening(scope: Scope, type: Type): Code | undefined {
  if (type !== OBJECT) return undefined;
  return scope.dice.chance(15) ? 'aconst_null' : scope.expression(scope.anyType(hasIdentity));
}

function cast(scope: Scope, type: Type): Code | undefined {
  if (!hasIdentity(type) || type === OBJECT) return undefined;
  const name = classOfDescriptor(type);
  if (scope.dice.chance(50))
    return [turning(scope, OBJECT, scope.operand(type), scope.operand(OBJECT)), `checkcast ${name}`];
  const fits = scope.label();
  const fallback = ['pop', scope.operand(type)];
  return [
    scope.expression(OBJECT),
    'dup',
    `instanceof ${name}`,
    `ifne ${fits}`,
    fallback,
    `${fits}:`,
    `checkcast ${name}`,
  ];
}

function classTest(scope: Scope, type: Type): Code | undefined {
  const { dice, world } = scope;
  if (type !== 'I') return undefined;
  const names = [...world.earlyShapes, ...world.lateShapes, 'Sided', 'Box', classOfDescriptor(scope.anyType(isArray))];
  return [scope.expression(dice.pick([SHAPE, OBJECT, scope.anyType(isReference)])), `instanceof ${dice.pick(names)}`];
}

export function signatureOf({ name, parameters, result }: Omit<Callee, 'cost'>): string {
  return `${name}(${parameters.join('')})${result}`;
}

export function callTo(scope: Scope, callee: Callee): Code {
  const { dice } = scope;
  const operands = callee.parameters.map((type, position) =>
    callee.isRecursive && position === 0 ? int(dice.between(1, MAX_RECURSION)) : scope.expression(type),
  );
  if (!callee.isVirtual) return [operands, `invokestatic Main/${signatureOf(callee)}`];
  const receiver = dice.chance(30) ? anyShape(scope.with({ nesting: 0 })) : holder(scope, SHAPE);
  if (dice.chance(65)) return [receiver, operands, `invokevirtual Shape/${signatureOf(callee)}`];
  const slots = callee.parameters.reduce((sum, type) => sum + sizeOf(type), 1);
  return [receiver, operands, `invokeinterface Sided/${signatureOf(callee)} ${slots}`];
}

function call(scope: Scope, type: Type): Code | undefined {
  const callee = scope.dice
    .some(
      scope.world.callees.filter(({ result }) => widened(result) === type),
      1,
    )
    .at(0);
  return callee && scope.afford(callee.cost) ? callTo(scope, callee) : undefined;
}

export const objectRules: readonly ExpressionRule[] = [
  { weight: 10, make: allocation },
  { weight: 20, make: widening },
  { weight: 1, make: cast },
  { weight: 1, make: classTest },
  { weight: 8, make: call },
];
