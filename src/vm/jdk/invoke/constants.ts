// Makes the objects that loadable constants stand for, by calling java.lang.invoke (JVM specification, section 5.4.3).

import type { Constant, DynamicRef, MethodHandle } from '../../../bytecode/class-model.js';
import { parseMethodType } from '../../../bytecode/descriptors.js';
import { constantKind } from '../../../bytecode/stack-effect.js';
import { type Address, NULL } from '../../../gc/object-layout.js';
import type { JavaClass } from '../../classes/java-class.js';
import { withClasses } from '../../classes/loaders.js';
import { resolveClass } from '../../classes/resolution.js';
import { isReference } from '../../dynamic/conversions.js';
import type { Routine } from '../../execution/routines.js';
import { JavaError } from '../../java-error.js';
import { box } from '../boxes.js';
import type { Argument } from '../java-access.js';
import type { JdkLibrary } from '../jdk-library.js';

export const UPCALLS = 'java/lang/invoke/MethodHandleNatives';

/** For `ldc`, which keeps the result in a root where null means that there is none yet. */
export function* resolveConstant(jdk: JdkLibrary, from: JavaClass, constant: Constant): Routine<Address> {
  const isPrimitive = constant.tag === 'dynamic' && !isReference(constant.value.descriptor);
  const object = isPrimitive ? NULL : yield* objectOf(jdk, from, constant);
  if (object !== NULL) return object;
  throw new JavaError('LinkageError', 'Liveroot cannot load a dynamic constant that is primitive or null');
}

export function methodTypeOf(jdk: JdkLibrary, from: JavaClass, descriptor: string): Routine<Address> {
  const { java, machine } = jdk;
  const { parameters, result } = parseMethodType(descriptor);
  return java.withHandles(function* (keep) {
    const [returned, ...taken] = yield* withClasses(machine, () =>
      [result, ...parameters].map((each) => java.typeOf(from, each)),
    );
    const array = keep(machine.heap.withCollections(() => java.classArray(taken)));
    return Number(yield* java.call(UPCALLS, 'findMethodHandleType', returned, array));
  });
}

/** Runs the bootstrap method of a call site or a dynamic constant. */
export function bootstrap(jdk: JdkLibrary, from: JavaClass, ref: DynamicRef): Routine<Address> {
  const { java, machine } = jdk;
  const { heap } = machine;
  return java.withHandles(function* (keep) {
    const method = keep(yield* handleOf(jdk, from, ref.bootstrap));
    const type = keep(yield* typeObjectOf(jdk, from, ref.descriptor));
    const values: { readonly object: Address }[] = [];
    for (const constant of ref.bootstrapArguments) values.push(keep(yield* objectOf(jdk, from, constant)));
    const collect = (): Address =>
      heap.newReferenceArray(
        'java/lang/Object',
        values.map(({ object }) => object),
      );
    const given: Argument[] = [method, ref.name, type, keep(heap.withCollections(collect)), from];
    const made =
      ref.descriptor[0] === '('
        ? yield* java.call('java/lang/invoke/CallSite', 'makeSite', ...given)
        : yield* java.call('java/lang/invoke/ConstantBootstraps', 'makeConstant', ...given);
    return Number(made);
  });
}

function* objectOf(jdk: JdkLibrary, from: JavaClass, constant: Constant): Routine<Address> {
  const { classes, heap, mirrors, strings } = jdk.machine;
  switch (constant.tag) {
    case 'string':
      return heap.withCollections(() => strings.intern(constant.value));
    case 'class': {
      const type = yield* withClasses(jdk.machine, () => resolveClass(classes, from, constant.value));
      return heap.withCollections(() => mirrors.of(type));
    }
    case 'methodType':
      return yield* methodTypeOf(jdk, from, constant.value);
    case 'methodHandle':
      return yield* handleOf(jdk, from, constant.value);
    case 'dynamic':
      return yield* bootstrap(jdk, from, constant.value);
    default:
      return heap.withCollections(() => box(jdk, constantKind(constant), constant.value));
  }
}

/** A MethodType for a method's descriptor, and a Class for a field's. */
function* typeObjectOf(jdk: JdkLibrary, from: JavaClass, descriptor: string): Routine<Address> {
  const { java, machine } = jdk;
  if (descriptor[0] === '(') return yield* methodTypeOf(jdk, from, descriptor);
  const type = yield* withClasses(machine, () => java.typeOf(from, descriptor));
  return machine.heap.withCollections(() => machine.mirrors.of(type));
}

function handleOf(jdk: JdkLibrary, from: JavaClass, { kind, member }: MethodHandle): Routine<Address> {
  const { java, machine } = jdk;
  return java.withHandles(function* (keep) {
    const owner = yield* withClasses(machine, () => resolveClass(machine.classes, from, member.owner));
    const type = keep(yield* typeObjectOf(jdk, from, member.descriptor));
    return Number(yield* java.call(UPCALLS, 'linkMethodHandleConstant', from, kind, owner, member.name, type));
  });
}
