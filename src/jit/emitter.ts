// Turns deferred operands into code, and keeps them right.
//
// The invariant: before anything is overwritten, every operand on the mimic stack that reads it is computed into a
// scratch local, and every fact that depends on it is dropped. All stores go through this file for that reason.
// When objects move, the frame either leaves compiled code or has its reference locals reloaded. A derived pointer
// would survive neither, so none is kept beyond its instruction.

import type { Activation } from './activation.js';
import { Facts } from './facts.js';
import type { LocalPool } from './local-pool.js';
import { isSimple, type Location, type Operand } from './operand.js';
import { MAX_TAG_LENGTH } from './tuning.js';
import type { FunctionBuilder } from './wasm/function-builder.js';
import type { ValueKind, Wasm } from './wasm/wasm-opcodes.js';

export class Emitter {
  facts = new Facts();
  /** The scratch locals that the current instruction has used, which it may use again. */
  private readonly inUse = new Set<Location>();
  /** Inside a conditional part of one instruction's code, what is computed must not be remembered. */
  private conditionalDepth = 0;

  constructor(
    private readonly out: FunctionBuilder,
    private readonly locals: LocalPool,
    public frame: Activation,
    private readonly eliminatesSubexpressions: boolean,
  ) {}

  startInstruction(at: number): void {
    this.frame.moveTo(at);
    this.out.notes.origins.push({ offset: this.out.code.length, method: this.frame.method, at });
    this.inUse.clear();
  }

  /** The local that already holds the operand's value, or else the operand. */
  reuse(operand: Operand): Operand {
    const held = isSimple(operand) ? undefined : this.facts.get('heldIn', operand);
    if (held?.form === 'local') this.inUse.add(held.reads[0]);
    return held ?? operand;
  }

  /** Pushes a result on the mimic stack, with no code unless it has grown too large to defer. */
  defer(result: Operand): void {
    this.frame.push(result.tag.length > MAX_TAG_LENGTH ? this.force(result) : this.reuse(result));
  }

  /** Leaves the operand's value on the wasm stack. */
  emit(wanted: Operand): void {
    const operand = this.reuse(wanted);
    this.emitAfresh(operand);
    if (operand.form !== 'load' || !this.mayRemember(operand)) return;
    const scratch = this.scratch(operand.kind);
    this.out.tee(Number(scratch.value));
    this.facts.add('heldIn', operand, scratch);
  }

  /** Makes an operand cheap to use more than once. */
  force(operand: Operand): Operand {
    let forced = this.reuse(operand);
    if (!isSimple(forced)) {
      forced = this.copy(operand);
      if (this.mayRemember(operand)) this.facts.add('heldIn', operand, forced);
    }
    if (this.conditionalDepth === 0) this.replaceOnStack(operand, forced);
    return forced;
  }

  /** Computes an operand into a scratch local of its own. */
  copy(operand: Operand): Operand {
    const inherit = this.facts.describe(operand);
    this.emitAfresh(operand);
    const scratch = this.capture(operand.kind);
    inherit(scratch);
    return scratch;
  }

  /** Takes the value that the last instruction left on the wasm stack into a scratch local. */
  capture(kind: ValueKind): Operand {
    this.out.yields(kind);
    const scratch = this.scratch(kind);
    this.out.set(Number(scratch.value));
    return scratch;
  }

  scratch(kind: ValueKind): Operand {
    const scratch = this.locals.takeScratch(kind, (index) => this.inUse.has(index) || this.frame.stillReads(index));
    const [index] = scratch.reads;
    this.inUse.add(index);
    this.facts.kill((location) => location === index);
    return scratch;
  }

  /** Computes every operand on the mimic stack that the coming change would spoil. */
  protect(changes: (location: Location) => boolean): void {
    for (const operand of this.frame.mimicStack) {
      if (!operand?.reads.some(changes)) continue;
      const forced = this.force(operand);
      if (forced.reads.some(changes)) this.replaceOnStack(forced, this.copy(forced));
    }
  }

  assign(home: Operand, value: Operand): void {
    if (value.tag === home.tag) return;
    const [index] = home.reads;
    this.protect((location) => location === index);
    this.assignAll([[home, value]]);
  }

  /** Assigns in parallel. The caller sees to it that no operand that it still needs reads the homes. */
  assignAll(moves: readonly (readonly [home: Operand, value: Operand])[]): void {
    const inheritances = moves.map(([, value]) => this.facts.describe(value));
    for (const [, value] of moves) this.emit(value);
    for (const [home] of moves.toReversed()) {
      this.out.set(Number(home.value));
      this.facts.kill((location) => location === home.value);
    }
    moves.forEach(([home], position) => {
      inheritances[position](home);
    });
  }

  /** Stores into the cell that the load `cell` reads. A later load of that cell gets `value` without a load. */
  store(opcode: Wasm, cell: Operand, value: Operand, loadGivesValue = true): void {
    const cells = cell.reads[cell.reads.length - 1];
    const changes = (location: Location): boolean => location === cells;
    this.protect(changes);
    this.emit(cell.inputs[0]);
    this.emit(value);
    this.out.access(opcode, Number(cell.value));
    this.facts.kill(changes);
    if (loadGivesValue && isSimple(value) && this.mayRemember(cell)) this.facts.add('heldIn', cell, value);
  }

  when(condition: Operand, body: () => void): void {
    this.emit(condition);
    this.out.when(() => this.conditionally(body));
  }

  unlikely(condition: Operand, body: () => void): void {
    this.emit(condition);
    this.out.unlikely(() => this.conditionally(body));
  }

  conditionally(body: () => void): void {
    this.conditionalDepth++;
    body();
    this.conditionalDepth--;
  }

  get isConditional(): boolean {
    return this.conditionalDepth > 0;
  }

  private mayRemember(operand: Operand): boolean {
    return this.eliminatesSubexpressions && this.conditionalDepth === 0 && operand.kind !== 'P';
  }

  private emitAfresh(operand: Operand): void {
    for (const input of operand.inputs) this.emit(input);
    if (operand.form === 'constant') this.out.constant(operand.kind, operand.value);
    else if (operand.form === 'local') this.out.get(Number(operand.value));
    else if (operand.form === 'load') this.out.access(operand.opcode, Number(operand.value));
    else this.out.op(operand.opcode);
    if (operand.form !== 'local') this.out.yields(operand.kind);
  }

  private replaceOnStack(old: Operand, replacement: Operand): void {
    if (old === replacement) return;
    const stack = this.frame.mimicStack;
    for (let position = stack.indexOf(old); position >= 0; position = stack.indexOf(old, position)) {
      stack[position] = replacement;
    }
    // The instruction may still hold the old operand, so what that reads must stay.
    for (const location of old.reads) this.inUse.add(location);
  }
}
