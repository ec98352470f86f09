// Builds a method's new body out of pieces, each of which stands for one instruction of the old body.
//
// Branches and handlers name pieces, and land on a piece's first instruction. A piece inherits the pc, the line and
// the variables of its origin, so messages and stack traces read as they would without the rewriting.

import {
  type Code,
  type Handler,
  type Instruction,
  type InstructionIndex,
  instruction,
  type LineNumber,
  type LocalVariable,
} from '../bytecode/class-model.js';
import type { Kind } from '../bytecode/descriptors.js';
import { Op } from '../bytecode/opcodes.js';

export interface Piece {
  readonly origin: InstructionIndex;
  readonly instructions: readonly Instruction[];
}

export interface Additions {
  /** Runs once on entry; a branch to the first piece skips it. No handler covers it. */
  readonly prologue?: readonly Instruction[];
  readonly extraLocals?: number;
  readonly extraStack?: number;
}

const loads: Partial<Record<Kind, Op>> = { I: Op.iload, J: Op.lload, F: Op.fload, D: Op.dload };
const stores: Partial<Record<Kind, Op>> = { I: Op.istore, J: Op.lstore, F: Op.fstore, D: Op.dstore };
const returns: Partial<Record<Kind, Op>> = { I: Op.ireturn, J: Op.lreturn, F: Op.freturn, D: Op.dreturn };

export function load(kind: Kind, local: number): Instruction {
  return instruction(loads[kind] ?? Op.aload, { local });
}

export function store(kind: Kind, local: number): Instruction {
  return instruction(stores[kind] ?? Op.astore, { local });
}

/** Without a kind, the return of a void method. */
export function returnOf(kind: Kind | undefined): Instruction {
  return instruction(kind ? (returns[kind] ?? Op.areturn) : Op.return);
}

export function retarget(original: Instruction, move: (target: InstructionIndex) => InstructionIndex): Instruction {
  if (original.target < 0) return original;
  const cases = original.cases?.map(({ key, target }) => ({ key, target: move(target) }));
  return { ...original, target: move(original.target), cases };
}

/** Replaces each instruction by a sequence, whose branches name instructions of the old body. */
export function rewrite(
  code: Code,
  replace: (original: Instruction, at: InstructionIndex) => readonly Instruction[],
  additions: Additions,
): Code {
  const pieces = code.instructions.map((original, at) => ({ origin: at, instructions: replace(original, at) }));
  return joinPieces(code, pieces, code.handlers, additions);
}

/** The pieces may come in any order, and an instruction may be the origin of many or of none. */
export function joinPieces(
  code: Code,
  pieces: readonly Piece[],
  handlers: readonly Handler[],
  { prologue = [], extraLocals = 0, extraStack = 0 }: Additions = {},
): Code {
  const starts: InstructionIndex[] = [prologue.length];
  for (const piece of pieces) starts.push(starts[starts.length - 1] + piece.instructions.length);
  const move = (piece: number): InstructionIndex => starts[piece];

  const keepsOrder = pieces.length === code.instructions.length && pieces.every(({ origin }, at) => origin === at);

  const instructions = prologue.map((each) => retarget(each, move));
  for (const piece of pieces) {
    const { pc } = code.instructions[piece.origin];
    for (const each of piece.instructions) instructions.push({ ...retarget(each, move), pc });
  }
  return {
    maxStack: code.maxStack + extraStack,
    maxLocals: code.maxLocals + extraLocals,
    instructions,
    handlers: handlers.map(({ start, end, target, catchType }) => ({
      start: move(start),
      end: move(end),
      target: move(target),
      catchType,
    })),
    lines: linesOf(code, pieces, starts),
    variables: code.variables.flatMap((variable) =>
      keepsOrder
        ? { ...variable, start: move(variable.start), end: move(variable.end) }
        : rangesOf(variable, pieces, starts),
    ),
  };
}

function linesOf(code: Code, pieces: readonly Piece[], starts: readonly InstructionIndex[]): LineNumber[] {
  const lineAt = new Array<number | undefined>(code.instructions.length);
  code.lines.forEach(({ start, line }, index) => {
    lineAt.fill(line, start, code.lines[index + 1]?.start);
  });
  const lines: LineNumber[] = [];
  pieces.forEach(({ origin, instructions }, index) => {
    const line = lineAt[origin];
    if (line === undefined || line === lines.at(-1)?.line || instructions.length === 0) return;
    // The prologue belongs to the method's first line.
    lines.push({ start: index === 0 ? 0 : starts[index], line });
  });
  return lines;
}

function rangesOf(
  variable: LocalVariable,
  pieces: readonly Piece[],
  starts: readonly InstructionIndex[],
): LocalVariable[] {
  const ranges: LocalVariable[] = [];
  pieces.forEach(({ origin, instructions }, index) => {
    if (origin < variable.start || origin >= variable.end || instructions.length === 0) return;
    const extended = ranges.at(-1)?.end === starts[index] ? ranges.pop() : undefined;
    ranges.push({ ...variable, start: extended?.start ?? starts[index], end: starts[index + 1] });
  });
  return ranges;
}
