// The natives with which reflection lists a class's members and reads their attributes. A Field's `slot` is its
// position in its class, and a Method's or a Constructor's is the method's id.

import { Access } from '../../../bytecode/class-model.js';
import { Tag } from '../../../bytecode/constant-pool.js';
import { type Address, NULL } from '../../../gc/object-layout.js';
import { nestHostOf } from '../../classes/access.js';
import type { JavaClass, JavaField } from '../../classes/java-class.js';
import type { JavaMethod } from '../../classes/java-method.js';
import { JavaError } from '../../java-error.js';
import { leaf, type Native, type NativeResult, type NativeTable } from '../../natives/native.js';
import type { JdkLibrary } from '../jdk-library.js';
import { type Attributes, type RawClass, readerOf } from '../raw-class.js';

export const FIELD = 'java/lang/reflect/Field';
const METHOD = 'java/lang/reflect/Method';
export const CONSTRUCTOR = 'java/lang/reflect/Constructor';
const PARAMETER = 'java/lang/reflect/Parameter';
const RECORD_COMPONENT = 'java/lang/reflect/RecordComponent';
const CONSTANT_POOL = 'jdk/internal/reflect/ConstantPool';
const ANNOTATIONS = 'RuntimeVisibleAnnotations';
const TYPE_ANNOTATIONS = 'RuntimeVisibleTypeAnnotations';

export function reflectedField({ java, machine }: JdkLibrary, field: Address): JavaField {
  return machine.mirrors.classOf(java.get(field, FIELD, 'clazz')).fields[java.get(field, FIELD, 'slot')];
}

/** Takes a Method or a Constructor. */
export function reflectedMethod({ java, machine: { classes } }: JdkLibrary, method: Address): JavaMethod {
  return classes.methods[java.get(method, classes.ofObject(method).name, 'slot')];
}

/** Whether not even reflection may assign the field. */
export function isTrustedFinal({ access, isStatic, owner }: JavaField): boolean {
  return (access & Access.final) !== 0 && (isStatic || owner.isHidden || owner.file.recordComponents !== undefined);
}

export function memberNatives(jdk: JdkLibrary): NativeTable {
  const { java, machine } = jdk;
  const { classes, heap, mirrors, strings } = machine;
  const ofClass = (answer: (type: JavaClass, argument: number) => NativeResult): Native =>
    leaf((self: Address, argument: number) => answer(mirrors.classOf(self), argument));
  const mirrorOf = (from: JavaClass, descriptor: string): Address => mirrors.of(java.typeOf(from, descriptor));
  const classesNamed = (from: JavaClass, names: readonly string[]): Address =>
    java.classArray(names.map((name) => classes.loadFor(from, name)));
  const attributesOfMethod = ({ owner, info }: JavaMethod): Attributes | undefined =>
    jdk.rawClassOf(owner)?.methods[owner.file.methods.indexOf(info)];
  const attributesOfField = (field: JavaField): Attributes | undefined =>
    jdk.rawClassOf(field.owner)?.fields[field.owner.fields.indexOf(field)];
  const classAttribute = (name: string): Native =>
    ofClass((type) => java.byteArray(jdk.rawClassOf(type)?.attributes.get(name)));

  /** The fields that every kind of member has. */
  function common(owner: JavaClass, attributes: Attributes | undefined): Record<string, Address> {
    return {
      clazz: mirrors.of(owner),
      signature: strings.makeOrNull(jdk.rawClassOf(owner)?.signatureIn(attributes)),
      annotations: java.byteArray(attributes?.get(ANNOTATIONS)),
    };
  }

  function reflectField(field: JavaField): Address {
    const { owner } = field;
    return java.make(FIELD, {
      ...common(owner, attributesOfField(field)),
      slot: owner.fields.indexOf(field),
      name: strings.intern(field.name),
      type: mirrorOf(owner, field.descriptor),
      modifiers: field.access,
      trustedFinal: isTrustedFinal(field),
    });
  }

  function reflectMethod(method: JavaMethod): Address {
    const { owner, type } = method;
    const attributes = attributesOfMethod(method);
    const executable = {
      ...common(owner, attributes),
      slot: method.id,
      parameterTypes: java.classArray(type.parameters.map((descriptor) => java.typeOf(owner, descriptor))),
      exceptionTypes: classesNamed(owner, method.info.exceptions),
      modifiers: method.access,
      parameterAnnotations: java.byteArray(attributes?.get('RuntimeVisibleParameterAnnotations')),
    };
    if (method.name === '<init>') return java.make(CONSTRUCTOR, executable);
    return java.make(METHOD, {
      ...executable,
      name: strings.intern(method.name),
      returnType: mirrorOf(owner, type.result),
      annotationDefault: java.byteArray(attributes?.get('AnnotationDefault')),
    });
  }

  const declaredMethods = (className: string, isWanted: (name: string) => boolean): Native =>
    ofClass((type, publicOnly) => {
      const wanted = [...type.methods.values()].filter(
        (method) => isWanted(method.name) && isListed(method, publicOnly),
      );
      return heap.newReferenceArray(className, wanted.map(reflectMethod));
    });

  function recordComponents(type: JavaClass): Address {
    const raw = jdk.rawClassOf(type);
    const attribute = type.file.recordComponents && raw?.attributes.get('Record');
    if (!raw || !attribute) return NULL;
    const input = readerOf(attribute);
    const components = input.list(() => {
      const [name, descriptor, attributes] = [raw.utf8(input.u2()), raw.utf8(input.u2()), raw.readAttributes(input)];
      const accessor = type.methods.get(`${name}()${descriptor}`);
      return java.make(RECORD_COMPONENT, {
        ...common(type, attributes),
        name: strings.intern(name),
        type: mirrorOf(type, descriptor),
        accessor: accessor ? reflectMethod(accessor) : NULL,
        typeAnnotations: java.byteArray(attributes.get(TYPE_ANNOTATIONS)),
      });
    });
    return heap.newReferenceArray(RECORD_COMPONENT, components);
  }

  function parameters(executable: Address): Address {
    const method = reflectedMethod(jdk, executable);
    const raw = jdk.rawClassOf(method.owner);
    const attribute = attributesOfMethod(method)?.get('MethodParameters');
    if (!raw || !attribute) return NULL;
    if (attribute.length !== 1 + 4 * attribute[0]) {
      throw new JavaError('IllegalArgumentException', 'bad MethodParameters');
    }
    const input = readerOf(attribute);
    const all = Array.from({ length: input.u1() }, (_, index) => {
      const name = input.u2();
      return java.make(PARAMETER, {
        name: name && strings.make(raw.utf8(name)),
        modifiers: input.u2(),
        executable,
        index,
      });
    });
    return heap.newReferenceArray(PARAMETER, all);
  }

  const constant = (read: (raw: RawClass, index: number) => NativeResult): Native =>
    leaf((_: Address, mirror: Address, index: number) => {
      const raw = jdk.rawClassOf(mirrors.classOf(mirror));
      if (!raw) throw new JavaError('IllegalArgumentException', 'Constant pool index out of bounds');
      return read(raw, index);
    });

  return {
    'java/lang/Class': {
      getDeclaredFields0: ofClass((type, publicOnly) => {
        // The fields that the VM adds come after those of the class file.
        const declared = type.fields.slice(0, jdk.rawClassOf(type)?.fields.length);
        return heap.newReferenceArray(FIELD, declared.filter((field) => isListed(field, publicOnly)).map(reflectField));
      }),
      getDeclaredMethods0: declaredMethods(METHOD, (name) => name[0] !== '<'),
      getDeclaredConstructors0: declaredMethods(CONSTRUCTOR, (name) => name === '<init>'),
      getDeclaredClasses0: ofClass((type) => {
        const members = type.file.innerClasses?.filter(({ outer }) => outer === type.name) ?? [];
        return classesNamed(
          type,
          members.map(({ name }) => name),
        );
      }),
      getRecordComponents0: ofClass(recordComponents),
      isRecord0: ofClass((type) => type.file.recordComponents !== undefined),
      getNestHost0: ofClass((type) => mirrors.of(nestHostOf(classes, type))),
      getNestMembers0: ofClass((type) => {
        const host = nestHostOf(classes, type);
        return classesNamed(host, [host.name, ...(host.file.nestMembers ?? [])]);
      }),
      getPermittedSubclasses0: ofClass((type) => {
        const permitted = type.file.permittedSubclasses;
        return permitted ? classesNamed(type, permitted) : NULL;
      }),
      getGenericSignature0: ofClass((type) => {
        const raw = jdk.rawClassOf(type);
        return strings.makeOrNull(raw?.signatureIn(raw.attributes));
      }),
      getRawAnnotations: classAttribute(ANNOTATIONS),
      getRawTypeAnnotations: classAttribute(TYPE_ANNOTATIONS),
      getConstantPool: leaf((self: Address) => java.make(CONSTANT_POOL, { constantPoolOop: self })),
    },
    'java/lang/reflect/Executable': {
      getParameters0: leaf(parameters),
      getTypeAnnotationBytes0: leaf((self: Address) =>
        java.byteArray(attributesOfMethod(reflectedMethod(jdk, self))?.get(TYPE_ANNOTATIONS)),
      ),
    },
    [FIELD]: {
      getTypeAnnotationBytes0: leaf((self: Address) =>
        java.byteArray(attributesOfField(reflectedField(jdk, self))?.get(TYPE_ANNOTATIONS)),
      ),
    },
    [CONSTANT_POOL]: {
      getUTF8At0: constant((raw, index) => strings.intern(raw.utf8(index))),
      getIntAt0: constant((raw, index) => raw.constant(index, Tag.Integer).getInt32(0)),
      getLongAt0: constant((raw, index) => raw.constant(index, Tag.Long).getBigInt64(0)),
      getFloatAt0: constant((raw, index) => raw.constant(index, Tag.Float).getFloat32(0)),
      getDoubleAt0: constant((raw, index) => raw.constant(index, Tag.Double).getFloat64(0)),
    },
    'jdk/internal/reflect/Reflection': {
      getClassAccessFlags: ofClass((type) => type.access),
      areNestMates: ofClass((type, other) => nestHostOf(classes, type) === nestHostOf(classes, mirrors.classOf(other))),
    },
    'java/io/ObjectStreamClass': {
      hasStaticInitializer: ofClass((type) => type.methods.has('<clinit>()V')),
    },
  };
}

function isListed({ access }: JavaField | JavaMethod, publicOnly: number): boolean {
  return !publicOnly || (access & Access.public) !== 0;
}
