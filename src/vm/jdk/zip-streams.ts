// Inflaters and deflaters over the host's raw streams. The zlib wrapper (RFC 1950) is handled here, because the
// library asks for its checksum and may supply a dictionary at any point before the data.

import type { HostZlib, ZlibProgress, ZlibStream } from '../host-files.js';
import { JavaError } from '../java-error.js';

const ADLER_MODULUS = 65521;
/** The sums cannot lose precision within this many bytes. */
const ADLER_RUN = 1 << 16;
const METHOD_DEFLATE_32K = 0x78;
const HAS_DICTIONARY = 0x20;
const NO_FLUSH = 0;
const SYNC_FLUSH = 2;
const FINISH = 4;
const DEFAULT_LEVEL = 6;
const CHUNK_BYTES = 1 << 14;

export function adler32(adler: number, bytes: Uint8Array): number {
  let [low, high] = [adler & 0xffff, adler >>> 16];
  for (let start = 0; start < bytes.length; start += ADLER_RUN) {
    const end = Math.min(bytes.length, start + ADLER_RUN);
    for (let index = start; index < end; index++) {
      low += bytes[index];
      high += low;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return (high << 16) | low;
}

function bigEndian(value: number): number[] {
  return [value >>> 24, value >>> 16, value >>> 8, value];
}

function malformed(cause: string): JavaError {
  return new JavaError('java/util/zip/DataFormatException', cause);
}

export class Inflation {
  adler = 1;
  private stage: 'header' | 'dictionaryId' | 'dictionary' | 'data' | 'trailer' | 'done';
  private stream: ZlibStream | undefined;
  private dictionary: Uint8Array | undefined;
  /** The part of the wrapper that is being read, and how many of its bytes have come. */
  private field = 0;
  private fieldBytes = 0;
  /** A byte inflated beyond what was asked for, in order to learn whether the stream had ended. */
  private spare: number | undefined;
  private hasEnded = false;

  constructor(
    private readonly zlib: HostZlib,
    readonly isRaw: boolean,
  ) {
    this.stage = isRaw ? 'data' : 'header';
  }

  get needsDictionary(): boolean {
    return this.stage === 'dictionary';
  }

  setDictionary(bytes: Uint8Array): void {
    const isExpected = this.isRaw ? !this.stream : this.needsDictionary && adler32(1, bytes) === this.adler;
    if (!isExpected) throw new JavaError('IllegalArgumentException');
    this.dictionary = bytes.slice();
    this.stage = 'data';
    this.adler = 1;
  }

  inflate(input: Uint8Array, output: Uint8Array): ZlibProgress {
    let consumed = this.readWrapper(input);
    let produced = 0;
    if (this.stage === 'data') {
      const progress = this.inflateData(input.subarray(consumed), output);
      consumed += progress.consumed;
      produced = progress.produced;
      if (!this.isRaw) this.adler = adler32(this.adler, output.subarray(0, produced));
      if (progress.ended) this.stage = this.isRaw ? 'done' : 'trailer';
      consumed += this.readWrapper(input.subarray(consumed));
    }
    return { consumed, produced, ended: this.stage === 'done' };
  }

  close(): void {
    this.stream?.close();
  }

  private inflateData(input: Uint8Array, output: Uint8Array): ZlibProgress {
    this.stream ??= this.zlib.inflater(this.dictionary);
    const { stream } = this;
    let [consumed, produced] = [0, 0];
    const inflateInto = (room: Uint8Array): number => {
      if (this.hasEnded || room.length === 0) return 0;
      const progress = stream.process(input.subarray(consumed), room, SYNC_FLUSH);
      if (progress.error) throw malformed(progress.error);
      consumed += progress.consumed;
      this.hasEnded = progress.ended;
      return progress.produced;
    };
    if (this.spare !== undefined && output.length > 0) {
      output[produced++] = this.spare;
      this.spare = undefined;
    }
    produced += inflateInto(output.subarray(produced));
    const probe = new Uint8Array(1);
    if (produced === output.length && this.spare === undefined && inflateInto(probe) > 0) this.spare = probe[0];
    return { consumed, produced, ended: this.hasEnded && this.spare === undefined };
  }

  /** Returns how many bytes it took. */
  private readWrapper(input: Uint8Array): number {
    let taken = 0;
    while (taken < input.length && ['header', 'dictionaryId', 'trailer'].includes(this.stage)) {
      this.field = (this.field << 8) | input[taken++];
      if (++this.fieldBytes < (this.stage === 'header' ? 2 : 4)) continue;
      this.takeField(this.field);
      [this.field, this.fieldBytes] = [0, 0];
    }
    return taken;
  }

  private takeField(value: number): void {
    if (this.stage === 'header') {
      if (value % 31 !== 0) throw malformed('incorrect header check');
      if (((value >> 8) & 0xf) !== (METHOD_DEFLATE_32K & 0xf)) throw malformed('unknown compression method');
      this.stage = value & HAS_DICTIONARY ? 'dictionaryId' : 'data';
    } else if (this.stage === 'dictionaryId') {
      this.adler = value;
      this.stage = 'dictionary';
    } else {
      if (value !== this.adler) throw malformed('incorrect data check');
      this.stage = 'done';
    }
  }
}

export class Deflation {
  adler = 1;
  private stream: ZlibStream | undefined;
  private dictionary: Uint8Array | undefined;
  private stage: 'header' | 'data' | 'done' = 'header';
  /** All input is taken at once, and its output waits here. */
  private readonly waiting: Uint8Array[] = [];

  constructor(
    private readonly zlib: HostZlib,
    readonly isRaw: boolean,
    public level: number,
    public strategy: number,
  ) {
    checkLevel(level);
  }

  setDictionary(bytes: Uint8Array): void {
    if (this.stage !== 'header') throw new JavaError('IllegalArgumentException');
    this.dictionary = bytes.slice();
    if (!this.isRaw) this.adler = adler32(1, bytes);
  }

  /** A flushed stream can be carried on by another. */
  setParameters(level: number, strategy: number): void {
    checkLevel(level);
    if (this.stream && this.stage === 'data') this.compress(new Uint8Array(0), SYNC_FLUSH);
    this.close();
    [this.level, this.strategy] = [level, strategy];
  }

  deflate(input: Uint8Array, output: Uint8Array, flush: number): ZlibProgress {
    if (this.stage === 'header' && !this.isRaw) this.writeHeader();
    const consumed = this.stage === 'done' ? 0 : input.length;
    if (this.stage !== 'done') {
      this.stage = flush === FINISH ? 'done' : 'data';
      if (input.length > 0 || flush !== NO_FLUSH) this.compress(input, flush);
      if (!this.isRaw) this.adler = adler32(this.adler, input);
      if (!this.isRaw && flush === FINISH) this.waiting.push(Uint8Array.from(bigEndian(this.adler)));
    }
    return { consumed, produced: this.drain(output), ended: this.stage === 'done' && this.waiting.length === 0 };
  }

  close(): void {
    this.stream?.close();
    this.stream = undefined;
  }

  private writeHeader(): void {
    const level = this.level < 0 ? DEFAULT_LEVEL : this.level;
    const effort = [2, DEFAULT_LEVEL, DEFAULT_LEVEL + 1].filter((least) => level >= least).length;
    const header = (METHOD_DEFLATE_32K << 8) | (effort << 6) | (this.dictionary ? HAS_DICTIONARY : 0);
    const checked = header + 31 - (header % 31);
    this.waiting.push(Uint8Array.of(checked >> 8, checked, ...(this.dictionary ? bigEndian(this.adler) : [])));
    this.adler = 1;
  }

  private compress(input: Uint8Array, flush: number): void {
    this.stream ??= this.zlib.deflater(this.level, this.strategy, this.dictionary);
    this.dictionary = undefined;
    for (let rest = input, isFull = true; isFull; ) {
      const chunk = new Uint8Array(CHUNK_BYTES);
      const { consumed, produced } = this.stream.process(rest, chunk, flush);
      if (produced > 0) this.waiting.push(chunk.subarray(0, produced));
      rest = rest.subarray(consumed);
      isFull = produced === CHUNK_BYTES;
    }
  }

  private drain(output: Uint8Array): number {
    const { waiting } = this;
    let produced = 0;
    while (waiting.length > 0 && produced < output.length) {
      const part = waiting[0].subarray(0, output.length - produced);
      output.set(part, produced);
      produced += part.length;
      waiting[0] = waiting[0].subarray(part.length);
      if (waiting[0].length === 0) waiting.shift();
    }
    return produced;
  }
}

function checkLevel(level: number): void {
  if (level < -1 || level > 9) throw new JavaError('IllegalArgumentException');
}
