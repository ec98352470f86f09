// Makes a valid random program from a seed. Its main method calls the random methods for some rounds, so that they are
// profiled and compiled, and prints one number that depends on all that they did. A method calls only earlier ones.

import { Dice } from '../dice.js';
import { arithmeticRules } from './arithmetic.js';
import { boundsRules } from './bounds.js';
import { branchRules } from './branches.js';
import { field, Hierarchy, plainClasses, SUPERCLASSES } from './classes.js';
import { type Code, optional } from './code.js';
import { either, ROUND, rarely } from './conditions.js';
import { guarded, handlerRules } from './handlers.js';
import { libraryExpressions, libraryStatements } from './library-calls.js';
import { loopRules } from './loops.js';
import { emptyScope, type Heading, method, randomMethod } from './methods.js';
import { callTo, newBox, newShape, objectRules } from './objects.js';
import { ABSORB_INTO_SUM, digest, digestBody, THROWABLE } from './observation.js';
import { ALWAYS, MAIN_CLASS, type Member, type Program } from './program.js';
import type { Callee, Field, Scope, World } from './scope.js';
import { statementRules } from './statements.js';
import * as Types from './types.js';

const { ARRAYS, BOX, NARROW, NUMBERS, OBJECT, SHAPE, STRING, int, isArray, isReference } = Types;

export function generateProgram(seed: number): Program {
  const world = randomWorld(new Dice(seed));
  const { dice, callees } = world;
  const hierarchy = new Hierarchy(world);
  const members: Member[] = [];
  const addStatic = (heading: Heading, room: number): Callee => {
    const [member, cost] = randomMethod(world, heading, room);
    members.push(member);
    return { ...heading, cost };
  };

  const calleeRoom = (): number => dice.pick([1, 1, 2, 3, 5, 9]);
  for (let count = dice.between(2, 5); count > 0; count--) {
    const heading = randomHeading(world, dice.chance(35));
    if (heading.isVirtual)
      callees.push({ ...heading, cost: hierarchy.addMethod(heading, () => dice.pick([1, 1, 2, 4])) });
    else callees.push(addStatic(heading, heading.isRecursive ? 5 : calleeRoom()));
  }
  const subject = addStatic({ ...randomHeading(world, false), name: 'test', isRecursive: false }, dice.between(12, 40));

  const references = [...new Set([...world.statics.map(({ type }) => type).filter(isReference), THROWABLE])];
  const counters = [
    { name: 'Main/round', type: 'I' },
    { name: 'Main/sum', type: 'I' },
    { name: 'Main/oops', type: 'LOops;' },
  ];
  const main = {
    name: MAIN_CLASS,
    header: [`.class public ${MAIN_CLASS}`, '.super java/lang/Object'],
    members: [
      ...[...counters, ...world.statics].map((each) => field('public static', each)),
      mainMethod(world, subject),
      ...members.toReversed(),
      ...references.map((type) => method('public static', `digest(${type})I`, 2, digestBody(world, type))),
    ],
  };
  return { classes: [main, ...plainClasses(world), ...hierarchy.classes()], cost: subject.cost * world.rounds };
}

/** A program has few types and fields, so that its accesses often meet. */
function randomWorld(dice: Dice): World {
  const arrays = [...dice.some(ARRAYS, dice.between(1, 2)), ...(dice.chance(50) ? ['[I'] : [])];
  const extras = dice.some(['J', 'J', 'F', 'D', SHAPE, OBJECT, STRING, BOX], dice.between(1, 4));
  const types = ['I', 'I', 'I', BOX, BOX, ...arrays, ...extras];
  const moreFields = (owner: string, count: number): Field[] =>
    dice.some([...types, dice.pick(NARROW)], count).map((type, at) => ({ name: `${owner}/f${at}`, type }));
  // Each static's first value needs only those before it.
  const staticTypes = new Set([...NUMBERS, STRING, BOX, SHAPE, OBJECT, '[I', ...arrays]);
  const shapes = dice.some(Object.keys(SUPERCLASSES), 4);
  const earlyCount = dice.pick([0, 1, 1, 2, 2, 3]);
  return {
    dice,
    expressions: [...arithmeticRules, ...objectRules, ...libraryExpressions],
    statements: [
      ...statementRules,
      ...branchRules,
      ...loopRules,
      ...boundsRules,
      ...handlerRules,
      ...libraryStatements,
    ],
    types,
    fields: [
      { name: 'Box/value', type: 'I' },
      { name: 'Box/next', type: BOX },
      ...moreFields('Box', dice.between(0, 3)),
      { name: 'Shape/size', type: 'I' },
      ...moreFields('Shape', dice.below(2)),
    ],
    statics: [...staticTypes].map((type, at) => ({ name: `Main/s${at}`, type })),
    earlyShapes: earlyCount === 0 ? ['Shape'] : shapes.slice(0, earlyCount),
    lateShapes: shapes.slice(earlyCount, earlyCount + 2),
    // The longest runs fail a guess often enough for the method to be compiled again.
    rounds: dice.pick([16, 24, 24, 40, 40, 130]),
    arrayLength: dice.pick([4, 4, 5, 6, 8, 9, 17]),
    callees: [],
  };
}

function randomHeading({ dice, types, callees }: World, isVirtual: boolean): Heading {
  const isRecursive = !isVirtual && dice.chance(10);
  const parameters = [...(isRecursive ? ['I'] : []), ...dice.some(types, dice.between(1, 3))];
  const result = dice.pick([...types, 'V', 'V', dice.pick(NARROW)]);
  return { name: `m${callees.length}`, isVirtual, isRecursive, parameters, result };
}

function firstValue(world: World, type: string): Code {
  if (type === STRING) return 'ldc "the first string"';
  if (type === SHAPE) return newShape(world.earlyShapes[0], int(2));
  if (type === BOX) return newBox(int(1), 'aconst_null');
  if (type === OBJECT) return ['new java/lang/Object', 'dup', 'invokespecial java/lang/Object/<init>()V'];
  if (!isArray(type)) return Types.numberConstant(world.dice, type);
  const component = type.slice(1);
  const stores = Array.from({ length: isReference(component) ? world.arrayLength : 3 }, (_, at) => {
    const value = isReference(component) ? staticValue(world, component) : firstValue(world, Types.widened(component));
    return optional(['dup', int(at), value, `${Types.elementPrefixOf(component)}astore`]);
  });
  return [int(world.arrayLength), Types.newArrayOf(component), optional(stores)];
}

function staticValue({ statics }: World, type: string): string {
  return `getstatic ${statics.find((each) => each.type === type)?.name} ${type}`;
}

/** Gives the statics their first values, and then points the fields of the first objects at them. */
function setUp(world: World): Code {
  const statics = world.statics.map(({ name, type }) =>
    optional([firstValue(world, type), `putstatic ${name} ${type}`]),
  );
  const links = world.fields
    .filter(({ type }) => isReference(type))
    .map(({ name, type }) => [
      staticValue(world, Types.ownerOf(name)),
      staticValue(world, type),
      `putfield ${name} ${type}`,
    ]);
  const oops = ['new Oops', 'dup', 'invokespecial Oops/<init>()V', 'putstatic Main/oops LOops;'];
  return [statics, [...links, oops].map((code) => optional(code))];
}

/** Late in the run, the main method puts something new in a static, where no branch of the other methods shows it. */
function surprise(scope: Scope): Code {
  const { dice, world } = scope;
  const { name, type } = scope.staticOf(dice.pick([SHAPE, scope.anyType(isReference), scope.anyType(isArray)]));
  const short = isArray(type) ? [int(dice.below(world.arrayLength)), Types.newArrayOf(type.slice(1))] : undefined;
  const odd = type === SHAPE ? newShape(dice.pick(world.lateShapes), ROUND) : short;
  return either(scope, rarely, [odd && dice.chance(80) ? odd : 'aconst_null', `putstatic ${name} ${type}`], []);
}

function mainMethod(world: World, subject: Callee): Member {
  const [, scope] = emptyScope(world, 4).with({ nesting: 0, depth: 1 }).reserve(`[${STRING}`);
  const result = subject.result === 'V' ? [] : [digest(subject.result), ABSORB_INTO_SUM];
  const call = guarded(scope, () => [callTo(scope, subject), result]);
  // A second thread, however brief, makes compiled code poll.
  const thread = [
    'new java/lang/Thread',
    'dup',
    'invokespecial java/lang/Thread/<init>()V',
    'invokevirtual java/lang/Thread/start()V',
  ];
  const statics = world.statics.map(({ name, type }) =>
    optional([`getstatic ${name} ${type}`, digest(type), ABSORB_INTO_SUM]),
  );
  return method(
    'public static',
    `main([${STRING})V`,
    Math.max(scope.tally.slots, 1),
    [
      // From zero, mixing in a zero would leave no trace.
      ['iconst_1', 'putstatic Main/sum I', setUp(world)],
      world.dice.chance(2) ? optional(thread) : [],
      [
        'Again:',
        world.dice.chance(50) ? surprise(scope) : [],
        call,
        ROUND,
        int(1),
        'iadd',
        'putstatic Main/round I',
        ROUND,
        int(world.rounds),
        'if_icmplt Again',
      ],
      optional(statics),
      ['getstatic java/lang/System/out Ljava/io/PrintStream;', 'getstatic Main/sum I'],
      ['invokevirtual java/io/PrintStream/println(I)V', 'return'],
    ],
    ALWAYS,
  );
}
