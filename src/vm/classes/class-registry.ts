// Loads classes by name, and keeps every class and method. There is one namespace, in which the library comes first.

import { Access, BytecodeError, type ClassFile } from '../../bytecode/class-model.js';
import { readClass } from '../../bytecode/class-reader.js';
import { classOfDescriptor, dottedName, primitiveNames } from '../../bytecode/descriptors.js';
import type { Address } from '../../gc/object-layout.js';
import { CLASS_ID } from '../../jit/abi.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import { layOut } from './class-layout.js';
import { ClassPath, type FoundClass } from './class-path.js';
import { type ClassOrigin, JavaClass, JavaField } from './java-class.js';
import { JavaMethod, METHOD_RECORD_BYTES, MethodWord } from './java-method.js';
import { withMirrorField } from './mirrors.js';
import { checkSupertypes } from './supertype-checks.js';
import { analyse } from './verification.js';

const MAX_DIMENSIONS = 255;
/** Loading a class loads its supertypes first, on the host's stack. */
const MAX_LOADING_DEPTH = 1000;
const CLASS_NAME = /^[^./;[\0\\]+(\/[^./;[\0\\]+)*$/;
const ARRAY_NAME = /^\[+([ZBCSIJFD]|L[^[;]+;)$/;

export class ClassRegistry {
  readonly all: JavaClass[] = [];
  readonly methods: JavaMethod[] = [];
  private readonly byName = new Map<string, JavaClass>();
  private readonly primitives = new Map<string, JavaClass>();
  private readonly loading = new Set<string>();
  private readonly library: ClassPath;
  private readonly application: ClassPath;
  fieldCount = 0;

  constructor(private readonly machine: Machine) {
    this.library = new ClassPath(machine.host, [machine.host.libraryPath]);
    this.application = new ClassPath(machine.host, machine.settings.classPath);
  }

  load(name: string): JavaClass {
    const type = this.find(name);
    if (type) return type;
    const isLibraryName = /^(\[+L)?(java|javax|jdk|sun)\//.test(name);
    throw new JavaError('NoClassDefFoundError', isLibraryName ? `${name} (not in the embedded class library)` : name);
  }

  /** Like `load`, but undefined if there is no such class. */
  find(name: string): JavaClass | undefined {
    let type = this.byName.get(name);
    if (type) return type;
    type = name[0] === '[' ? this.makeArrayClass(name) : this.read(name);
    if (type) this.byName.set(name, type);
    return type;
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
    return name === from.name ? from : this.load(name);
  }

  arrayOf(component: JavaClass): JavaClass {
    const name = `[${component.descriptor}`;
    const type = this.byName.get(name) ?? this.defineArray(name, component);
    this.byName.set(name, type);
    return type;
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
    const superclass = file.superName === undefined ? undefined : this.load(file.superName);
    const interfaces = file.interfaces.map((name) => this.load(name));
    const type = new JavaClass(this.all.length, file, superclass, interfaces, origin);
    checkSupertypes(type);
    type.fields = file.fields.map((info) => new JavaField(this.fieldCount++, type, info));
    for (const info of file.methods) {
      const record = machine.memory.allocateMetadata(METHOD_RECORD_BYTES);
      const method = new JavaMethod(this.methods.length, type, info, record, (target) => analyse(machine, target));
      machine.memory.words[method.wordOf(MethodWord.id)] = method.id;
      this.methods.push(method);
      type.methods.set(method.key, method);
    }
    layOut(machine, type);
    this.all.push(type);
    return type;
  }

  private read(name: string): JavaClass | undefined {
    if (!CLASS_NAME.test(name)) return undefined;
    const inLibrary = /^(java|liveroot)\//.test(name) ? this.library.find(name) : undefined;
    const found = inLibrary ?? this.application.find(name);
    if (!found) return undefined;
    // Sharing a package with the library would open up the fields that its natives trust.
    if (!inLibrary && /^(java|liveroot\/internal)\//.test(name)) {
      throw new JavaError('SecurityException', `Prohibited package name: ${dottedName(name.replace(/\/[^/]*$/, ''))}`);
    }
    if (this.loading.has(name)) throw new JavaError('ClassCircularityError', name);
    if (this.loading.size > MAX_LOADING_DEPTH) throw new JavaError('StackOverflowError', `loading ${name}`);
    this.loading.add(name);
    try {
      return this.define(withMirrorField(parse(name, found, !inLibrary)), { isLibrary: inLibrary !== undefined });
    } finally {
      this.loading.delete(name);
    }
  }

  private makeArrayClass(name: string): JavaClass | undefined {
    if (!ARRAY_NAME.test(name) || name.lastIndexOf('[') >= MAX_DIMENSIONS) return undefined;
    const element = name.slice(1);
    const component = element.length === 1 ? this.primitive(element) : this.find(classOfDescriptor(element));
    return component && this.arrayOf(component);
  }

  private defineArray(name: string, component: JavaClass): JavaClass {
    const file: ClassFile = {
      ...builtIn(name, component.access & Access.public),
      superName: 'java/lang/Object',
      interfaces: ['java/lang/Cloneable', 'java/io/Serializable'],
    };
    return this.define(file, { isLibrary: component.origin.isLibrary, component });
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

function parse(name: string, { bytes, origin }: FoundClass, checkUnusedConstants: boolean): ClassFile {
  let file: ClassFile;
  try {
    file = readClass(bytes, { checkUnusedConstants });
  } catch (error) {
    if (error instanceof BytecodeError) throw new JavaError(error.javaClass, `${origin}: ${error.message}`);
    throw error;
  }
  if (file.name !== name) throw new JavaError('NoClassDefFoundError', `${name} (wrong name: ${file.name})`);
  if (file.access & Access.module) throw new JavaError('NoClassDefFoundError', `${name} is a module, not a class`);
  return file;
}
