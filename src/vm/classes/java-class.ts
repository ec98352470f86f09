// A loaded class, and its fields.

import { Access, type ClassFile, type FieldInfo } from '../../bytecode/class-model.js';
import { descriptorOfClass, dottedName, kindOf, primitiveNames } from '../../bytecode/descriptors.js';
import type { ElementType } from '../../bytecode/instruction-table.js';
import type { Address } from '../../gc/object-layout.js';
import { DISPLAY_LENGTH } from '../../jit/abi.js';
import type { JitClass, JitField } from '../../jit/runtime-interface.js';
import type { JavaError } from '../java-error.js';
import type { FoundClass } from './class-path.js';
import type { JavaMethod } from './java-method.js';
import type { Loader } from './loaders.js';

export type ClassState = 'loaded' | 'verified' | 'initializing' | 'initialized' | 'failed';

export class JavaField implements JitField {
  readonly name: string;
  readonly descriptor: string;
  readonly access: number;
  offset = 0;
  /** Old class files may assign a final static outside the static initialiser, which makes it no constant. */
  isReassigned = false;

  constructor(
    readonly id: number,
    readonly owner: JavaClass,
    readonly info: FieldInfo,
  ) {
    this.name = info.name;
    this.descriptor = info.descriptor;
    this.access = info.access;
  }

  get isStatic(): boolean {
    return (this.access & Access.static) !== 0;
  }

  get isReference(): boolean {
    return kindOf(this.descriptor) === 'A';
  }
}

export interface ClassOrigin {
  /** Whether the class is part of the class library, which alone may have native methods. */
  readonly isLibrary: boolean;
  /** The class for whose `invokedynamic` this one was generated, and whose access rights it has. */
  readonly host?: JavaClass;
  /** The loader that defined the class, if it is one of the program's own. */
  readonly loader?: Loader;
  /** Whether the class has no place in any namespace, although it has no host. */
  readonly isHidden?: boolean;
  /** Whether the class is one of reflection's accessors, to which access control does not apply. */
  readonly seesAll?: boolean;
  /** The class file, if there was one. */
  readonly source?: FoundClass;
  /** For an array class, the class of its elements. */
  readonly component?: JavaClass;
  /** For a primitive type, its descriptor. */
  readonly primitive?: string;
}

export class JavaClass implements JitClass {
  name: string;
  readonly component: JavaClass | undefined;
  /** The number of superclasses. */
  readonly depth: number;
  /** Every interface that the class implements, directly or not. */
  readonly allInterfaces: ReadonlySet<JavaClass>;
  fields: readonly JavaField[] = [];
  /** The declared methods, by name and descriptor. */
  readonly methods = new Map<string, JavaMethod>();
  vtable: readonly JavaMethod[] = [];
  /** The offsets of an instance's strong references. */
  referenceOffsets: readonly number[] = [];
  /** Where the last field ends, which may be short of `instanceBytes`. */
  fieldsEnd = 0;
  record: Address = 0;
  instanceBytes = 0;
  elementShift = 0;
  state: ClassState = 'loaded';
  /** The class of arrays of this one, once that is made. */
  arrayClass: JavaClass | undefined;
  /** Why verification failed, since it must fail in the same way each time. */
  verifyFailure: JavaError | undefined;
  private fieldsByName: ReadonlyMap<string, JavaField> | undefined;

  constructor(
    readonly id: number,
    readonly file: ClassFile,
    readonly superclass: JavaClass | undefined,
    readonly interfaces: readonly JavaClass[],
    readonly origin: ClassOrigin,
  ) {
    this.name = file.name;
    this.component = origin.component;
    this.depth = superclass ? superclass.depth + 1 : 0;
    const declared = interfaces.flatMap((direct) => [direct, ...direct.allInterfaces]);
    this.allInterfaces = new Set([...(superclass?.allInterfaces ?? []), ...declared]);
  }

  get access(): number {
    return this.file.access;
  }

  get isInterface(): boolean {
    return (this.access & Access.interface) !== 0;
  }

  get isInitialized(): boolean {
    return this.state === 'initialized';
  }

  get isHidden(): boolean {
    return this.origin.isHidden ?? this.origin.host !== undefined;
  }

  get isLeaf(): boolean {
    return this.component ? this.component.isLeaf : (this.access & Access.final) !== 0;
  }

  get elementType(): ElementType | undefined {
    const primitive = this.component?.origin.primitive;
    return this.component && ((primitive === 'Z' ? 'B' : (primitive ?? 'A')) as ElementType);
  }

  get displayIndex(): number | undefined {
    return this.isInterface || this.component || this.depth >= DISPLAY_LENGTH ? undefined : this.depth;
  }

  get descriptor(): string {
    return this.origin.primitive ?? descriptorOfClass(this.name);
  }

  /** The name that `Class.getName` gives. */
  get javaName(): string {
    if (this.origin.isHidden) return dottedName(this.name).replace(/\+(?=0x\w+$)/, '/');
    return this.origin.primitive ? primitiveNames[this.origin.primitive] : dottedName(this.name);
  }

  get packageName(): string {
    return this.component?.packageName ?? this.name.slice(0, Math.max(0, this.name.lastIndexOf('/')));
  }

  /** Classes share a run-time package only if they also share a loader. */
  sharesPackageWith(other: JavaClass): boolean {
    return this.origin.loader === other.origin.loader && this.packageName === other.packageName;
  }

  /** This class and its superclasses, nearest first. */
  *ancestry(): Generator<JavaClass> {
    for (let type: JavaClass | undefined = this; type; type = type.superclass) yield type;
  }

  /** Finds a field that the VM itself relies on. */
  field(name: string): JavaField {
    this.fieldsByName ??= new Map(this.fields.map((each) => [each.name, each]));
    const field = this.fieldsByName.get(name);
    if (!field) throw new Error(`The class library's ${this.name} has no field ${name}.`);
    return field;
  }

  offsetOf(fieldName: string): number {
    return this.field(fieldName).offset;
  }

  /** Finds a method that the VM itself relies on. */
  method(nameAndDescriptor: string): JavaMethod {
    const method = this.methods.get(nameAndDescriptor);
    if (!method) throw new Error(`The class library's ${this.name} has no method ${nameAndDescriptor}.`);
    return method;
  }
}
