// The code that a method really runs. Native and synchronized methods are rewritten into ordinary bytecode here, so
// that the maps, the interpreter and the JIT need no notion of either.

import { Access, type Code, type Instruction, type InstructionIndex, instruction } from '../../bytecode/class-model.js';
import { type Kind, slotsOf } from '../../bytecode/descriptors.js';
import { instructionTable } from '../../bytecode/instruction-table.js';
import { Op } from '../../bytecode/opcodes.js';
import type { JavaMethod } from './java-method.js';

const loads: Partial<Record<Kind, Op>> = { I: Op.iload, J: Op.lload, F: Op.fload, D: Op.dload };
const returns: Partial<Record<Kind, Op>> = { I: Op.ireturn, J: Op.lreturn, F: Op.freturn, D: Op.dreturn };

export function bodyOf(method: JavaMethod): Code {
  const code = method.info.code?.() ?? nativeBody(method);
  return method.access & Access.synchronized && method.name !== '<clinit>' ? withMonitor(method, code) : code;
}

/** Passes the arguments to a call that the linker binds to the host's function. */
function nativeBody(method: JavaMethod): Code {
  const { parameters, result } = method.signature;
  const instructions: Instruction[] = [];
  let local = 0;
  for (const kind of parameters) {
    instructions.push(instruction(loads[kind] ?? Op.aload, { local }));
    local += slotsOf(kind);
  }
  const member = { owner: method.owner.name, name: method.name, descriptor: method.descriptor, onInterface: false };
  instructions.push(instruction(method.isStatic ? Op.invokestatic : Op.invokevirtual, { member }));
  instructions.push(instruction(result ? (returns[result] ?? Op.areturn) : Op.return));
  return { maxStack: Math.max(local, 2), maxLocals: local, instructions, handlers: [], lines: [], variables: [] };
}

/**
 * Wraps a body as javac wraps a synchronized block, with the monitor's object in a new last local. The handler stands
 * before the body, so that a body that runs off its end is still refused.
 */
function withMonitor(method: JavaMethod, code: Code): Code {
  const local = code.maxLocals;
  const release = (pc: number): Instruction[] => [
    instruction(Op.aload, { local }, pc),
    instruction(Op.monitorexit, {}, pc),
  ];
  const ownClass = { tag: 'class', value: method.owner.name } as const;
  const acquire = [
    method.isStatic ? instruction(Op.ldc, { constant: ownClass }) : instruction(Op.aload_0),
    instruction(Op.dup),
    instruction(Op.astore, { local }),
    instruction(Op.monitorenter),
  ];
  const handler = [...release(0), instruction(Op.athrow)];
  const handlerStart = acquire.length + 1;
  const bodyStart = handlerStart + handler.length;

  const prefixes = code.instructions.map(({ op, pc }) => (instructionTable[op].family === 'return' ? release(pc) : []));
  const moved: InstructionIndex[] = [bodyStart];
  for (const prefix of prefixes) moved.push(moved[moved.length - 1] + prefix.length + 1);
  const body = code.instructions.flatMap((original, at) => {
    const target = original.target < 0 ? -1 : moved[original.target];
    const cases = original.cases?.map(({ key, target: caseTarget }) => ({ key, target: moved[caseTarget] }));
    return [...prefixes[at], instruction(original.written, { ...original, target, cases }, original.pc)];
  });
  const moveRange = <Range extends { start: number; end: number }>(range: Range): Range => ({
    ...range,
    start: moved[range.start],
    end: moved[range.end],
  });

  return {
    maxStack: Math.max(code.maxStack + 1, 2),
    maxLocals: local + 1,
    instructions: [...acquire, instruction(Op.goto, { target: bodyStart }), ...handler, ...body],
    handlers: [
      ...code.handlers.map((original) => ({ ...moveRange(original), target: moved[original.target] })),
      { start: bodyStart, end: bodyStart + body.length, target: handlerStart, catchType: undefined },
    ],
    lines: code.lines.map(({ start, line }) => ({ start: start === 0 ? 0 : moved[start], line })),
    variables: code.variables.map(moveRange),
  };
}
