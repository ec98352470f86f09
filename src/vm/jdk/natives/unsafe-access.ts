// Unsafe's loads, stores and atomic updates, made safe for the collector. An offset must lie among an array's elements
// or name a field, references and primitives never pass for each other, and stores of references go through the
// barrier. Anything else is an InternalError. Threads are green, so every access is atomic and volatile already.
//
// An instance field's offset is its real one. A static field's base is its class's mirror, and its offset counts from
// STATIC_OFFSET. With a null base, the offset is an address in off-heap memory.

import { kindOf, primitiveNames } from '../../../bytecode/descriptors.js';
import { type Address, ELEMENTS_OFFSET, NULL } from '../../../gc/object-layout.js';
import type { HostValue } from '../../../jit/runtime-interface.js';
import type { JavaClass, JavaField } from '../../classes/java-class.js';
import { JavaError } from '../../java-error.js';
import { leaf, type Native, type NativeTable, substitute } from '../../natives/native.js';
import type { JdkLibrary } from '../jdk-library.js';
import { offsetInBlock } from '../off-heap.js';

export const UNSAFE = 'jdk/internal/misc/Unsafe';
const STATIC_OFFSET = 2 ** 30;

interface PrimitiveAccess {
  readonly bytes: number;
  get(view: DataView, at: number): HostValue;
  put(view: DataView, at: number, value: HostValue): void;
}

export const PRIMITIVE_ACCESS: Readonly<Record<string, PrimitiveAccess>> = {
  Z: {
    bytes: 1,
    get: (view, at) => Number(view.getInt8(at) !== 0),
    put: (view, at, value: number) => view.setInt8(at, value),
  },
  B: { bytes: 1, get: (view, at) => view.getInt8(at), put: (view, at, value: number) => view.setInt8(at, value) },
  C: {
    bytes: 2,
    get: (view, at) => view.getUint16(at, true),
    put: (view, at, value: number) => view.setUint16(at, value, true),
  },
  S: {
    bytes: 2,
    get: (view, at) => view.getInt16(at, true),
    put: (view, at, value: number) => view.setInt16(at, value, true),
  },
  I: {
    bytes: 4,
    get: (view, at) => view.getInt32(at, true),
    put: (view, at, value: number) => view.setInt32(at, value, true),
  },
  F: {
    bytes: 4,
    get: (view, at) => view.getFloat32(at, true),
    put: (view, at, value: number) => view.setFloat32(at, value, true),
  },
  J: {
    bytes: 8,
    get: (view, at) => view.getBigInt64(at, true),
    put: (view, at, value: bigint) => view.setBigInt64(at, value, true),
  },
  D: {
    bytes: 8,
    get: (view, at) => view.getFloat64(at, true),
    put: (view, at, value: number) => view.setFloat64(at, value, true),
  },
};

/** Such as `Int`, as in `getInt`. */
export function typeName(primitive: string): string {
  return primitiveNames[primitive].replace(/^./, (first) => first.toUpperCase());
}

export function unsafeOffsetOf(field: JavaField): number {
  return field.isStatic ? STATIC_OFFSET + 8 * field.owner.fields.indexOf(field) : field.offset;
}

/** Where in a primitive array so many bytes start, as an unsigned address. */
export function placeInArray(
  { machine: { classes, heap } }: JdkLibrary,
  array: Address,
  offset: number,
  bytes: number,
): number {
  const type = classes.ofObject(array);
  const end = ELEMENTS_OFFSET + heap.lengthOf(array) * 2 ** type.elementShift;
  if (!type.component?.origin.primitive || offset < ELEMENTS_OFFSET || offset + bytes > end) {
    throw badAccess(type, offset);
  }
  return (array >>> 0) + offset;
}

function badAccess(type: JavaClass, offset: number): JavaError {
  return new JavaError('InternalError', `Unsafe cannot make that access at offset ${offset} of a ${type.javaName}`);
}

export function unsafeAccessNatives(jdk: JdkLibrary): NativeTable {
  const { machine, offHeap } = jdk;
  const { classes, heap, memory, mirrors } = machine;
  const view = new DataView(memory.wasm.buffer);
  const fieldsByOffset = new Map<JavaClass, Map<number, JavaField>>();

  function fieldAt(object: Address, offset: number): JavaField {
    const type = classes.ofObject(object);
    const holder = offset >= STATIC_OFFSET && type.name === 'java/lang/Class' ? mirrors.classOf(object) : type;
    let fields = fieldsByOffset.get(holder);
    if (!fields) {
      const all = [...holder.ancestry()].flatMap((each) =>
        each.fields.filter((field) => !field.isStatic || each === holder),
      );
      fields = new Map(all.map((field) => [unsafeOffsetOf(field), field]));
      fieldsByOffset.set(holder, fields);
    }
    const field = fields.get(offset);
    if (!field || (holder !== type && !field.isStatic)) throw badAccess(type, offset);
    return field;
  }

  const addressOf = (object: Address, field: JavaField): number => ((field.isStatic ? 0 : object) + field.offset) >>> 0;

  function primitiveField(object: Address, offset: number, bytes: number): JavaField {
    const field = fieldAt(object, offset);
    if (field.isReference || PRIMITIVE_ACCESS[field.descriptor].bytes !== bytes) {
      throw badAccess(classes.ofObject(object), offset);
    }
    return field;
  }

  function get({ bytes, get: read }: PrimitiveAccess, object: Address, offset: bigint): HostValue {
    if (object === NULL) return read(offHeap.blockAt(offset, bytes), offsetInBlock(offset));
    if (classes.ofObject(object).component) return read(view, placeInArray(jdk, object, Number(offset), bytes));
    return read(view, addressOf(object, primitiveField(object, Number(offset), bytes)));
  }

  function put({ bytes, put: write }: PrimitiveAccess, object: Address, offset: bigint, value: HostValue): void {
    if (object === NULL) {
      write(offHeap.blockAt(offset, bytes), offsetInBlock(offset), value);
    } else if (classes.ofObject(object).component) {
      write(view, placeInArray(jdk, object, Number(offset), bytes), value);
    } else {
      const field = primitiveField(object, Number(offset), bytes);
      const at = addressOf(object, field);
      write(view, at, value);
      // A narrow field fills its word.
      if (bytes < 4) memory.setWord(at, Number(PRIMITIVE_ACCESS[field.descriptor].get(view, at)));
    }
  }

  function referenceAt(object: Address, offset: number): number {
    if (object === NULL) throw new JavaError('InternalError', 'Unsafe cannot keep a reference outside the heap');
    const type = classes.ofObject(object);
    if (!type.component) {
      const field = fieldAt(object, offset);
      if (!field.isReference) throw badAccess(type, offset);
      return addressOf(object, field);
    }
    const index = (offset - ELEMENTS_OFFSET) / 4;
    const isElement = Number.isInteger(index) && index >= 0 && index < heap.lengthOf(object);
    if (type.component.origin.primitive || !isElement) throw badAccess(type, offset);
    return (object >>> 0) + offset;
  }

  function putReference(_: Address, object: Address, offset: bigint, value: Address): void {
    const at = referenceAt(object, Number(offset));
    if (at < memory.heapStart) memory.setWord(at, value);
    else heap.setReference(object, Number(offset), value);
  }

  const natives: Record<string, Native> = {};

  /** The library has Java versions of the narrow atomics and of the unaligned accesses, which work word by word. */
  function define(
    name: string,
    descriptor: string,
    read: (self: Address, object: Address, offset: bigint) => HostValue,
    write: (self: Address, object: Address, offset: bigint, value: never) => void,
  ): void {
    for (const suffix of ['', 'Volatile', 'Unaligned']) {
      natives[`get${name}${suffix}(Ljava/lang/Object;J)${descriptor}`] = substitute(leaf(read));
      natives[`put${name}${suffix}(Ljava/lang/Object;J${descriptor})V`] = substitute(leaf(write));
    }
    if (kindOf(descriptor) === 'F' || kindOf(descriptor) === 'D') return;
    function exchange(self: Address, object: Address, offset: bigint, expected: HostValue, value: never): HostValue {
      const found = read(self, object, offset);
      if (found === expected) write(self, object, offset, value);
      return found;
    }
    natives[`compareAndExchange${name}`] = substitute(leaf(exchange));
    natives[`compareAndSet${name}`] = substitute(
      leaf(
        (self: Address, object: Address, offset: bigint, expected: HostValue, value: never) =>
          exchange(self, object, offset, expected, value) === expected,
      ),
    );
  }

  define(
    'Reference',
    'Ljava/lang/Object;',
    (_, object, offset) => memory.word(referenceAt(object, Number(offset))),
    putReference,
  );
  for (const [primitive, access] of Object.entries(PRIMITIVE_ACCESS)) {
    define(
      typeName(primitive),
      primitive,
      (_, object, offset) => get(access, object, offset),
      (_, object, offset, value) => put(access, object, offset, value),
    );
  }
  return { [UNSAFE]: natives };
}
