// Makes a valid random program from a seed. A method calls only those that were made before it, or itself to a bounded
// depth, and every loop is bounded, so the program ends.

import { Dice } from '../dice.js';
import { arithmeticRules } from './arithmetic.js';
import { boundsRules } from './bounds.js';
import { branchRules } from './branches.js';
import { field, Hierarchy, plainClasses, SUPERCLASSES } from './classes.js';
import { handlerRules } from './handlers.js';
import { libraryExpressions, libraryStatements } from './library-calls.js';
import { loopRules } from './loops.js';
import { mainMethod, RESERVED_STATICS } from './main-method.js';
import { type Heading, method, randomMethod } from './methods.js';
import { objectRules } from './objects.js';
import { digestBody, THROWABLE } from './observation.js';
import { MAIN_CLASS, type Member, type Program } from './program.js';
import type { Callee, Field, World } from './scope.js';
import { statementRules } from './statements.js';
import { ARRAYS, BOX, isReference, NARROW, NUMBERS, OBJECT, SHAPE, STRING } from './types.js';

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

  for (let count = dice.between(2, 5); count > 0; count--) {
    const heading = randomHeading(world, dice.chance(35));
    if (heading.isVirtual) callees.push({ ...heading, cost: hierarchy.addMethod(heading) });
    else callees.push(addStatic(heading, heading.isRecursive ? 5 : dice.pick([1, 1, 2, 3, 5, 9])));
  }
  const subject = addStatic({ ...randomHeading(world, false), name: 'test', isRecursive: false }, dice.between(12, 40));

  const references = [...new Set([...world.statics.map(({ type }) => type).filter(isReference), THROWABLE])];
  const main = {
    name: MAIN_CLASS,
    header: [`.class public ${MAIN_CLASS}`, '.super java/lang/Object'],
    members: [
      ...[...RESERVED_STATICS, ...world.statics].map((each) => field('public static', each)),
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
