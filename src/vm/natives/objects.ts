// The natives that make, copy and identify objects and arrays.

import { dimensionsOf, MAX_DIMENSIONS } from '../../bytecode/name-rules.js';
import { type Address, ELEMENTS_OFFSET, HEADER_BYTES, NULL, objectBytes } from '../../gc/object-layout.js';
import { isSubtype } from '../classes/subtyping.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import { arraycopy } from './arraycopy.js';
import { leaf, type NativeLibrary, pure } from './native.js';

export const objectNatives: NativeLibrary = (machine) => {
  const { classes, heap, mirrors } = machine;
  const identityHash = pure((object: Address) => (object === NULL ? 0 : heap.identityHash(object)));
  return {
    'java/lang/Object': {
      getClass: leaf((self: Address) => mirrors.of(classes.ofObject(self))),
      hashCode: identityHash,
      clone: leaf((self: Address) => clone(machine, self)),
    },
    'java/lang/System': {
      identityHashCode: identityHash,
      arraycopy: arraycopy(machine),
    },
    'java/lang/reflect/Array': {
      newArray: leaf((componentType: Address, length: number) => {
        const component = mirrors.classOf(componentType);
        if (component.descriptor === 'V' || dimensionsOf(component.descriptor) >= MAX_DIMENSIONS) {
          throw new JavaError('IllegalArgumentException');
        }
        return heap.newArray(classes.arrayOf(component), length);
      }),
      getLength: leaf((array: Address) => {
        if (array === NULL) throw new JavaError('NullPointerException');
        if (!classes.ofObject(array).component) {
          throw new JavaError('IllegalArgumentException', 'Argument is not an array');
        }
        return heap.lengthOf(array);
      }),
    },
  };
};

function clone({ classes, heap, memory, sites }: Machine, original: Address): Address {
  const type = classes.ofObject(original);
  if (!isSubtype(type, classes.load('java/lang/Cloneable'))) {
    throw new JavaError('CloneNotSupportedException', type.javaName);
  }
  const bytes = objectBytes(memory.words, original);
  const copy = heap.allocate(type, bytes);
  const from = original >>> 0;
  memory.bytes.copyWithin((copy >>> 0) + HEADER_BYTES, from + HEADER_BYTES, from + bytes);
  // The copying may have brought the original's site along.
  sites.stamp(copy, sites.siteFor(type), 0);
  // The copy is not always young: it may be large, or have been made just after a collection.
  for (const offset of type.referenceOffsets) heap.collector.recordStores(copy, (copy + offset) | 0, 1);
  if (type.component && !type.component.origin.primitive) {
    heap.collector.recordStores(copy, (copy + ELEMENTS_OFFSET) | 0, heap.lengthOf(copy));
  }
  if (!type.component) heap.finalization.register(copy);
  return copy;
}
