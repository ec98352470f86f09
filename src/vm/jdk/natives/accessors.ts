// The classes that the JDK generates for a method or constructor that is often called by reflection. They make an
// ordinary call, which compiled code can inline, where each call through the natives is an unwinding.

import type { ClassFile, Instruction, MethodInfo } from '../../../bytecode/class-model.js';
import { Op } from '../../../bytecode/opcodes.js';
import type { Address } from '../../../gc/object-layout.js';
import { parseClass } from '../../classes/class-source.js';
import { withClasses } from '../../classes/loaders.js';
import type { Routine } from '../../execution/routines.js';
import { type NativeTable, pure, routine, substitute } from '../../natives/native.js';
import { bytesOf } from '../../natives/system.js';
import { REFLECTIVE_CALLS_BEFORE_ACCESSOR } from '../../tuning.js';
import type { JdkLibrary } from '../jdk-library.js';

export function accessorNatives({ loaders, machine }: JdkLibrary): NativeTable {
  const { classes, heap, mirrors } = machine;

  function* define(_: Address, array: Address, start: number, length: number, parent: Address): Routine<Address> {
    const bytes = bytesOf(machine, array, start, length).slice();
    const file = verifiable(parseClass(undefined, { bytes, origin: 'a reflective accessor' }, true).file);
    const origin = { isLibrary: true, isHidden: true, seesAll: true, loader: loaders.loaderOf(parent) };
    const type = yield* withClasses(machine, () => classes.define(file, origin));
    return heap.withCollections(() => mirrors.of(type));
  }

  return {
    'jdk/internal/reflect/ClassDefiner': { defineClass: substitute(routine(define)) },
    'jdk/internal/reflect/ReflectionFactory': {
      inflationThreshold: substitute(pure(() => REFLECTIVE_CALLS_BEFORE_ACCESSOR)),
    },
  };
}

/** HotSpot does not verify accessors, and they call `Object.toString` on an exception with `invokespecial`. */
function verifiable(file: ClassFile): ClassFile {
  const mend = (each: Instruction): Instruction =>
    each.op === Op.invokespecial && each.member?.name === 'toString' ? { ...each, op: Op.invokevirtual } : each;
  const methods = file.methods.map((method): MethodInfo => {
    const code = method.code?.();
    return code ? { ...method, code: () => ({ ...code, instructions: code.instructions.map(mend) }) } : method;
  });
  return { ...file, methods };
}
