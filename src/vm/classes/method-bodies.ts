// The code that a method really runs. Native and synchronized methods are rewritten into ordinary bytecode here, so
// that the maps, the interpreter and the JIT need no notion of either.

import { Access, type Code, type Instruction, type InstructionIndex, instruction } from '../../bytecode/class-model.js';
import { slotsOf } from '../../bytecode/descriptors.js';
import { instructionTable } from '../../bytecode/instruction-table.js';
import { Op } from '../../bytecode/opcodes.js';
import { load, returnOf, rewrite, store } from '../../stackmaps/code-rewriter.js';
import type { JavaMethod } from './java-method.js';

/** How many instructions `withMonitor` puts before the body, and before each return. */
const MONITOR_PROLOGUE_LENGTH = 8;
const RELEASE_LENGTH = 2;

export function bodyOf(method: JavaMethod): Code {
  const code = method.info.code?.() ?? nativeBody(method);
  return isSynchronized(method) ? withMonitor(method, code) : code;
}

/** Whether an instruction of a method's body is one that this file has added. */
export function isWrapping(method: JavaMethod, { instructions }: Code, at: InstructionIndex): boolean {
  if (method.isNative || !isSynchronized(method)) return method.isNative;
  const isReturn = ({ op }: Instruction): boolean => instructionTable[op].family === 'return';
  return at < MONITOR_PROLOGUE_LENGTH || instructions.slice(at + 1, at + 1 + RELEASE_LENGTH).some(isReturn);
}

function isSynchronized({ access, name }: JavaMethod): boolean {
  return (access & Access.synchronized) !== 0 && name !== '<clinit>';
}

/** Passes the arguments to a call that the linker binds to the host's function. */
function nativeBody(method: JavaMethod): Code {
  const { parameters, result } = method.signature;
  const instructions: Instruction[] = [];
  let local = 0;
  for (const kind of parameters) {
    instructions.push(load(kind, local));
    local += slotsOf(kind);
  }
  const member = { owner: method.owner.name, name: method.name, descriptor: method.descriptor, onInterface: false };
  instructions.push(instruction(method.isStatic ? Op.invokestatic : Op.invokevirtual, { member }));
  instructions.push(returnOf(result));
  return { maxStack: Math.max(local, 2), maxLocals: local, instructions, handlers: [], lines: [], variables: [] };
}

/**
 * Wraps a body as javac wraps a synchronized block, with the monitor's object in a new last local. The handler stands
 * before the body, so that a body that runs off its end is still refused.
 */
function withMonitor(method: JavaMethod, code: Code): Code {
  const local = code.maxLocals;
  const release = [load('A', local), instruction(Op.monitorexit)];
  const ownClass = { tag: 'class', value: method.owner.name } as const;
  const acquire = [
    method.isStatic ? instruction(Op.ldc, { constant: ownClass }) : load('A', 0),
    instruction(Op.dup),
    store('A', local),
    instruction(Op.monitorenter),
    instruction(Op.goto, { target: 0 }),
  ];
  const prologue = [...acquire, ...release, instruction(Op.athrow)];
  const wrapped = rewrite(
    code,
    (original) => (instructionTable[original.op].family === 'return' ? [...release, original] : [original]),
    { prologue, extraLocals: 1, extraStack: code.maxStack === 0 ? 2 : 1 },
  );
  const end = wrapped.instructions.length;
  const onAnyException = { start: prologue.length, end, target: acquire.length, catchType: undefined };
  return { ...wrapped, handlers: [...wrapped.handlers, onAnyException] };
}
