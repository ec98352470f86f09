// What stands in for the module system, which is not booted: the modules' exports, descriptors, resources and services.

import { type Address, NULL } from '../../../gc/object-layout.js';
import { STRING } from '../../dynamic/linkage.js';
import type { Routine } from '../../execution/routines.js';
import { leaf, type Native, type NativeTable, pure, routine, substitute } from '../../natives/native.js';
import type { Keep } from '../java-access.js';
import type { JdkLibrary } from '../jdk-library.js';
import { MODULE } from '../modules.js';

const CATALOG = 'jdk/internal/module/ServicesCatalog';
const COLLECTIONS = 'java/util/Collections';

export function moduleNatives(jdk: JdkLibrary): NativeTable {
  const { image, java, loaders, machine, modules } = jdk;
  const { heap, strings } = machine;
  const catalog = java.newHandle();
  const withHandles = (body: (keep: Keep, first: Address, second: Address) => Routine<Address>): Native =>
    substitute(routine((first: Address, second: Address) => java.withHandles((keep) => body(keep, first, second))));

  /** The image's modules are open to each other, and any other module is open to all. */
  function isExportedOrOpen(self: Address, packageName: Address, other: Address, mustBeOpen: number): boolean {
    const name = modules.nameOf(self);
    if (name === undefined || modules.nameOf(other) !== undefined) return true;
    const { exports, opens } = modules.infoOf(name);
    return opens.has(strings.read(packageName)) || (!mustBeOpen && exports.has(strings.read(packageName)));
  }

  function* streamOf(keep: Keep, bytes: Uint8Array | undefined): Routine<Address> {
    if (!bytes) return NULL;
    return yield* java.construct(
      'java/io/ByteArrayInputStream',
      '([B)',
      keep(heap.withCollections(() => java.byteArray(bytes))),
    );
  }

  function* descriptorOf(keep: Keep, self: Address): Routine<Address> {
    const [module, name] = [keep(self), modules.nameOf(self)];
    if (name !== undefined && java.get(self, MODULE, 'descriptor') === NULL) {
      const stream = keep(yield* streamOf(keep, image.read(name, 'module-info.class')));
      const descriptor = yield* java.call('java/lang/module/ModuleDescriptor', 'read(Ljava/io/InputStream;)', stream);
      java.set(module.object, MODULE, { descriptor });
    }
    return java.get(module.object, MODULE, 'descriptor');
  }

  function* packagesOf(keep: Keep, self: Address): Routine<Address> {
    const descriptor = yield* descriptorOf(keep, self);
    if (descriptor !== NULL) return java.get(descriptor, 'java/lang/module/ModuleDescriptor', 'packages');
    return Number(yield* java.call(COLLECTIONS, 'emptySet'));
  }

  function* urlOf(module: string | undefined, name: string): Routine<Address> {
    if (module === undefined || !image.has(module, name)) return NULL;
    return yield* java.construct('java/net/URL', `(${STRING})`, `jrt:/${module}/${name}`);
  }

  /** As in the JDK, a module shows only its classes to a search that does not name it. */
  function searchedModule(name: string): string | undefined {
    return name.endsWith('.class') ? image.moduleOf(name) : undefined;
  }

  function* searchAll(keep: Keep, name: Address): Routine<Address> {
    const url = keep(yield* urlOf(searchedModule(strings.read(name)), strings.read(name)));
    if (url.object === NULL) return Number(yield* java.call(COLLECTIONS, 'emptyEnumeration'));
    const list = keep(yield* java.call(COLLECTIONS, 'singletonList', url));
    return Number(yield* java.call(COLLECTIONS, 'enumeration', list));
  }

  function* servicesCatalog(keep: Keep): Routine<Address> {
    if (catalog.object !== NULL) return catalog.object;
    const filled = keep(yield* java.call(CATALOG, 'create'));
    for (const name of jdk.installation.modules) {
      for (const { service, provider } of modules.infoOf(name).provides) {
        const entry = (): Address =>
          java.make(`${CATALOG}$ServiceProvider`, {
            module: modules.objectOf(name),
            providerName: strings.make(provider),
          });
        const entries = heap.withCollections(() => heap.newReferenceArray(`${CATALOG}$ServiceProvider`, [entry()]));
        yield* java.call(CATALOG, 'addProviders', filled, service, keep(entries));
      }
    }
    catalog.object = filled.object;
    return catalog.object;
  }

  // The VM checks nothing between modules that these could change.
  const unchecked = pure(() => {});
  const always = substitute(pure(() => true));
  return {
    [MODULE]: {
      defineModule0: leaf(
        (module: Address, _isOpen: number, _version: Address, _location: Address, packages: Address) =>
          loaders.defineModule(
            module,
            java.elementsOf(packages).map((name) => strings.read(name)),
          ),
      ),
      addReads0: unchecked,
      addExports0: unchecked,
      addExportsToAll0: unchecked,
      addExportsToAllUnnamed0: unchecked,
      implAddExportsOrOpens: substitute(unchecked),
      implIsExportedOrOpen: substitute(leaf(isExportedOrOpen)),
      canRead: always,
      canUse: always,
      getDescriptor: withHandles(descriptorOf),
      getPackages: withHandles(packagesOf),
    },
    // This keeps a module's version out of stack traces.
    'java/lang/StackTraceElement': {
      isHashedInJavaBase: substitute(leaf((module: Address) => modules.nameOf(module) !== undefined)),
    },
    'java/lang/ModuleLayer': {
      boot: substitute(routine(() => java.call('java/lang/ModuleLayer', 'empty'))),
    },
    'jdk/internal/loader/BootLoader': {
      setBootLoaderUnnamedModule0: unchecked,
      getServicesCatalog: withHandles(servicesCatalog),
      findResourceAsStream: withHandles((keep, module, name) =>
        streamOf(keep, module === NULL ? undefined : image.read(strings.read(module), strings.read(name))),
      ),
      [`findResource(${STRING}${STRING})Ljava/net/URL;`]: withHandles((_, module, name) =>
        urlOf(module === NULL ? undefined : strings.read(module), strings.read(name)),
      ),
      [`findResource(${STRING})Ljava/net/URL;`]: withHandles((_, name) =>
        urlOf(searchedModule(strings.read(name)), strings.read(name)),
      ),
      findResources: withHandles(searchAll),
      getSystemPackageLocation: leaf((name: Address) => {
        const module = image.moduleOf(`${strings.read(name)}/`);
        return strings.makeOrNull(module && `jrt:/${module}`);
      }),
      getSystemPackageNames: leaf(() => {
        const loaded = machine.classes.all.filter(({ origin }) => origin.isLibrary && origin.source);
        return strings.makeArray([...new Set(loaded.map(({ packageName }) => packageName))]);
      }),
    },
    'jdk/internal/loader/BootLoader$PackageHelper': {
      findModule: substitute(
        leaf((location: Address) => modules.objectOf(strings.read(location).replace('jrt:/', ''))),
      ),
    },
    // Without a mapping, the library's own reader of the image opens it as a file.
    'jdk/internal/jimage/NativeImageBuffer': { getNativeMap: pure(() => NULL) },
  };
}
