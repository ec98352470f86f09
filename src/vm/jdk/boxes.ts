// Boxing and widening, as reflection does them.

import { kindOf } from '../../bytecode/descriptors.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import type { HostValue } from '../../jit/runtime-interface.js';
import { primitiveIn, WRAPPERS, widens } from '../dynamic/conversions.js';
import { longToFloat } from '../execution/numerics.js';
import type { JdkLibrary } from './jdk-library.js';

/** A reference is its own box, and void's is null. This may allocate. */
export function box({ java }: JdkLibrary, descriptor: string, value: HostValue): Address {
  if (descriptor === 'V') return NULL;
  return kindOf(descriptor) === 'A' ? Number(value) : java.make(WRAPPERS[descriptor], { value });
}

/** Undefined unless the object is the box of a primitive that widens to `wanted`. */
export function unbox({ java, machine }: JdkLibrary, object: Address, wanted: string): HostValue | undefined {
  const type = object === NULL ? undefined : machine.classes.ofObject(object);
  const primitive = type && primitiveIn(type.descriptor);
  return type && primitive ? widen(java.read(object, type.field('value')), primitive, wanted) : undefined;
}

export function widen(value: HostValue, from: string, to: string): HostValue | undefined {
  if (!widens(from, to)) return undefined;
  if (to === 'J') return BigInt(value);
  if (to !== 'F') return Number(value);
  return typeof value === 'bigint'
    ? longToFloat(new Int32Array(BigInt64Array.of(value).buffer), 0)
    : Math.fround(value);
}
