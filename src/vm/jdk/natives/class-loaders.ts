// The natives that find and define classes on behalf of class loaders.

import { type Address, NULL } from '../../../gc/object-layout.js';
import { parseClass } from '../../classes/class-source.js';
import type { JavaClass } from '../../classes/java-class.js';
import { askLoader, CLASS_LOADER, NeedsClass, withClasses } from '../../classes/loaders.js';
import { CLASS } from '../../classes/mirrors.js';
import type { Routine } from '../../execution/routines.js';
import { JavaError } from '../../java-error.js';
import { leaf, type NativeTable, routine } from '../../natives/native.js';
import { bytesOf } from '../../natives/system.js';
import type { Handle, Keep } from '../java-access.js';
import type { JdkLibrary } from '../jdk-library.js';
import { RawClass } from '../raw-class.js';
import { UNSAFE } from './unsafe-access.js';

const DIRECTIVES = 'java/lang/AssertionStatusDirectives';

/** The flags of `Lookup.defineHiddenClass`. */
enum DefineFlag {
  nestmate = 1,
  hidden = 2,
}

interface Definition {
  readonly loader: Address;
  readonly name: Address;
  readonly bytes: Uint8Array;
  readonly domain: Address;
  readonly lookup?: JavaClass;
  readonly flags?: number;
  readonly initializes?: boolean;
  readonly classData?: Address;
}

export function classLoaderNatives(jdk: JdkLibrary): NativeTable {
  const { java, loaders, machine } = jdk;
  const { classes, heap, initialization, mirrors, scheduler, settings, strings } = machine;
  let hiddenClasses = 0;
  const domains = new Map<string, Handle>();
  /** The classes that are waiting for their supertypes, each as its thread, its loader and its name. */
  const defining: (readonly unknown[])[] = [];

  /** Undefined for a name with slashes, which no class has. */
  function internalName(name: Address): string | undefined {
    const text = strings.read(name);
    return text.includes('/') ? undefined : text.replaceAll('.', '/');
  }

  function* find(loaderObject: Address, name: string): Routine<JavaClass | undefined> {
    const loader = loaders.loaderOf(loaderObject);
    if (!loader) return loaders.findBuiltIn(loaderObject, name);
    try {
      return classes.find(name, loader);
    } catch (failure) {
      if (!(failure instanceof NeedsClass)) throw failure;
      return (yield* askLoader(machine, loader, failure.wanted)) && classes.find(name, loader);
    }
  }

  function* forName(name: Address, initializes: number, loader: Address): Routine<Address> {
    const [wanted, written] = [internalName(name), strings.read(name)];
    const type = wanted ? yield* find(loader, wanted) : undefined;
    if (!type) throw new JavaError('ClassNotFoundException', written);
    if (initializes) yield* initialization.initialize(scheduler.current, type);
    return heap.withCollections(() => mirrors.of(type));
  }

  function findLoaded(loaderObject: Address, name: Address): Address {
    const wanted = name === NULL ? undefined : internalName(name);
    if (!wanted || wanted[0] === '[') return NULL;
    const loader = loaders.loaderOf(loaderObject);
    return mirrors.of(loader ? loader.classes.get(wanted) : loaders.findBuiltIn(loaderObject, wanted));
  }

  function* defineWith(definition: Definition, keep: Keep): Routine<Address> {
    const { lookup, flags = 0 } = definition;
    const [domain, classData] = [keep(definition.domain), keep(definition.classData ?? NULL)];
    const isHidden = (flags & DefineFlag.hidden) !== 0;
    const name = definition.name === NULL || isHidden ? undefined : strings.read(definition.name).replaceAll('.', '/');
    const [loader, isLibrary] = [loaders.loaderOf(definition.loader), definition.loader === NULL];
    let source = parseClass(name, { bytes: definition.bytes.slice(), origin: name ?? 'a defined class' }, isLibrary);
    if (isHidden) {
      // The verifier compares names, so a hidden class must not share one with any other.
      const unique = `${source.file.name}+0x${(++hiddenClasses).toString(16).padStart(16, '0')}`;
      source = parseClass(unique, { ...source, bytes: new RawClass(source.bytes).renamed(unique) }, isLibrary);
    }
    const origin = { isLibrary, loader, source, isHidden, host: flags & DefineFlag.nestmate ? lookup : undefined };
    const entry = [scheduler.current, loader, source.file.name];
    if (defining.some((other) => other.every((part, index) => part === entry[index]))) {
      throw new JavaError('ClassCircularityError', source.file.name);
    }
    defining.push(entry);
    let type: JavaClass;
    try {
      type = yield* withClasses(machine, () => classes[isHidden ? 'define' : 'defineNamed'](source.file, origin));
    } finally {
      defining.splice(defining.indexOf(entry), 1);
    }
    const mirror = keep(heap.withCollections(() => mirrors.of(type)));
    java.set(mirror.object, CLASS, { vmProtectionDomain: domain.object, classData: classData.object });
    if (definition.initializes) yield* initialization.initialize(scheduler.current, type);
    return mirror.object;
  }

  const define = (definition: Definition): Routine<Address> => java.withHandles((keep) => defineWith(definition, keep));

  /** The classes of one folder or jar of the class path share a domain, which is made when it is first asked for. */
  function* domainOf(self: Address, keep: Keep): Routine<Address> {
    const given = java.get(self, CLASS, 'vmProtectionDomain');
    const type = mirrors.classOf(self);
    const { source, isLibrary, loader } = type.origin;
    const suffix = `/${type.name}.class`;
    if (given !== NULL || isLibrary || loader || !source?.origin.endsWith(suffix)) return given;
    const path = source.origin.slice(0, -suffix.length).replace(/!$/, '');
    const domain = domains.get(path) ?? java.newHandle();
    domains.set(path, domain);
    if (domain.object === NULL) {
      const url = keep(yield* java.call('jdk/internal/loader/URLClassPath', 'toFileURL', path));
      const code = keep(
        yield* java.construct('java/security/CodeSource', '(Ljava/net/URL;[Ljava/security/cert/', url, NULL),
      );
      domain.object = Number(
        yield* java.call('java/security/SecureClassLoader', 'getProtectionDomain', loaders.application, code),
      );
    }
    return domain.object;
  }

  function directives(): Address {
    const [names, flags] = [strings.makeArray([]), heap.newArray(classes.load('[Z'), 0)];
    const deflt = settings.enableAssertions;
    return java.make(DIRECTIVES, {
      classes: names,
      classEnabled: flags,
      packages: names,
      packageEnabled: flags,
      deflt,
    });
  }

  return {
    [CLASS]: {
      forName0: routine(forName),
      getProtectionDomain0: routine((self: Address) => java.withHandles((keep) => domainOf(self, keep))),
      getSigners: leaf((self: Address) => {
        const signers = java.get(self, CLASS, 'vmSigners');
        return signers && heap.newReferenceArray('java/lang/Object', java.elementsOf(signers));
      }),
      setSigners: leaf((self: Address, vmSigners: Address) => java.set(self, CLASS, { vmSigners })),
    },
    [CLASS_LOADER]: {
      findBootstrapClass: leaf((name: Address) => findLoaded(NULL, name)),
      findLoadedClass0: leaf(findLoaded),
      retrieveDirectives: leaf(directives),
      defineClass0: routine(
        (
          loader: Address,
          lookup: Address,
          name: Address,
          array: Address,
          start: number,
          length: number,
          domain: Address,
          initializes: number,
          flags: number,
          classData: Address,
        ) => {
          const bytes = bytesOf(machine, array, start, length);
          return define({
            loader,
            name,
            bytes,
            domain,
            lookup: mirrors.classOf(lookup),
            flags,
            initializes: initializes !== 0,
            classData,
          });
        },
      ),
      defineClass1: routine(
        (loader: Address, name: Address, array: Address, start: number, length: number, domain: Address) =>
          define({ loader, name, bytes: bytesOf(machine, array, start, length), domain }),
      ),
      defineClass2: routine(
        (loader: Address, name: Address, buffer: Address, start: number, length: number, domain: Address) => {
          const address = BigInt(java.read(buffer, classes.load('java/nio/Buffer').field('address'))) + BigInt(start);
          return define({ loader, name, bytes: jdk.offHeap.bytesAt(address, length), domain });
        },
      ),
    },
    [UNSAFE]: {
      defineClass0: routine(
        (_: Address, name: Address, array: Address, start: number, length: number, loader: Address, domain: Address) =>
          define({ loader, name, bytes: bytesOf(machine, array, start, length), domain }),
      ),
    },
  };
}
