// The StackMapTable attribute (JVM specification §4.7.4), where each frame is written as a change to the one before.
// This file holds its vocabulary and expands it into whole frames.

import { type ByteReader, formatError, verifyError } from './byte-reader.js';
import { Access, type Code, type DeclaredFrame, type DeclaredType, type MethodInfo } from './class-model.js';
import type { ConstantPool } from './constant-pool.js';
import { classOfDescriptor, kindOf, parseMethodType } from './descriptors.js';
import { MAX_DECLARED_TYPES } from './input-limits.js';
import type { InstructionDecoder } from './instruction-decoder.js';

/** In the order of their codes. */
export const DECLARED_TAGS: readonly DeclaredType['tag'][] = [
  'top',
  'int',
  'float',
  'double',
  'long',
  'null',
  'uninitializedThis',
  'object',
  'uninitialized',
];

/** The first byte of a frame. Codes just below `sameExtended` drop locals, and those just above it add some. */
export enum FrameCode {
  same = 0,
  oneItem = 64,
  reserved = 128,
  oneItemExtended = 247,
  sameExtended = 251,
  full = 255,
}

function declaredTypeOf(descriptor: string): DeclaredType {
  const kind = kindOf(descriptor);
  if (kind === 'A') return { tag: 'object', className: classOfDescriptor(descriptor) };
  return { tag: kind === 'J' ? 'long' : kind === 'F' ? 'float' : kind === 'D' ? 'double' : 'int' };
}

/** The locals of the implicit frame that comes before the first in the table. */
export function entryLocals(className: string, method: MethodInfo): DeclaredType[] {
  const parameters = parseMethodType(method.descriptor).parameters.map(declaredTypeOf);
  if (method.access & Access.static) return parameters;
  const unfinished = method.name === '<init>' && className !== 'java/lang/Object';
  return [unfinished ? { tag: 'uninitializedThis' } : { tag: 'object', className }, ...parameters];
}

export function readFrames(
  table: ByteReader,
  pool: ConstantPool,
  decoder: InstructionDecoder,
  entry: readonly DeclaredType[],
  limits: Pick<Code, 'maxStack' | 'maxLocals'>,
): DeclaredFrame[] {
  function instructionAt(pc: number): number {
    const index = pc < decoder.length ? decoder.indexAt(pc) : -1;
    if (index < 0) throw verifyError(`StackMapTable names pc ${pc}, where no instruction starts`);
    return index;
  }

  function readType(): DeclaredType {
    const code = table.u1();
    const tag = DECLARED_TAGS[code];
    if (!tag) throw formatError(`StackMapTable has the unknown type code ${code}`);
    if (tag === 'object') return { tag, className: pool.className(table.u2()) };
    return tag === 'uninitialized' ? { tag, created: instructionAt(table.u2()) } : { tag };
  }

  let pc = -1;
  let locals = entry;
  let typeCount = 0;
  const frames = table.list(() => {
    const code = table.u1();
    if (code >= FrameCode.reserved && code < FrameCode.oneItemExtended) {
      throw formatError(`StackMapTable has the unknown frame type ${code}`);
    }
    pc += 1 + (code < FrameCode.reserved ? code % FrameCode.oneItem : table.u2());
    let stack: DeclaredType[] = [];
    if (code === FrameCode.full) {
      locals = table.list(readType);
      stack = table.list(readType);
    } else if (code > FrameCode.sameExtended) {
      locals = [...locals, ...Array.from({ length: code - FrameCode.sameExtended }, readType)];
    } else if (code > FrameCode.oneItemExtended) {
      const kept = locals.length - (FrameCode.sameExtended - code);
      if (kept < 0) throw formatError(`the StackMapTable frame at pc ${pc} drops more locals than there are`);
      locals = locals.slice(0, kept);
    } else if (code >= FrameCode.oneItem) {
      stack = [readType()];
    }
    if (locals.length > limits.maxLocals || stack.length > limits.maxStack) {
      throw formatError(`the StackMapTable frame at pc ${pc} is larger than the method's limits`);
    }
    typeCount += locals.length + stack.length;
    if (typeCount > MAX_DECLARED_TYPES) {
      throw formatError(`the StackMapTable expands to more than the limit of ${MAX_DECLARED_TYPES} types`);
    }
    return { at: instructionAt(pc), locals, stack };
  });
  table.expectEnd();
  return frames;
}
