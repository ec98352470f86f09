// A method's GC maps in the form that the collector reads: the subroutine table, and then a root map for each
// instruction. Decoding needs these bytes and the code, and nothing of the analysis.

import type { Code, InstructionIndex } from '../../bytecode/class-model.js';
import type { FrameReader, MethodMaps, Precision, RootRule, Slot } from '../method-maps.js';
import { findRoots } from '../root-rules.js';
import { bytecodeShape } from './bytecode-shape.js';
import { MapCache } from './map-cache.js';
import { readAllMaps, readMap, writeMaps } from './map-codec.js';
import { SymbolReader, SymbolWriter } from './map-codes.js';
import type { MapStatistics } from './map-statistics.js';
import { type CodeShape, type RootMap, UNREACHABLE } from './root-maps.js';
import { INDEPENDENT, isIndependent, readSubroutineTable, writeSubroutineTable } from './subroutine-table.js';
import { bytecodeCodes } from './trained-codes.js';

/** A shape is as long as its method, so few are kept. */
const CACHED_SHAPES = 32;

/** What one VM remembers of the maps that it has decoded. `rules` has the hit counters that matter. */
export class BytecodeMapCache {
  readonly rules = new MapCache<RootRule>();
  readonly shapes = new MapCache<CodeShape>(CACHED_SHAPES);
}

export function compressBytecodeMaps(maps: MethodMaps, precision: Precision, withIndex: boolean): Uint8Array {
  return new UncompressedMaps(maps, precision).compress({ withIndex });
}

export interface CompressionOptions {
  readonly withIndex?: boolean;
  readonly statistics?: MapStatistics;
  /** Limits the maps to some instructions, for comparison. The others decode to whatever costs nothing. */
  readonly isWanted?: (at: InstructionIndex) => boolean;
}

/** The answers of the analysis at every instruction, gathered once for any number of encodings. */
export class UncompressedMaps {
  private readonly shape: CodeShape;
  private readonly rules: RootRule[] = [];
  private readonly maps: (RootMap | undefined)[] = [];

  constructor(maps: MethodMaps, precision: Precision) {
    this.shape = bytecodeShape(maps.code);
    for (let at = 0; at < maps.code.instructions.length; at++) {
      const rule = maps.rootRule(at, precision);
      this.rules.push(rule);
      const map = { stackDepth: maps.stackDepth(at), roots: rule.roots, isSafe: true };
      this.maps.push(maps.isReachable(at) ? map : undefined);
    }
  }

  compress({ withIndex = false, statistics, isWanted }: CompressionOptions): Uint8Array {
    const output = new SymbolWriter(bytecodeCodes, statistics);
    writeSubroutineTable(output, this.rules);
    output.charge(output.length > 1 ? 'subroutines' : 'framing');
    writeMaps(output, this.shape, (at, guess) => (isWanted?.(at) === false ? guess : this.maps[at]), withIndex);
    return output.toBytes();
  }
}

/**
 * The slots of a frame that hold references just before the instruction `at`. `code` is the code that was analysed.
 * The cache holds rules, which are the same for every frame; only a subroutine's rule goes on to read the frame.
 */
export function referenceSlots(
  bytes: Uint8Array,
  code: Code,
  at: InstructionIndex,
  readSlot: FrameReader,
  cache?: BytecodeMapCache,
): readonly Slot[] {
  const rule = ruleAt(bytes, code, at, cache);
  return isIndependent(rule) ? rule.roots : findRoots(rule, readSlot, (other) => ruleAt(bytes, code, other, cache));
}

function ruleAt(bytes: Uint8Array, code: Code, at: InstructionIndex, cache: BytecodeMapCache | undefined): RootRule {
  if (!cache) return decodeRule(bytes, bytecodeShape(code), at);
  const known = cache.rules.get(bytes, at);
  if (known) return known;
  const shape = cache.shapes.get(bytes, 0) ?? cache.shapes.add(bytes, 0, bytecodeShape(code));
  return cache.rules.add(bytes, at, decodeRule(bytes, shape, at));
}

function decodeRule(bytes: Uint8Array, shape: CodeShape, at: InstructionIndex): RootRule {
  const input = new SymbolReader(bytes, bytecodeCodes);
  let dependence = INDEPENDENT;
  for (const change of readSubroutineTable(input)) if (change.at <= at) dependence = change.dependence;
  return { roots: readMap(input, shape, at).roots, addresses: dependence.addresses, guards: dependence.guards };
}

export interface DecodedRule extends RootRule {
  readonly stackDepth: number;
}

/** The rule at every instruction; undefined at one that cannot be reached. */
export function decodeBytecodeMaps(bytes: Uint8Array, code: Code): (DecodedRule | undefined)[] {
  const input = new SymbolReader(bytes, bytecodeCodes);
  const changes = new Map(readSubroutineTable(input).map(({ at, dependence }) => [at, dependence]));
  let dependence = INDEPENDENT;
  return readAllMaps(input, bytecodeShape(code)).map((map, at) => {
    dependence = changes.get(at) ?? dependence;
    return map === UNREACHABLE ? undefined : { stackDepth: map.stackDepth, roots: map.roots, ...dependence };
  });
}
