// A big-endian cursor over part of a class file. It never reads past its end: running out is a ClassFormatError.

import { BytecodeError } from './class-model.js';

export function formatError(cause: string): BytecodeError {
  return new BytecodeError('ClassFormatError', cause);
}

export function verifyError(cause: string): BytecodeError {
  return new BytecodeError('VerifyError', cause);
}

/** Adds the place to a BytecodeError on its way out, so that no message is built unless something fails. */
export function located(error: unknown, place: string): unknown {
  return error instanceof BytecodeError ? new BytecodeError(error.javaClass, `${place}: ${error.message}`) : error;
}

export class TruncationError extends BytecodeError {
  constructor(subject: string, end: number) {
    super('ClassFormatError', `truncated ${subject}, which ends at byte ${end}`);
  }
}

export class ByteReader {
  constructor(
    readonly bytes: Uint8Array,
    public position: number,
    readonly end: number,
    /** What the bytes are, such as `class file` or `Code attribute`. */
    private readonly subject: string,
  ) {}

  /** Moves past `length` bytes and returns where they start. */
  skip(length: number): number {
    const start = this.position;
    if (length > this.end - start) throw new TruncationError(this.subject, this.end);
    this.position = start + length;
    return start;
  }

  u1(): number {
    return this.bytes[this.skip(1)];
  }

  s1(): number {
    return (this.u1() << 24) >> 24;
  }

  u2(): number {
    const at = this.skip(2);
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  s2(): number {
    return (this.u2() << 16) >> 16;
  }

  s4(): number {
    return (this.u2() << 16) | this.u2();
  }

  u4(): number {
    return this.s4() >>> 0;
  }

  /** Reads a 16-bit count and then that many items. */
  list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.u2(); left > 0; left--) items.push(readItem());
    return items;
  }

  /** Moves past `length` bytes and returns a cursor over just those. */
  section(length: number, subject: string): ByteReader {
    const start = this.skip(length);
    return new ByteReader(this.bytes, start, start + length, subject);
  }

  /** A second cursor at the same position. */
  fork(): ByteReader {
    return new ByteReader(this.bytes, this.position, this.end, this.subject);
  }

  expectEnd(): void {
    if (this.position === this.end) return;
    throw formatError(`extra bytes at the end of the ${this.subject}, from byte ${this.position}`);
  }
}
