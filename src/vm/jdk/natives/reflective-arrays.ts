// The natives of java.lang.reflect.Array that the embedded library writes in Java.

import { primitiveNames } from '../../../bytecode/descriptors.js';
import { MAX_DIMENSIONS } from '../../../bytecode/name-rules.js';
import { type Address, ELEMENTS_OFFSET, NULL } from '../../../gc/object-layout.js';
import type { HostValue } from '../../../jit/runtime-interface.js';
import { isSubtype } from '../../classes/subtyping.js';
import { isReference } from '../../dynamic/conversions.js';
import { JavaError } from '../../java-error.js';
import { leaf, type Native, type NativeTable } from '../../natives/native.js';
import { box, unbox, widen } from '../boxes.js';
import type { JdkLibrary } from '../jdk-library.js';
import { PRIMITIVE_ACCESS, typeName } from './unsafe-access.js';

export function reflectiveArrayNatives(jdk: JdkLibrary): NativeTable {
  const { classes, heap, memory, mirrors } = jdk.machine;
  const view = new DataView(memory.wasm.buffer);

  function element(array: Address, index: number): { descriptor: string; offset: number } {
    if (array === NULL) throw new JavaError('NullPointerException');
    const { component, elementShift } = classes.ofObject(array);
    if (!component) throw new JavaError('IllegalArgumentException', 'Argument is not an array');
    if (index < 0 || index >= heap.lengthOf(array)) throw new JavaError('ArrayIndexOutOfBoundsException');
    return { descriptor: component.descriptor, offset: ELEMENTS_OFFSET + index * 2 ** elementShift };
  }

  function required(value: HostValue | undefined): HostValue {
    if (value === undefined) throw new JavaError('IllegalArgumentException', 'argument type mismatch');
    return value;
  }

  function get(array: Address, index: number, wanted: string | undefined): HostValue {
    const { descriptor, offset } = element(array, index);
    if (isReference(descriptor)) return required(wanted ? undefined : memory.word(array + offset));
    const value = PRIMITIVE_ACCESS[descriptor].get(view, (array >>> 0) + offset);
    return wanted ? required(widen(value, descriptor, wanted)) : box(jdk, descriptor, value);
  }

  function set(array: Address, index: number, value: HostValue, given: string | undefined): void {
    const { descriptor, offset } = element(array, index);
    if (!isReference(descriptor)) {
      const converted = given ? widen(value, given, descriptor) : unbox(jdk, Number(value), descriptor);
      PRIMITIVE_ACCESS[descriptor].put(view, (array >>> 0) + offset, required(converted));
      return;
    }
    const object = Number(required(given ? undefined : value));
    if (
      object !== NULL &&
      !isSubtype(classes.ofObject(object), classes.ofObject(array).component ?? classes.ofObject(array))
    ) {
      throw new JavaError('IllegalArgumentException', 'array element type mismatch');
    }
    heap.setReference(array, offset, object);
  }

  function multiNewArray(componentType: Address, dimensions: Address): Address {
    let type = mirrors.classOf(componentType);
    if (dimensions === NULL) throw new JavaError('NullPointerException');
    const lengths = jdk.java.elementsOf(dimensions);
    const depth = lengths.length + type.name.lastIndexOf('[') + 1;
    if (type.descriptor === 'V' || lengths.length === 0 || depth > MAX_DIMENSIONS) {
      throw new JavaError('IllegalArgumentException');
    }
    for (const _ of lengths) type = classes.arrayOf(type);
    return heap.newMultiArray(type, lengths);
  }

  const natives: Record<string, Native> = { multiNewArray: leaf(multiNewArray) };
  for (const primitive of [undefined, ...Object.keys(primitiveNames)]) {
    const suffix = primitive ? typeName(primitive) : '';
    natives[`get${suffix}`] = leaf((array: Address, index: number) => get(array, index, primitive));
    natives[`set${suffix}`] = leaf((array: Address, index: number, value: HostValue) =>
      set(array, index, value, primitive),
    );
  }
  return { 'java/lang/reflect/Array': natives };
}
