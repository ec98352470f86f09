// A set of fixed Huffman codes, one for each field of the encoding in each context, and the streams that use them.

import { BitReader, BitWriter } from './bit-stream.js';
import { HuffmanCode } from './huffman.js';
import type { Component, MapStatistics } from './map-statistics.js';

export const FIELDS = ['run', 'delta', 'snapshot', 'deaths', 'births', 'stack'] as const;
export type Field = (typeof FIELDS)[number];

/** The spelling of each trained code, by field and context. */
export type Spellings = Readonly<Partial<Record<Field, Readonly<Record<number, string>>>>>;

export class MapCodes {
  /** Each code is built at its first use. That changes no answer, so any number of VMs can share a set. */
  private readonly built: Partial<Record<Field, HuffmanCode[]>> = {};

  constructor(readonly spellings: Spellings) {}

  codeFor(field: Field, context: number): HuffmanCode {
    this.built[field] ??= [];
    const codes = this.built[field];
    codes[context] ??= new HuffmanCode(this.spellings[field]?.[context] ?? '');
    return codes[context];
  }

  /** The size of the spellings, which all the maps that use these codes share. */
  get tableBytes(): number {
    return JSON.stringify(this.spellings).length;
  }
}

export class SymbolWriter extends BitWriter {
  private charged = 0;

  constructor(
    readonly codes: MapCodes,
    readonly statistics?: MapStatistics,
  ) {
    super();
  }

  symbol(field: Field, context: number, symbol: number): void {
    this.codes.codeFor(field, context).write(this, symbol);
    this.statistics?.count(field, context, symbol);
  }

  /** Puts the bits written since the last charge down to a component. */
  charge(component: Component): void {
    if (this.statistics) this.statistics.bits[component] += this.length - this.charged;
    this.charged = this.length;
  }

  /** Appends bits that have been charged already. */
  override append(other: BitWriter): void {
    super.append(other);
    this.charged += other.length;
  }

  override toBytes(): Uint8Array {
    this.bits(0, -this.length & 7);
    this.charge('framing');
    return super.toBytes();
  }
}

export class SymbolReader extends BitReader {
  constructor(
    bytes: Uint8Array,
    private readonly codes: MapCodes,
  ) {
    super(bytes);
  }

  symbol(field: Field, context: number): number {
    return this.codes.codeFor(field, context).read(this);
  }
}
