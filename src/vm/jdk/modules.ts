// Just enough of the module system to run without booting it. Each module of the image has a `java.lang.Module` with
// a name and nothing else, and the questions that the library asks of one are answered from its module-info.

import { Tag } from '../../bytecode/constant-pool.js';
import { dottedName } from '../../bytecode/descriptors.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import type { Machine } from '../machine.js';
import type { ModuleImage } from './module-image.js';
import { RawClass, readerOf } from './raw-class.js';

export const MODULE = 'java/lang/Module';

/** All names are dotted. */
export interface ModuleInfo {
  /** The packages that are exported, or opened, to every module. */
  readonly exports: ReadonlySet<string>;
  readonly opens: ReadonlySet<string>;
  readonly provides: readonly { readonly service: string; readonly provider: string }[];
}

export class Modules {
  private readonly infos = new Map<string, ModuleInfo>();
  private readonly roots = new Map<string, Address>();

  constructor(
    private readonly machine: Machine,
    private readonly image: ModuleImage,
  ) {}

  /** This may allocate. */
  objectOf(name: string): Address {
    const { classes, heap, memory, strings } = this.machine;
    const root = this.roots.get(name) ?? memory.allocateRoot();
    this.roots.set(name, root);
    if (memory.word(root) === NULL) {
      const type = classes.load(MODULE);
      const module = heap.newInstance(type);
      heap.setReference(module, type.offsetOf('name'), strings.intern(name));
      memory.setWord(root, module);
    }
    return memory.word(root);
  }

  /** Undefined unless the object stands for a module of the image. */
  nameOf(module: Address): string | undefined {
    for (const [name, root] of this.roots) {
      if (module !== NULL && this.machine.memory.word(root) === module) return name;
    }
    return undefined;
  }

  infoOf(name: string): ModuleInfo {
    const info = this.infos.get(name) ?? readModuleInfo(this.image.read(name, 'module-info.class'));
    this.infos.set(name, info);
    return info;
  }
}

/** Reads the Module attribute (JVM specification, section 4.7.25). */
function readModuleInfo(bytes: Uint8Array | undefined): ModuleInfo {
  const file = bytes && new RawClass(bytes);
  const attribute = file?.attributes.get('Module');
  if (!file || !attribute) return { exports: new Set(), opens: new Set(), provides: [] };
  const input = readerOf(attribute);
  const name = (tag: Tag): string => dottedName(file.nameAt(input.u2(), tag));
  const unqualified = (): string[] => {
    const packageName = name(Tag.Package);
    input.skip(2);
    return input.list(() => input.u2()).length === 0 ? [packageName] : [];
  };
  // The module's name, flags and version, and then what it requires.
  input.skip(6);
  input.skip(6 * input.u2());
  const exports = new Set(input.list(unqualified).flat());
  const opens = new Set(input.list(unqualified).flat());
  // The services that it uses.
  input.skip(2 * input.u2());
  const provides = input.list(() => {
    const service = name(Tag.Class);
    return input.list(() => ({ service, provider: name(Tag.Class) }));
  });
  return { exports, opens, provides: provides.flat() };
}
