// The parts of a class file that the class model leaves out, since only reflection and the module system want them:
// attributes as bytes, and constants by index.

import { ByteReader } from '../../bytecode/byte-reader.js';
import { constantSize, Tag } from '../../bytecode/constant-pool.js';
import { decodeModifiedUtf8, encodeModifiedUtf8 } from '../../bytecode/modified-utf8.js';
import { JavaError } from '../java-error.js';

export type Attributes = ReadonlyMap<string, Uint8Array>;

/** The magic number and the version. */
const PREAMBLE_BYTES = 8;

export class RawClass {
  /** These two are in the order of the class model's. */
  readonly fields: readonly Attributes[];
  readonly methods: readonly Attributes[];
  readonly attributes: Attributes;
  /** Where each constant's tag is. */
  private readonly constants: number[] = [];
  private readonly poolEnd: number;

  constructor(private readonly bytes: Uint8Array) {
    const input = readerOf(bytes);
    input.skip(PREAMBLE_BYTES);
    const count = input.u2();
    for (let index = 1; index < count; index++) {
      this.constants[index] = input.position;
      const tag = input.u1();
      input.skip(tag === Tag.Utf8 ? input.u2() : constantSize(tag));
      if (tag === Tag.Long || tag === Tag.Double) index++;
    }
    this.poolEnd = input.position;
    // The access flags, and the names of the class and of its supertypes.
    input.skip(6);
    input.skip(2 * input.u2());
    const member = (): Attributes => {
      input.skip(6);
      return this.readAttributes(input);
    };
    this.fields = input.list(member);
    this.methods = input.list(member);
    this.attributes = this.readAttributes(input);
  }

  /** The class file with a new name in its own Class constant. Descriptors that have the old name keep it. */
  renamed(name: string): Uint8Array {
    const { bytes, poolEnd } = this;
    const text = encodeModifiedUtf8(name);
    const entry = [Tag.Utf8, text.length >> 8, text.length, ...text];
    const copy = new Uint8Array(bytes.length + entry.length);
    copy.set(bytes.subarray(0, poolEnd));
    copy.set(entry, poolEnd);
    copy.set(bytes.subarray(poolEnd), poolEnd + entry.length);
    const view = new DataView(copy.buffer);
    const count = view.getUint16(PREAMBLE_BYTES);
    const ownClass = view.getUint16(poolEnd + entry.length + 2);
    view.setUint16(PREAMBLE_BYTES, count + 1);
    view.setUint16(this.constants[ownClass] + 1, count);
    return copy;
  }

  readAttributes(input: ByteReader): Attributes {
    const attribute = (): [string, Uint8Array] => {
      const name = this.utf8(input.u2());
      const start = input.skip(input.u4());
      return [name, input.bytes.subarray(start, input.position)];
    };
    return new Map(input.list(attribute));
  }

  /** The bytes of a constant, after its tag. */
  constant(index: number, tag: Tag): DataView {
    const at = this.constants[index];
    if (this.bytes[at] !== tag) throw new JavaError('IllegalArgumentException', 'Wrong type at constant pool index');
    return new DataView(this.bytes.buffer, this.bytes.byteOffset + at + 1);
  }

  utf8(index: number): string {
    const length = this.constant(index, Tag.Utf8).getUint16(0);
    const start = this.constants[index] + 3;
    return decodeModifiedUtf8(this.bytes, start, start + length);
  }

  /** The name in a Class, Module or Package constant. */
  nameAt(index: number, tag: Tag): string {
    return this.utf8(this.constant(index, tag).getUint16(0));
  }

  signatureIn(attributes: Attributes | undefined): string | undefined {
    const signature = attributes?.get('Signature');
    return signature?.length === 2 ? this.utf8(readerOf(signature).u2()) : undefined;
  }
}

export function readerOf(bytes: Uint8Array): ByteReader {
  return new ByteReader(bytes, 0, bytes.length, 'attribute');
}
