// The rest of Unsafe: layouts, bulk and off-heap memory, and classes. Its loads and stores are in unsafe-access.ts.

import { Access } from '../../../bytecode/class-model.js';
import { type Address, ELEMENTS_OFFSET, NULL } from '../../../gc/object-layout.js';
import type { Routine } from '../../execution/routines.js';
import { JavaError, THROWN } from '../../java-error.js';
import { leaf, type NativeTable, pure, routine, unwound } from '../../natives/native.js';
import type { JdkLibrary } from '../jdk-library.js';
import { reflectedField } from './members.js';
import { placeInArray, UNSAFE, unsafeOffsetOf } from './unsafe-access.js';

export function unsafeNatives(jdk: JdkLibrary): NativeTable {
  const { machine, offHeap } = jdk;
  const { heap, initialization, memory, mirrors, scheduler, strings } = machine;

  function bytesAt(base: Address, offset: bigint, length: bigint): Uint8Array {
    if (base === NULL) return offHeap.bytesAt(offset, Number(length));
    return new Uint8Array(memory.wasm.buffer, placeInArray(jdk, base, Number(offset), Number(length)), Number(length));
  }

  function copy(
    _: Address,
    from: Address,
    fromOffset: bigint,
    to: Address,
    toOffset: bigint,
    length: bigint,
    swapped = 1n,
  ): void {
    const target = bytesAt(to, toOffset, length);
    target.set(bytesAt(from, fromOffset, length));
    const size = Number(swapped);
    for (let at = 0; size > 1 && at < target.length; at += size) target.subarray(at, at + size).reverse();
  }

  function reallocate(_: Address, old: bigint, bytes: bigint): bigint {
    const kept = offHeap.bytesAt(old).subarray(0, Number(bytes));
    const address = offHeap.allocate(Number(bytes));
    if (address === 0n) return address;
    offHeap.bytesAt(address).set(kept);
    offHeap.free(old);
    return address;
  }

  function* allocateInstance(_: Address, mirror: Address): Routine<Address> {
    const type = mirrors.classOf(mirror);
    if (type.access & Access.abstract) throw new JavaError('InstantiationException', type.javaName);
    if (type.name === 'java/lang/Class') throw new JavaError('IllegalAccessException', type.javaName);
    yield* initialization.initialize(scheduler.current, type);
    return heap.withCollections(() => heap.newInstance(type));
  }

  const fieldOffset = leaf((_: Address, field: Address) => BigInt(unsafeOffsetOf(reflectedField(jdk, field))));
  const fence = pure(() => {});
  return {
    [UNSAFE]: {
      objectFieldOffset0: fieldOffset,
      staticFieldOffset0: fieldOffset,
      objectFieldOffset1: leaf((_: Address, mirror: Address, name: Address) => {
        const wanted = strings.read(name);
        const field = mirrors.classOf(mirror).fields.find((candidate) => candidate.name === wanted);
        if (!field) throw new JavaError('InternalError', wanted);
        return BigInt(unsafeOffsetOf(field));
      }),
      staticFieldBase0: leaf((_: Address, field: Address) => mirrors.of(reflectedField(jdk, field).owner)),
      arrayBaseOffset0: pure(() => ELEMENTS_OFFSET),
      arrayIndexScale0: leaf((_: Address, mirror: Address) => 1 << mirrors.classOf(mirror).elementShift),
      loadFence: fence,
      storeFence: fence,
      fullFence: fence,

      allocateMemory0: leaf((_: Address, bytes: bigint) => offHeap.allocate(Number(bytes))),
      reallocateMemory0: leaf(reallocate),
      freeMemory0: leaf((_: Address, address: bigint) => offHeap.free(address)),
      setMemory0: leaf((_: Address, base: Address, offset: bigint, length: bigint, value: number) => {
        bytesAt(base, offset, length).fill(value);
      }),
      copyMemory0: leaf(copy),
      copySwapMemory0: leaf(copy),

      allocateInstance: routine(allocateInstance),
      shouldBeInitialized0: leaf((_: Address, mirror: Address) => !mirrors.classOf(mirror).isInitialized),
      ensureClassInitialized0: routine((_: Address, mirror: Address) =>
        initialization.initialize(scheduler.current, mirrors.classOf(mirror)),
      ),
      throwException: unwound((_: Address, exception: Address) => {
        if (exception === NULL) throw new JavaError('NullPointerException');
        scheduler.current.exception = exception;
        throw THROWN;
      }),
    },
    'java/util/concurrent/atomic/AtomicLong': { VMSupportsCS8: pure(() => true) },
  };
}
