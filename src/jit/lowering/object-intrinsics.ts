// The natives about objects and their classes that compiled code does for itself.

import { ELEMENTS_OFFSET } from '../../gc/object-layout.js';
import { CLASS_MIRROR } from '../abi.js';
import type { Compilation } from '../compilation.js';
import { computeInt, not, offsetPointer } from '../folding.js';
import { int, type Operand } from '../operand.js';
import { onlyClassOf } from '../profiling.js';
import type { JitMethod } from '../runtime-interface.js';
import { allocateOperands } from '../scalar-replacement.js';
import { Wasm } from '../wasm/wasm-opcodes.js';
import { allocate, allocateArray, initialize } from './allocation.js';
import { callCopy } from './array-intrinsics.js';
import { fieldCell, fixedWord, lengthOf, shapeOf } from './cells.js';
import { guardClass } from './type-tests.js';

export function getClass(unit: Compilation, object: Operand): Operand {
  const exact = unit.facts.get('exactClass', object);
  return mirrorOf(unit, exact ? int(exact.record) : shapeOf(object));
}

/** Whether a method of the JDK's reflection asks who has called it, which takes an unwinding unless it is inlined. */
export function asksForCaller({ fullName, maps }: JitMethod): boolean {
  const isReflection = fullName.startsWith('java/lang/reflect/') || fullName.startsWith('java/lang/Class.');
  return isReflection && maps.code.instructions.some(({ member }) => member?.name === 'getCallerClass');
}

/** Pushes the caller's class, if the method that asks has been inlined into one of the program's own. */
export function tryToNameCaller(unit: Compilation): boolean {
  const caller = unit.frame.caller?.method;
  if (!caller?.owner || caller.isLibrary) return false;
  unit.frame.push(mirrorOf(unit, int(caller.owner.record)));
  return true;
}

/** The interpreter makes a class's mirror, the first time that it is asked for. */
function mirrorOf(unit: Compilation, record: Operand): Operand {
  const root = fixedWord(record, CLASS_MIRROR);
  const mirror = unit.emitter.force(fixedWord(root, 0, 'A'));
  unit.exitIf(not(mirror), 'runtime');
  unit.facts.add('nonNull', mirror, true);
  return mirror;
}

/** Replaces the receiver with its copy, if its class is known or has always been the same. */
export function tryToClone(unit: Compilation, clone: JitMethod): boolean {
  const { emitter, facts, frame, runtime } = unit;
  allocateOperands(unit, 1);
  const original = emitter.force(frame.peek(1)[0]);
  const exact = facts.get('exactClass', original);
  const type = exact ?? onlyClassOf(unit, original);
  const site = type && runtime.cloneSite(clone, type);
  // Only a young copy can do without barriers.
  if (!type || !site || site.isRedirectable || type.instanceBytes > runtime.fastPaths.allocation.maxBytes) return false;
  if (!exact) guardClass(unit, original, type);
  const fields = runtime.plainFields(type);
  const copy = fields
    ? allocate(unit, type, site, int(type.instanceBytes), (object) => {
        for (const field of fields) initialize(unit, object, field.offset, fieldCell(original, field));
      })
    : allocateArray(unit, type, site, emitter.force(lengthOf(original)), (array, size) => {
        const [to, from] = [array, original].map((end) => offsetPointer(Wasm.i32_add, end, int(ELEMENTS_OFFSET)));
        callCopy(unit, to, from, computeInt(Wasm.i32_sub, size, int(ELEMENTS_OFFSET)));
      });
  frame.pop(1);
  frame.push(copy);
  return true;
}
