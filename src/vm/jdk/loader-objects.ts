// Ties `java.lang.ClassLoader` objects to the VM's namespaces. The VM itself reads the image and the class path, so the
// JDK's built-in loaders only stand for its own namespace.

import { dottedName } from '../../bytecode/descriptors.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import type { JavaClass } from '../classes/java-class.js';
import { CLASS_LOADER, Loader } from '../classes/loaders.js';
import type { Machine } from '../machine.js';
import type { Handle, JavaAccess } from './java-access.js';
import { MODULE } from './modules.js';

const BUILT_IN_LOADERS = 'jdk/internal/loader/ClassLoaders$';

export class LoaderObjects {
  /** The loader of the class path. */
  readonly application: Handle;
  private readonly loaders: Loader[] = [];
  /** The named modules that the program has defined, as proxies do, by package. */
  private readonly definedModules = new Map<string, Handle[]>();

  constructor(
    private readonly machine: Machine,
    private readonly java: JavaAccess,
  ) {
    this.application = java.newHandle();
  }

  /** Undefined for null and for the built-in loaders. */
  loaderOf(object: Address): Loader | undefined {
    const { java, loaders } = this;
    if (object === NULL || this.machine.classes.ofObject(object).name.startsWith(BUILT_IN_LOADERS)) return undefined;
    if (java.get(object, CLASS_LOADER, 'vmLoaderId') === 0) {
      const handle = java.newHandle();
      handle.object = object;
      java.set(object, CLASS_LOADER, { vmLoaderId: loaders.push(new Loader(loaders.length + 1, handle.root)) });
    }
    return loaders[java.get(object, CLASS_LOADER, 'vmLoaderId') - 1];
  }

  objectOf(loader: Loader | undefined): Address {
    return loader ? this.machine.memory.word(loader.root) : this.application.object;
  }

  /** What null or a built-in loader finds. Only the application's sees the class path. */
  findBuiltIn(object: Address, name: string): JavaClass | undefined {
    const { classes, library } = this.machine;
    if (object !== NULL && object === this.application.object) return classes.find(name);
    const element = name.replace(/^\[+L?/, '');
    const mayBeLibrary = element.length === 1 || library.ownsPackageOf(element) || classes.loaded(name);
    const type = mayBeLibrary ? classes.find(name) : undefined;
    return type?.origin.isLibrary ? type : undefined;
  }

  defineModule(module: Address, packageNames: readonly string[]): void {
    const handle = this.java.newHandle();
    handle.object = module;
    for (const name of packageNames) this.definedModules.set(name, [...(this.definedModules.get(name) ?? []), handle]);
  }

  definedModule(loaderObject: Address, packageName: string): Address | undefined {
    const candidates = this.definedModules.get(dottedName(packageName));
    return candidates?.find(({ object }) => this.java.get(object, MODULE, 'loader') === loaderObject)?.object;
  }
}
