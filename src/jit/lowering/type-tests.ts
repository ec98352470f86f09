// Subtype tests, and the instructions that make them. The shape of null reads as 0, which is a subtype of nothing.

import type { Address } from '../../gc/object-layout.js';
import {
  CACHE_ANSWER,
  CLASS_CACHE_OFFSET,
  CLASS_DISPLAY,
  CLASS_ELEMENT,
  CLASS_READY,
  CLASS_SUBTYPE_CACHE,
} from '../abi.js';
import type { Compilation } from '../compilation.js';
import type { Facts } from '../facts.js';
import { computeInt, not } from '../folding.js';
import { int, type Operand } from '../operand.js';
import { tallyClass } from '../profiling.js';
import type { ClassTally, JitClass } from '../runtime-interface.js';
import { MAX_RECEIVER_TESTS } from '../tuning.js';
import { Wasm } from '../wasm/wasm-opcodes.js';
import { classOf, fixedWord, shapeOf } from './cells.js';

/** Looks a class up in the class cache whose address is on the wasm stack. `miss` leaves the answer there. */
export function probeCache(unit: Compilation, record: Operand, miss: () => void): Operand {
  const { out, emitter } = unit;
  const line = Number(emitter.scratch('I').value);
  const answer = emitter.scratch('I');
  emitter.emit(fixedWord(record, CLASS_CACHE_OFFSET));
  out.op(Wasm.i32_add);
  out.tee(line);
  out.access(Wasm.i32_load, CACHE_ANSWER);
  out.set(Number(answer.value));
  out.get(line);
  out.access(Wasm.i32_load, 0);
  emitter.emit(record);
  out.op(Wasm.i32_ne);
  out.unlikely(() => {
    emitter.conditionally(miss);
    out.set(Number(answer.value));
  });
  return answer;
}

function isSubtypeByCache(unit: Compilation, record: Operand, supertype: Operand): Operand {
  unit.emitter.emit(supertype);
  unit.out.access(Wasm.i32_load, CLASS_SUBTYPE_CACHE);
  return probeCache(unit, record, () =>
    unit.callHelper(unit.runtime.helpers.isSubtype, 'isSubtype', [record, supertype]),
  );
}

export function isInstance(unit: Compilation, object: Operand, type: JitClass): Operand {
  const exact = unit.facts.get('exactClass', object);
  if (exact) return int(Number(unit.runtime.isSubtype(exact, type)));
  const record = int(type.record);
  if (type.isLeaf) return computeInt(Wasm.i32_eq, classOf(unit.runtime, object), record);
  if (type.displayIndex === undefined) return isSubtypeByCache(unit, classOf(unit.runtime, object), record);
  return computeInt(Wasm.i32_eq, fixedWord(shapeOf(object), CLASS_DISPLAY + 4 * type.displayIndex), record);
}

/** Notes that the object is an instance of the class, and so not null. */
export function noteInstance(facts: Facts, object: Operand, type: JitClass): void {
  facts.add('nonNull', object, true);
  facts.add(type.isLeaf ? 'exactClass' : 'subtypeOf', object, type);
}

export function lowerInstanceof(unit: Compilation, type: JitClass): void {
  const object = unit.emitter.force(unit.frame.pop(1)[0]);
  const answer = isInstance(unit, object, type);
  unit.emitter.defer(answer);
  if (answer.form !== 'constant') unit.facts.add('instanceTest', answer, { object, type }, object.reads);
}

export function lowerCheckcast(unit: Compilation, type: JitClass): void {
  const { emitter, facts, frame, runtime } = unit;
  const object = emitter.force(frame.peek(1)[0]);
  const known = facts.get('exactClass', object) ?? facts.get('subtypeOf', object);
  if (known && runtime.isSubtype(known, type)) return;
  tallyClass(unit, object);
  const wrongGuesses = frame.profile.wrongGuessesAt(frame.at);
  const seen = unit.uses('cast-profiles') && wrongGuesses < 2 ? frame.profile.classesAt(frame.at) : undefined;
  if (known && facts.get('exactClass', object)) {
    unit.exit('check');
  } else if (!seen || seen.hasNulls || seen.classes.some((met) => !runtime.isSubtype(met.type, type))) {
    emitter.unlikely(not(isInstance(unit, object, type)), () => unit.exitIf(object, 'check'));
    facts.add('subtypeOf', object, type);
  } else if (seen.classes.length === 1 && wrongGuesses === 0) {
    guardClass(unit, object, seen.classes[0].type);
  } else {
    // A few comparisons are quicker than the cache's chain of loads.
    const isFew = wrongGuesses === 0 && !seen.hasOthers && seen.classes.length <= MAX_RECEIVER_TESTS;
    if (isFew && type.displayIndex === undefined) guardClasses(unit, object, seen);
    else unit.exitIf(not(isInstance(unit, object, type)), 'guess');
    noteInstance(facts, object, type);
  }
}

/** Goes on only if the object is of exactly this class. Comparing a site's shape spares the load of its class. */
export function guardClass(unit: Compilation, object: Operand, type: JitClass, shape?: Address): void {
  const actual = shape === undefined ? classOf(unit.runtime, object) : shapeOf(object);
  unit.exitIf(computeInt(Wasm.i32_ne, actual, int(shape ?? type.record)), 'guess');
  noteExactClass(unit.facts, object, type);
}

function guardClasses(unit: Compilation, object: Operand, { classes }: ClassTally): void {
  const { emitter, out } = unit;
  const record = emitter.force(classOf(unit.runtime, object));
  const isKnown = out.open(Wasm.block);
  emitter.conditionally(() => {
    for (const { type } of classes.slice(0, -1)) {
      emitter.emit(computeInt(Wasm.i32_eq, record, int(type.record)));
      out.branchIf(isKnown);
    }
    unit.exitIf(computeInt(Wasm.i32_ne, record, int(classes[classes.length - 1].type.record)), 'guess');
  });
  out.end();
}

export function noteExactClass(facts: Facts, object: Operand, type: JitClass): void {
  facts.add('exactClass', object, type);
  facts.add('nonNull', object, true);
}

/** The check that `aastore` makes. Both operands are simple. */
export function checkArrayStore(unit: Compilation, array: Operand, value: Operand): void {
  if (value.form === 'constant') return;
  const { emitter } = unit;
  const element = emitter.force(fixedWord(shapeOf(array), CLASS_ELEMENT));
  const valueClass = classOf(unit.runtime, value);
  emitter.when(computeInt(Wasm.i32_ne, element, int(unit.runtime.objectClass.record)), () => {
    emitter.when(computeInt(Wasm.i32_ne, element, valueClass), () => {
      emitter.when(value, () => unit.exitIf(not(isSubtypeByCache(unit, valueClass, element)), 'check'));
    });
  });
}

export function checkInitialized(unit: Compilation, type: JitClass): void {
  if (!type.isInitialized) unit.exitIf(not(fixedWord(int(type.record), CLASS_READY)), 'runtime');
}
