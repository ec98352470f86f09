// Range checks in a counted loop: one whose header tests a counter against a limit, and whose body steps it by one.
// The peeled iteration shows which indices are the counter plus invariants. Their whole ranges are then checked at
// once, and the other iterations leave those checks out. A range that does not fit is only a wrong guess, since the
// loop might have ended first: the interpreter goes on, and throws at the right iteration if it must.

import { type Condition, type ElementType, instructionTable } from '../../bytecode/instruction-table.js';
import type { Activation } from '../activation.js';
import type { Compilation } from '../compilation.js';
import type { Changes, Facts } from '../facts.js';
import { assignsLocal } from '../flow-graph.js';
import { compute, computeInt, constantOf } from '../folding.js';
import { opposites } from '../lowering/arithmetic.js';
import { elementCell, lengthOf } from '../lowering/cells.js';
import { isSimple, type Location, type Operand, operation } from '../operand.js';
import type { Loop } from '../structure.js';
import { Wasm } from '../wasm/wasm-opcodes.js';
import { type ElementStore, mayVectorize, vectorize } from './vectorization.js';

interface Term {
  readonly operand: Operand;
  readonly isNegated: boolean;
}

/** The index is the counter plus the terms. */
interface Access {
  readonly array: Operand;
  readonly terms: readonly Term[];
}

interface Test {
  readonly counter: Operand;
  /** The loop goes on while the counter stands in this relation to the limit. */
  readonly relation: Condition;
  readonly limit: Operand;
}

const HARMLESS = [Wasm.i32_add, Wasm.i32_sub, Wasm.i32_mul, Wasm.i32_shl, Wasm.i32_shr_s, Wasm.i32_shr_u];

const widen = (operand: Operand): Operand => compute('J', Wasm.i64_extend_i32_s, operand);
const long = (value: number): Operand => constantOf('J', value);

export class CountedLoop {
  private readonly frame: Activation;
  private readonly accesses = new Map<string, Access>();
  /** The access that each array and index of the first iteration make. */
  private readonly keys = new Map<string, string>();
  private store: ElementStore | undefined;
  private test: Test | undefined;
  private isChecked = false;

  private constructor(
    private readonly unit: Compilation,
    private readonly loop: Loop,
  ) {
    this.frame = unit.frame;
  }

  static recognize(unit: Compilation, loop: Loop): CountedLoop | undefined {
    const isWorthTrying = unit.uses('loop-ranges') && unit.frame.profile.wrongGuessesAt(loop.entries[0].start) === 0;
    return isWorthTrying ? new CountedLoop(unit, loop) : undefined;
  }

  /** Hears of one outcome of a branch that compares two ints, with the facts for that outcome. */
  noteBranch(facts: Facts, counter: Operand, condition: Condition, bound: Operand, isTaken: boolean): void {
    const { frame, loop } = this;
    const limit = this.unit.frame === frame && frame.block === loop.entries[0].start && this.harmless(bound);
    if (!limit) return;
    const stays = (wasTaken: boolean): boolean =>
      loop.members.has(frame.profile.graph.blockAt(wasTaken ? frame.instruction.target : frame.at + 1));
    if (!stays(isTaken) || stays(!isTaken)) return;
    const relation = isTaken ? condition : opposites[condition];
    if (!this.isChecked && this.countsTowardsLimit(counter, relation)) this.test = { counter, relation, limit };
    if (this.test?.counter.tag === counter.tag && this.test.limit.tag === limit.tag) {
      facts.add('withinLimit', counter, true);
    }
  }

  /** Whether the access needs no check of its own. The first iteration only notes it. */
  covers(array: Operand, index: Operand): boolean {
    const { frame, facts } = this.unit;
    const counter = this.test?.counter;
    if (!counter || !facts.get('withinLimit', counter)) return false;
    const terms = this.termsOf(index, false);
    const position = terms.findIndex(({ operand, isNegated }) => operand.tag === counter.tag && !isNegated);
    if (position < 0 || terms.some(({ operand }) => !this.harmless(operand))) return false;
    terms.splice(position, 1);
    const key = [array.tag, ...terms.map(({ operand, isNegated }) => `${isNegated ? '-' : '+'}${operand.tag}`)].join();
    if (this.isChecked) return this.accesses.has(key);
    // An access that most iterations skip probably has a test of its own.
    const isUsual = 2 * frame.frequencyOf(frame.block) > this.frame.frequencyOf(this.loop.entries[0].start);
    if (isUsual) this.accesses.set(key, { array, terms });
    this.keys.set(`${array.tag} ${index.tag}`, key);
    return false;
  }

  noteStore(type: ElementType, cell: Operand, value: Operand): void {
    const { unit } = this;
    const isWanted = !this.isChecked && unit.frame === this.frame && mayVectorize(unit, this.loop);
    if (isWanted) this.store = { type, cell, value, facts: unit.facts.all };
  }

  /** Emits the check between the first iteration and the rest, and returns what must not change in those. */
  checkRanges(varies: Changes): Location[] {
    const { accesses, frame, store, test, unit } = this;
    const readsOf = ({ array, terms }: Access): Location[] =>
      array.reads.concat(terms.flatMap(({ operand }) => operand.reads));
    this.isChecked = true;
    for (const [key, access] of accesses) {
      if (!test || [...test.limit.reads, ...readsOf(access)].some(varies)) accesses.delete(key);
    }
    if (!test || accesses.size === 0) return [];
    unit.emitter.startInstruction(this.loop.entries[0].start);
    frame.resetStack();
    unit.exitIf(this.leavesRange(test), 'guess');
    if (store && test.relation === 'lt') {
      vectorize(unit, store, { ...test, varies, following: (cell) => this.following(cell, store, test) });
    }
    return [...test.limit.reads, ...[...accesses.values()].flatMap(readsOf)];
  }

  private following(cell: Operand, { type }: ElementStore, { counter }: Test): Operand | undefined {
    const [array, scaled] = cell.inputs[0].inputs;
    const access = this.accesses.get(this.keys.get(`${array?.tag} ${scaled?.inputs[0]?.tag}`) ?? '');
    if (!access) return undefined;
    const add = (sum: Operand, { operand, isNegated }: Term): Operand =>
      computeInt(isNegated ? Wasm.i32_sub : Wasm.i32_add, sum, operand);
    return elementCell(type, access.array, access.terms.reduce(add, counter));
  }

  /** The sums are made in 64 bits, where they cannot wrap. */
  private leavesRange({ counter, relation, limit }: Test): Operand {
    const last = compute('J', Wasm.i64_add, widen(limit), long(relation === 'lt' ? -1 : relation === 'gt' ? 1 : 0));
    const [low, high] = relation === 'lt' || relation === 'le' ? [widen(counter), last] : [last, widen(counter)];
    const counterWraps = computeInt(Wasm.i64_eq, last, long(relation === 'le' ? 2 ** 31 - 1 : -(2 ** 31)));
    let fails = counterWraps;
    for (const { array, terms } of this.accesses.values()) {
      const indexAt = (value: Operand): Operand =>
        terms.reduce(
          (sum, { operand, isNegated }) => compute('J', isNegated ? Wasm.i64_sub : Wasm.i64_add, sum, widen(operand)),
          value,
        );
      fails = computeInt(Wasm.i32_or, fails, computeInt(Wasm.i64_lt_s, indexAt(low), long(0)));
      fails = computeInt(Wasm.i32_or, fails, computeInt(Wasm.i64_ge_s, indexAt(high), widen(lengthOf(array))));
    }
    return computeInt(Wasm.i32_and, fails, computeInt(Wasm.i64_le_s, low, high));
  }

  /** Whether the operand is a local that one instruction of the loop changes, by one, towards the limit. */
  private countsTowardsLimit(counter: Operand, relation: Condition): boolean {
    const owner = counter.form === 'local' ? this.unit.locals.ownerOf(counter.reads[0]) : undefined;
    if (owner?.depth !== this.frame.depth || relation === 'eq' || relation === 'ne') return false;
    const { instructions } = this.frame.maps.code;
    const writes = [...this.loop.members]
      .flatMap(({ start, end }) => instructions.slice(start, end))
      .filter(({ op, local }) => local === owner.slot && assignsLocal(op));
    const step = relation === 'lt' || relation === 'le' ? 1 : -1;
    return writes.length === 1 && instructionTable[writes[0].op].family === 'increment' && writes[0].count === step;
  }

  /**
   * The same value in terms of locals alone, which is how later iterations will name it, and which cannot trap even if
   * the first iteration has passed by the checks that it needs. Undefined if there is no such form.
   */
  private harmless(value: Operand): Operand | undefined {
    const operand = this.unit.emitter.reuse(value);
    if (isSimple(operand)) return operand;
    if (!HARMLESS.includes(operand.opcode)) return undefined;
    const inputs = operand.inputs.flatMap((input) => this.harmless(input) ?? []);
    return inputs.length === operand.inputs.length ? operation('I', operand.opcode, ...inputs) : undefined;
  }

  private termsOf(value: Operand, isNegated: boolean): Term[] {
    const operand = (value.tag !== this.test?.counter.tag && this.unit.facts.get('definedAs', value)) || value;
    if (operand.opcode !== Wasm.i32_add && operand.opcode !== Wasm.i32_sub) {
      return [{ operand: this.harmless(operand) ?? operand, isNegated }];
    }
    const [left, right] = operand.inputs;
    return [...this.termsOf(left, isNegated), ...this.termsOf(right, isNegated !== (operand.opcode === Wasm.i32_sub))];
  }
}
