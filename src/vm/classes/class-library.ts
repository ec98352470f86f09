// What the VM needs to know about a class library, and the one that is embedded in Liveroot.

import type { ClassFile, Constant, Instruction } from '../../bytecode/class-model.js';
import type { Address } from '../../gc/object-layout.js';
import { call, type Routine } from '../execution/routines.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { NativeTable } from '../natives/native.js';
import type { JavaThread } from '../threads/java-thread.js';
import { THREAD } from '../threads/thread-objects.js';
import { ClassPath } from './class-path.js';
import { type ClassSource, ParsedClasses } from './class-source.js';
import type { JavaClass } from './java-class.js';
import type { RuntimeLink } from './java-method.js';

export interface ClassLibrary {
  readonly name: 'embedded' | 'jdk';
  /** Ends the message about a class or member of the library that does not exist. */
  readonly missingNote: string;
  /** The natives that this library needs besides those that both share. */
  readonly natives: NativeTable;

  find(className: string): ClassSource | undefined;
  /** Whether the class's package is the library's own, so that the class path cannot add to it. */
  ownsPackageOf(className: string): boolean;
  /** The name of the module that one of the library's classes is in. */
  moduleOf(type: JavaClass): string;
  /** Whether a program may name this public class of the library. */
  isExported(type: JavaClass): boolean;
  /** Changes one of the library's classes as it is loaded. */
  adapt(file: ClassFile): ClassFile;
  /** The objects that a class's new mirror refers to, by field. This may allocate. */
  mirrorFields(type: JavaClass): Readonly<Record<string, Address>>;
  /** Constructs the `java.lang.Thread` of a thread that the VM has started. The first call starts the library. */
  attach(thread: JavaThread): Routine;
  /** Does what its constructor would have for an exception that the VM has made. */
  completeException(exception: Address): void;
  /** Links a call if it needs java.lang.invoke. */
  linkThroughHandles(from: JavaClass, instruction: Instruction): RuntimeLink | undefined;
  /** Stores a method type, method handle or dynamic constant in a root. */
  resolveConstant(from: JavaClass, constant: Constant, root: Address): Routine;
  /** Gives back what the program has left open. */
  close(): void;
}

export class EmbeddedLibrary implements ClassLibrary {
  readonly name = 'embedded';
  readonly missingNote = ' (not in the embedded class library)';
  readonly natives = {};
  private readonly classes: ParsedClasses;

  constructor(private readonly machine: Machine) {
    this.classes = new ParsedClasses(new ClassPath(machine.host, [machine.host.libraryPath]), true);
  }

  find(className: string): ClassSource | undefined {
    return /^(java|liveroot)\//.test(className) ? this.classes.find(className) : undefined;
  }

  ownsPackageOf(): boolean {
    return false;
  }

  moduleOf(): string {
    return 'java.base';
  }

  isExported(): boolean {
    return true;
  }

  adapt(file: ClassFile): ClassFile {
    return file;
  }

  mirrorFields(): Readonly<Record<string, Address>> {
    return {};
  }

  *attach(thread: JavaThread): Routine {
    const { classes, initialization } = this.machine;
    const type = classes.load(THREAD);
    yield* initialization.initialize(thread, type);
    yield call(type.method('initMain()V'), thread.object);
  }

  completeException(): void {}

  linkThroughHandles(): undefined {
    return undefined;
  }

  resolveConstant(_: JavaClass, { tag }: Constant): Routine {
    throw new JavaError('LinkageError', `a ${tag} constant needs java.lang.invoke${this.missingNote}`);
  }

  close(): void {}
}
