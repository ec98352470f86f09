// Turns deferred operands into code, and keeps them right.
//
// The invariant: before anything is overwritten, every operand on the mimic stack that reads it is computed into a
// scratch local, and every fact that depends on it is dropped. All stores go through this file for that reason.
// When objects move, the frame either leaves compiled code or has its reference locals reloaded. A derived pointer
// would survive neither, so none is kept beyond its instruction.

import type { Activation } from './activation.js';
import { type Changes, Facts } from './facts.js';
import type { Lessons } from './lessons.js';
import type { LocalPool } from './local-pool.js';
import type { Iteration } from './loops/peeling.js';
import { isSimple, type Location, type Operand } from './operand.js';
import { MAX_TAG_LENGTH } from './tuning.js';
import type { FunctionBuilder } from './wasm/function-builder.js';
import { type ValueKind, Wasm } from './wasm/wasm-opcodes.js';

export class Emitter {
  facts = new Facts();
  /** Set while a peeled loop is being emitted. */
  iteration: Iteration | undefined;
  /** The scratch locals that the current instruction has used, which it may use again. */
  private readonly inUse = new Set<Location>();
  /** Inside a conditional part of one instruction's code, what is computed must not be remembered. */
  private conditionalDepth = 0;

  constructor(
    private readonly out: FunctionBuilder,
    private readonly locals: LocalPool,
    public frame: Activation,
    private readonly lessons: Lessons,
    private readonly eliminatesSubexpressions: boolean,
    private readonly keepsOrigins: boolean,
  ) {}

  startInstruction(at: number): void {
    this.frame.moveTo(at);
    if (this.keepsOrigins) this.out.notes.origins.push({ offset: this.out.code.length, method: this.frame.method, at });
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
    const removed = this.facts.aliases.objectOf(operand);
    const inherit = this.facts.describe(operand);
    if (!removed) this.emitAfresh(operand);
    const scratch = removed ? this.scratch('A') : this.capture(operand.kind);
    this.facts.aliases.set(scratch.reads[0], removed);
    inherit(scratch);
    this.noteDefinition(scratch, operand);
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
    const isBusy = (index: Location): boolean =>
      this.inUse.has(index) || this.iteration?.pinned.has(index) || this.frame.stillReads(index);
    const scratch = this.locals.takeScratch(kind, isBusy);
    this.inUse.add(scratch.reads[0]);
    if (this.iteration?.isFirst) this.iteration.pinned.add(scratch.reads[0]);
    this.overwrite(scratch);
    return scratch;
  }

  /** Drops what was known about locations that have changed. */
  forget(changes: Changes): void {
    this.facts.kill(changes);
    this.iteration?.changes.push(changes);
  }

  /** Computes every operand on the mimic stack that the coming change would spoil. */
  protect(changes: Changes): void {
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
    const { aliases } = this.facts;
    const inheritances = moves.map(([, value]) => this.facts.describe(value));
    const removed = moves.map(([, value]) => aliases.objectOf(value));
    moves.forEach(([, value], position) => {
      if (!removed[position]) this.emit(value);
    });
    for (let position = moves.length - 1; position >= 0; position--) {
      const [home] = moves[position];
      if (!removed[position]) this.out.set(Number(home.value));
      this.overwrite(home);
      aliases.set(home.reads[0], removed[position]);
    }
    moves.forEach(([home], position) => {
      inheritances[position](home);
    });
    if (moves.length === 1) this.noteDefinition(...moves[0]);
  }

  /** Stores into the cell that the load `cell` reads. A later load of that cell gets `value` without a load. */
  store(opcode: Wasm, cell: Operand, value: Operand, loadGivesValue = true): void {
    const cells = cell.reads[cell.reads.length - 1];
    const changes = (location: Location): boolean => location === cells;
    this.protect(changes);
    this.emit(cell.inputs[0]);
    this.emit(value);
    this.out.access(opcode, Number(cell.value));
    this.forget(changes);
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

  conditionally<Result>(body: () => Result): Result {
    this.conditionalDepth++;
    const result = body();
    this.conditionalDepth--;
    return result;
  }

  get isConditional(): boolean {
    return this.conditionalDepth > 0;
  }

  private overwrite({ reads: [index] }: Operand): void {
    this.forget((location) => location === index);
    this.facts.aliases.set(index, undefined);
  }

  /** A peeled loop looks through locals to see how an index is made. */
  private noteDefinition(holder: Operand, value: Operand): void {
    const isSum = value.opcode === Wasm.i32_add || value.opcode === Wasm.i32_sub;
    if (!this.iteration || !isSum || !this.mayRemember(value) || value.reads.includes(holder.reads[0])) return;
    this.facts.add('definedAs', holder, value);
  }

  private mayRemember(operand: Operand): boolean {
    return this.eliminatesSubexpressions && this.conditionalDepth === 0 && operand.kind !== 'P';
  }

  private emitAfresh(operand: Operand): void {
    for (const input of operand.inputs) this.emit(input);
    if (operand.form === 'constant') this.out.constant(operand.kind, operand.value);
    else if (operand.form === 'local') this.read(operand.reads[0]);
    else if (operand.form === 'load') this.out.access(operand.opcode, Number(operand.value));
    else this.out.op(operand.opcode);
    if (operand.form !== 'local') this.out.yields(operand.kind);
  }

  private read(index: Location): void {
    for (const { place } of this.facts.aliases.suspects(index)) this.lessons.fail(place);
    this.out.get(index);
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
