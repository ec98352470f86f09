// Loads classes by name, and keeps every class and method. In the VM's own namespace, the library comes first.

import { Access, type ClassFile, type MethodInfo } from '../../bytecode/class-model.js';
import { classOfDescriptor, dottedName, primitiveNames } from '../../bytecode/descriptors.js';
import { MAX_DIMENSIONS } from '../../bytecode/name-rules.js';
import type { Address } from '../../gc/object-layout.js';
import { CLASS_ID } from '../../jit/abi.js';
import type { MethodMaps } from '../../stackmaps/method-maps.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import { layOut } from './class-layout.js';
import type { ClassLibrary } from './class-library.js';
import { ClassPath } from './class-path.js';
import { ParsedClasses } from './class-source.js';
import { type ClassOrigin, JavaClass, JavaField } from './java-class.js';
import { JavaMethod, METHOD_RECORD_BYTES, MethodWord } from './java-method.js';
import { LoaderConstraints } from './loader-constraints.js';
import { type Loader, NeedsClass } from './loaders.js';
import { withMirrorField } from './mirrors.js';
import { checkSupertypes } from './supertype-checks.js';
import { analyse } from './verification.js';

/** Loading a class loads its supertypes first, on the host's stack. */
const MAX_LOADING_DEPTH = 1000;
const ARRAY_NAME = /^\[+([ZBCSIJFD]|L[^[;]+;)$/;

export class ClassRegistry {
  readonly all: JavaClass[] = [];
  readonly methods: JavaMethod[] = [];
  private readonly byName = new Map<string, JavaClass>();
  private readonly primitives = new Map<string, JavaClass>();
  private readonly loading = new Set<string>();
  readonly application: ParsedClasses;
  readonly constraints = new LoaderConstraints((name, loader) => (loader?.classes ?? this.byName).get(name));
  fieldCount = 0;
  private readonly analyse = (method: JavaMethod): MethodMaps => analyse(this.machine, method);

  constructor(private readonly machine: Machine) {
    this.application = new ParsedClasses(new ClassPath(machine.host, machine.settings.classPath), false);
  }

  get library(): ClassLibrary {
    return this.machine.library;
  }

  load(name: string, loader?: Loader): JavaClass {
    const type = this.find(name, loader);
    if (type) return type;
    const isLibraryName = /^(\[+L)?(java|javax|jdk|sun)\//.test(name);
    throw new JavaError('NoClassDefFoundError', isLibraryName ? name + this.library.missingNote : name);
  }

  /** Like `load`, but undefined if there is no such class. Both throw NeedsClass if a loader has to be asked. */
  find(name: string, loader?: Loader): JavaClass | undefined {
    const known = (loader?.classes ?? this.byName).get(name);
    if (known) return known;
    if (name[0] === '[') return this.findArray(name, loader);
    if (!loader) return this.read(name);
    // Only the library can define these, so there is no need to ask.
    if (name.startsWith('java/')) return this.find(name);
    throw new NeedsClass(loader, name);
  }

  loaded(name: string): JavaClass | undefined {
    return this.byName.get(name);
  }

  /** Frees a class's name for a new version. No code that has named the class may ever run again. */
  rename(type: JavaClass, name: string): void {
    this.byName.delete(type.name);
    type.name = name;
    this.byName.set(name, type);
  }

  /** Loads a class on behalf of another. A generated class is known by name to itself alone. */
  loadFor(from: JavaClass, name: string): JavaClass {
    return name === from.name ? from : this.load(name, from.origin.loader);
  }

  arrayOf(component: JavaClass): JavaClass {
    component.arrayClass ??= this.defineArray(component);
    return component.arrayClass;
  }

  primitive(descriptor: string): JavaClass {
    const type =
      this.primitives.get(descriptor) ??
      this.define(builtIn(primitiveNames[descriptor], Access.public), { isLibrary: true, primitive: descriptor });
    this.primitives.set(descriptor, type);
    return type;
  }

  ofRecord(record: Address): JavaClass {
    return this.all[this.machine.memory.word(record + CLASS_ID)];
  }

  ofObject(object: Address): JavaClass {
    return this.ofRecord(this.machine.memory.word(object));
  }

  isRecord(address: Address): boolean {
    return this.ofRecord(address)?.record === address;
  }

  methodOfRecord(record: Address): JavaMethod {
    return this.methods[this.machine.memory.words[(record >> 2) + MethodWord.id]];
  }

  /** Makes a class without giving it a place in the namespace. */
  define(file: ClassFile, origin: ClassOrigin): JavaClass {
    const { machine } = this;
    const superclass = file.superName === undefined ? undefined : this.load(file.superName, origin.loader);
    const interfaces = file.interfaces.map((name) => this.load(name, origin.loader));
    const type = new JavaClass(this.all.length, file, superclass, interfaces, origin);
    checkSupertypes(type);
    type.fields = file.fields.map((info) => new JavaField(this.fieldCount++, type, info));
    for (const info of file.methods) {
      const method = this.newMethod(type, info);
      type.methods.set(method.key, method);
    }
    if (origin.loader) this.constrainOverrides(type);
    layOut(machine, type);
    this.all.push(type);
    return type;
  }

  /** Makes a method without giving it a place in its class. One that takes over another's record leaves it as it is. */
  newMethod(owner: JavaClass, info: MethodInfo, oldRecord?: Address): JavaMethod {
    const { memory, probes } = this.machine;
    const record = oldRecord ?? memory.allocateMetadata(METHOD_RECORD_BYTES);
    const method = new JavaMethod(this.methods.length, owner, info, record, this.analyse, probes?.rewrites ?? false);
    if (oldRecord === undefined) memory.words[method.wordOf(MethodWord.id)] = method.id;
    this.methods.push(method);
    return method;
  }

  /** Defines a class that is known by its name from then on. */
  defineNamed(file: ClassFile, origin: ClassOrigin): JavaClass {
    const { name } = file;
    const key = `${origin.loader?.id} ${name}`;
    if (this.loading.has(key)) throw new JavaError('ClassCircularityError', name);
    if (this.loading.size > MAX_LOADING_DEPTH) throw new JavaError('StackOverflowError', `loading ${name}`);
    // Sharing a package with the library would open up the fields that its natives trust.
    if (!origin.isLibrary && /^(java|liveroot\/internal)\//.test(name)) {
      throw new JavaError('SecurityException', `Prohibited package name: ${dottedName(name.replace(/\/[^/]*$/, ''))}`);
    }
    this.loading.add(key);
    try {
      const type = this.define(file, origin);
      this.enter(type, origin.loader);
      return type;
    } finally {
      this.loading.delete(key);
    }
  }

  /** Gives a class its name in a namespace. */
  enter(type: JavaClass, loader: Loader | undefined): void {
    const namespace = loader?.classes ?? this.byName;
    if (namespace.has(type.name)) {
      throw new JavaError('LinkageError', `attempted duplicate class definition for ${type.javaName}`);
    }
    this.constraints.checkEntry(type, loader);
    namespace.set(type.name, type);
  }

  isExportedTo(from: JavaClass, type: JavaClass): boolean {
    return from.origin.isLibrary || !type.origin.isLibrary || this.library.isExported(type);
  }

  private read(name: string): JavaClass | undefined {
    const { library } = this;
    const own = library.find(name);
    if (own) return this.defineNamed(library.adapt(withMirrorField(own.file)), { isLibrary: true, source: own });
    const source = library.ownsPackageOf(name) ? undefined : this.application.take(name);
    return source && this.defineNamed(source.file, { isLibrary: false, source });
  }

  private findArray(name: string, loader: Loader | undefined): JavaClass | undefined {
    if (!ARRAY_NAME.test(name) || name.lastIndexOf('[') >= MAX_DIMENSIONS) return undefined;
    const element = name.slice(1);
    const component = element.length === 1 ? this.primitive(element) : this.find(classOfDescriptor(element), loader);
    const type = component && this.arrayOf(component);
    if (type && !loader) this.byName.set(name, type);
    return type;
  }

  private defineArray(component: JavaClass): JavaClass {
    const file: ClassFile = {
      ...builtIn(`[${component.descriptor}`, component.access & Access.public),
      superName: 'java/lang/Object',
      interfaces: ['java/lang/Cloneable', 'java/io/Serializable'],
    };
    const { isLibrary, loader } = component.origin;
    return this.define(file, { isLibrary, loader, component });
  }

  /** A class that overrides a method must agree with the class that declared it on the types that it names. */
  private constrainOverrides(type: JavaClass): void {
    for (const ancestor of type.ancestry()) {
      if (ancestor.origin.loader === type.origin.loader) continue;
      for (const [key, { descriptor }] of type.methods) {
        if ((ancestor.methods.get(key)?.vtableIndex ?? -1) >= 0) this.constraints.impose(descriptor, type, ancestor);
      }
    }
  }
}

function builtIn(name: string, visibility: number): ClassFile {
  const access = visibility | Access.final | Access.abstract;
  return {
    majorVersion: 61,
    minorVersion: 0,
    access,
    name,
    superName: undefined,
    interfaces: [],
    fields: [],
    methods: [],
  };
}
