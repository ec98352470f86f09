// Method.invoke and Constructor.newInstance, until the library has generated an accessor to take over.

import { Access } from '../../../bytecode/class-model.js';
import { type Address, NULL } from '../../../gc/object-layout.js';
import type { HostValue } from '../../../jit/runtime-interface.js';
import type { JavaClass } from '../../classes/java-class.js';
import type { JavaMethod } from '../../classes/java-method.js';
import { selectVirtual } from '../../classes/method-selection.js';
import { isSubtype } from '../../classes/subtyping.js';
import { call, type JavaCall, type Routine } from '../../execution/routines.js';
import { JavaError, THROWN } from '../../java-error.js';
import { type NativeTable, routine, substitute } from '../../natives/native.js';
import { box, unbox } from '../boxes.js';
import type { Handle, Keep } from '../java-access.js';
import type { JdkLibrary } from '../jdk-library.js';
import { CONSTRUCTOR, reflectedMethod } from './members.js';

const NATIVE_CONSTRUCTOR = 'jdk/internal/reflect/NativeConstructorAccessorImpl';

export function reflectiveCallNatives(jdk: JdkLibrary): NativeTable {
  const { java, machine } = jdk;
  const { classes, heap, initialization, mirrors, scheduler } = machine;
  /** Deserialisation makes an object of one class with a constructor of another, under a slot that stands for both. */
  const serialConstructors: { readonly made: JavaClass; readonly method: JavaMethod }[] = [];

  function unpack(method: JavaMethod, array: Address): HostValue[] {
    const { parameters } = method.type;
    const given = java.elementsOf(array);
    if (given.length !== parameters.length) {
      throw new JavaError('IllegalArgumentException', 'wrong number of arguments');
    }
    return given.map((object, index) => {
      const type = java.typeOf(method.owner, parameters[index]);
      const { primitive } = type.origin;
      if (object === NULL && primitive) throw new JavaError('IllegalArgumentException');
      const value = primitive ? unbox(jdk, object, primitive) : object;
      const fits = primitive || object === NULL || isSubtype(classes.ofObject(object), type);
      if (value === undefined || !fits) throw new JavaError('IllegalArgumentException', 'argument type mismatch');
      return value;
    });
  }

  function* wrappingFailure(invocation: JavaCall, keep: Keep): Routine<HostValue> {
    try {
      return yield invocation;
    } catch (failure) {
      if (failure !== THROWN) throw failure;
      const cause = keep(scheduler.current.exception);
      const wrapper = yield* java.construct(
        'java/lang/reflect/InvocationTargetException',
        '(Ljava/lang/Throwable;)',
        cause,
      );
      scheduler.current.exception = wrapper;
      throw THROWN;
    }
  }

  function* invoke(method: JavaMethod, receiver: Handle, values: Handle, keep: Keep): Routine<Address> {
    yield* initialization.initialize(scheduler.current, method.owner);
    let invocation: JavaCall;
    if (method.isStatic) {
      invocation = call(method, ...unpack(method, values.object));
    } else {
      if (receiver.object === NULL) throw new JavaError('NullPointerException');
      const type = classes.ofObject(receiver.object);
      if (!isSubtype(type, method.owner)) {
        throw new JavaError('IllegalArgumentException', 'object is not an instance of declaring class');
      }
      invocation = call(selectVirtual(type, method), receiver.object, ...unpack(method, values.object));
    }
    const result = yield* wrappingFailure(invocation, keep);
    return heap.withCollections(() => box(jdk, method.type.result, result));
  }

  function* instantiate(made: JavaClass, method: JavaMethod, values: Handle, keep: Keep): Routine<Address> {
    if (made.access & Access.abstract) throw new JavaError('InstantiationException', made.javaName);
    yield* initialization.initialize(scheduler.current, made);
    const object = keep(heap.withCollections(() => heap.newInstance(made)));
    yield* wrappingFailure(call(method, object.object, ...unpack(method, values.object)), keep);
    return object.object;
  }

  function newInstance(reflected: Address, values: Address): Routine<Address> {
    const slot = java.get(reflected, CONSTRUCTOR, 'slot');
    const method = slot < 0 ? serialConstructors[~slot].method : classes.methods[slot];
    const made = slot < 0 ? serialConstructors[~slot].made : method.owner;
    return java.withHandles((keep) => instantiate(made, method, keep(values), keep));
  }

  function serialConstructor(_: Address, mirror: Address, original: Address): Routine<Address> {
    const slot = ~(
      serialConstructors.push({ made: mirrors.classOf(mirror), method: reflectedMethod(jdk, original) }) - 1
    );
    return java.withHandles(function* (keep) {
      const source = keep(original);
      const copied = (): Record<string, number> =>
        Object.fromEntries(
          ['clazz', 'parameterTypes', 'exceptionTypes', 'modifiers'].map((name) => [
            name,
            java.get(source.object, CONSTRUCTOR, name),
          ]),
        );
      const copy = keep(heap.withCollections(() => java.make(CONSTRUCTOR, { ...copied(), slot })));
      const constructorAccessor = yield* java.construct(NATIVE_CONSTRUCTOR, '(', copy);
      java.set(copy.object, CONSTRUCTOR, { constructorAccessor });
      java.set(copy.object, 'java/lang/reflect/AccessibleObject', { override: true });
      return copy.object;
    });
  }

  return {
    'jdk/internal/reflect/NativeMethodAccessorImpl': {
      invoke0: routine((method: Address, receiver: Address, values: Address) =>
        java.withHandles((keep) => invoke(reflectedMethod(jdk, method), keep(receiver), keep(values), keep)),
      ),
    },
    [NATIVE_CONSTRUCTOR]: { newInstance0: routine(newInstance) },
    'jdk/internal/reflect/ReflectionFactory': {
      generateConstructor: substitute(routine(serialConstructor)),
    },
  };
}
