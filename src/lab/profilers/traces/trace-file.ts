// What the trace formats share: their contract, and a buffer that makes lines of numbers without making strings.

import type { ProbeFactory } from '../../../vm/probes/probe.js';
import { inert } from '../../inert-text.js';

export interface Sink {
  write(content: string | Uint8Array): void;
}

export interface TraceOutput {
  readonly trace: Sink;
  /** One for each of the format's `sideFiles`. */
  readonly sides: readonly Sink[];
  /** How much of the trace may be held back in memory. */
  readonly bufferBytes: number;
}

export interface TraceFormat {
  /** What is added to the trace's path to name each of the files that go with it. */
  readonly sideFiles: readonly string[];
  probe(output: TraceOutput): ProbeFactory;
}

const LONGEST_LINE = 256;
const DIGITS = Buffer.from('0123456789abcdef');
const SPACE = 0x20;
const NEWLINE = 0x0a;

export class LineBuffer {
  length = 0;
  private bytes = new Uint8Array(1 << 16);

  /** Starts a line with its one letter. */
  begin(letter: string): this {
    this.reserve(LONGEST_LINE);
    this.bytes[this.length++] = letter.charCodeAt(0);
    return this;
  }

  hex(value: number): this {
    if (value >= 2 ** 31) return this.digits(value, 16, SPACE);
    const { bytes } = this;
    let at = this.length;
    bytes[at++] = SPACE;
    for (let shift = (31 - Math.clz32(value | 1)) & ~3; shift >= 0; shift -= 4)
      bytes[at++] = DIGITS[(value >> shift) & 15];
    this.length = at;
    return this;
  }

  /** A decimal number after a letter. */
  tagged(letter: string, value: number): this {
    this.bytes[this.length++] = SPACE;
    return this.digits(value, 10, letter.charCodeAt(0));
  }

  end(): void {
    this.bytes[this.length++] = NEWLINE;
  }

  append(source: LineBuffer, start: number, end: number): void {
    this.reserve(end - start);
    this.bytes.set(source.bytes.subarray(start, end), this.length);
    this.length += end - start;
  }

  /** Writes out what it holds from `start` on, and empties it. */
  drainTo(sink: Sink, start = 0): void {
    sink.write(this.bytes.subarray(start, this.length));
    this.length = 0;
  }

  private digits(value: number, radix: number, prefix: number): this {
    const { bytes } = this;
    bytes[this.length++] = prefix;
    for (let power = 1; power === 1 || power <= value; power *= radix) this.length++;
    let at = this.length;
    let rest = value;
    do {
      const quotient = Math.floor(rest / radix);
      bytes[--at] = DIGITS[rest - quotient * radix];
      rest = quotient;
    } while (rest > 0);
    return this;
  }

  private reserve(bytes: number): void {
    if (this.length + bytes <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + bytes));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }
}

/** Numbers things from 1 as they first appear, so that a trace does not depend on the order in which the VM loads. */
export class Numbering<Item> {
  readonly numbers = new Map<Item, number>();

  of(item: Item): number {
    let number = this.numbers.get(item);
    if (number === undefined) {
      number = this.numbers.size + 1;
      this.numbers.set(item, number);
    }
    return number;
  }
}

/** A name as one word of a line. */
export function asWord(name: string): string {
  return inert(name).replaceAll(' ', '\\u0020');
}
