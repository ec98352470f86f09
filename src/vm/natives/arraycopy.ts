// System.arraycopy, with HotSpot's messages.

import { type Address, ELEMENTS_OFFSET, NULL } from '../../gc/object-layout.js';
import type { JavaClass } from '../classes/java-class.js';
import { isSubtype } from '../classes/subtyping.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import { leaf, type Native } from './native.js';

export function arraycopy({ classes, heap, memory, subtyping }: Machine): Native {
  const { words } = memory;

  function elementClass(array: Address, role: string): JavaClass {
    const type = classes.ofObject(array);
    if (type.component) return type.component;
    throw new JavaError('ArrayStoreException', `arraycopy: ${role} type ${type.javaName} is not an array`);
  }

  /** How many elements from `first` on can be stored in an array of `to`. */
  function countStorable(first: number, length: number, to: JavaClass): number {
    let count = 0;
    for (; count < length; count++) {
      const element = words[(first >>> 2) + count];
      if (element !== NULL && !subtyping.isSubtypeRecord(words[element >>> 2], to.record)) break;
    }
    return count;
  }

  // Running this again after an ArrayStoreException only stores the same elements once more.
  return leaf((source: Address, sourceStart: number, target: Address, targetStart: number, length: number) => {
    if (source === NULL || target === NULL) throw new JavaError('NullPointerException');
    const from = elementClass(source, 'source');
    const to = elementClass(target, 'destination');
    const holdsReferences = !to.origin.primitive;
    if (from.origin.primitive !== to.origin.primitive) throw mismatch(arrayName(from), arrayName(to));
    checkRanges(from, sourceStart, heap.lengthOf(source), targetStart, heap.lengthOf(target), length);

    const elementBytes = 1 << classes.ofObject(source).elementShift;
    const first = (source >>> 0) + ELEMENTS_OFFSET + sourceStart * elementBytes;
    const destination = (target >>> 0) + ELEMENTS_OFFSET + targetStart * elementBytes;
    const count = isSubtype(from, to) ? length : countStorable(first, length, to);
    memory.bytes.copyWithin(destination, first, first + count * elementBytes);
    if (holdsReferences) heap.collector.recordStores(target, destination | 0, count);
    if (count === length) return;
    if (!isSubtype(to, from)) throw mismatch(from.javaName, to.javaName);
    const message = `can not cast one of the elements of ${from.javaName}[] to the type of the destination array`;
    throw new JavaError('ArrayStoreException', `arraycopy: element type mismatch: ${message}, ${to.javaName}`);
  });
}

function arrayName(element: JavaClass): string {
  return element.origin.primitive ? element.javaName : 'object array';
}

function mismatch(from: string, to: string): JavaError {
  return new JavaError('ArrayStoreException', `arraycopy: type mismatch: can not copy ${from}[] into ${to}[]`);
}

function checkRanges(
  element: JavaClass,
  sourceStart: number,
  sourceLength: number,
  targetStart: number,
  targetLength: number,
  length: number,
): void {
  const outside = (what: string, index: number, arrayLength: number): string =>
    `${what} index ${index} out of bounds for ${arrayName(element)}[${arrayLength}]`;
  let problem: string;
  if (sourceStart < 0) problem = outside('source', sourceStart, sourceLength);
  else if (targetStart < 0) problem = outside('destination', targetStart, targetLength);
  else if (length < 0) problem = `length ${length} is negative`;
  else if (sourceStart + length > sourceLength) problem = outside('last source', sourceStart + length, sourceLength);
  else if (targetStart + length > targetLength)
    problem = outside('last destination', targetStart + length, targetLength);
  else return;
  throw new JavaError('ArrayIndexOutOfBoundsException', `arraycopy: ${problem}`);
}
