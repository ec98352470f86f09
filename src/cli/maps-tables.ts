// Lays out the tables of `liveroot maps --summary`.

import {
  type MapSizes,
  type MapSummary,
  SUBROUTINE_COUNTS,
  type SubroutineCount,
  type WasmSummary,
} from '../lab/map-summary.js';
import { COMPONENTS, type Component } from '../stackmaps/compression/map-statistics.js';
import type { Settings } from '../vm/options.js';

type Row = readonly string[];

export function summaryLines(summary: MapSummary, failed: number, { precision, jsr }: Settings): string[] {
  const { methods, methodsWithSubroutines, instructions, subroutineCounts, wasm } = summary;
  const sections = [
    [
      `${whole(methods)} methods analysed, ${whole(failed)} failed, ${whole(methodsWithSubroutines)} with subroutines`,
      `${whole(instructions)} instructions, --precision ${precision}, --jsr ${jsr}`,
    ],
    gcPointTable(summary),
    ...(subroutineCounts ? [subroutineTable(subroutineCounts)] : []),
    bytecodeSizes(summary),
    breakdown('Bits of the bytecode maps', summary),
    ...(wasm ? [wasmSizes(wasm), breakdown('Bits of the wasm maps', wasm)] : []),
  ];
  return sections.flatMap((lines) => ['', ...lines]).slice(1);
}

function gcPointTable({ methods, bytecodeBytes, gcPoints, slots, references, liveReferences }: MapSummary): string[] {
  const row = (label: string, total: number): Row => [
    label,
    whole(total),
    ratio(total, gcPoints),
    ratio(total, methods),
  ];
  return table([
    ['At calls, allocations and backward branches', 'total', 'per GC point', 'per method'],
    row('code bytes', bytecodeBytes),
    row('GC points', gcPoints),
    row('slots', slots),
    row('references', references),
    row('live references', liveReferences),
    ['references / slots', ratio(references, slots, 3)],
    ['live / references', ratio(liveReferences, references, 3)],
  ]);
}

function subroutineTable(counts: NonNullable<MapSummary['subroutineCounts']>): string[] {
  const names = Object.keys(SUBROUTINE_COUNTS) as SubroutineCount[];
  return table([
    ['The jsr problem', 'total'],
    ...names.map((name) => [SUBROUTINE_COUNTS[name], whole(counts[name] ?? 0)]),
  ]);
}

function bytecodeSizes(summary: MapSummary): string[] {
  const { bytecodeBytes } = summary;
  return table([
    ['Bytecode maps', 'bytes', 'of the code'],
    ...sizeRows(summary, bytecodeBytes),
    shareRow('at GC points only', summary.gcPointMapBytes, bytecodeBytes),
    shareRow('at GC points only, as plain bitmaps', summary.gcPointBitmapBytes, bytecodeBytes),
  ]);
}

function wasmSizes(wasm: WasmSummary): string[] {
  const { codeBytes, instructions, unsafeInstructions } = wasm;
  const unsafe = `${whole(unsafeInstructions)} (${percentage(unsafeInstructions, instructions)})`;
  return [
    `${whole(codeBytes)} bytes of wasm, ${whole(instructions)} reachable instructions, ${unsafe} unsafe`,
    '',
    ...table([['Wasm maps', 'bytes', 'of the code'], ...sizeRows(wasm, codeBytes)]),
  ];
}

function sizeRows({ mapBytes, indexedMapBytes, tableBytes }: MapSizes, codeBytes: number): Row[] {
  return [
    shareRow('at every instruction', mapBytes, codeBytes),
    shareRow('  with the shared Huffman tables', mapBytes + tableBytes, codeBytes),
    shareRow('  with those and a block index', indexedMapBytes + tableBytes, codeBytes),
  ];
}

function breakdown(title: string, { bits, mapBytes }: MapSizes): string[] {
  const components = (Object.keys(COMPONENTS) as Component[]).filter((component) => bits[component] > 0);
  const rows = components.map((component) => shareRow(COMPONENTS[component], bits[component], 8 * mapBytes));
  return table([[title, 'bits', 'share'], ...rows]);
}

function shareRow(label: string, part: number, total: number): Row {
  return [label, whole(part), percentage(part, total)];
}

function table([heading, ...rows]: readonly Row[]): string[] {
  const line = ([label, ...cells]: Row): string => label.padEnd(44) + cells.map((cell) => cell.padStart(14)).join('');
  return [line(heading), ...rows.map(([label, ...cells]) => line([`  ${label}`, ...cells]))];
}

function whole(count: number): string {
  return count.toLocaleString('en-US');
}

function ratio(part: number, total: number, digits = 2): string {
  return total === 0 ? '-' : (part / total).toFixed(digits);
}

function percentage(part: number, total: number): string {
  return total === 0 ? '-' : `${ratio(100 * part, total, 1)}%`;
}
