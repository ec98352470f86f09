// The main method, which calls the random methods for some rounds, so that they are profiled and compiled, and prints
// one number that depends on all that they did.

import { type Code, optional } from './code.js';
import { either, ROUND, rarely } from './conditions.js';
import { guarded } from './handlers.js';
import { emptyScope, method } from './methods.js';
import { callTo, newBox, newPlain, newShape } from './objects.js';
import { ABSORB_INTO_SUM, digest } from './observation.js';
import { ALWAYS, type Member } from './program.js';
import type { Callee, Field, Scope, World } from './scope.js';
import {
  BOX,
  elementPrefixOf,
  int,
  isArray,
  isReference,
  newArrayOf,
  numberConstant,
  OBJECT,
  ownerOf,
  SHAPE,
  STRING,
  type Type,
  widened,
} from './types.js';

/** The statics that random code does not assign. */
export const RESERVED_STATICS: readonly Field[] = [
  { name: 'Main/round', type: 'I' },
  { name: 'Main/sum', type: 'I' },
  { name: 'Main/oops', type: 'LOops;' },
];

/** A second thread, however brief, makes compiled code poll. */
const START_THREAD = [newPlain('java/lang/Thread'), 'invokevirtual java/lang/Thread/start()V'];

function firstValue(world: World, type: Type): Code {
  if (type === STRING) return 'ldc "the first string"';
  if (type === SHAPE) return newShape(world.earlyShapes[0], int(2));
  if (type === BOX) return newBox(int(1), 'aconst_null');
  if (type === OBJECT) return newPlain('java/lang/Object');
  if (!isArray(type)) return numberConstant(world.dice, type);
  const component = type.slice(1);
  const stores = Array.from({ length: isReference(component) ? world.arrayLength : 3 }, (_, at) => {
    const value = isReference(component) ? staticValue(world, component) : firstValue(world, widened(component));
    return optional(['dup', int(at), value, `${elementPrefixOf(component)}astore`]);
  });
  return [int(world.arrayLength), newArrayOf(component), optional(stores)];
}

function staticValue({ statics }: World, type: Type): string {
  return `getstatic ${statics.find((each) => each.type === type)?.name} ${type}`;
}

/** Gives the statics their first values, and then points the fields of the first objects at them. */
function setUp(world: World): Code {
  const statics = world.statics.map(({ name, type }) =>
    optional([firstValue(world, type), `putstatic ${name} ${type}`]),
  );
  const links = world.fields
    .filter(({ type }) => isReference(type))
    .map(({ name, type }) => [staticValue(world, ownerOf(name)), staticValue(world, type), `putfield ${name} ${type}`]);
  const oops = [newPlain('Oops'), 'putstatic Main/oops LOops;'];
  return [statics, [...links, oops].map((code) => optional(code))];
}

/** Late in the run, the main method puts something new in a static, where no branch of the other methods shows it. */
function surprise(scope: Scope): Code {
  const { dice, world } = scope;
  const { name, type } = scope.staticOf(dice.pick([SHAPE, scope.anyType(isReference), scope.anyType(isArray)]));
  const short = isArray(type) ? [int(dice.below(world.arrayLength)), newArrayOf(type.slice(1))] : undefined;
  const odd = type === SHAPE ? newShape(dice.pick(world.lateShapes), ROUND) : short;
  return either(scope, rarely, [odd && dice.chance(80) ? odd : 'aconst_null', `putstatic ${name} ${type}`], []);
}

export function mainMethod(world: World, subject: Callee): Member {
  const { dice } = world;
  const [, scope] = emptyScope(world, 4).with({ nesting: 0, depth: 1 }).reserve(`[${STRING}`);
  const result = subject.result === 'V' ? [] : [digest(subject.result), ABSORB_INTO_SUM];
  const call = guarded(scope, () => [callTo(scope, subject), result]);
  const statics = world.statics.map(({ name, type }) =>
    optional([`getstatic ${name} ${type}`, digest(type), ABSORB_INTO_SUM]),
  );
  const body = [
    // From zero, mixing in a zero would leave no trace.
    ['iconst_1', 'putstatic Main/sum I', setUp(world)],
    dice.chance(2) ? optional(START_THREAD) : [],
    ['Again:', dice.chance(50) ? surprise(scope) : [], call],
    [ROUND, int(1), 'iadd', 'putstatic Main/round I', ROUND, int(world.rounds), 'if_icmplt Again'],
    optional(statics),
    ['getstatic java/lang/System/out Ljava/io/PrintStream;', 'getstatic Main/sum I'],
    ['invokevirtual java/io/PrintStream/println(I)V', 'return'],
  ];
  return method('public static', `main([${STRING})V`, scope.tally.slots, body, ALWAYS);
}
