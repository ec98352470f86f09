// Makes values count towards the one number that a program prints. Nothing here depends on an address, an identity
// hash or the bits of a NaN, which are the things that two correct VMs may disagree on.

import { type Code, optional } from './code.js';
import type { Scope, Variable, World } from './scope.js';
import {
  BOX,
  elementPrefixOf,
  int,
  isArray,
  isReference,
  OBJECT,
  ownerOf,
  SHAPE,
  STRING,
  type Type,
  widened,
} from './types.js';

export const MIX = [int(31), 'imul', 'iadd'];
export const ABSORB_INTO_SUM = ['getstatic Main/sum I', MIX, 'putstatic Main/sum I'];
export const THROWABLE = 'Ljava/lang/Throwable;';
export const EXCEPTIONS = [
  'Oops',
  ...['NullPointer', 'ArrayIndexOutOfBounds', 'IndexOutOfBounds', 'Arithmetic', 'ClassCast', 'ArrayStore']
    .concat('NegativeArraySize', 'IllegalArgument')
    .map((name) => `java/lang/${name}Exception`),
];

const FOLD_LONG = ['dup2', int(32), 'lushr', 'lxor', 'l2i'];

/** Turns the value on top of the stack into an int, and never throws. */
export function digest(type: Type): Code {
  if (isReference(type)) return `invokestatic Main/digest(${type})I`;
  if (type === 'F') return 'invokestatic java/lang/Float/floatToIntBits(F)I';
  if (type === 'D') return ['invokestatic java/lang/Double/doubleToLongBits(D)J', FOLD_LONG];
  return type === 'J' ? FOLD_LONG : [];
}

/** Takes a value off the stack. An object is mostly read in place, since passing it on could make it escape. */
export function observe(scope: Scope, type: Type): Code {
  const { dice, world, absorb } = scope;
  const fields = world.fields.filter(({ name }) => ownerOf(name) === type);
  if (fields.length > 0 && dice.chance(75)) {
    const field = dice.pick(fields);
    return [`getfield ${field.name} ${field.type}`, observe(scope, widened(field.type))];
  }
  if (isArray(type) && (dice.chance(60) || !scope.afford(world.arrayLength))) {
    const element = type.slice(1);
    return [int(dice.below(world.arrayLength)), `${elementPrefixOf(element)}aload`, observe(scope, widened(element))];
  }
  return [digest(type), absorb];
}

export function observeVariable(scope: Scope, variable: Variable): Code {
  return optional([variable.load, observe(scope, variable.type)]);
}

function classTests(names: readonly string[]): Code {
  return ['iconst_1', names.map((name) => optional(['iconst_2', 'imul', 'aload_0', `instanceof ${name}`, 'iadd']))];
}

/** Leaves out the fields that could lead round a cycle. */
function fieldDigests({ fields }: World, owner: string): Code {
  return fields
    .filter(({ name, type }) => name.startsWith(owner) && !type.endsWith(BOX) && !type.endsWith(SHAPE))
    .map(({ name, type }) => optional(['aload_0', `getfield ${name} ${type}`, digest(type), 'swap', MIX]));
}

/** The body of `Main.digest` for a reference type. It needs two locals. */
export function digestBody(world: World, type: Type): Code {
  return ['aload_0', 'ifnonnull Some', 'iconst_0', 'ireturn', 'Some:', digestOfObject(world, type), 'ireturn'];
}

function digestOfObject(world: World, type: Type): Code {
  if (type === THROWABLE) return classTests(EXCEPTIONS);
  if (type === OBJECT) return classTests(['Box', 'Sided', '[I', '[Ljava/lang/Object;', 'java/lang/String']);
  if (type === STRING) return ['aload_0', 'invokevirtual java/lang/String/hashCode()I'];
  if (type === SHAPE) return ['iconst_1', fieldDigests(world, 'Shape/')];
  if (type === BOX) {
    const next = ['aload_0', 'getfield Box/next LBox;'];
    const second = optional([next, 'ifnull Last', next, 'getfield Box/value I', 'iadd', 'Last:']);
    return ['iconst_1', fieldDigests(world, 'Box/'), second];
  }
  const each = ['aload_0', 'iload_1', `${elementPrefixOf(type.slice(1))}aload`, digest(type.slice(1)), 'swap', MIX];
  const loop = ['Next:', 'iinc 1 -1', 'iload_1', 'iflt Done', each, 'goto Next', 'Done:'];
  return ['aload_0', 'arraylength', 'dup', 'istore_1', optional(loop)];
}
