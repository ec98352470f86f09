// The interpreter's dispatch loop. It does the common case of each instruction and nothing else: it never throws,
// collects or calls compiled code. For all of that it stops, with the instruction not yet begun, and the driver takes
// over. Frames are drawn in java-thread.ts, and instructions in quick-code.ts.
//
// `sp` and `fp` count words, two to a slot. A long or a double fills the first of its two slots.

// biome-ignore-all lint/suspicious/noConfusingLabels: labelled blocks let the cases share their tails without a call.

import { Op } from '../../bytecode/opcodes.js';
import {
  type Address,
  arrayBytes,
  CONTESTED_BIT,
  ELEMENTS_OFFSET,
  LENGTH_OFFSET,
  STATUS_OFFSET,
} from '../../gc/object-layout.js';
import {
  CACHE_ANSWER,
  CLASS_CACHE_OFFSET,
  CLASS_ELEMENT,
  CLASS_READY,
  CLASS_SELF,
  LOCK_CURSOR,
  TICKS,
} from '../../jit/abi.js';
import { MethodWord } from '../classes/java-method.js';
import type { Machine } from '../machine.js';
import type { WordIndex } from '../memory/address-space.js';
import { CONTROL_WORDS, type JavaThread, SLOT_WORDS } from '../threads/java-thread.js';
import { INTERPRETER_TICKS } from '../tuning.js';
import {
  addLongs,
  compareFloats,
  compareLongs,
  divideLongs,
  doubleToLong,
  longToDouble,
  longToFloat,
  multiplyLongs,
  narrow,
  negateLong,
  shiftLongLeft,
  shiftLongRight,
  toInt,
} from './numerics.js';
import { INSTRUCTION_WORDS, MANY_RECEIVERS, Quick } from './quick-code.js';

/** Why the interpreter stopped. */
export enum Stop {
  /** The instruction needs linking, initialisation, a collection or a monitor, or it throws. */
  instruction,
  /** The method whose record is the thread's `operand` is new, hot or compiled, or its frame does not fit. */
  call,
  /** The backward jump at the thread's `operand` has been taken often. `ip` is already at its target. */
  hotLoop,
  hostFrame,
  timeSlice,
  /** The interpreter is single-stepping, and has run one instruction. */
  step,
}

const SIGN_BIT = 1 << 31;
const MAX_QUICK_LENGTH = 1 << 24;

/** The loop closes over the machine's arrays, so that the engine can treat them as constants. */
export function createInterpreter(machine: Machine, singleSteps: boolean): (thread: JavaThread) => Stop {
  const { heap, subtyping } = machine;
  const { collector } = heap;
  const { bytes, chars, shorts, words, floats, doubles, longs, lockStackEnd } = machine.memory;
  // An array class would load Object, before the class library has been chosen.
  const booleanClass = machine.classes.primitive('Z').record;

  return function interpret(thread: JavaThread): Stop {
    let { ip, fp, sp, cp } = thread;
    const { stackRoom } = thread;
    let stop = Stop.instruction;
    let target = 0;
    let steps = 0;

    // A case ends by leaving the switch, for the next instruction, or by leaving one of the labelled blocks around it.
    run: for (;;) {
      if (singleSteps && steps++ > 0) {
        stop = Stop.step;
        break;
      }
      call: {
        jump: {
          branch: {
            switch (words[ip] & 0xff) {
              // Constants, locals and the operand stack.
              case Op.nop:
                break;
              case Op.aconst_null:
                words[sp] = 0;
                sp += 2;
                break;
              case Quick.constant:
                words[sp] = words[ip + 1];
                sp += 2;
                break;
              case Quick.wideConstant:
                words[sp] = words[ip + 2];
                words[sp + 1] = words[ip + 3];
                sp += 4;
                break;
              case Quick.rootConstant:
                words[sp] = words[words[ip + 1]];
                if (words[sp] === 0) break run;
                sp += 2;
                break;
              case Op.iload:
              case Op.fload:
              case Op.aload:
                words[sp] = words[fp + words[ip + 1]];
                sp += 2;
                break;
              case Op.lload:
              case Op.dload:
                copySlot(words, sp, fp + words[ip + 1]);
                sp += 4;
                break;
              case Op.istore:
              case Op.fstore:
              case Op.astore:
                sp -= 2;
                words[fp + words[ip + 1]] = words[sp];
                break;
              case Op.lstore:
              case Op.dstore:
                sp -= 4;
                copySlot(words, fp + words[ip + 1], sp);
                break;
              case Op.iinc:
                words[fp + words[ip + 1]] = (words[fp + words[ip + 1]] + words[ip + 2]) | 0;
                break;
              case Op.pop:
                sp -= 2;
                break;
              case Op.pop2:
                sp -= 4;
                break;
              case Op.dup:
                words[sp] = words[sp - 2];
                sp += 2;
                break;
              case Op.dup_x1:
                sp = duplicate(words, sp, 1, 1);
                break;
              case Op.dup_x2:
                sp = duplicate(words, sp, 1, 2);
                break;
              case Op.dup2:
                sp = duplicate(words, sp, 2, 0);
                break;
              case Op.dup2_x1:
                sp = duplicate(words, sp, 2, 1);
                break;
              case Op.dup2_x2:
                sp = duplicate(words, sp, 2, 2);
                break;
              case Op.swap: {
                const top = words[sp - 2];
                words[sp - 2] = words[sp - 4];
                words[sp - 4] = top;
                break;
              }

              // Arithmetic.
              case Op.iadd:
                sp -= 2;
                words[sp - 2] = (words[sp - 2] + words[sp]) | 0;
                break;
              case Op.isub:
                sp -= 2;
                words[sp - 2] = (words[sp - 2] - words[sp]) | 0;
                break;
              case Op.imul:
                sp -= 2;
                words[sp - 2] = Math.imul(words[sp - 2], words[sp]);
                break;
              case Op.idiv:
                if (words[sp - 2] === 0) break run;
                sp -= 2;
                words[sp - 2] = (words[sp - 2] / words[sp]) | 0;
                break;
              case Op.irem:
                if (words[sp - 2] === 0) break run;
                sp -= 2;
                words[sp - 2] = (words[sp - 2] % words[sp]) | 0;
                break;
              case Op.ineg:
                words[sp - 2] = (0 - words[sp - 2]) | 0;
                break;
              case Op.ishl:
                sp -= 2;
                words[sp - 2] <<= words[sp];
                break;
              case Op.ishr:
                sp -= 2;
                words[sp - 2] >>= words[sp];
                break;
              case Op.iushr:
                sp -= 2;
                words[sp - 2] >>>= words[sp];
                break;
              case Op.iand:
                sp -= 2;
                words[sp - 2] &= words[sp];
                break;
              case Op.ior:
                sp -= 2;
                words[sp - 2] |= words[sp];
                break;
              case Op.ixor:
                sp -= 2;
                words[sp - 2] ^= words[sp];
                break;
              case Op.ladd:
                sp -= 4;
                addLongs(words, sp - 4, sp);
                break;
              case Op.lsub:
                sp -= 4;
                negateLong(words, sp);
                addLongs(words, sp - 4, sp);
                break;
              case Op.lmul:
                sp -= 4;
                multiplyLongs(words, sp - 4, sp);
                break;
              case Op.ldiv:
              case Op.lrem:
                if ((words[sp - 4] | words[sp - 3]) === 0) break run;
                sp -= 4;
                divideLongs(words, longs, sp - 4, sp, words[ip] === Op.lrem);
                break;
              case Op.lneg:
                negateLong(words, sp - 4);
                break;
              case Op.lshl:
                sp -= 2;
                shiftLongLeft(words, sp - 4, words[sp]);
                break;
              case Op.lshr:
              case Op.lushr:
                sp -= 2;
                shiftLongRight(words, sp - 4, words[sp], words[ip] === Op.lshr);
                break;
              case Op.land:
                sp -= 4;
                words[sp - 4] &= words[sp];
                words[sp - 3] &= words[sp + 1];
                break;
              case Op.lor:
                sp -= 4;
                words[sp - 4] |= words[sp];
                words[sp - 3] |= words[sp + 1];
                break;
              case Op.lxor:
                sp -= 4;
                words[sp - 4] ^= words[sp];
                words[sp - 3] ^= words[sp + 1];
                break;
              case Op.fadd:
                sp -= 2;
                floats[sp - 2] += floats[sp];
                break;
              case Op.fsub:
                sp -= 2;
                floats[sp - 2] -= floats[sp];
                break;
              case Op.fmul:
                sp -= 2;
                floats[sp - 2] *= floats[sp];
                break;
              case Op.fdiv:
                sp -= 2;
                floats[sp - 2] /= floats[sp];
                break;
              case Op.frem:
                sp -= 2;
                floats[sp - 2] %= floats[sp];
                break;
              case Op.fneg:
                words[sp - 2] ^= SIGN_BIT;
                break;
              case Op.dadd:
                sp -= 4;
                doubles[(sp >> 1) - 2] += doubles[sp >> 1];
                break;
              case Op.dsub:
                sp -= 4;
                doubles[(sp >> 1) - 2] -= doubles[sp >> 1];
                break;
              case Op.dmul:
                sp -= 4;
                doubles[(sp >> 1) - 2] *= doubles[sp >> 1];
                break;
              case Op.ddiv:
                sp -= 4;
                doubles[(sp >> 1) - 2] /= doubles[sp >> 1];
                break;
              case Op.drem:
                sp -= 4;
                doubles[(sp >> 1) - 2] %= doubles[sp >> 1];
                break;
              case Op.dneg:
                words[sp - 3] ^= SIGN_BIT;
                break;

              // Conversions and comparisons.
              case Op.i2l:
                words[sp - 1] = words[sp - 2] >> 31;
                sp += 2;
                break;
              case Op.i2f:
                floats[sp - 2] = words[sp - 2];
                break;
              case Op.i2d:
                doubles[(sp >> 1) - 1] = words[sp - 2];
                sp += 2;
                break;
              case Op.l2i:
                sp -= 2;
                break;
              case Op.l2f:
                sp -= 2;
                floats[sp - 2] = longToFloat(words, sp - 2);
                break;
              case Op.l2d:
                doubles[(sp >> 1) - 2] = longToDouble(words, sp - 4);
                break;
              case Op.f2i:
                words[sp - 2] = toInt(floats[sp - 2]);
                break;
              case Op.f2l:
                doubleToLong(words, sp - 2, floats[sp - 2]);
                sp += 2;
                break;
              case Op.f2d:
                doubles[(sp >> 1) - 1] = floats[sp - 2];
                sp += 2;
                break;
              case Op.d2i:
                sp -= 2;
                words[sp - 2] = toInt(doubles[(sp >> 1) - 1]);
                break;
              case Op.d2l:
                doubleToLong(words, sp - 4, doubles[(sp >> 1) - 2]);
                break;
              case Op.d2f:
                sp -= 2;
                floats[sp - 2] = doubles[(sp >> 1) - 1];
                break;
              case Op.i2b:
                words[sp - 2] = (words[sp - 2] << 24) >> 24;
                break;
              case Op.i2c:
                words[sp - 2] &= 0xffff;
                break;
              case Op.i2s:
                words[sp - 2] = (words[sp - 2] << 16) >> 16;
                break;
              case Op.lcmp:
                sp -= 6;
                words[sp - 2] = compareLongs(words, sp - 2, sp + 2);
                break;
              case Op.fcmpl:
              case Op.fcmpg:
                sp -= 2;
                words[sp - 2] = compareFloats(floats[sp - 2], floats[sp], words[ip] === Op.fcmpg ? 1 : -1);
                break;
              case Op.dcmpl:
              case Op.dcmpg: {
                const unordered = words[ip] === Op.dcmpg ? 1 : -1;
                sp -= 6;
                words[sp - 2] = compareFloats(doubles[(sp >> 1) - 1], doubles[(sp >> 1) + 1], unordered);
                break;
              }

              // Jumps and returns.
              case Op.ifeq:
              case Op.ifnull:
                sp -= 2;
                if (words[sp] === 0) break branch;
                break;
              case Op.ifne:
              case Op.ifnonnull:
                sp -= 2;
                if (words[sp] !== 0) break branch;
                break;
              case Op.iflt:
                sp -= 2;
                if (words[sp] < 0) break branch;
                break;
              case Op.ifge:
                sp -= 2;
                if (words[sp] >= 0) break branch;
                break;
              case Op.ifgt:
                sp -= 2;
                if (words[sp] > 0) break branch;
                break;
              case Op.ifle:
                sp -= 2;
                if (words[sp] <= 0) break branch;
                break;
              case Op.if_icmpeq:
              case Op.if_acmpeq:
                sp -= 4;
                if (words[sp] === words[sp + 2]) break branch;
                break;
              case Op.if_icmpne:
              case Op.if_acmpne:
                sp -= 4;
                if (words[sp] !== words[sp + 2]) break branch;
                break;
              case Op.if_icmplt:
                sp -= 4;
                if (words[sp] < words[sp + 2]) break branch;
                break;
              case Op.if_icmpge:
                sp -= 4;
                if (words[sp] >= words[sp + 2]) break branch;
                break;
              case Op.if_icmpgt:
                sp -= 4;
                if (words[sp] > words[sp + 2]) break branch;
                break;
              case Op.if_icmple:
                sp -= 4;
                if (words[sp] <= words[sp + 2]) break branch;
                break;
              case Op.goto:
                break branch;
              case Op.jsr:
                words[sp] = words[ip + 2];
                sp += 2;
                break branch;
              case Op.ret:
                target = words[ip + 2] + words[fp + words[ip + 1]] * INSTRUCTION_WORDS;
                break jump;
              case Op.tableswitch:
              case Op.lookupswitch:
                sp -= 2;
                target = findCase(words, words[ip + 2], words[sp]) || words[ip + 1];
                break jump;
              case Op.ireturn:
                words[fp] = narrow(words[sp - 2], words[ip + 1]);
                sp = fp + 2;
                ip = words[cp];
                fp = words[cp + 1];
                cp += CONTROL_WORDS;
                break;
              case Op.freturn:
              case Op.areturn:
                words[fp] = words[sp - 2];
                sp = fp + 2;
                ip = words[cp];
                fp = words[cp + 1];
                cp += CONTROL_WORDS;
                break;
              case Op.lreturn:
              case Op.dreturn:
                copySlot(words, fp, sp - 4);
                sp = fp + 4;
                ip = words[cp];
                fp = words[cp + 1];
                cp += CONTROL_WORDS;
                break;
              case Op.return:
                sp = fp;
                ip = words[cp];
                fp = words[cp + 1];
                cp += CONTROL_WORDS;
                break;

              // Arrays. A null array reads as empty, so the bounds check covers it.
              case Op.arraylength:
                if (words[sp - 2] === 0) break run;
                words[sp - 2] = words[(words[sp - 2] + LENGTH_OFFSET) >>> 2];
                break;
              case Op.iaload:
              case Op.faload:
              case Op.aaload:
                if (isOutside(words, sp - 4)) break run;
                sp -= 2;
                words[sp - 2] = words[element(words, sp - 2, 2)];
                break;
              case Op.baload:
                if (isOutside(words, sp - 4)) break run;
                sp -= 2;
                words[sp - 2] = bytes[element(words, sp - 2, 0)];
                break;
              case Op.caload:
                if (isOutside(words, sp - 4)) break run;
                sp -= 2;
                words[sp - 2] = chars[element(words, sp - 2, 1)];
                break;
              case Op.saload:
                if (isOutside(words, sp - 4)) break run;
                sp -= 2;
                words[sp - 2] = shorts[element(words, sp - 2, 1)];
                break;
              case Op.laload:
              case Op.daload:
                if (isOutside(words, sp - 4)) break run;
                copySlot(words, sp - 4, element(words, sp - 4, 3) * 2);
                break;
              case Op.iastore:
              case Op.fastore:
                if (isOutside(words, sp - 6)) break run;
                sp -= 6;
                words[element(words, sp, 2)] = words[sp + 4];
                break;
              case Op.castore:
              case Op.sastore:
                if (isOutside(words, sp - 6)) break run;
                sp -= 6;
                chars[element(words, sp, 1)] = words[sp + 4];
                break;
              case Op.bastore:
                if (isOutside(words, sp - 6)) break run;
                sp -= 6;
                bytes[element(words, sp, 0)] =
                  words[sp + 4] & (elementClassOf(words, words[sp]) === booleanClass ? 1 : -1);
                break;
              case Op.lastore:
              case Op.dastore:
                if (isOutside(words, sp - 8)) break run;
                sp -= 8;
                copySlot(words, element(words, sp, 3) * 2, sp + 4);
                break;
              case Op.aastore: {
                if (isOutside(words, sp - 6)) break run;
                const array = words[sp - 6];
                const value = words[sp - 2];
                const elementClass = elementClassOf(words, array);
                if (value !== 0 && !subtyping.isSubtypeRecord(words[value >>> 2], elementClass)) break run;
                sp -= 6;
                const slot = element(words, sp, 2);
                words[slot] = value;
                collector.recordStore(array, slot << 2, value);
                break;
              }

              // Fields.
              case Quick.getField:
                if (words[sp - 2] === 0) break run;
                words[sp - 2] = words[(words[sp - 2] + words[ip + 1]) >>> 2];
                break;
              case Quick.getWideField:
                if (words[sp - 2] === 0) break run;
                copySlot(words, sp - 2, (words[sp - 2] + words[ip + 1]) >>> 2);
                sp += 2;
                break;
              case Quick.putField:
                if (words[sp - 4] === 0) break run;
                sp -= 4;
                words[(words[sp] + words[ip + 1]) >>> 2] = words[sp + 2];
                break;
              case Quick.putNarrowField:
                if (words[sp - 4] === 0) break run;
                sp -= 4;
                words[(words[sp] + words[ip + 1]) >>> 2] = narrow(words[sp + 2], words[ip + 2]);
                break;
              case Quick.putWideField:
                if (words[sp - 6] === 0) break run;
                sp -= 6;
                copySlot(words, (words[sp] + words[ip + 1]) >>> 2, sp + 2);
                break;
              case Quick.putReferenceField: {
                if (words[sp - 4] === 0) break run;
                sp -= 4;
                const slot = (words[sp] + words[ip + 1]) | 0;
                words[slot >>> 2] = words[sp + 2];
                collector.recordStore(words[sp], slot, words[sp + 2]);
                break;
              }
              case Quick.getStatic:
                if (words[words[ip + 2]] === 0) break run;
                words[sp] = words[words[ip + 1]];
                sp += 2;
                break;
              case Quick.getWideStatic:
                if (words[words[ip + 2]] === 0) break run;
                copySlot(words, sp, words[ip + 1]);
                sp += 4;
                break;
              case Quick.putStatic:
                if (words[words[ip + 2]] === 0) break run;
                sp -= 2;
                words[words[ip + 1]] = narrow(words[sp], words[ip + 3]);
                break;
              case Quick.putWideStatic:
                if (words[words[ip + 2]] === 0) break run;
                sp -= 4;
                copySlot(words, words[ip + 1], sp);
                break;

              // Objects.
              case Quick.newInstance:
                if (words[(words[ip + 1] + CLASS_READY) >> 2] === 0) break run;
                words[sp] = heap.tryAllocate(words[ip + 3], words[ip + 2]);
                if (words[sp] === 0) break run;
                sp += 2;
                break;
              case Quick.newArray: {
                const length = words[sp - 2];
                if (length >>> 0 > MAX_QUICK_LENGTH) break run;
                const array = heap.tryAllocate(words[ip + 3], arrayBytes(length, words[ip + 2]));
                if (array === 0) break run;
                words[(array + LENGTH_OFFSET) >>> 2] = length;
                words[sp - 2] = array;
                break;
              }
              case Quick.checkCast:
                if (words[sp - 2] !== 0 && !subtyping.isSubtypeRecord(words[words[sp - 2] >>> 2], words[ip + 1]))
                  break run;
                break;
              case Quick.instanceOf:
                words[sp - 2] = subtyping.isSubtypeRecord(words[words[sp - 2] >>> 2], words[ip + 1]) ? 1 : 0;
                break;
              case Op.monitorenter: {
                const cursor = words[LOCK_CURSOR >> 2];
                if (words[sp - 2] === 0 || isContested(words, words[sp - 2]) || cursor >= lockStackEnd) break run;
                sp -= 2;
                words[cursor >> 2] = words[sp];
                words[LOCK_CURSOR >> 2] = cursor + 4;
                break;
              }
              case Op.monitorexit: {
                const newest = words[LOCK_CURSOR >> 2] - 4;
                if (words[newest >> 2] !== words[sp - 2] || isContested(words, words[sp - 2])) break run;
                sp -= 2;
                words[LOCK_CURSOR >> 2] = newest;
                break;
              }

              // Calls. Each leaves the record of its callee in `target`.
              case Quick.callStatic:
                if (words[words[ip + 2]] === 0) break run;
                target = words[ip + 1];
                break call;
              case Quick.callDirect:
                if (words[sp - (words[ip] >> 8)] === 0) break run;
                target = words[ip + 1];
                break call;
              case Quick.callVirtual: {
                const receiver = words[sp - (words[ip] >> 8)];
                const record = classOf(words, receiver);
                if (record === 0) break run;
                noteReceiver(words, ip, words[receiver >>> 2], record);
                target = words[(record + words[ip + 1]) >> 2];
                break call;
              }
              case Quick.callInterface: {
                const receiver = words[sp - (words[ip] >> 8)];
                const record = classOf(words, receiver);
                const line = words[ip + 1] + words[(record + CLASS_CACHE_OFFSET) >> 2];
                if (record === 0 || words[line >> 2] !== record) break run;
                noteReceiver(words, ip, words[receiver >>> 2], record);
                target = words[(line + CACHE_ANSWER) >> 2];
                break call;
              }

              case Quick.hostFrame:
                stop = Stop.hostFrame;
                break run;
              default:
                break run;
            }
            ip += INSTRUCTION_WORDS;
            continue;
          }
          target = words[ip + 1];
        }

        const from = ip;
        ip = target;
        if (target > from) continue;
        words[TICKS >> 2] -= INTERPRETER_TICKS;
        if (words[TICKS >> 2] >= 0 && --words[from + 3] >= 0) continue;
        stop = words[TICKS >> 2] < 0 ? Stop.timeSlice : Stop.hotLoop;
        target = from;
        break;
      }

      const callee = target >> 2;
      const base = sp - (words[ip] >> 8);
      words[ip + 3]++;
      const needsDriver = words[callee + MethodWord.calls] >= words[callee + MethodWord.callLimit];
      if (needsDriver || base + words[callee + MethodWord.frameWords] - cp > stackRoom) {
        stop = Stop.call;
        break;
      }
      words[callee + MethodWord.calls]++;
      cp -= CONTROL_WORDS;
      words[cp] = ip;
      words[cp + 1] = fp;
      fp = base;
      sp = base + words[callee + MethodWord.localWords];
      ip = words[callee + MethodWord.code];
      words[TICKS >> 2] -= INTERPRETER_TICKS;
      if (words[TICKS >> 2] < 0) {
        stop = Stop.timeSlice;
        break;
      }
    }

    thread.ip = ip;
    thread.fp = fp;
    thread.sp = sp;
    thread.cp = cp;
    thread.operand = target;
    return stop;
  };
}

function copySlot(words: Int32Array, to: WordIndex, from: WordIndex): void {
  words[to] = words[from];
  words[to + 1] = words[from + 1];
}

/** Copies the top `count` slots to below the `under` slots beneath them, and returns the new `sp`. */
function duplicate(words: Int32Array, sp: WordIndex, count: number, under: number): WordIndex {
  const shift = count * SLOT_WORDS;
  const bottom = sp - shift - under * SLOT_WORDS;
  for (let from = sp - 1; from >= bottom; from--) words[from + shift] = words[from];
  for (let offset = 0; offset < shift; offset++) words[bottom + offset] = words[sp + offset];
  return sp + shift;
}

/** Checks the index in the slot after the array at `operands`. */
function isOutside(words: Int32Array, operands: WordIndex): boolean {
  return words[operands + 2] >>> 0 >= words[(words[operands] + LENGTH_OFFSET) >>> 2];
}

/** The place of that element in the view whose items are 2^shift bytes. */
function element(words: Int32Array, operands: WordIndex, shift: number): number {
  return ((words[operands] + ELEMENTS_OFFSET) >>> shift) + words[operands + 2];
}

function isContested(words: Int32Array, object: Address): boolean {
  return (words[(object + STATUS_OFFSET) >>> 2] & CONTESTED_BIT) !== 0;
}

/** The class of null is 0. */
function classOf(words: Int32Array, object: Address): Address {
  return words[(words[object >>> 2] + CLASS_SELF) >> 2];
}

function elementClassOf(words: Int32Array, array: Address): Address {
  return words[(words[array >>> 2] + CLASS_ELEMENT) >> 2];
}

/** A call's profile widens from one shape to one class, and then to many. */
function noteReceiver(words: Int32Array, ip: WordIndex, shape: Address, record: Address): void {
  const seen = words[ip + 2];
  if (seen === shape || seen === MANY_RECEIVERS) return;
  if (seen === 0) words[ip + 2] = shape;
  else words[ip + 2] = words[(seen + CLASS_SELF) >> 2] === record ? record : MANY_RECEIVERS;
}

/** Returns the case's target, or 0. The first probe finds any key of a table without gaps. */
function findCase(words: Int32Array, table: WordIndex, key: number): WordIndex {
  let low = 0;
  let high = words[table] - 1;
  let probe = Math.max(0, Math.min(high, key - words[table + 1]));
  while (low <= high) {
    const found = words[table + 1 + 2 * probe];
    if (found === key) return words[table + 2 + 2 * probe];
    if (found < key) low = probe + 1;
    else high = probe - 1;
    probe = (low + high) >> 1;
  }
  return 0;
}
