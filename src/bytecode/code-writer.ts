// Writes the body of a Code attribute, with its handlers, debugging tables and StackMapTable.

import type { ByteWriter } from './byte-writer.js';
import type { Code, DeclaredFrame, DeclaredType } from './class-model.js';
import { DECLARED_TAGS, FrameCode } from './declared-frames.js';
import { encodeInstructions } from './instruction-encoder.js';
import type { PoolBuilder } from './pool-builder.js';

/** A frame can add or drop this many locals without being written in full. */
const MAX_LOCALS_CHANGE = 3;

/** `entry` holds the locals of the method's implicit first frame. */
export function writeCode(out: ByteWriter, pool: PoolBuilder, code: Code, entry: readonly DeclaredType[]): void {
  const { bytes, pcs } = encodeInstructions(code.instructions, pool);
  out.u2(code.maxStack);
  out.u2(code.maxLocals);
  out.sized(() => out.append(bytes));
  out.list('exception handlers', code.handlers, (handler) => {
    out.u2(pcs[handler.start]);
    out.u2(pcs[handler.end]);
    out.u2(pcs[handler.target]);
    out.u2(pool.className(handler.catchType));
  });

  function writeLines(): void {
    out.list('line numbers', code.lines, ({ start, line }) => {
      out.u2(pcs[start]);
      out.u2(line);
    });
  }

  function writeVariables(): void {
    out.list('local variables', code.variables, (variable) => {
      out.u2(pcs[variable.start]);
      out.u2(pcs[variable.end] - pcs[variable.start]);
      out.u2(pool.utf8(variable.name));
      out.u2(pool.utf8(variable.descriptor));
      out.u2(variable.local);
    });
  }

  const frames = code.declaredFrames?.() ?? [];
  pool.writeAttributes(out, [
    code.lines.length > 0 && ['LineNumberTable', writeLines],
    code.variables.length > 0 && ['LocalVariableTable', writeVariables],
    frames.length > 0 && ['StackMapTable', () => writeFrames(out, pool, frames, entry, pcs)],
  ]);
}

function sameType(first: DeclaredType, second: DeclaredType): boolean {
  if (first.tag === 'object') return second.tag === 'object' && first.className === second.className;
  if (first.tag === 'uninitialized') return second.tag === 'uninitialized' && first.created === second.created;
  return first.tag === second.tag;
}

function writeFrames(
  out: ByteWriter,
  pool: PoolBuilder,
  frames: readonly DeclaredFrame[],
  entry: readonly DeclaredType[],
  pcs: readonly number[],
): void {
  function writeType(type: DeclaredType): void {
    out.u1(DECLARED_TAGS.indexOf(type.tag));
    if (type.tag === 'object') out.u2(pool.className(type.className));
    if (type.tag === 'uninitialized') out.u2(pcs[type.created]);
  }

  let previousPc = -1;
  let previous = entry;
  out.list('stack map frames', frames, ({ at, locals, stack }) => {
    const delta = pcs[at] - previousPc - 1;
    const change = locals.length - previous.length;
    const agrees = locals.every((type, index) => index >= previous.length || sameType(type, previous[index]));
    if (agrees && change === 0 && stack.length <= 1) {
      if (delta < FrameCode.oneItem) {
        out.u1((stack.length === 0 ? FrameCode.same : FrameCode.oneItem) + delta);
      } else {
        out.u1(stack.length === 0 ? FrameCode.sameExtended : FrameCode.oneItemExtended);
        out.u2(delta);
      }
      stack.forEach(writeType);
    } else if (agrees && Math.abs(change) <= MAX_LOCALS_CHANGE && stack.length === 0) {
      out.u1(FrameCode.sameExtended + change);
      out.u2(delta);
      locals.slice(previous.length).forEach(writeType);
    } else {
      out.u1(FrameCode.full);
      out.u2(delta);
      out.list('locals in a frame', locals, writeType);
      out.list('stack items in a frame', stack, writeType);
    }
    previousPc = pcs[at];
    previous = locals;
  });
}
