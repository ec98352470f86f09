// A growing big-endian buffer for writing class files.

import { formatError } from './byte-reader.js';

export const MAX_U2 = 0xffff;

export class ByteWriter {
  length = 0;
  private bytes = new Uint8Array(256);

  u1(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  /** Like `u1` and `u4`, this takes signed and unsigned values alike. */
  u2(value: number): void {
    this.u1(value >> 8);
    this.u1(value);
  }

  u4(value: number): void {
    this.u2(value >> 16);
    this.u2(value);
  }

  append(bytes: ArrayLike<number>): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Writes a 16-bit count and then the items. */
  list<Item>(what: string, items: readonly Item[], writeItem: (item: Item) => void): void {
    if (items.length > MAX_U2) throw formatError(`${items.length} ${what} are more than the limit of ${MAX_U2}`);
    this.u2(items.length);
    for (const item of items) writeItem(item);
  }

  /** Writes a 32-bit length and then whatever `writeBody` writes. */
  sized(writeBody: () => void): void {
    this.u4(0);
    const start = this.length;
    writeBody();
    const end = this.length;
    this.length = start - 4;
    this.u4(end - start);
    this.length = end;
  }

  toBytes(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }

  private reserve(extra: number): void {
    if (this.length + extra <= this.bytes.length) return;
    const grown = new Uint8Array(2 * (this.length + extra));
    grown.set(this.bytes);
    this.bytes = grown;
  }
}
