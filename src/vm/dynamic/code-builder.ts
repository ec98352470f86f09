// Builds the methods of generated classes. At every label the operand stack must be empty, and the only locals are
// the arguments. One frame therefore describes all labels, and the result verifies on any JVM.

import {
  Access,
  type Code,
  type Constant,
  type Instruction,
  type InstructionIndex,
  instruction,
  type MemberRef,
  type MethodInfo,
  type Operands,
} from '../../bytecode/class-model.js';
import { computeMaxStack } from '../../bytecode/code-limits.js';
import { entryLocals } from '../../bytecode/declared-frames.js';
import { kindOf, parseMethodType, slotsOf } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import { load, retarget, returnOf } from '../../stackmaps/code-rewriter.js';

export type Label = number;

export class CodeBuilder {
  private readonly instructions: Instruction[] = [];
  private readonly labels: InstructionIndex[] = [];
  /** The descriptor and slot of each argument, the receiver first if there is one. */
  private readonly arguments: { descriptor: string; local: number }[] = [];
  private readonly maxLocals: number = 0;

  constructor(
    private readonly className: string,
    private readonly header: Pick<MethodInfo, 'access' | 'name' | 'descriptor'>,
  ) {
    const receiver = header.access & Access.static ? [] : [`L${className};`];
    for (const descriptor of [...receiver, ...parseMethodType(header.descriptor).parameters]) {
      this.arguments.push({ descriptor, local: this.maxLocals });
      this.maxLocals += slotsOf(kindOf(descriptor));
    }
  }

  emit(op: Op, operands?: Partial<Operands>): void {
    this.instructions.push(instruction(op, operands));
  }

  /** Counts arguments, not slots. The receiver, if there is one, is argument 0. */
  loadArgument(position: number): void {
    const { descriptor, local } = this.arguments[position];
    this.instructions.push(load(kindOf(descriptor), local));
  }

  push(constant: Constant): void {
    this.emit(Op.ldc, { constant });
  }

  pushInt(value: number): void {
    this.push({ tag: 'int', value });
  }

  pushString(value: string): void {
    this.push({ tag: 'string', value });
  }

  /** Accesses a field of a class, or calls a method of one. */
  member(op: Op, owner: string, name: string, descriptor: string): void {
    const member: MemberRef = { owner, name, descriptor, onInterface: false };
    this.emit(op, { member });
  }

  /** Leaves a new object on the stack. `pushArguments` supplies what the constructor takes. */
  construct(className: string, descriptor = '()V', pushArguments?: () => void): void {
    this.emit(Op.new, { className });
    this.emit(Op.dup);
    pushArguments?.();
    this.member(Op.invokespecial, className, '<init>', descriptor);
  }

  /** Returns what is on the stack, as the method's result type requires. */
  returnResult(): void {
    const { result } = parseMethodType(this.header.descriptor);
    this.instructions.push(returnOf(result === 'V' ? undefined : kindOf(result)));
  }

  returnInt(value: number): void {
    this.pushInt(value);
    this.emit(Op.ireturn);
  }

  newLabel(): Label {
    return this.labels.push(-1) - 1;
  }

  bind(label: Label): void {
    this.labels[label] = this.instructions.length;
  }

  jump(op: Op, label: Label): void {
    this.emit(op, { target: label });
  }

  /** Jumps to the label that the int on the stack selects, counting from 0. */
  select(labels: readonly Label[], otherwise: Label): void {
    this.emit(Op.tableswitch, { target: otherwise, cases: labels.map((target, key) => ({ key, target })) });
  }

  finish(): MethodInfo {
    const instructions = this.instructions.map((built) => retarget(built, (label) => this.labels[label]));
    const code: Code = {
      maxStack: computeMaxStack(instructions, []),
      maxLocals: this.maxLocals,
      instructions,
      handlers: [],
      lines: [],
      variables: [],
      declaredFrames: () => {
        const locals = entryLocals(this.className, method);
        const targets = [...new Set(this.labels)].sort((first, second) => first - second);
        return targets.map((at) => ({ at, locals, stack: [] }));
      },
    };
    const method: MethodInfo = { ...this.header, exceptions: [], codeLength: 0, code: () => code };
    return method;
  }
}
