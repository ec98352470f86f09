// The user's JDK as the VM's class library: its classes, the few changes made to them, and the state that its natives
// share. All of its modules belong to the boot loader.

import { Access, type ClassFile, type Constant, type FieldInfo, type Instruction } from '../../bytecode/class-model.js';
import { dottedName } from '../../bytecode/descriptors.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import type { ClassLibrary } from '../classes/class-library.js';
import { type ClassSource, parseClass } from '../classes/class-source.js';
import type { JavaClass } from '../classes/java-class.js';
import type { RuntimeLink } from '../classes/java-method.js';
import { CLASS_LOADER } from '../classes/loaders.js';
import { THROWABLE } from '../execution/backtrace.js';
import type { Routine } from '../execution/routines.js';
import type { Machine } from '../machine.js';
import { type NativeTable, nativeIn } from '../natives/native.js';
import type { JavaThread } from '../threads/java-thread.js';
import { Boot } from './boot.js';
import type { Installation } from './installation.js';
import { resolveConstant } from './invoke/constants.js';
import { HandleLinker } from './invoke/handle-linker.js';
import { JavaAccess } from './java-access.js';
import { LoaderObjects } from './loader-objects.js';
import { ModuleImage } from './module-image.js';
import { Modules } from './modules.js';
import { jdkNatives } from './natives/all.js';
import { OffHeap } from './off-heap.js';
import { OpenFiles } from './open-files.js';
import { RawClass } from './raw-class.js';

const NULL_POINTER = 'java/lang/NullPointerException';

/** Reflection does not show these. */
const ADDED_FIELDS: Readonly<Record<string, readonly FieldInfo[]>> = {
  'java/lang/Class': [
    { access: Access.private, name: 'vmProtectionDomain', descriptor: 'Ljava/lang/Object;' },
    { access: Access.private, name: 'vmSigners', descriptor: 'Ljava/lang/Object;' },
  ],
  [CLASS_LOADER]: [{ access: Access.private, name: 'vmLoaderId', descriptor: 'I' }],
  'java/lang/StackFrameInfo': [{ access: Access.private, name: 'vmInstruction', descriptor: 'I' }],
  'java/lang/invoke/MemberName': [{ access: Access.private, name: 'vmIndex', descriptor: 'I' }],
};

export class JdkLibrary implements ClassLibrary {
  readonly name = 'jdk';
  readonly missingNote = '';
  readonly image: ModuleImage;
  readonly java: JavaAccess;
  readonly modules: Modules;
  readonly loaders: LoaderObjects;
  readonly offHeap = new OffHeap();
  readonly openFiles: OpenFiles;
  readonly handles: HandleLinker;
  readonly natives: NativeTable;
  private readonly boot: Boot;
  private readonly rawClasses = new Map<JavaClass, RawClass>();

  constructor(
    readonly machine: Machine,
    readonly installation: Installation,
  ) {
    this.image = new ModuleImage(machine.host.files, `${installation.home}/lib/modules`);
    this.java = new JavaAccess(machine);
    this.modules = new Modules(machine, this.image);
    this.loaders = new LoaderObjects(machine, this.java);
    this.openFiles = new OpenFiles(machine.host);
    this.handles = new HandleLinker(this);
    this.boot = new Boot(this);
    this.natives = jdkNatives(this);
  }

  find(className: string): ClassSource | undefined {
    const module = this.image.moduleOf(className);
    const bytes = module && this.image.read(module, `${className}.class`);
    return bytes ? parseClass(className, { bytes, origin: `jrt:/${module}/${className}.class` }, true) : undefined;
  }

  ownsPackageOf(className: string): boolean {
    return this.image.moduleOf(className) !== undefined;
  }

  moduleOf(type: JavaClass): string {
    return this.image.moduleOf(type.name) ?? 'java.base';
  }

  isExported({ name, packageName }: JavaClass): boolean {
    const module = name.startsWith('java/') ? undefined : this.image.moduleOf(name);
    return module === undefined || this.modules.infoOf(module).exports.has(dottedName(packageName));
  }

  /** Adds the VM's fields, and makes native each method that a substitute stands in for. */
  adapt(file: ClassFile): ClassFile {
    const natives = this.natives[file.name];
    if (!natives && !ADDED_FIELDS[file.name]) return file;
    const methods = file.methods.map((method) =>
      nativeIn(natives, method)?.isSubstitute
        ? { ...method, access: method.access | Access.native, code: undefined, codeLength: 0 }
        : method,
    );
    return { ...file, methods, fields: [...file.fields, ...(ADDED_FIELDS[file.name] ?? [])] };
  }

  mirrorFields(type: JavaClass): Readonly<Record<string, Address>> {
    const { java, loaders, machine } = this;
    const { host, isLibrary } = type.origin;
    const like = type.component ?? host;
    if (like) {
      const mirror = machine.mirrors.of(like);
      const field = (name: string): Address => java.get(mirror, 'java/lang/Class', name);
      return { classLoader: field('classLoader'), module: field('module') };
    }
    const classLoader = isLibrary ? NULL : loaders.objectOf(type.origin.loader);
    const module =
      loaders.definedModule(classLoader, type.packageName) ??
      (isLibrary ? this.modules.objectOf(this.moduleOf(type)) : java.get(classLoader, CLASS_LOADER, 'unnamedModule'));
    return { classLoader, module };
  }

  attach(thread: JavaThread): Routine {
    return this.boot.attach(thread);
  }

  completeException(exception: Address): void {
    const { java, machine } = this;
    // Null would mean that the exception cannot suppress others.
    const suppressedExceptions = java.read(NULL, machine.classes.load(THROWABLE).field('SUPPRESSED_SENTINEL'));
    java.set(exception, THROWABLE, { suppressedExceptions });
    // This state says that the message has still to be worked out.
    if (machine.classes.ofObject(exception).name === NULL_POINTER) {
      java.set(exception, NULL_POINTER, { extendedMessageState: 1 });
    }
  }

  linkThroughHandles(from: JavaClass, instruction: Instruction): RuntimeLink | undefined {
    return this.handles.link(from, instruction);
  }

  *resolveConstant(from: JavaClass, constant: Constant, root: Address): Routine {
    this.machine.memory.setWord(root, yield* resolveConstant(this, from, constant));
  }

  close(): void {
    this.openFiles.closeAll();
    this.image.close();
  }

  /** Undefined for a class that was not read from a class file. */
  rawClassOf(type: JavaClass): RawClass | undefined {
    const bytes = type.origin.source?.bytes;
    if (bytes && !this.rawClasses.has(type)) this.rawClasses.set(type, new RawClass(bytes));
    return this.rawClasses.get(type);
  }
}
