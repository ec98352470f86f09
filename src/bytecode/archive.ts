// Reads jars and jmods. Opening one indexes its central directory; an entry is inflated only when it is read.
// Whatever the bytes are, nothing here throws anything but InputError.

import { Crc32 } from './crc32.js';
import { InputError } from './input-error.js';
import { MAX_ARCHIVE_ENTRIES, MAX_CLASS_BYTES, tooLarge } from './input-limits.js';

/** Undefined if the raw deflate stream is corrupt, or would give more than `size` bytes. */
export type Inflate = (packed: Uint8Array, size: number) => Uint8Array | undefined;

export interface Archive {
  /** The files, without the folders. A jmod shows what is in its `classes/` folder, as if that were the root. */
  names(): readonly string[];
  read(name: string): Uint8Array | undefined;
}

/** The zip format's records: signature, fixed size, and the offsets of the fields that are used here. */
const LOCAL = { signature: 0x04034b50, size: 30, nameLength: 26, extraLength: 28 } as const;
const CENTRAL = {
  signature: 0x02014b50,
  size: 46,
  flags: 8,
  method: 10,
  checksum: 16,
  packedSize: 20,
  fullSize: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  offset: 42,
} as const;
const END = { signature: 0x06054b50, size: 22, length: 12, offset: 16 } as const;
const END64 = { signature: 0x06064b50, size: 56, length: 40, offset: 48 } as const;
const LOCATOR64_SIZE = 20;
const EXTRA64_ID = 1;
/** A field with this value is found in the entry's Zip64 extra field instead. */
const IN_EXTRA64 = 0xffffffff;
const MAX_COMMENT_LENGTH = 0xffff;
const ENCRYPTED = 1;
const STORED = 0;
const DEFLATED = 8;
const JMOD_FOLDER = 'classes/';

export function openArchive(bytes: Uint8Array, inflate: Inflate): Archive {
  return new ZipArchive(bytes, inflate);
}

class ZipArchive implements Archive {
  private readonly view: DataView;
  /** Where each entry's record is in the central directory. */
  private readonly records = new Map<string, number>();
  /** The length of whatever precedes the zip data, such as a jmod's magic number or a launch script. */
  private readonly prefixLength: number;
  private readonly crc32 = new Crc32();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly inflate: Inflate,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const { end, length, offset } = this.findDirectory();
    this.prefixLength = end - length - offset;
    if (this.prefixLength < 0) throw new InputError('corrupt archive: its directory lies outside the file');
    this.index(end - length, end);
  }

  names(): readonly string[] {
    return [...this.records.keys()];
  }

  read(name: string): Uint8Array | undefined {
    const record = this.records.get(name);
    if (record === undefined) return undefined;
    try {
      const content = this.unpack(record);
      if (this.crc32.update(0, content) >>> 0 !== this.u4(record + CENTRAL.checksum)) {
        throw new InputError('it is corrupt, as its checksum does not match');
      }
      return content;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`cannot read ${name} from the archive: ${error.message}`);
    }
  }

  private findDirectory(): { end: number; length: number; offset: number } {
    const last = this.bytes.length - END.size;
    for (let at = last; at >= Math.max(0, last - MAX_COMMENT_LENGTH); at--) {
      if (this.u4(at) !== END.signature) continue;
      const end64 = at - LOCATOR64_SIZE - END64.size;
      if (end64 >= 0 && this.u4(end64) === END64.signature) {
        return { end: end64, length: this.u8(end64 + END64.length), offset: this.u8(end64 + END64.offset) };
      }
      return { end: at, length: this.u4(at + END.length), offset: this.u4(at + END.offset) };
    }
    throw new InputError('not a jar or jmod, or one that was cut short: it has no zip directory');
  }

  private index(start: number, end: number): void {
    const isJmod = String.fromCharCode(this.bytes[0], this.bytes[1]) === 'JM';
    const root = isJmod ? JMOD_FOLDER : '';
    const decoder = new TextDecoder();
    let at = start;
    while (at < end) {
      if (at + CENTRAL.size > end || this.u4(at) !== CENTRAL.signature) {
        throw new InputError(`corrupt archive: its directory has no entry at byte ${at}`);
      }
      const nameEnd = at + CENTRAL.size + this.u2(at + CENTRAL.nameLength);
      const name = decoder.decode(this.bytes.subarray(at + CENTRAL.size, nameEnd));
      if (name.startsWith(root) && !name.endsWith('/')) this.records.set(name.slice(root.length), at);
      if (this.records.size > MAX_ARCHIVE_ENTRIES) {
        throw new InputError(`the archive has more than the limit of ${MAX_ARCHIVE_ENTRIES} files`);
      }
      at = nameEnd + this.u2(at + CENTRAL.extraLength) + this.u2(at + CENTRAL.commentLength);
    }
    if (at > end) throw new InputError('corrupt archive: the last entry of its directory is too long');
  }

  /** Reads the three fields that Zip64 may have moved, in the order in which it stores them. */
  private extent(record: number): number[] {
    const fields = [CENTRAL.fullSize, CENTRAL.packedSize, CENTRAL.offset].map((field) => this.u4(record + field));
    const extras = record + CENTRAL.size + this.u2(record + CENTRAL.nameLength);
    const end = extras + this.u2(record + CENTRAL.extraLength);
    for (let at = extras; at + 4 <= end; at += 4 + this.u2(at + 2)) {
      if (this.u2(at) !== EXTRA64_ID) continue;
      const movedBytes = 8 * fields.filter((value) => value === IN_EXTRA64).length;
      if (at + 4 + movedBytes > end) throw new InputError('its Zip64 sizes are cut short');
      let moved = 0;
      return fields.map((value) => (value === IN_EXTRA64 ? this.u8(at + 4 + 8 * moved++) : value));
    }
    return fields;
  }

  private unpack(record: number): Uint8Array {
    if (this.u2(record + CENTRAL.flags) & ENCRYPTED) throw new InputError('it is encrypted');
    const [fullSize, packedSize, offset] = this.extent(record);
    if (fullSize > MAX_CLASS_BYTES) throw new InputError(`it ${tooLarge(MAX_CLASS_BYTES)}`);
    const header = this.prefixLength + offset;
    if (header + LOCAL.size > record || this.u4(header) !== LOCAL.signature) {
      throw new InputError('its header is corrupt');
    }
    const data = header + LOCAL.size + this.u2(header + LOCAL.nameLength) + this.u2(header + LOCAL.extraLength);
    if (data + packedSize > record) throw new InputError('its size is corrupt');

    const method = this.u2(record + CENTRAL.method);
    if (method !== STORED && method !== DEFLATED) {
      throw new InputError(`it is packed by method ${method}, but a jar may only store or deflate`);
    }
    const packed = this.bytes.subarray(data, data + packedSize);
    const content = method === STORED ? packed : this.inflate(packed, fullSize);
    if (content?.length !== fullSize) throw new InputError(`it is corrupt, as it does not unpack to ${fullSize} bytes`);
    return content;
  }

  private u2(at: number): number {
    return this.view.getUint16(at, true);
  }

  private u4(at: number): number {
    return this.view.getUint32(at, true);
  }

  private u8(at: number): number {
    return this.u4(at) + this.u4(at + 4) * 2 ** 32;
  }
}
