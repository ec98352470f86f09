// Methods that the verifier must refuse, each with its reason, and close relatives that it must accept.

import type { SmallMethod } from './small-methods.js';

export interface VerifierCase extends SmallMethod {
  name: string;
  /** Part of the error's message; undefined if the method is safe. */
  cause?: string;
  /** Set where HotSpot's verifier for version 49 gives the other verdict. docs/maps.md lists the reasons. */
  hotSpotDiffers?: boolean;
}

type Extras = Partial<VerifierCase>;

function refuse(name: string, body: string, cause: string, extras: Extras = {}): VerifierCase {
  return { name, body, cause, ...extras };
}

function accept(name: string, body: string, extras: Extras = {}): VerifierCase {
  return { name, body, ...extras };
}

function signature(descriptor: string): Extras {
  return { header: `static m${descriptor}` };
}

/** Leaves on the stack what one of two paths pushes. */
function either(first: string, second: string): string {
  return `iconst_0, ifeq Second, ${first}, goto Join, Second: ${second}, Join: nop`;
}

function value(className: string): string {
  return `aconst_null, checkcast ${className}`;
}

/** Returns a value of one class as another. */
function returning(from: string, to: string, cause?: string): VerifierCase {
  return { name: `${from} as ${to}`, body: `${value(from)}, areturn`, cause, ...signature(`()${to}`) };
}

const init = 'invokespecial ~Object/<init>()V';
const hash = 'invokevirtual ~Object/hashCode()I';
const inConstructor = { header: '<init>()V' };
const inList = { header: 'm()V', superName: 'java/util/ArrayList' };
const listConstructor = { ...inList, ...inConstructor };
const unset = 'found no usable value';
const splits = 'splits a long or double';

const kinds = [
  refuse('an int returned as a reference', 'iconst_1, areturn', 'found int', signature('()L~Object;')),
  refuse('an int loaded as a reference', 'iconst_1, istore_0, aload_0, return', 'expected a reference but found int'),
  refuse('an int stored as a reference', 'iconst_1, astore_0, return', 'expected a reference but found int'),
  refuse('arithmetic on a reference', 'ldc "a", iconst_1, iadd, return', 'expected int but found java.lang.String'),
  refuse('iinc of a reference', 'aconst_null, astore_0, iinc 0 8, return', 'expected int but found null'),
  refuse('a float as an int', 'fconst_0, ineg, return', 'expected int but found float'),
  refuse('a double as a long', 'dconst_0, lneg, return', 'expected long but found double'),
  refuse('two ints as a long', 'iconst_0, iconst_0, lneg, return', 'expected long but found int'),
  refuse('an unset local', 'aload_3, return', unset),
  refuse('a local set on one path', 'iconst_0, ifeq L, aconst_null, astore_0, L: aload_0, return', unset),
  refuse('a local spoilt by a loop', 'aconst_null, astore_0, L: aload_0, pop, iconst_0, istore_0, goto L', unset),
  refuse('a switch on a reference', 'aconst_null, lookupswitch, default : L, L: return', 'expected int'),
  refuse('a bad switch case', 'iconst_0, lookupswitch, 1 : B, default : L, B: aload_0, L: return', unset),
  refuse('ifnull on an int', 'iconst_0, ifnull L, L: return', 'expected a reference'),
  refuse('a monitor on an int', 'iconst_0, monitorenter, return', 'expected a reference'),
  refuse('a cast of an int', 'iconst_0, checkcast ~String, return', 'found int'),
  refuse('a value from a void method', 'iconst_0, ireturn', 'must return void'),
  refuse('no value from an int method', 'return', 'must return int', signature('()I')),
  refuse('an int from a long method', 'iconst_0, ireturn', 'must return long', signature('()J')),
  accept('an unused conflict', `${either('iconst_0, istore_0', 'aconst_null, astore_0')}, return`),
  accept('nonsense that cannot be reached', 'return, iadd, areturn'),
];

const shapes = [
  refuse('underflow', 'pop, return', 'underflows'),
  refuse('overflow', 'iconst_0, lconst_0, return', 'overflows its limit of 2', { stack: 2 }),
  refuse('no room for an exception', '.catch all from A to B using B, A: return, B: return', 'overflows', { stack: 0 }),
  refuse('a growing stack', 'L: iconst_0, goto L', 'stack depths 0 and 1'),
  refuse('mixed kinds on the stack', `${either('iconst_0', 'aconst_null')}, pop, return`, 'on the stack'),
  refuse('falling off the end', 'iconst_0, pop', 'falls off the end'),
  refuse('a branch that falls off the end', 'L: iconst_0, ifeq L', 'falls off the end'),
  refuse('pop of half a long', 'lconst_0, pop, return', splits),
  refuse('dup of half a long', 'lconst_0, dup, return', splits),
  refuse('swap of a long', 'lconst_0, swap, return', splits),
  refuse('pop2 across a long', 'lconst_0, iconst_0, pop2, return', splits),
  refuse('dup_x1 into a long', 'lconst_0, aconst_null, dup_x1, return', splits),
  refuse('dup_x2 of half a long', 'iconst_0, lconst_0, dup_x2, return', splits),
  refuse('dup2_x1 across a double', 'dconst_0, iconst_0, dup2_x1, return', splits),
  refuse('dup2_x2 across a long', 'iconst_0, lconst_0, iconst_0, dup2_x2, return', splits),
  refuse('the upper half of a local', 'lconst_0, lstore_0, iload_1, return', unset),
  refuse('a long without its upper half', 'lconst_0, lstore_0, aconst_null, astore_1, lload_0, return', unset),
  refuse('a reference under a long', 'aconst_null, astore_1, lconst_0, lstore_0, aload_1, return', unset),
  refuse('overlapping longs', 'lconst_0, lstore_1, lconst_0, lstore_0, lload_1, return', unset),
  accept('dup_x2 over a long', 'lconst_0, iconst_0, dup_x2, ineg, pop, lneg, pop2, ineg, return'),
  accept('dup2_x1 of a long', 'iconst_0, lconst_0, dup2_x1, lneg, pop2, ineg, pop, lneg, return'),
  accept('dup2_x2 of a long over a double', 'dconst_0, lconst_0, dup2_x2, pop2, dneg, pop2, lneg, return'),
];

const numbers = either(value('~Integer'), value('~Long'));
const classes = [
  returning('~Integer', 'L~Number;'),
  returning('~Number', 'L~Integer;', 'expected java.lang.Integer but found java.lang.Number'),
  returning('~String', 'L~Runnable;'),
  returning('~Runnable', 'L~Object;'),
  returning('~Runnable', 'L~Thread;', 'found java.lang.Runnable'),
  refuse(
    'a field of another class',
    'ldc "a", getfield Self/own I, return',
    'expected Self but found java.lang.String',
  ),
  refuse('a store into another class', 'ldc "a", iconst_0, putfield Self/own I, return', 'expected Self'),
  refuse('a reference in an int field', `${value('Self')}, dup, putfield Self/own I, return`, 'expected int'),
  refuse('a wrong static', 'ldc "a", putstatic Self/n L~Number;, return', 'expected java.lang.Number'),
  refuse('a wrong receiver', 'ldc "a", invokevirtual ~Integer/intValue()I, return', 'expected java.lang.Integer'),
  refuse('a wrong argument', 'ldc "a", iconst_0, invokestatic Self/f(L~Long;I)V, return', 'expected java.lang.Long'),
  refuse('an int as an interface', 'iconst_0, invokeinterface ~Runnable/run()V 1, return', 'found int'),
  refuse('half of a merge', `${numbers}, invokevirtual ~Integer/intValue()I, return`, 'java.lang.Long'),
  accept('all of a merge', `${numbers}, invokevirtual ~Number/intValue()I, return`),
  refuse('throwing a string', 'ldc "a", athrow', 'expected java.lang.Throwable'),
  refuse('catching a string', '.catch ~String from A to B using B, A: return, B: return', 'java.lang.Throwable'),
  refuse(
    'a catch-all as an Error',
    '.catch all from A to B using B, A: return, B: invokestatic Self/f(L~Error;)V, return',
    'found java.lang.Throwable',
  ),
  refuse(
    'a local that changes kind inside a try',
    '.catch all from A to B using B, ldc "a", astore_0, ' +
      'A: iconst_0, istore_0, ldc "a", astore_0, return, B: aload_0, athrow',
    unset,
  ),
  accept(
    'a local that changes kind as a try ends',
    '.catch all from A to B using H, aconst_null, astore_0, A: iconst_0, istore_0, B: return, H: aload_0, athrow',
  ),
];

const arrays = [
  returning('[[L~Integer;', '[[L~Number;'),
  returning('[[I', '[L~Object;'),
  returning('[[I', '[L~Cloneable;'),
  returning('[I', 'Ljava/io/Serializable;'),
  returning('[L~String;', '[L~Runnable;'),
  returning('[L~Runnable;', '[L~Thread;', 'found java.lang.Runnable[]'),
  returning('[L~Object;', '[L~String;', 'found java.lang.Object[]'),
  returning('[L~Object;', '[[I', 'found java.lang.Object[]'),
  returning('[I', '[L~Object;', 'found int[]'),
  returning('[I', '[J', 'expected long[]'),
  returning('[Z', '[B', 'expected byte[]'),
  { ...returning('[I', 'L~Runnable;', 'found int[]'), hotSpotDiffers: true },
  returning('[I', 'L~String;', 'found int[]'),
  returning('~Cloneable', '[I', 'found java.lang.Cloneable'),
  refuse('aaload from ints', 'iconst_1, newarray int, iconst_0, aaload, return', 'an array of references'),
  refuse(
    'iaload from references',
    'iconst_1, anewarray [I, iconst_0, iaload, return',
    'expected int[] but found int[][]',
  ),
  refuse('lastore into bytes', 'iconst_1, newarray byte, iconst_0, lconst_0, lastore, return', 'expected long[]'),
  refuse('aastore of an int', 'iconst_1, anewarray ~Object, iconst_0, iconst_0, aastore, return', 'found int'),
  refuse('the length of a string', 'ldc "a", arraylength, return', 'expected an array'),
  refuse('a merge of arrays', `${either(value('[I'), value('[B'))}, iconst_0, iaload, return`, 'expected int[]'),
  refuse('a loop down nested arrays', `${value('[[[I')}, L: iconst_0, aaload, goto L`, 'an array of references'),
  refuse('too few lengths', 'iconst_1, multianewarray [[I 2, return', 'underflows'),
  accept('baload from booleans', 'iconst_1, newarray boolean, iconst_0, baload, return'),
  accept('an element of null', 'aconst_null, iconst_0, aaload, athrow'),
  accept(
    'an element of merged arrays',
    `${either(value('[L~Error;'), value('[L~Exception;'))}, iconst_0, aaload, athrow`,
  ),
  accept('the length of either of two arrays', `${either(value('[I'), value('[B'))}, arraylength, return`, {
    hotSpotDiffers: true,
  }),
];

const fresh = 'found an uninitialised object';
const early = 'found uninitialised this';
const unconstructed = 'without calling this() or super()';
const construction = [
  refuse('a call before the constructor', `new ~Object, ${hash}, return`, fresh),
  refuse('a cast before the constructor', 'new ~Object, checkcast ~Object, return', fresh),
  refuse('an escape into a static', 'new ~Object, putstatic Self/o L~Object;, return', fresh),
  refuse('an escape into an array', 'aconst_null, iconst_0, new ~Object, aastore, return', fresh),
  refuse('an early store into a new object', 'new Self, iconst_0, putfield Self/own I, return', fresh),
  refuse('two constructor calls', `new ~Object, dup, ${init}, ${init}, return`, 'expected an uninitialised object'),
  refuse('a constructor on null', `aconst_null, ${init}, return`, 'found null'),
  refuse('the constructor of a superclass', `new ~String, ${init}, return`, 'cannot initialise java.lang.String'),
  refuse('the other of two objects', `new ~Object, new ~Object, ${init}, ${hash}, return`, fresh),
  refuse(
    'the object of an earlier iteration',
    `aconst_null, astore_0, L: new ~Object, aload_0, swap, dup, astore_0, pop2, goto L`,
    unset,
  ),
  refuse(
    'an object whose constructor threw',
    `.catch all from A to B using H, new ~Object, dup, astore_0, A: ${init}, B: return, H: aload_0, ${init}, return`,
    unset,
  ),
  refuse('no call of super', 'return', unconstructed, inConstructor),
  refuse('super on one path', `iconst_0, ifeq L, aload_0, ${init}, L: return`, unconstructed, inConstructor),
  refuse('overwriting this', 'aconst_null, astore_0, return', unconstructed, inConstructor),
  refuse('constructing something else', `new ~Object, ${init}, return`, unconstructed, inConstructor),
  refuse(
    'swallowing an exception from super',
    `.catch all from A to B using H, aload_0, A: ${init}, B: return, H: return`,
    unconstructed,
    inConstructor,
  ),
  refuse('skipping a superclass', `aload_0, ${init}, return`, 'cannot initialise Self', listConstructor),
  refuse('an early read', 'aload_0, getfield Self/own I, aconst_null, athrow', early, inConstructor),
  refuse(
    'an early store into an inherited field',
    'aload_0, iconst_0, putfield Self/modCount I, aconst_null, athrow',
    early,
    listConstructor,
  ),
  accept(
    'an early store into an own field',
    `aload_0, iconst_0, putfield Self/own I, aload_0, ${init}, return`,
    inConstructor,
  ),
  accept('a constructor that only throws', 'aconst_null, athrow', inConstructor),
  accept('every copy of a new object', `new ~Object, dup, dup, astore_0, ${init}, ${hash}, aload_0, ${hash}, return`),
  accept('new in a loop', `L: new ~Object, dup, ${init}, astore_0, goto L`),
];

const clone = 'invokevirtual ~Object/clone()L~Object;';
const modCount = 'getfield java/util/AbstractList/modCount I';
const access = [
  refuse('invokespecial on another class', 'ldc "a", invokespecial ~String/length()I, return', 'is not this class'),
  refuse('invokespecial on another object', 'ldc "a", invokespecial ~Object/hashCode()I, return', 'expected Self'),
  accept('invokespecial on a distant superclass', 'aload_0, invokespecial ~Object/hashCode()I, return', inList),
  refuse('a protected method of another object', `ldc "a", ${clone}, return`, 'protected java.lang.Object.clone'),
  refuse(
    'a protected field of another object',
    `${value('java/util/ArrayList')}, ${modCount}, return`,
    'protected',
    inList,
  ),
  refuse('finalize on an array', `${value('[I')}, invokevirtual ~Object/finalize()V, return`, 'protected'),
  refuse('a protected constructor', 'new ~ClassLoader, invokespecial ~ClassLoader/<init>()V, return', 'protected', {
    superName: '~ClassLoader',
  }),
  accept('protected members of this', `aload_0, ${clone}, aload_0, ${modCount}, return`, inList),
  accept('clone on an array', `${value('[I')}, ${clone}, return`),
];

const notAnAddress = 'expected a return address';
const twoCallers = 'ldc "a", astore_0, jsr S, aload_0, pop, iconst_0, istore_0, jsr S, iload_0, return';
const subroutines = [
  accept('a local that depends on the caller', `${twoCallers}, S: astore_1, ret 1`),
  refuse('reading that local', `${twoCallers}, S: astore_1, aload_0, pop, ret 1`, unset),
  refuse('writing that local', `${twoCallers}, S: astore_1, iconst_0, istore_0, ret 1`, 'found int'),
  refuse(
    'writing it before one of two rets',
    `${twoCallers}, S: astore_1, iconst_0, ifeq L, ret 1, L: iconst_0, istore_0, ret 1`,
    unset,
  ),
  refuse(
    'writing it in a nested subroutine',
    `${twoCallers}, S: astore_1, jsr T, ret 1, T: astore_2, iconst_0, istore_0, ret 2`,
    'found int',
  ),
  refuse(
    'writing it in a handler inside the subroutine',
    `.catch all from A to B using H, ${twoCallers}, S: astore_1, A: nop, B: ret 1, H: pop, iconst_0, istore_0, ret 1`,
    unset,
  ),
  accept(
    'writing it on a path that never returns',
    `${twoCallers}, S: astore_1, iconst_0, ifeq L, ret 1, L: fconst_0, fstore_0, return`,
  ),
  refuse(
    'writing half of a long that passes through',
    'jsr S, lconst_0, lstore_0, jsr S, lload_0, return, S: astore_1, ret 1',
    unset,
  ),
  refuse('ret through an int', 'iconst_1, istore_0, ret 0', notAnAddress),
  refuse('loading a return address', 'jsr S, return, S: astore_0, aload_0, return', 'found a return address'),
  refuse('a return address as an object', `jsr S, return, S: ${hash}, return`, 'found a return address'),
  refuse('returning twice', 'jsr S, ret 0, S: astore_0, ret 0', notAnAddress),
  refuse(
    'the address of a finished inner call',
    'jsr S, ret 2, S: astore_1, jsr T, return, T: astore_2, ret 1',
    notAnAddress,
  ),
  refuse(
    'one ret for two subroutines',
    'jsr S, jsr T, return, S: astore_0, goto R, T: astore_0, R: ret 0',
    notAnAddress,
  ),
  refuse('jumping into a subroutine', 'jsr S, goto R, S: astore_0, R: ret 0', notAnAddress),
  refuse('recursion', 'jsr S, return, S: astore_0, jsr S, return', 'calls itself'),
  refuse('returning past the end', 'goto L, S: astore_0, ret 0, L: jsr S', 'falls off the end'),
  refuse('callers with different stacks', 'jsr S, iconst_0, jsr S, return, S: astore_0, ret 0', 'stack depths'),
  refuse(
    'an object that a subroutine initialised',
    `new ~Object, dup, astore_0, jsr S, aload_0, ${init}, return, S: astore_1, ${init}, ret 1`,
    'expected an uninitialised object',
  ),
  refuse(
    'a copy that the subroutine could not see',
    `new ~Object, iconst_0, ifeq L, jsr S, return, L: dup, astore_0, jsr S, aload_0, ${init}, return, ` +
      `S: astore_1, ${init}, ret 1`,
    unset,
  ),
  refuse(
    'an address on the stack across a call',
    'jsr S, return, S: jsr T, astore_0, ret 0, T: astore_1, ret 1',
    'left on',
    {
      hotSpotDiffers: true,
    },
  ),
  accept('a return from two levels', 'jsr S, return, S: astore_0, jsr T, aload_3, athrow, T: astore_1, ret 0'),
  accept('leaving by a jump and calling again', 'L: jsr S, return, S: astore_0, iconst_0, ifeq L, ret 0'),
  accept('a subroutine that drops its address', 'jsr S, S: pop, return'),
  accept('a result on the stack', 'jsr S, ineg, return, S: astore_0, iconst_0, ret 0'),
  accept('super called in a subroutine', `jsr S, return, S: astore_1, aload_0, ${init}, ret 1`, inConstructor),
];

export const verifierCases = [...kinds, ...shapes, ...classes, ...arrays, ...construction, ...access, ...subroutines];
