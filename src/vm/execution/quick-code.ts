// The interpreter's form of a method: four words for each instruction, in linear memory.
//
//     +0 opcode | argument words << 8    +1 a    +2 b    +3 c
//
// Locals are word offsets from `fp` and targets are word indices. An instruction that names a class or a member starts
// as `link`, and the linker rewrites it into a quick form the first time that it runs. On any jump, c counts down to
// compiling the loop. On a call, c counts executions and b is the receiver's class record, while there is only one.

import type { Instruction, InstructionIndex, SwitchCase } from '../../bytecode/class-model.js';
import { slotsOf } from '../../bytecode/descriptors.js';
import { instructionTable } from '../../bytecode/instruction-table.js';
import { constantKind } from '../../bytecode/stack-effect.js';
import { type JavaMethod, MethodWord } from '../classes/java-method.js';
import { verifyClass } from '../classes/verification.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { WordIndex } from '../memory/address-space.js';
import { SLOT_WORDS } from '../threads/java-thread.js';
import { writeValue } from './host-values.js';

export const INSTRUCTION_WORDS = 4;
export const MANY_RECEIVERS = -1;

export enum Quick {
  /** The driver runs this instruction, and may rewrite it. */
  link = 202,
  hostFrame,
  /** a is the value; for a wide one, b and c are. */
  constant,
  wideConstant,
  /** a is a root that holds a string or a class. */
  rootConstant,
  /** a is the field's offset, and b the letter of a narrow type. */
  getField,
  getWideField,
  putField,
  putWideField,
  putNarrowField,
  putReferenceField,
  /** a is the field, b the class's ready word, and c the letter of the field's type. */
  getStatic,
  getWideStatic,
  putStatic,
  putWideStatic,
  /** a is the method's record, and b the class's ready word. */
  callStatic,
  callDirect,
  /** a is the offset in the class record. */
  callVirtual,
  /** a is the call's class cache. */
  callInterface,
  /** a is the class's record, b an instance's size or an element's shift, and c the site, once it has one. */
  newInstance,
  newArray,
  checkCast,
  instanceOf,
}

const LINKED_FAMILIES: ReadonlySet<string> = new Set(['field', 'invoke', 'constant']);

export class QuickCode {
  /** The `ip` of every host frame. A return moves it on by one instruction, so there are two. */
  readonly hostIp: WordIndex;
  /** In the order of their code. */
  private readonly prepared: JavaMethod[] = [];

  constructor(private readonly machine: Machine) {
    this.hostIp = this.allocate(2 * INSTRUCTION_WORDS);
    this.write(this.hostIp, Quick.hostFrame);
    this.write(this.hostIp + INSTRUCTION_WORDS, Quick.hostFrame);
  }

  isHost(ip: WordIndex): boolean {
    return ip <= this.hostIp + INSTRUCTION_WORDS;
  }

  methodAt(ip: WordIndex): JavaMethod {
    const { prepared } = this;
    let low = 0;
    for (let high = prepared.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (prepared[middle].codeStart <= ip) low = middle;
      else high = middle - 1;
    }
    return prepared[low];
  }

  write(ip: WordIndex, opcode: number, a = 0, b = 0, c = 0): void {
    const { words } = this.machine.memory;
    words[ip] = opcode;
    words[ip + 1] = a;
    words[ip + 2] = b;
    words[ip + 3] = c;
  }

  /** Verifies the method's class if need be, and translates the method. */
  prepare(method: JavaMethod): void {
    if (method.codeStart !== 0) return;
    if (method.isAbstract) throw new JavaError('AbstractMethodError', `'${method.sourceName}'`);
    verifyClass(method.owner);
    const { words } = this.machine.memory;
    const { body } = method;
    method.codeStart = this.allocate(body.instructions.length * INSTRUCTION_WORDS);
    this.prepared.push(method);
    body.instructions.forEach((instruction, at) => {
      this.translate(method, instruction, at);
    });
    words[method.wordOf(MethodWord.code)] = method.codeStart;
    words[method.wordOf(MethodWord.localWords)] = body.maxLocals * SLOT_WORDS;
    words[method.wordOf(MethodWord.frameWords)] = (body.maxLocals + body.maxStack) * SLOT_WORDS;
    words[method.wordOf(MethodWord.callLimit)] = this.machine.tiering.callThresholdOf(method);
  }

  private translate(method: JavaMethod, instruction: Instruction, at: InstructionIndex): void {
    const { op, local, count, target, cases, constant, className } = instruction;
    const { family } = instructionTable[op];
    const ip = ipOf(method, at);
    const countdown = this.machine.tiering.loopThreshold;
    if (constant && (typeof constant.value === 'number' || typeof constant.value === 'bigint')) {
      const kind = constantKind(constant);
      this.write(ip, slotsOf(kind) === 2 ? Quick.wideConstant : Quick.constant);
      writeValue(this.machine.memory, ip + slotsOf(kind), kind, constant.value);
    } else if (className !== undefined || LINKED_FAMILIES.has(family)) {
      this.write(ip, Quick.link);
    } else if (cases) {
      this.write(ip, op, ipOf(method, target), this.switchTable(method, cases), countdown);
    } else if (target >= 0) {
      this.write(ip, op, ipOf(method, target), at + 1, countdown);
    } else if (family === 'ret') {
      this.write(ip, op, local * SLOT_WORDS, method.codeStart, countdown);
    } else if (family === 'return') {
      this.write(ip, op, method.resultDescriptor.charCodeAt(0));
    } else {
      this.write(ip, op, local * SLOT_WORDS, count);
    }
  }

  /** The number of cases, then a key and a target for each. */
  private switchTable(method: JavaMethod, cases: readonly SwitchCase[]): WordIndex {
    const table = this.allocate(1 + 2 * cases.length);
    const entries = cases.flatMap(({ key, target }) => [key, ipOf(method, target)]);
    this.machine.memory.words.set([cases.length].concat(entries), table);
    return table;
  }

  private allocate(words: number): WordIndex {
    return this.machine.memory.allocateMetadata(4 * words) >> 2;
  }
}

export function ipOf(method: JavaMethod, at: InstructionIndex): WordIndex {
  return method.codeStart + at * INSTRUCTION_WORDS;
}

export function indexOf(method: JavaMethod, ip: WordIndex): InstructionIndex {
  return (ip - method.codeStart) / INSTRUCTION_WORDS;
}
