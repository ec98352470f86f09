// Decodes a code array into instructions, by the operand formats of the instruction table. Branches are read as
// offsets first, and turned into instruction indices once every boundary is known.

import { type ByteReader, located, TruncationError, verifyError } from './byte-reader.js';
import {
  type Instruction,
  type InstructionIndex,
  instruction,
  type MemberRef,
  type Operands,
  type SwitchCase,
} from './class-model.js';
import { type ConstantPool, Tag } from './constant-pool.js';
import { instructionTable, type OperandFormat } from './instruction-table.js';
import { argumentSlots } from './name-rules.js';
import { Op } from './opcodes.js';
import { checkInstruction, FIRST_NEWARRAY_CODE, NEWARRAY_TYPES } from './static-constraints.js';

const NO_OPERANDS: Partial<Operands> = {};

export class InstructionDecoder {
  readonly length: number;
  private readonly start: number;
  /** One more than the index of the instruction that starts at each pc, and 0 where none does. */
  private readonly boundaries: Uint32Array;
  private pc = 0;

  constructor(
    private readonly input: ByteReader,
    private readonly pool: ConstantPool,
  ) {
    this.start = input.position;
    this.length = input.end - input.position;
    this.boundaries = new Uint32Array(this.length + 1);
  }

  /** The instruction that starts at `pc`, or -1. The end of the code counts as one past the last instruction. */
  indexAt(pc: number): InstructionIndex {
    return (this.boundaries[pc] ?? 0) - 1;
  }

  /** `place` names the method, for errors. */
  decode(maxLocals: number, place: string): Instruction[] {
    const instructions: Instruction[] = [];
    const jumps: InstructionIndex[] = [];
    try {
      for (; this.pc < this.length; this.pc = this.input.position - this.start) {
        const decoded = this.readInstruction();
        checkInstruction(decoded, maxLocals, this.pool.version);
        if (decoded.target >= 0) jumps.push(instructions.length);
        this.boundaries[this.pc] = instructions.push(decoded);
      }
      this.boundaries[this.length] = instructions.length + 1;
      for (const index of jumps) instructions[index] = this.withIndices(instructions[index]);
    } catch (error) {
      throw located(error, `${place} at pc ${this.pc}`);
    }
    return instructions;
  }

  private readInstruction(): Instruction {
    const written: Op = this.input.u1();
    if (written === Op.wide) return this.readWide();
    const spec = instructionTable[written];
    if (!spec) throw verifyError(`unknown opcode 0x${written.toString(16)}`);
    if (spec.operands === 'none') return instruction(written, NO_OPERANDS, this.pc);
    try {
      return instruction(written, this.readOperands(spec.operands), this.pc);
    } catch (error) {
      // The cursor reports its end as a format error, but a cut-off instruction is the verifier's to refuse.
      throw error instanceof TruncationError ? verifyError(`${Op[written]} runs past the end of the code`) : error;
    }
  }

  private readWide(): Instruction {
    const { input } = this;
    const written: Op = input.position < input.end ? input.u1() : Op.wide;
    const format = instructionTable[written]?.operands;
    if (format !== 'local' && format !== 'localAndDelta') {
      throw verifyError('wide must be followed by a load, a store, iinc or ret');
    }
    if (input.position + (format === 'local' ? 2 : 4) > input.end) {
      throw verifyError(`wide ${Op[written]} runs past the end of the code`);
    }
    return instruction(written, { local: input.u2(), count: format === 'local' ? 0 : input.s2() }, this.pc);
  }

  private readOperands(format: OperandFormat): Partial<Operands> {
    const { input, pool } = this;
    switch (format) {
      case 'none':
        return NO_OPERANDS;
      case 'byte':
      case 'short':
        return { constant: { tag: 'int', value: format === 'byte' ? input.s1() : input.s2() } };
      case 'constant8':
      case 'constant16': {
        const index = format === 'constant8' ? input.u1() : input.u2();
        if (!pool.isLoadable(index)) throw verifyError(`expected a loadable constant, but ${pool.describe(index)}`);
        return { constant: pool.constant(index) };
      }
      case 'local':
        return { local: input.u1() };
      case 'localAndDelta':
        return { local: input.u1(), count: input.s1() };
      case 'branch16':
        return { target: this.destination(input.s2()) };
      case 'branch32':
        return { target: this.destination(input.s4()) };
      case 'tableswitch':
      case 'lookupswitch':
        return this.readSwitch(format);
      case 'field':
        return { member: pool.member(this.readIndex(Tag.Fieldref)) };
      case 'method':
        return { member: this.readMethod() };
      case 'interfaceMethod':
        return { member: this.readInterfaceMethod() };
      case 'callSite': {
        const callSite = pool.callSite(this.readIndex(Tag.InvokeDynamic));
        if (input.u2() !== 0) throw verifyError('the last two bytes of invokedynamic must be zero');
        return { callSite };
      }
      case 'class':
        return { className: pool.className(this.readIndex(Tag.Class)) };
      case 'classAndDimensions':
        return { className: pool.className(this.readIndex(Tag.Class)), count: input.u1() };
      case 'primitiveType': {
        const code = input.u1();
        const className = NEWARRAY_TYPES[code - FIRST_NEWARRAY_CODE];
        if (!className) throw verifyError(`newarray has the unknown element type ${code}`);
        return { className };
      }
    }
  }

  private readIndex(tag: Tag, alternative: Tag = tag): number {
    const index = this.input.u2();
    const found = this.pool.tagAt(index);
    if (found === tag || found === alternative) return index;
    throw verifyError(`expected a ${Tag[tag]} constant, but ${this.pool.describe(index)}`);
  }

  private readMethod(): MemberRef {
    return this.pool.member(this.readIndex(Tag.Methodref, Tag.InterfaceMethodref));
  }

  private readInterfaceMethod(): MemberRef {
    const member = this.readMethod();
    const count = this.input.u1();
    const slots = argumentSlots(member.descriptor, 1);
    if (count !== slots) throw verifyError(`invokeinterface counts ${count} argument slots, but passes ${slots}`);
    if (this.input.u1() !== 0) throw verifyError('the last byte of invokeinterface must be zero');
    return member;
  }

  private readSwitch(format: 'tableswitch' | 'lookupswitch'): Partial<Operands> {
    const { input } = this;
    while ((input.position - this.start) % 4 !== 0) {
      if (input.u1() !== 0 && this.pool.version < 51) throw verifyError(`the padding of ${format} must be zero`);
    }
    const target = this.destination(input.s4());
    const cases: SwitchCase[] = [];
    if (format === 'tableswitch') {
      const low = input.s4();
      const high = input.s4();
      if (low > high) throw verifyError(`tableswitch has its low key ${low} above its high key ${high}`);
      for (let key = low; key <= high; key++) cases.push({ key, target: this.destination(input.s4()) });
    } else {
      const count = input.s4();
      if (count < 0) throw verifyError(`lookupswitch has ${count} cases`);
      for (let index = 0; index < count; index++) {
        const key = input.s4();
        if (index > 0 && key <= cases[index - 1].key) throw verifyError(`lookupswitch key ${key} is out of order`);
        cases.push({ key, target: this.destination(input.s4()) });
      }
    }
    return { target, cases };
  }

  private destination(offset: number): number {
    const pc = this.pc + offset;
    if (pc < 0 || pc >= this.length) throw verifyError(`the branch target ${pc} is outside the code`);
    return pc;
  }

  private withIndices(jump: Instruction): Instruction {
    this.pc = jump.pc;
    const cases = jump.cases?.map(({ key, target }) => ({ key, target: this.targetAt(target) }));
    return instruction(jump.written, { target: this.targetAt(jump.target), cases }, jump.pc);
  }

  private targetAt(pc: number): InstructionIndex {
    const index = this.indexAt(pc);
    if (index < 0) throw verifyError(`the branch target ${pc} is in the middle of an instruction`);
    return index;
  }
}
