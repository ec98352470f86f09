// The natives of java.lang.Class.

import { VISIBILITY } from '../../bytecode/access-rules.js';
import { Access, type InnerClass } from '../../bytecode/class-model.js';
import { primitiveNames } from '../../bytecode/descriptors.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import type { JavaClass } from '../classes/java-class.js';
import { isSubtype } from '../classes/subtyping.js';
import { call, type Routine } from '../execution/routines.js';
import { JavaError } from '../java-error.js';
import { leaf, type Native, type NativeLibrary, type NativeResult, routine } from './native.js';

export const classNatives: NativeLibrary = (machine) => {
  const { classes, heap, initialization, mirrors, scheduler, settings, strings } = machine;
  const ofClass = (answer: (type: JavaClass, argument: Address) => NativeResult): Native =>
    leaf((self: Address, argument: Address) => answer(mirrors.classOf(self), argument));
  const mirrorNamed = (from: JavaClass, name: string | undefined): Address =>
    name === undefined ? NULL : mirrors.of(classes.loadFor(from, name));

  function* forName(name: Address, initializes: number): Routine<Address> {
    const javaName = strings.read(name);
    const type = javaName.includes('/') ? undefined : classes.find(javaName.replaceAll('.', '/'));
    if (!type) throw new JavaError('ClassNotFoundException', javaName);
    if (initializes) yield* initialization.initialize(scheduler.current, type);
    return heap.withCollections(() => mirrors.of(type));
  }

  function* enumValues(self: Address): Routine<NativeResult> {
    const type = mirrors.classOf(self);
    const values = type.methods.get(`values()[${type.descriptor}`);
    if (!values?.isStatic) return NULL;
    yield* initialization.initialize(scheduler.current, type);
    return yield call(values);
  }

  return {
    'java/lang/Class': {
      initClassName: ofClass((type) => strings.intern(type.javaName)),
      isInstance: ofClass((type, object) => object !== NULL && isSubtype(classes.ofObject(object), type)),
      isAssignableFrom: ofClass((type, other) => isSubtype(mirrors.classOf(other), type)),
      isInterface: ofClass((type) => type.isInterface),
      isArray: ofClass((type) => type.component !== undefined),
      isPrimitive: ofClass((type) => type.origin.primitive !== undefined),
      isHidden: ofClass((type) => type.isHidden),
      getSuperclass: ofClass((type) => (type.isInterface ? NULL : mirrors.of(type.superclass))),
      getInterfaces0: ofClass(({ interfaces }) =>
        heap.newReferenceArray(
          'java/lang/Class',
          interfaces.map((implemented) => mirrors.of(implemented)),
        ),
      ),
      getModifiers: ofClass(modifiersOf),
      getSimpleBinaryName0: ofClass((type) => strings.makeOrNull(asInnerClass(type)?.simpleName)),
      getDeclaringClass0: ofClass((type) => mirrorNamed(type, asInnerClass(type)?.outer)),
      getEnclosingMethod0: ofClass((type) => {
        const { enclosingMethod } = type.file;
        if (!enclosingMethod) return NULL;
        const { owner, name, descriptor } = enclosingMethod;
        const parts = [mirrorNamed(type, owner), strings.makeOrNull(name), strings.makeOrNull(descriptor)];
        return heap.newReferenceArray('java/lang/Object', parts);
      }),
      desiredAssertionStatus0: ofClass((type) => settings.enableAssertions && !type.origin.isLibrary),
      getPrimitiveClass: leaf((name: Address) => {
        const descriptor = Object.keys(primitiveNames).find((key) => primitiveNames[key] === strings.read(name));
        return descriptor === undefined ? NULL : mirrors.of(classes.primitive(descriptor));
      }),
      forName0: routine(forName),
      invokeEnumValues: routine(enumValues),
    },
  };
};

function asInnerClass(type: JavaClass): InnerClass | undefined {
  return type.file.innerClasses?.find(({ name }) => name === type.name);
}

function modifiersOf(type: JavaClass): number {
  if (type.component) return (modifiersOf(type.component) & VISIBILITY) | Access.abstract | Access.final;
  return (asInnerClass(type)?.access ?? type.access) & ~Access.synchronized;
}
