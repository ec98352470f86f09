// Changes a method so that its class file stays well formed, and it is the verifier that has to notice.

import { Access, type ClassFile, type Code, type Instruction, instruction } from '../../src/bytecode/class-model.js';
import { instructionTable } from '../../src/bytecode/instruction-table.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { rewrite } from '../../src/stackmaps/code-rewriter.js';
import type { Dice } from './dice.js';

const OPCODES = Object.values(Op).filter((op): op is Op => typeof op === 'number' && op !== Op.wide);
const CLASSES = [
  ...['Object', 'String', 'Throwable', 'Error', 'Integer', 'Number', 'Runnable', 'Cloneable'].map(
    (name) => `java/lang/${name}`,
  ),
  ...['[I', '[B', '[Z', '[J', '[[I', '[Ljava/lang/Object;', '[Ljava/lang/String;', '[Ljava/lang/Runnable;'],
];
const DESCRIPTORS = [...'IJFDZ', ...CLASSES.map((name) => (name[0] === '[' ? name : `L${name};`))];

export function mutateCode(file: ClassFile, dice: Dice): ClassFile {
  const withCode = file.methods.filter(({ code }) => code);
  const method = dice.pick(withCode);
  if (!method) return file;
  const donors = withCode.flatMap(({ code }) => (code as () => Code)().instructions);
  const replace = (change: object) => ({
    ...file,
    methods: file.methods.map((each) => (each === method ? { ...method, ...change } : each)),
  });
  if (dice.oneIn(40)) return replace({ access: method.access ^ dice.pick([Access.static, Access.synchronized]) });
  if (dice.oneIn(40)) return replace({ descriptor: retype(method.descriptor, dice) });
  const original = { ...(method.code as () => Code)(), declaredFrames: undefined, variables: [] };
  const code = dice.repeat<Code>(original, (before) => new Mutator(file, before, donors, dice).mutate());
  return replace({ code: () => code });
}

function retype(descriptor: string, dice: Dice) {
  const { 0: type, index } = dice.pick([...descriptor.matchAll(/\[*(L[^;]*;|[A-Z])/g)]);
  return descriptor.slice(0, index) + dice.pick(DESCRIPTORS) + descriptor.slice(index + type.length);
}

class Mutator {
  constructor(
    private readonly file: ClassFile,
    private readonly code: Code,
    private readonly donors: readonly Instruction[],
    private readonly dice: Dice,
  ) {}

  mutate(): Code {
    const { code, dice } = this;
    if (dice.oneIn(8)) return this.changeHandlers();
    if (dice.oneIn(30)) return { ...code, maxStack: Math.max(code.maxStack - 1, 0) };
    const at = this.place();
    const old = code.instructions[at];
    const replacement = dice.pick([
      () => [instruction(Op.nop)],
      () => [this.anyInstruction()],
      () => [this.anyInstruction(), old],
      () => [this.relativeOf(old)],
      () => [this.withOtherOperand(old)],
      () => [this.withOtherOperand(old)],
      () => [...this.detour(), old],
      () => [...this.detour(), old],
    ])();
    // Spare room keeps a mere overflow from hiding what else is wrong.
    return rewrite(code, (each, index) => (index === at ? replacement : [each]), { extraStack: 2 });
  }

  private place() {
    return this.dice.below(this.code.instructions.length);
  }

  private local() {
    return this.dice.below(this.code.maxLocals);
  }

  private className() {
    const named = this.donors.flatMap(({ member }) => member?.owner ?? []);
    return this.dice.pick(this.dice.oneIn(2) ? CLASSES : [this.file.name, ...named]);
  }

  private anyInstruction() {
    const { dice } = this;
    const donor = dice.pick(this.donors);
    if (dice.oneIn(2) && donor.target < 0) return donor;
    const takesNoConstant = (op: Op) => /^(none|local|branch)/.test(instructionTable[op].operands);
    return instruction(dice.pick(OPCODES.filter(takesNoConstant)), { local: this.local(), target: this.place() });
  }

  /** Another opcode of the same family, with the same operand. */
  private relativeOf(old: Instruction) {
    const { family, operands } = instructionTable[old.op];
    const isRelative = (op: Op) => instructionTable[op].family === family && instructionTable[op].operands === operands;
    return instruction(this.dice.pick(OPCODES.filter(isRelative)), old);
  }

  private withOtherOperand(old: Instruction): Instruction {
    const { member } = old;
    if (old.target >= 0) return { ...old, target: this.place() };
    if (member && this.dice.oneIn(2)) return { ...old, member: { ...member, owner: this.className() } };
    if (member) return { ...old, member: { ...member, descriptor: retype(member.descriptor, this.dice) } };
    if (old.op === Op.newarray) return { ...old, className: this.dice.pick([...'ZBCIJF']) };
    if (old.className) return { ...old, className: this.className() };
    return instructionTable[old.op].operands.startsWith('local')
      ? instruction(old.op, { ...old, local: this.local() })
      : this.relativeOf(old);
  }

  /** Code that leaves the stack as deep as it was, and so is wrong, if at all, in its types alone. */
  private detour(): Instruction[] {
    const { dice } = this;
    const store = (op: Op) => instruction(op, { local: this.local() });
    const branch = [instruction(dice.pick([Op.iconst_0, Op.iconst_1])), instruction(Op.ifeq, { target: this.place() })];
    const subroutines = this.code.instructions.filter(({ op }) => op === Op.jsr);
    return dice.pick([
      branch,
      branch,
      subroutines.length > 0 ? [dice.pick(subroutines)] : branch,
      [instruction(Op.swap)],
      [instruction(Op.dup), store(Op.astore)],
      [instruction(Op.pop), instruction(Op.aload, { local: this.local() })],
      [instruction(Op.checkcast, { className: this.className() })],
      [instruction(Op.iconst_1), store(Op.istore)],
      [instruction(Op.lconst_1), store(Op.lstore)],
      [instruction(Op.ldc, { constant: { tag: 'string', value: 'text' } }), store(Op.astore)],
      [instruction(Op.new, { className: this.file.name }), store(Op.astore)],
    ]);
  }

  private changeHandlers(): Code {
    const { code, dice } = this;
    const [start, last] = [this.place(), this.place()].sort((first, second) => first - second);
    const old = dice.pick(code.handlers);
    const fresh = { start, end: last + 1, target: old?.target ?? this.place(), catchType: undefined };
    const changed = dice.pick([
      fresh,
      { ...fresh, ...old, target: this.place() },
      { ...fresh, ...old, catchType: this.className() },
    ]);
    return { ...code, handlers: [changed, ...code.handlers.filter((each) => each !== old || dice.oneIn(2))] };
  }
}
