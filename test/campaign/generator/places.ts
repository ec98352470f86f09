// The places that hold values: variables, statics, fields and array elements.

import type { Code } from './code.js';
import { spoiled } from './conditions.js';
import type { Scope } from './scope.js';
import { elementPrefixOf, int, isArray, MAX_INT, MIN_INT, ownerOf, sizeOf, type Type, widened } from './types.js';

export interface Place {
  readonly type: Type;
  /** Pushes the `slots` operands that the load and the store take. */
  readonly address: Code;
  readonly slots: 0 | 1 | 2;
  readonly load: string;
  readonly store: string;
}

/** An object that is about to be used, and is seldom null. */
export function holder(scope: Scope, type: Type): Code {
  return spoiled(scope, 3, type, scope.operand(type), 'aconst_null');
}

/** An index that is seldom out of bounds. */
export function index(scope: Scope): Code {
  const { dice, world } = scope;
  const counter = scope.variable(({ role }) => role === 'counter');
  if (counter && dice.chance(50)) return counter.load;
  const usual = dice.chance(60) ? int(dice.below(world.arrayLength)) : [scope.operand('I'), int(3), 'iand'];
  return spoiled(scope, 6, 'I', usual, int(dice.pick([-1, world.arrayLength, world.arrayLength, MAX_INT, MIN_INT])));
}

export function element(arrayType: Type, address: Code): Place {
  const prefix = elementPrefixOf(arrayType.slice(1));
  return { type: widened(arrayType.slice(1)), address, slots: 2, load: `${prefix}aload`, store: `${prefix}astore` };
}

/** Each call of the result gives a place of the same field or array type, which may or may not be the same place. */
export function aliases(scope: Scope, type: Type): () => Place {
  const { dice, world } = scope;
  const fields = world.fields.filter((field) => widened(field.type) === type);
  const arrays = world.types.filter((each) => isArray(each) && widened(each.slice(1)) === type);
  if (fields.length > 0 && dice.chance(55)) {
    const field = dice.pick(fields);
    const [load, store] = ['getfield', 'putfield'].map((opcode) => `${opcode} ${field.name} ${field.type}`);
    return () => ({ type, address: holder(scope, ownerOf(field.name)), slots: 1, load, store });
  }
  if (arrays.length > 0 && dice.chance(70)) {
    const array = dice.pick(arrays);
    return () => element(array, [holder(scope, array), index(scope)]);
  }
  const { name } = scope.staticOf(type);
  return () => ({ type, address: [], slots: 0, load: `getstatic ${name} ${type}`, store: `putstatic ${name} ${type}` });
}

export function anyPlace(scope: Scope, type: Type): Place {
  const variable = scope.variable((each) => each.type === type && each.role === 'plain');
  if (!variable || scope.dice.chance(55)) return aliases(scope, type)();
  return { type, address: [], slots: 0, load: variable.load, store: variable.store };
}

/** Copies the value on top of the stack to beneath the place's address. */
export function tuck({ type, slots }: Place): string {
  return `dup${sizeOf(type) === 2 ? 2 : ''}${slots > 0 ? `_x${slots}` : ''}`;
}
