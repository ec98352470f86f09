// Compresses a root map for every instruction, after Stichnoth, Lueh and Cierniak, "Support for Garbage Collection at
// Every Instruction in a Java Compiler". docs/map-encoding.md draws the whole format.
//
//     maps  = 0 segment  |  1 index segment segment ...
//     index = count-1 offsetWidth { instruction offset }      one entry for each segment but the first
//
// The entries have a fixed width, so a lookup finds its segment by binary search. The stream marks its own end.

import { widthOf } from './bit-stream.js';
import { type MapCodes, SymbolReader, SymbolWriter } from './map-codes.js';
import type { MapStatistics } from './map-statistics.js';
import type { CodeShape, RootMap } from './root-maps.js';
import { type MapSource, readSegment, writeSegment } from './segments.js';

/** The index lists the first block that starts this many instructions after its last entry, or later. */
const MIN_SEGMENT = 64;
/** A block that runs on past this many is cut, which bounds the work of a lookup. */
const MAX_SEGMENT = 256;

/** `mapAt` is asked once for each instruction, in order. */
export function encodeMaps(
  shape: CodeShape,
  mapAt: MapSource,
  codes: MapCodes,
  withIndex: boolean,
  statistics?: MapStatistics,
): Uint8Array {
  const output = new SymbolWriter(codes, statistics);
  writeMaps(output, shape, mapAt, withIndex);
  return output.toBytes();
}

/** An instruction that cannot be reached has the map `UNREACHABLE`, which is empty and unsafe. */
export function decodeMap(bytes: Uint8Array, shape: CodeShape, codes: MapCodes, index: number): RootMap {
  return readMap(new SymbolReader(bytes, codes), shape, index);
}

export function decodeAll(bytes: Uint8Array, shape: CodeShape, codes: MapCodes): RootMap[] {
  return readAllMaps(new SymbolReader(bytes, codes), shape);
}

export function writeMaps(output: SymbolWriter, shape: CodeShape, mapAt: MapSource, withIndex: boolean): void {
  const count = shape.steps.length;
  const cuts = withIndex ? chooseCuts(shape) : [];
  output.bits(cuts.length > 0 ? 1 : 0, 1);
  output.charge('framing');
  if (cuts.length === 0) {
    if (count > 0) writeSegment(output, shape, mapAt, 0, count);
    return;
  }
  const body = new SymbolWriter(output.codes, output.statistics);
  writeSegment(body, shape, mapAt, 0, cuts[0]);
  const offsets = cuts.map((start, entry) => {
    const offset = body.length;
    writeSegment(body, shape, mapAt, start, cuts[entry + 1] ?? count);
    return offset;
  });
  const offsetWidth = widthOf(offsets[offsets.length - 1]);
  output.gamma(cuts.length - 1);
  output.gamma(offsetWidth);
  for (let entry = 0; entry < cuts.length; entry++) {
    output.bits(cuts[entry], widthOf(count));
    output.bits(offsets[entry], offsetWidth);
  }
  output.charge('index');
  output.append(body);
}

function chooseCuts({ steps }: CodeShape): number[] {
  const cuts: number[] = [];
  for (let at = 0, start = 0; at < steps.length; at++) {
    if (at - start < (steps[at].startsBlock ? MIN_SEGMENT : MAX_SEGMENT)) continue;
    cuts.push(at);
    start = at;
  }
  return cuts;
}

export function readMap(input: SymbolReader, shape: CodeShape, at: number): RootMap {
  if (!(at >= 0 && at < shape.steps.length)) {
    throw new RangeError(`There is no map for instruction ${at}: the code has ${shape.steps.length}.`);
  }
  const index = new BlockIndex(input, shape);
  return readSegment(input, shape, index.seek(index.segmentOf(at)), at);
}

export function readAllMaps(input: SymbolReader, shape: CodeShape): RootMap[] {
  const maps: RootMap[] = [];
  const index = new BlockIndex(input, shape);
  for (let segment = 0; segment <= index.entries && shape.steps.length > 0; segment++) {
    const end = segment < index.entries ? index.seek(segment + 1) : shape.steps.length;
    readSegment(input, shape, index.seek(segment), end - 1, maps);
  }
  return maps;
}

/** Reads the index in place. Maps without one behave as if it had no entries. */
class BlockIndex {
  readonly entries: number = 0;
  private readonly offsetWidth: number = 0;
  private readonly instructionWidth: number;
  private readonly firstEntry: number;

  constructor(
    private readonly input: SymbolReader,
    shape: CodeShape,
  ) {
    if (input.bit() === 1) {
      this.entries = input.gamma() + 1;
      this.offsetWidth = input.gamma();
    }
    this.instructionWidth = widthOf(shape.steps.length);
    this.firstEntry = input.position;
  }

  segmentOf(at: number): number {
    let low = 0;
    for (let high = this.entries; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.seek(middle) <= at) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Moves the input to a segment, and returns the segment's first instruction. */
  seek(segment: number): number {
    const entryWidth = this.instructionWidth + this.offsetWidth;
    let start = 0;
    let offset = 0;
    if (segment > 0) {
      this.input.position = this.firstEntry + (segment - 1) * entryWidth;
      start = this.input.bits(this.instructionWidth);
      offset = this.input.bits(this.offsetWidth);
    }
    this.input.position = this.firstEntry + this.entries * entryWidth + offset;
    return start;
  }
}
