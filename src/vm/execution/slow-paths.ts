// Does what the interpreter stopped for at an instruction. Often that is only to remove an obstacle, after which the
// interpreter runs the instruction itself. The operand stack is left alone until nothing can fail.

import type { Constant, Instruction, InstructionIndex } from '../../bytecode/class-model.js';
import { totalSlots } from '../../bytecode/descriptors.js';
import { instructionTable } from '../../bytecode/instruction-table.js';
import { Op } from '../../bytecode/opcodes.js';
import { stackEffect } from '../../bytecode/stack-effect.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import type { Signature } from '../../jit/runtime-interface.js';
import type { JavaClass } from '../classes/java-class.js';
import type { JavaMethod, RuntimeLink } from '../classes/java-method.js';
import { JavaError, unlessJavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import { type JavaThread, SLOT_WORDS } from '../threads/java-thread.js';
import { readSlots } from './host-values.js';
import { INSTRUCTION_WORDS, indexOf, Quick } from './quick-code.js';
import { pushRoutine } from './routines.js';

export function runSlowPath(machine: Machine, thread: JavaThread): void {
  const method = machine.code.methodAt(thread.ip);
  const at = indexOf(method, thread.ip);
  const link = method.links.get(at);
  if (link?.kind === 'native') machine.natives.call(thread, method);
  else if (link?.kind === 'host') callHook(machine, thread, link.helper.signature, link.run);
  else if (!link && machine.memory.words[thread.ip] === Quick.link) linkInstruction(machine, thread, method, at);
  else new SlowPath(machine, thread, method, method.body.instructions[at]).run(link);
}

function callHook({ memory }: Machine, thread: JavaThread, signature: Signature, run: CallableFunction): void {
  const { parameters, result } = signature;
  const base = thread.sp - totalSlots(parameters) * SLOT_WORDS;
  const value = run(...readSlots(memory, base, parameters));
  if (result) memory.words[base] = value;
  thread.sp = result ? base + SLOT_WORDS : base;
  thread.ip += INSTRUCTION_WORDS;
}

function linkInstruction(machine: Machine, thread: JavaThread, method: JavaMethod, at: InstructionIndex): void {
  const { op } = method.body.instructions[at];
  const link = (): RuntimeLink => machine.linker.link(method, at);
  const testsNull =
    (op === Op.checkcast || op === Op.instanceof) && machine.memory.words[thread.sp - SLOT_WORDS] === NULL;
  // A test of null succeeds even if its class is missing, and its result has the same bits as its operand.
  if (!testsNull) link();
  else if (!unlessJavaError(link)) thread.ip += INSTRUCTION_WORDS;
}

class SlowPath {
  /** Where the instruction's first operand is. */
  private readonly operands: number;

  constructor(
    private readonly machine: Machine,
    private readonly thread: JavaThread,
    private readonly method: JavaMethod,
    private readonly instruction: Instruction,
  ) {
    this.operands = thread.sp - totalSlots(stackEffect(instruction).pops) * SLOT_WORDS;
  }

  run(link: RuntimeLink | undefined): void {
    const { classes, subtyping } = this.machine;
    if (!link) this.runUnlinked();
    else if (link.kind === 'class') this.runWithClass(link.type);
    else if (link.kind === 'root') this.fillConstant(link.address);
    else if (link.kind === 'static' || (link.kind === 'direct' && link.target.isStatic)) this.initialize(link.owner);
    else if (link.kind === 'interface') subtyping.dispatch(link.cache, classes.ofObject(this.nonNull()));
    else this.nonNull();
  }

  private runUnlinked(): void {
    const { machine, thread } = this;
    const { op } = this.instruction;
    const spec = instructionTable[op];
    if (spec.family === 'simple') throw new JavaError('ArithmeticException', '/ by zero');
    const object = this.nonNull();
    if (spec.element) {
      throw this.arrayFailure(object);
    } else if (op === Op.athrow) {
      thread.exception = object;
      machine.driver.throwNow();
    } else if (op === Op.monitorenter) {
      if (machine.monitors.tryEnter(thread, object)) this.complete();
    } else {
      machine.monitors.exit(thread, object);
      this.complete();
    }
  }

  private runWithClass(type: JavaClass): void {
    const { classes, heap, initialization, memory, sites } = this.machine;
    const { op } = this.instruction;
    if (op === Op.checkcast) {
      const actual = classes.ofObject(this.operand(0));
      throw new JavaError('ClassCastException', `class ${actual.javaName} cannot be cast to class ${type.javaName}`);
    }
    if (op === Op.new && !initialization.isReady(type)) {
      this.initialize(type);
      return;
    }
    const place = sites.placeAt(this.method, indexOf(this.method, this.thread.ip));
    const lengths = readSlots(memory, this.operands, stackEffect(this.instruction).pops).map(Number);
    const allocate = (): Address => (op === Op.new ? heap.newInstance(type) : heap.newMultiArray(type, lengths));
    memory.words[this.thread.ip + 3] = sites.siteFor(type, place).id;
    heap.finishOrGiveWay(() => sites.from(place, allocate), this.complete.bind(this));
  }

  private fillConstant(root: Address): void {
    const { classes, heap, library, mirrors, strings } = this.machine;
    const { owner } = this.method;
    const constant = this.instruction.constant as Constant;
    if (constant.tag === 'string') heap.withCollections(() => strings.intern(constant.value));
    else if (constant.tag === 'class') heap.withCollections(() => mirrors.of(classes.loadFor(owner, constant.value)));
    else pushRoutine(this.machine, this.thread, library.resolveConstant(owner, constant, root));
  }

  private initialize(type: JavaClass): void {
    const { machine, thread } = this;
    pushRoutine(machine, thread, machine.initialization.initialize(thread, type));
  }

  private arrayFailure(array: Address): JavaError {
    const { classes, heap } = this.machine;
    const [index, length] = [this.operand(1), heap.lengthOf(array)];
    if (index >= 0 && index < length)
      return new JavaError('ArrayStoreException', classes.ofObject(this.operand(2)).javaName);
    return new JavaError('ArrayIndexOutOfBoundsException', `Index ${index} out of bounds for length ${length}`);
  }

  private operand(slot: number): number {
    return this.machine.memory.words[this.operands + slot * SLOT_WORDS];
  }

  /** Checks the first operand, which is what every instruction that can meet a null is given it as. */
  private nonNull(): Address {
    if (this.operand(0) === NULL) throw new JavaError('NullPointerException');
    return this.operand(0);
  }

  private complete(result?: Address): void {
    const { thread } = this;
    thread.sp = this.operands;
    if (result !== undefined) {
      this.machine.memory.words[thread.sp] = result;
      thread.sp += SLOT_WORDS;
    }
    thread.ip += INSTRUCTION_WORDS;
  }
}
