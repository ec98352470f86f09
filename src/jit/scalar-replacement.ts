// Scalar replacement. `new` makes no object at first: its fields are wasm locals, and its references only aliases. It
// is allocated where it escapes, with its fields' values and so with no zeroing and no barriers. If it never does, it
// is allocated only by an exit, when the runtime restores the frame.
//
// Paths that meet, with the object allocated on one and not on another, are a failure if it is used afterwards. The
// next pass allocates it as soon as it is constructed, and the pass after that at its `new`.

import { kindOf } from '../bytecode/descriptors.js';
import type { RemovedObject } from './aliases.js';
import type { Compilation } from './compilation.js';
import { allocate, initialize } from './lowering/allocation.js';
import { constant, int, local, type Operand } from './operand.js';
import type { JitClass, JitSite } from './runtime-interface.js';
import { MAX_REMOVED_FIELDS, MAX_REMOVED_OBJECTS } from './tuning.js';

enum Failures {
  none,
  allocateOnceConstructed,
}

/** Pushes an object that is not allocated, if this one may be. */
export function tryToRemove(unit: Compilation, type: JitClass, site: JitSite): boolean {
  const { emitter, frame, lessons, out, runtime } = unit;
  if (!unit.uses('scalar-replacement') || site.isRedirectable) return false;
  const declared = runtime.plainFields(type);
  if (!declared || declared.length > MAX_REMOVED_FIELDS || unit.removedObjects === MAX_REMOVED_OBJECTS) return false;
  const { place } = frame;
  if (lessons.failuresAt(place) > Failures.allocateOnceConstructed) return false;
  unit.removedObjects++;
  const fields = new Map(
    declared.map((field) => {
      const kind = kindOf(field.descriptor);
      const holder = local(kind, out.newLocal(kind));
      emitter.assignAll([[holder, constant(kind, kind === 'J' ? 0n : 0)]]);
      return [field, holder] as const;
    }),
  );
  const anchor = local('A', out.newLocal('A'));
  unit.facts.aliases.set(anchor.reads[0], { place, type, site, anchor, fields });
  frame.push(anchor);
  return true;
}

/** Allocates whichever of the top `count` values are not yet, since the current instruction lets them escape. */
export function allocateOperands(unit: Compilation, count: number): void {
  if (unit.facts.aliases.isEmpty) return;
  for (const operand of unit.frame.peek(count)) allocateNow(unit, operand, []);
}

/** Runs at the instruction after a constructor's call, where the new object is normally on top of the stack. */
export function afterConstructor(unit: Compilation): void {
  const top = unit.frame.mimicStack.at(-1);
  const object = top && unit.facts.aliases.objectOf(top);
  if (object && unit.lessons.failuresAt(object.place) > Failures.none) allocateNow(unit, top, []);
}

/** `holders` are the objects that are waiting for this one, to store it in their fields. */
function allocateNow(unit: Compilation, operand: Operand, holders: readonly RemovedObject[]): void {
  const { emitter, facts } = unit;
  const object = facts.aliases.objectOf(operand);
  // In a cycle through other objects, the object stays an alias, and storing that is a failure.
  if (!object || holders.includes(object)) return;
  for (const value of object.fields.values()) allocateNow(unit, value, [...holders, object]);
  const made = allocate(unit, object.type, object.site, int(object.type.instanceBytes), (address) => {
    for (const [{ offset }, value] of object.fields) {
      initialize(unit, address, offset, facts.aliases.objectOf(value) === object ? address : value);
    }
  });
  for (const location of facts.aliases.locationsOf(object)) emitter.assignAll([[local('A', location), made]]);
}
