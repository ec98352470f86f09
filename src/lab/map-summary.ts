// Adds up what the GC maps of many methods hold and what they cost. The counts at GC points are those of tables 2 and 3
// of Agesen, Detlefs and Moss; the division of the bits follows figure 1 of Stichnoth, Lueh and Cierniak.

import type { Code, InstructionIndex, MethodInfo } from '../bytecode/class-model.js';
import { ALLOCATES, instructionTable } from '../bytecode/instruction-table.js';
import { UncompressedMaps } from '../stackmaps/compression/bytecode-maps.js';
import { encodeMaps } from '../stackmaps/compression/map-codec.js';
import { type Component, MapStatistics } from '../stackmaps/compression/map-statistics.js';
import { bytecodeCodes, wasmCodes } from '../stackmaps/compression/trained-codes.js';
import type { JsrStatistics } from '../stackmaps/jsr/statistics.js';
import { hasSubroutines } from '../stackmaps/jsr/strategies.js';
import type { MethodMaps, Precision } from '../stackmaps/method-maps.js';
import type { OfflineCode } from './offline-jit.js';

/** What a set of maps costs. */
export interface MapSizes {
  /** Each method's map at every instruction, rounded up to whole bytes. */
  mapBytes: number;
  /** The same with a block index. */
  indexedMapBytes: number;
  /** The Huffman tables, which all methods share. */
  readonly tableBytes: number;
  /** Where the bits of `mapBytes` go. */
  readonly bits: Readonly<Record<Component, number>>;
}

export interface WasmSummary extends MapSizes {
  codeBytes: number;
  /** Those that can be reached. */
  instructions: number;
  unsafeInstructions: number;
}

export const SUBROUTINE_COUNTS = {
  subroutines: 'subroutines',
  calls: 'calls of them',
  refUninitConflicts: 'ref-uninit conflicts',
  refNonrefConflicts: 'ref-nonref conflicts',
  variablesSplit: 'variables that --jsr split splits',
  initialisations: 'variables that it initialises',
} as const;

export type SubroutineCount = keyof typeof SUBROUTINE_COUNTS;

export interface MapSummary extends MapSizes {
  /** The methods that were analysed. */
  methods: number;
  bytecodeBytes: number;
  instructions: number;
  methodsWithSubroutines: number;
  gcPoints: number;
  /** Sums over the GC points. A slot that is a reference for any caller of a subroutine counts as one. */
  slots: number;
  references: number;
  liveReferences: number;
  /** The same encoding, required to be right at GC points only. */
  gcPointMapBytes: number;
  /** An offset and a bit for each slot, at GC points only. */
  gcPointBitmapBytes: number;
  /** Only if some method has subroutines. These describe the code as it was written. */
  subroutineCounts?: Partial<Record<SubroutineCount, number>>;
  wasm?: WasmSummary;
}

const OFFSET_BYTES = 2;

export class MapCensus {
  private readonly statistics = new MapStatistics();
  private readonly wasmStatistics = new MapStatistics();
  readonly summary: MapSummary = {
    methods: 0,
    bytecodeBytes: 0,
    instructions: 0,
    methodsWithSubroutines: 0,
    gcPoints: 0,
    slots: 0,
    references: 0,
    liveReferences: 0,
    mapBytes: 0,
    indexedMapBytes: 0,
    gcPointMapBytes: 0,
    gcPointBitmapBytes: 0,
    tableBytes: bytecodeCodes.tableBytes,
    bits: this.statistics.bits,
  };

  constructor(private readonly precision: Precision) {}

  add(method: MethodInfo, maps: MethodMaps): void {
    const { summary, statistics } = this;
    const { code } = maps;
    const uncompressed = new UncompressedMaps(maps, this.precision);
    const isWanted = (at: InstructionIndex): boolean => maps.isReachable(at) && isGcPoint(code, at);
    summary.methods++;
    summary.bytecodeBytes += method.codeLength;
    summary.instructions += code.instructions.length;
    if (method.code && hasSubroutines(method.code())) summary.methodsWithSubroutines++;
    const mapBytes = uncompressed.compress({ statistics }).length;
    summary.mapBytes += mapBytes;
    summary.indexedMapBytes += uncompressed.compress({ withIndex: true }).length;
    const gcPointsBefore = summary.gcPoints;
    for (let at = 0; at < code.instructions.length; at++) if (isWanted(at)) this.addGcPoint(maps, at);
    if (summary.gcPoints === gcPointsBefore) return;
    // Putting changes off until a GC point often costs more than recording them where the code explains them.
    summary.gcPointMapBytes += Math.min(mapBytes, uncompressed.compress({ isWanted }).length);
  }

  addSubroutines(statistics: JsrStatistics): void {
    this.summary.subroutineCounts ??= {};
    const totals = this.summary.subroutineCounts;
    for (const name of Object.keys(SUBROUTINE_COUNTS) as SubroutineCount[]) {
      totals[name] = (totals[name] ?? 0) + statistics[name];
    }
  }

  addWasm({ codeBytes, shape, instructions }: OfflineCode): void {
    this.summary.wasm ??= {
      codeBytes: 0,
      instructions: 0,
      unsafeInstructions: 0,
      mapBytes: 0,
      indexedMapBytes: 0,
      tableBytes: wasmCodes.tableBytes,
      bits: this.wasmStatistics.bits,
    };
    const { wasm } = this.summary;
    wasm.codeBytes += codeBytes;
    wasm.mapBytes += encodeMaps(shape, (at) => instructions[at].map, wasmCodes, false, this.wasmStatistics).length;
    wasm.indexedMapBytes += encodeMaps(shape, (at) => instructions[at].map, wasmCodes, true).length;
    for (const { map } of instructions) {
      if (map) wasm.instructions++;
      if (map && !map.isSafe) wasm.unsafeInstructions++;
    }
  }

  private addGcPoint(maps: MethodMaps, at: InstructionIndex): void {
    const { summary } = this;
    const slots = maps.code.maxLocals + maps.stackDepth(at);
    summary.gcPoints++;
    summary.slots += slots;
    summary.references += countReferences(maps, at, 'type');
    summary.liveReferences += countReferences(maps, at, 'live');
    summary.gcPointBitmapBytes += OFFSET_BYTES + Math.ceil(slots / 8);
  }
}

/** As Agesen, Detlefs and Moss define them: allocations, calls and backward branches. */
function isGcPoint({ instructions }: Code, at: InstructionIndex): boolean {
  const { op, target, cases } = instructions[at];
  const { family, effects } = instructionTable[op];
  if (family === 'invoke' || (family === 'object' && effects & ALLOCATES)) return true;
  return (target >= 0 && target <= at) || (cases?.some((each) => each.target <= at) ?? false);
}

function countReferences(maps: MethodMaps, at: InstructionIndex, precision: Precision): number {
  let count = 0;
  for (const { kind } of maps.possibleSlots(at, precision)) if (kind === 'A') count++;
  return count;
}
