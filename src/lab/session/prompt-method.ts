// Turns what is typed at the prompt into a method for the real verifier and interpreter:
//
//     prologue    gives each slot the type that it has in the prompt's frame
//     start ...   the typed instructions
//     end         a `nop`, at which the frame is read back
//     epilogue    uses every slot, so that the GC maps keep them all alive
//
// Only the middle ever runs. The frame is entered with values that had exactly the prologue's types at the end of an
// earlier verified line, so no reference can be forged.

import { assemble } from '../../bytecode/assembler.js';
import {
  Access,
  type Code,
  type Instruction,
  type InstructionIndex,
  instruction,
  type MethodInfo,
} from '../../bytecode/class-model.js';
import { computeMaxLocals, computeMaxStack } from '../../bytecode/code-limits.js';
import { type Kind, slotsOf } from '../../bytecode/descriptors.js';
import { instructionTable } from '../../bytecode/instruction-table.js';
import { didYouMean } from '../../bytecode/jasmin/assembly-error.js';
import { Op } from '../../bytecode/opcodes.js';
import { load, retarget, store } from '../../stackmaps/code-rewriter.js';
import type { Slot } from '../../stackmaps/method-maps.js';
import { Refusal } from '../../stackmaps/refusal.js';
import type { TypeFrame } from '../../stackmaps/type-frame.js';
import { TypeInference } from '../../stackmaps/type-inference.js';
import { creatorOf, isReference, isUninitialised, kindOfType } from '../../stackmaps/verification-types.js';
import type { JavaClass } from '../../vm/classes/java-class.js';
import type { JavaMethod } from '../../vm/classes/java-method.js';
import { hierarchyFor } from '../../vm/classes/verification.js';
import { JavaError } from '../../vm/java-error.js';
import type { Machine } from '../../vm/machine.js';
import type { RawValue } from '../stack-frames.js';
import { createMethod } from './method-replacement.js';
import { MODERN_VERSION, outline, type Statement } from './outline.js';
import type { FrameValues, TypedValue } from './prompt-frame.js';
import { refusing, SessionError } from './session-error.js';

const HEADER = [`.bytecode ${MODERN_VERSION}.0`, '.class Prompt', '.method static prompt()V'];
const ZEROS: Partial<Record<Kind, Op>> = { I: Op.iconst_0, J: Op.lconst_0, F: Op.fconst_0, D: Op.dconst_0 };
const TO_INT: Partial<Record<Kind, Op>> = { J: Op.l2i, F: Op.f2i, D: Op.d2i };

export interface PromptMethod {
  readonly method: JavaMethod;
  readonly start: InstructionIndex;
  readonly end: InstructionIndex;
  /** The locals from here up are the prologue's own. */
  readonly localCount: number;
  /** Gives the frame at `end` its types. */
  readBack(read: (slot: Slot) => Omit<RawValue, 'kind'>): FrameValues;
}

export interface PromptRequest {
  readonly machine: Machine;
  readonly owner: JavaClass;
  readonly frame: FrameValues;
  readonly text: string;
  /** What stack traces and allocation sites give as the line. */
  readonly lineNumber: number;
  /** Words a failure to load or link something. */
  explain(error: JavaError, instruction?: Instruction): string;
}

/** Verifies and links the text, and throws a SessionError that points into it if that fails. */
export function buildPromptMethod(request: PromptRequest): PromptMethod {
  const { machine, owner, frame, text } = request;
  const { typed, statements } = parse(text);
  const localCount = [...frame.locals].reduce(
    (most, [local, { kind }]) => Math.max(most, local + slotsOf(kind)),
    typed.maxLocals,
  );
  const instructions = prologue(frame, localCount);
  const start = instructions.length;
  for (const original of typed.instructions) instructions.push(retarget(original, (target) => target + start));
  const end = instructions.length - 1;
  const handlers = typed.handlers.map((handler) => ({
    ...handler,
    start: handler.start + start,
    end: handler.end + start,
    target: handler.target + start,
  }));
  const finished = (): MethodInfo => {
    const all = [...instructions, instruction(Op.return)];
    const code: Code = {
      maxLocals: computeMaxLocals(all, localCount),
      maxStack: computeMaxStack(all, handlers),
      instructions: all,
      handlers,
      lines: [{ start: 0, line: request.lineNumber }],
      variables: [],
    };
    return {
      access: Access.static,
      name: 'prompt',
      descriptor: '()V',
      exceptions: [],
      codeLength: 0,
      code: () => code,
    };
  };

  const last = inferLastFrame(request, finished(), end, (at) => statements[at - start] ?? statements.at(-1));
  const readBack: PromptMethod['readBack'] = (read) => valuesIn(last, localCount, read);
  appendEpilogue(
    instructions,
    readBack(() => ({ low: 0, high: 0 })),
  );
  const method = createMethod(machine, owner, finished());
  refusing(() => {
    void method.maps;
    machine.code.prepare(method);
  });
  statements.forEach((statement, index) => {
    link(request, method, start + index, statement);
  });
  return { method, start, end, localCount, readBack };
}

function parse(text: string): { typed: Code; statements: readonly Statement[] } {
  const { statements, directives } = refusing(() => outline(text));
  const stray = directives.find((directive) => directive.text.toLowerCase() !== '.catch');
  if (stray) {
    const hint = didYouMean(stray.text, ['.method', '.field', '.class', '.interface', '.catch']);
    throw new SessionError(`${stray.text} means nothing outside a method or a class${hint}`, stray);
  }
  for (const { instruction, opcode } of statements) {
    const { family } = instructionTable[instruction.op];
    if (family === 'return' || family === 'jsr' || family === 'ret') {
      throw new SessionError(`${opcode.text} belongs between .method and .end method`, opcode);
    }
  }
  const source = [...HEADER, text, 'nop', '.end method'].join('\n');
  const [{ code }] = refusing(() => assemble(source, ''), HEADER.length).methods;
  return { typed: (code as () => Code)(), statements };
}

function prologue({ locals, stack }: FrameValues, firstSpare: Slot): Instruction[] {
  const code: Instruction[] = [];
  // All copies of an uninitialised object must come from one `new`, for its constructor to initialise them all.
  const spares = new Map<number, Slot>();
  for (const { isUninitialised, classes, low } of [...locals.values(), ...stack]) {
    if (!isUninitialised || spares.has(low)) continue;
    const spare = firstSpare + spares.size;
    spares.set(low, spare);
    code.push(instruction(Op.new, { className: classes[0] }), store('A', spare));
  }
  const push = ({ kind, classes, isUninitialised, low }: TypedValue): void => {
    code.push(isUninitialised ? load('A', spares.get(low) as Slot) : instruction(ZEROS[kind] ?? Op.aconst_null));
    (isUninitialised ? [] : classes).forEach((className, position) => {
      // A branch around each further cast makes the verifier merge its class with the others.
      if (position > 0) code.push(instruction(Op.iconst_0), instruction(Op.ifeq, { target: code.length + 3 }));
      code.push(instruction(Op.checkcast, { className }));
    });
  };
  for (const [local, value] of locals) {
    push(value);
    code.push(store(value.kind, local));
  }
  stack.forEach(push);
  return code;
}

/** To move a value is not to use it, so each one decides a branch. */
function appendEpilogue(code: Instruction[], { locals, stack }: FrameValues): void {
  const use = (kind: Kind): void => {
    const conversion = TO_INT[kind];
    if (conversion) code.push(instruction(conversion));
    code.push(instruction(kind === 'A' ? Op.ifnull : Op.ifeq, { target: code.length + 1 }));
  };
  for (const { kind } of stack.toReversed()) use(kind);
  for (const [local, { kind }] of locals) {
    code.push(load(kind, local));
    use(kind);
  }
}

/** Undefined if the typed instructions never fall off their end. */
function inferLastFrame(
  { machine, owner, explain }: PromptRequest,
  info: MethodInfo,
  end: InstructionIndex,
  statementAt: (at: InstructionIndex) => Statement | undefined,
): TypeFrame | undefined {
  try {
    const code = (info.code as () => Code)();
    const inference = new TypeInference(owner.file, info, code, hierarchyFor(machine.classes, owner));
    if (!inference.isReachable(end)) return undefined;
    const block = inference.flow.blockAt(end);
    return inference.framesOf(block)[end - block.start];
  } catch (error) {
    if (error instanceof Refusal) throw new SessionError(error.message, statementAt(error.at ?? end)?.opcode);
    throw error instanceof JavaError ? new SessionError(explain(error), statementAt(end)?.operand) : error;
  }
}

function valuesIn(
  frame: TypeFrame | undefined,
  localCount: number,
  read: (slot: Slot) => Omit<RawValue, 'kind'>,
): FrameValues {
  const locals = new Map<Slot, TypedValue>();
  const stack: TypedValue[] = [];
  for (let slot = 0; frame && slot < frame.top; slot++) {
    const type = frame.slots.get(slot);
    const kind = kindOfType(type);
    if (!kind) continue;
    let classes = isReference(type) ? frame.types.classesOf(type) : [];
    if (isUninitialised(type)) classes = [frame.code.instructions[creatorOf(type)].className as string];
    const value = { kind, ...read(slot), classes, isUninitialised: isUninitialised(type) };
    if (slot < localCount) locals.set(slot, value);
    else if (slot >= frame.code.maxLocals) stack.push(value);
  }
  return { locals, stack };
}

/** Linking early turns a misspelt name into an error that can point at it, before anything has run. */
function link(
  { machine, explain }: PromptRequest,
  method: JavaMethod,
  at: InstructionIndex,
  statement: Statement,
): void {
  const { member, className, constant } = statement.instruction;
  if (!member && className === undefined && constant?.tag !== 'class') return;
  try {
    machine.linker.link(method, at);
  } catch (error) {
    if (!(error instanceof JavaError)) throw error;
    throw new SessionError(explain(error, statement.instruction), statement.operand);
  }
}
