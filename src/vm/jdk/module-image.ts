// Reads a JDK's `lib/modules`. Opening it reads only the index, and a resource is read when it is asked for.
//
//     | header | redirects | offsets | locations | strings | contents ...
//
// A name such as `/java.base/java/lang/Object.class` is hashed to a redirect. A negative redirect is the entry's
// index, and a positive one the seed of a second hash that gives it. The entry's offset leads to its location, a list
// of attributes. Each starts with a byte that holds its kind times 8 plus its length less 1.

import { FileError, type HostDescriptor, type HostFiles } from '../host-files.js';
import { LaunchError } from '../java-error.js';

const MAGIC = 0xcafedada;
const VERSION = 0x00010000;
const HEADER_BYTES = 28;
const HASH_MULTIPLIER = 0x01000193;

enum Attribute {
  end,
  module,
  parent,
  base,
  extension,
  offset,
  compressedSize,
  size,
}

interface Header {
  readonly entries: number;
  readonly locationBytes: number;
  readonly indexBytes: number;
}

export class ModuleImage {
  private readonly file: HostDescriptor;
  private readonly size: number;
  private readonly redirects: Int32Array;
  private readonly offsets: Int32Array;
  private readonly locations: Uint8Array;
  private readonly strings: Uint8Array;
  private readonly contentsStart: number;
  private readonly modulesOfPackages = new Map<string, string | undefined>();
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder();

  constructor(
    private readonly files: HostFiles,
    private readonly path: string,
  ) {
    this.file = this.reading(() => files.open(path, { read: true }));
    let header: Header;
    let index: Uint8Array;
    try {
      this.size = Number(this.reading(() => files.status(this.file)).size);
      header = this.readHeader();
      index = this.bytesAt(HEADER_BYTES, header.indexBytes);
    } catch (error) {
      this.close();
      throw error;
    }
    const { entries, locationBytes, indexBytes } = header;
    this.contentsStart = HEADER_BYTES + indexBytes;
    this.redirects = new Int32Array(index.buffer, 0, entries);
    this.offsets = new Int32Array(index.buffer, 4 * entries, entries);
    this.locations = index.subarray(8 * entries, 8 * entries + locationBytes);
    this.strings = index.subarray(8 * entries + locationBytes);
  }

  has(module: string, name: string): boolean {
    return this.locate(`/${module}/${name}`) !== undefined;
  }

  read(module: string, name: string): Uint8Array | undefined {
    const location = this.locate(`/${module}/${name}`);
    if (!location) return undefined;
    if (location[Attribute.compressedSize]) throw new LaunchError(`${this.path} is compressed, which is not supported`);
    return this.bytesAt(this.contentsStart + location[Attribute.offset], location[Attribute.size]);
  }

  /** The module that has the package of a class or resource. */
  moduleOf(name: string): string | undefined {
    const packageName = name.slice(0, Math.max(0, name.lastIndexOf('/')));
    if (!this.modulesOfPackages.has(packageName)) {
      // The resource is a list of pairs: whether the package is empty in a module, and that module's name.
      const bytes = packageName ? this.read('packages', packageName.replaceAll('/', '.')) : undefined;
      const pairs = bytes ? new Int32Array(bytes.buffer, 0, 2 * (bytes.length >>> 3)) : [];
      const full = pairs.findIndex((isEmpty, index) => index % 2 === 0 && !isEmpty);
      this.modulesOfPackages.set(packageName, full < 0 ? undefined : this.stringAt(pairs[full + 1]));
    }
    return this.modulesOfPackages.get(packageName);
  }

  close(): void {
    this.files.close(this.file);
  }

  private readHeader(): Header {
    const { buffer } = this.bytesAt(0, HEADER_BYTES);
    const [magic, version, , , entries, locationBytes, stringBytes] = new Uint32Array(buffer);
    if (magic !== MAGIC || version !== VERSION) {
      throw new LaunchError(`${this.path} is not a module image of version 1.0`);
    }
    return { entries, locationBytes, indexBytes: 8 * entries + locationBytes + stringBytes };
  }

  private locate(name: string): number[] | undefined {
    const bytes = this.encoder.encode(name);
    const slot = (seed: number): number => hash(bytes, seed) % this.redirects.length;
    const redirect = this.redirects[slot(HASH_MULTIPLIER)];
    if (!redirect) return undefined;
    const location = this.locationAt(this.offsets[redirect < 0 ? -1 - redirect : slot(redirect)]);
    return this.nameOf(location) === name ? location : undefined;
  }

  private locationAt(start: number): number[] {
    const { locations } = this;
    const attributes = [0, 0, 0, 0, 0, 0, 0, 0];
    for (let at = start; locations[at] >> 3 !== Attribute.end; ) {
      const kind = locations[at] >> 3;
      const end = at + 2 + (locations[at] & 7);
      for (at++; at < end; at++) attributes[kind] = attributes[kind] * 256 + locations[at];
    }
    return attributes;
  }

  private nameOf(location: readonly number[]): string {
    const part = (kind: Attribute, before: string, after: string): string => {
      const text = this.stringAt(location[kind]);
      return text && before + text + after;
    };
    const folder = part(Attribute.module, '/', '/') + part(Attribute.parent, '', '/');
    return folder + part(Attribute.base, '', '') + part(Attribute.extension, '.', '');
  }

  private stringAt(offset: number): string {
    return this.decoder.decode(this.strings.subarray(offset, this.strings.indexOf(0, offset)));
  }

  private bytesAt(position: number, length: number): Uint8Array<ArrayBuffer> {
    if (position + length <= this.size) {
      const bytes = new Uint8Array(length);
      if (this.reading(() => this.files.read(this.file, bytes, position)) === length) return bytes;
    }
    throw new LaunchError(`${this.path} is truncated or corrupt`);
  }

  private reading<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (error) {
      throw error instanceof FileError ? new LaunchError(`${this.path} cannot be read (${error.code})`) : error;
    }
  }
}

function hash(bytes: Uint8Array, seed: number): number {
  let value = seed;
  for (let index = 0; index < bytes.length; index++) value = Math.imul(value, HASH_MULTIPLIER) ^ bytes[index];
  return value & 0x7fffffff;
}
