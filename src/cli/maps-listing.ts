// Lays out the listing of `liveroot maps`. Colour only repeats what the marks say.

import chalk, { Chalk, type ChalkInstance } from 'chalk';
import { inert } from '../lab/inert-text.js';
import type { Precision } from '../stackmaps/method-maps.js';
import { type BytecodeRow, Mark, type MethodRows, type WasmRow } from './maps-rows.js';

const styles = {
  [Mark.root]: 'greenBright',
  [Mark.deadReference]: 'red',
  [Mark.value]: 'blue',
  [Mark.returnAddress]: 'magenta',
  [Mark.dependsOnCaller]: 'yellowBright',
  [Mark.unusable]: 'gray',
} as const;

/** Beside wasm, a bytecode's text is cut to this many characters. */
const BYTECODE_WIDTH = 36;

/** Chalk knows about pipes and FORCE_COLOR, but not about NO_COLOR. */
export function terminalColours(): ChalkInstance {
  return process.env.NO_COLOR ? new Chalk({ level: 0 }) : chalk;
}

export function legend(precision: Precision, withWasm: boolean, colours: ChalkInstance): string[] {
  const meanings: Partial<Record<Mark, string>> = {
    [Mark.root]: precision === 'live' ? 'live reference' : 'reference, live or not',
    ...(precision === 'live' ? { [Mark.deadReference]: 'dead reference' } : {}),
    [Mark.value]: 'value',
    [Mark.returnAddress]: 'return address',
    [Mark.dependsOnCaller]: "depends on the subroutine's caller",
    [Mark.unusable]: 'unusable',
  };
  const entries = Object.entries(meanings).map(([mark, meaning]) => `${paint(mark, colours)} ${meaning}`);
  const lines = ['Each row shows the locals | the operand stack just before its instruction.', entries.join('   ')];
  if (!withWasm) return lines;
  return [...lines, 'Wasm rows show the operand stack, then the locals that are roots. ! means no collection here.'];
}

export function listingLines({ name, mapBytes, instructions, wasm }: MethodRows, colours: ChalkInstance): string[] {
  const sizes = wasm ? `; wasm ${wasm.codeBytes} bytes, its maps ${wasm.mapBytes}` : '';
  const heading = `${colours.bold(inert(name))}  (maps ${mapBytes} bytes${sizes})`;
  const columns = new BytecodeColumns(instructions, colours);
  if (!wasm) return [heading, ...instructions.map((row) => columns.frameOf(row) + textOf(row))];
  return [heading, ...sideBySide(instructions, wasm.instructions, columns, colours)];
}

function textOf({ text, locals }: BytecodeRow): string {
  return inert(text) + (locals === undefined ? '  (unreachable)' : '');
}

class BytecodeColumns {
  /** The printed width of `frameOf`. */
  readonly width: number;
  private readonly localCount: number;
  private readonly stackWidth: number;

  constructor(
    rows: readonly BytecodeRow[],
    private readonly colours: ChalkInstance,
  ) {
    this.localCount = widest(rows.map(({ locals }) => locals));
    this.stackWidth = widest(rows.map(({ stack }) => stack));
    this.width = '12345  |  '.length + this.localCount + this.stackWidth;
  }

  frameOf({ at, locals = '', stack = '' }: BytecodeRow): string {
    const slots = `${locals.padEnd(this.localCount)}|${stack.padEnd(this.stackWidth)}`;
    return `${String(at).padStart(5)}  ${paint(slots, this.colours)}  `;
  }
}

/** Wasm goes in its own order. Bytecodes that gave none, as most loads do, get rows of their own before the next. */
function sideBySide(
  bytecode: readonly BytecodeRow[],
  wasm: readonly WasmRow[],
  columns: BytecodeColumns,
  colours: ChalkInstance,
): string[] {
  const needsNoRow = new Set(wasm.map(({ origin }) => origin));
  const textWidth = widest(wasm.map(({ text }) => text));
  const stackWidth = widest(wasm.map(({ stack }) => stack));
  const leftOf = (row: BytecodeRow): string => columns.frameOf(row) + fit(textOf(row), BYTECODE_WIDTH);
  const lines: string[] = [];
  wasm.forEach(({ offset, text, origin, rootLocals, stack = '', safe }, index) => {
    let left = (index === 0 ? '       (prologue)' : '').padEnd(columns.width + BYTECODE_WIDTH);
    if (origin !== undefined && origin !== wasm[index - 1]?.origin) {
      let first = origin;
      while (first > 0 && !needsNoRow.has(first - 1)) needsNoRow.add(--first);
      for (const row of bytecode.slice(first, origin)) lines.push(`${leftOf(row)} :`);
      left = leftOf(bytecode[origin]);
    }
    const flag = safe === false ? colours.redBright('!') : ' ';
    const roots = rootLocals ? colours[styles[Mark.root]](rootLocals.join(' ')) : '(unreachable)';
    const map = `${flag} ${paint(stack.padEnd(stackWidth), colours)}  ${roots}`;
    lines.push(`${left} : ${String(offset).padStart(5)}  ${text.padEnd(textWidth)} ${map}`.trimEnd());
  });
  return lines;
}

function fit(text: string, width: number): string {
  return text.length > width ? `${text.slice(0, width - 3)}...` : text.padEnd(width);
}

function widest(texts: readonly (string | undefined)[]): number {
  return texts.reduce((width, text) => Math.max(width, text?.length ?? 0), 0);
}

export function paint(marks: string, colours: ChalkInstance): string {
  if (colours.level === 0) return marks;
  return marks.replace(/([^ |])\1*/g, (run, mark: Mark) => colours[styles[mark]](run));
}
