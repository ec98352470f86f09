// Reads a Code attribute: its instructions, exception handlers and debugging tables.

import { deferred, readAttributes } from './attribute-reader.js';
import { type ByteReader, formatError, located } from './byte-reader.js';
import type { Code, DeclaredFrame, Handler, LineNumber, LocalVariable, MethodInfo } from './class-model.js';
import type { ConstantPool } from './constant-pool.js';
import { entryLocals, readFrames } from './declared-frames.js';
import { kindOf, slotsOf } from './descriptors.js';
import { InstructionDecoder } from './instruction-decoder.js';
import { checkFieldDescriptor, checkFieldName } from './name-rules.js';

/** The class reader has already checked the attribute as far as the end of the code array. */
export function readCode(body: ByteReader, pool: ConstantPool, className: string, method: MethodInfo): Code {
  const place = `${className}.${method.name}${method.descriptor}`;
  const maxStack = body.u2();
  const maxLocals = body.u2();
  const decoder = new InstructionDecoder(body.section(body.u4(), 'code'), pool);
  const instructions = decoder.decode(maxLocals, place);
  const lines: LineNumber[] = [];
  const variables: LocalVariable[] = [];
  let declaredFrames: Code['declaredFrames'];

  function expandFrames(table: ByteReader): DeclaredFrame[] {
    try {
      return readFrames(table, pool, decoder, entryLocals(className, method), { maxStack, maxLocals });
    } catch (error) {
      throw located(error, place);
    }
  }

  try {
    const handlers = body.list(() => readHandler(body, pool, decoder));
    readAttributes(body, pool, (name, table) => {
      if (name === 'LineNumberTable') {
        readLines(table, decoder, lines);
      } else if (name === 'LocalVariableTable') {
        readVariables(table, pool, decoder, maxLocals, variables);
      } else if (name === 'StackMapTable' && pool.version >= 50) {
        const frames = deferred(table);
        declaredFrames = () => expandFrames(frames.fork());
      } else {
        return false;
      }
      return true;
    });
    body.expectEnd();
    lines.sort((first, second) => first.start - second.start);
    return { maxStack, maxLocals, instructions, handlers, lines, variables, declaredFrames };
  } catch (error) {
    throw located(error, place);
  }
}

function readHandler(body: ByteReader, pool: ConstantPool, decoder: InstructionDecoder): Handler {
  const startPc = body.u2();
  const endPc = body.u2();
  const targetPc = body.u2();
  const catchType = pool.optionalClassName(body.u2());
  const start = decoder.indexAt(startPc);
  const end = decoder.indexAt(endPc);
  const target = decoder.indexAt(targetPc);
  const inRange = startPc < endPc && endPc <= decoder.length && targetPc < decoder.length;
  if (inRange && start >= 0 && end >= 0 && target >= 0) return { start, end, target, catchType };

  const handler = `the exception handler at pc ${targetPc}, for pc ${startPc} to ${endPc},`;
  if (!inRange) throw formatError(`${handler} has an empty range or lies outside the code`);
  throw formatError(`${handler} points into the middle of an instruction`);
}

function readLines(table: ByteReader, decoder: InstructionDecoder, lines: LineNumber[]): void {
  for (let left = table.u2(); left > 0; left--) {
    let pc = table.u2();
    const line = table.u2();
    if (pc >= decoder.length) throw formatError(`LineNumberTable names pc ${pc}, which is outside the code`);
    // A line may start within an instruction, and then applies from the next one.
    while (decoder.indexAt(pc) < 0) pc++;
    if (pc < decoder.length) lines.push({ start: decoder.indexAt(pc), line });
  }
}

function readVariables(
  table: ByteReader,
  pool: ConstantPool,
  decoder: InstructionDecoder,
  maxLocals: number,
  variables: LocalVariable[],
): void {
  for (let left = table.u2(); left > 0; left--) {
    const startPc = table.u2();
    const endPc = startPc + table.u2();
    const name = checkFieldName(pool.utf8(table.u2()));
    const descriptor = checkFieldDescriptor(pool.utf8(table.u2()));
    const local = table.u2();
    if (startPc >= decoder.length || endPc > decoder.length) {
      throw formatError(`LocalVariableTable gives ${name} a range outside the code`);
    }
    if (local + slotsOf(kindOf(descriptor)) > maxLocals) {
      throw formatError(`LocalVariableTable puts ${name} in slot ${local}, but the method has ${maxLocals} slots`);
    }
    const start = decoder.indexAt(startPc);
    const end = decoder.indexAt(endPc);
    // Old compilers wrote ranges that miss the instruction boundaries, and HotSpot forgives them.
    if (start >= 0 && end >= 0) variables.push({ start, end, local, name, descriptor });
    else if (pool.version > 50) throw formatError(`LocalVariableTable starts or ends ${name} within an instruction`);
  }
}
