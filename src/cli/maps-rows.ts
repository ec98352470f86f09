// What `liveroot maps` says about each instruction of a method, as data for the listing and for --json. The roots are
// decoded from the compressed maps, so they are the ones that the collector would see.

import type { Code, InstructionIndex } from '../bytecode/class-model.js';
import { slotsOf } from '../bytecode/descriptors.js';
import { formatInstruction } from '../bytecode/disassembler.js';
import type { ListedCode } from '../lab/wasm-listing.js';
import { compressBytecodeMaps, decodeBytecodeMaps } from '../stackmaps/compression/bytecode-maps.js';
import { decodeAll } from '../stackmaps/compression/map-codec.js';
import { type RootMap, UNREACHABLE } from '../stackmaps/compression/root-maps.js';
import { wasmCodes } from '../stackmaps/compression/trained-codes.js';
import type { MethodMaps, Precision, Slot } from '../stackmaps/method-maps.js';

export enum Mark {
  root = 'R',
  deadReference = 'r',
  value = 'v',
  returnAddress = '@',
  dependsOnCaller = '?',
  unusable = '.',
}

export interface BytecodeRow {
  /** The instruction's offset, or its index in code that a jsr strategy has rewritten. */
  readonly at: number;
  readonly text: string;
  /** A mark for each slot. Both are missing if the instruction cannot be reached. */
  readonly locals?: string;
  readonly stack?: string;
}

export interface WasmRow {
  readonly offset: number;
  readonly text: string;
  /** The position in `instructions` of the bytecode that it came from; missing in the prologue. */
  readonly origin?: InstructionIndex;
  /** These three are missing if the instruction cannot be reached. */
  readonly rootLocals?: readonly number[];
  readonly stack?: string;
  readonly safe?: boolean;
}

export interface MethodRows {
  readonly name: string;
  readonly mapBytes: number;
  readonly instructions: readonly BytecodeRow[];
  readonly wasm?: { readonly codeBytes: number; readonly mapBytes: number; readonly instructions: readonly WasmRow[] };
}

export function describeMethod(name: string, maps: MethodMaps, precision: Precision, wasm?: ListedCode): MethodRows {
  const { code } = maps;
  const bytes = compressBytecodeMaps(maps, precision, false);
  const places = placesOf(code);
  const instructions = decodeBytecodeMaps(bytes, code).map((rule, at): BytecodeRow => {
    const row = { at: places[at], text: formatInstruction(code.instructions[at], (target) => `${places[target]}`) };
    if (!rule) return row;
    const marks = marksAt(maps, at, precision, rule.roots);
    return { ...row, locals: marks.slice(0, code.maxLocals), stack: marks.slice(code.maxLocals) };
  });
  return { name, mapBytes: bytes.length, instructions, wasm: wasm && describeWasm(wasm) };
}

export function placesOf({ instructions }: Code): number[] {
  const hasOffsets = instructions.every(({ pc }, at) => at === 0 || pc > instructions[at - 1].pc);
  return instructions.map(({ pc }, at) => (hasOffsets ? pc : at));
}

function marksAt(maps: MethodMaps, at: InstructionIndex, precision: Precision, roots: readonly Slot[]): string {
  const marks = new Array<Mark>(maps.code.maxLocals + maps.stackDepth(at)).fill(Mark.unusable);
  for (let slot = 0; slot < marks.length; slot++) {
    const kind = maps.kindAt(at, slot);
    if (kind === 'A') marks[slot] = Mark.deadReference;
    else if (kind === 'R') marks[slot] = Mark.returnAddress;
    else if (kind) marks.fill(Mark.value, slot, slot + slotsOf(kind));
  }
  for (const { slot, kind } of maps.possibleSlots(at, precision)) {
    if (kind === 'A' || marks[slot] === Mark.unusable) marks.fill(Mark.dependsOnCaller, slot, slot + slotsOf(kind));
  }
  for (const slot of roots) marks[slot] = Mark.root;
  return marks.join('');
}

function describeWasm({ codeBytes, encodedMaps, shape, instructions }: ListedCode): MethodRows['wasm'] {
  const rows = decodeAll(encodedMaps, shape, wasmCodes).map((map, index): WasmRow => {
    const { offset, text, origin } = instructions[index];
    return { offset, text, origin, ...(map === UNREACHABLE ? {} : describeWasmMap(map, shape.localCount)) };
  });
  return { codeBytes, mapBytes: encodedMaps.length, instructions: rows };
}

function describeWasmMap({ roots, stackDepth, isSafe }: RootMap, localCount: number): Partial<WasmRow> {
  const stack = Array.from({ length: stackDepth }, (_, depth) =>
    roots.includes(localCount + depth) ? Mark.root : Mark.value,
  );
  return { rootLocals: roots.filter((position) => position < localCount), stack: stack.join(''), safe: isSafe };
}
