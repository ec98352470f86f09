// Conditional branches, switches and subroutines.

import type { InstructionIndex, SwitchCase } from '../../bytecode/class-model.js';
import { type Condition, instructionTable } from '../../bytecode/instruction-table.js';
import type { Compilation } from '../compilation.js';
import { computeInt, not } from '../folding.js';
import { type Comparison, constant, int, type Operand } from '../operand.js';
import { JUMP_TABLE_SPARSENESS } from '../tuning.js';
import type { Label } from '../wasm/function-builder.js';
import { Wasm } from '../wasm/wasm-opcodes.js';
import { opposites, relationsOf } from './arithmetic.js';
import { noteInstance } from './type-tests.js';

export function lowerBranch(unit: Compilation): void {
  const { frame, sequencer } = unit;
  const { op, target } = frame.instruction;
  const { pops, condition = 'eq' } = instructionTable[op];
  const [left, right = int(0)] = frame.pop(pops.length);
  const tested =
    left.comparison && pops.length === 1 && unit.uses('fused-compare')
      ? fuse(left.comparison, condition)
      : (knownOutcome(unit, left, condition, right) ?? computeInt(relationsOf(left.kind)[condition], left, right));
  const safe = sequencer.spillStack(tested) ?? tested;
  if (safe.form === 'constant') {
    sequencer.jump(safe.value ? target : frame.at + 1);
    return;
  }
  sequencer.branch(safe, target, frame.at + 1, (facts, isTaken) => {
    if (safe !== tested) return;
    if (left.kind === 'I' && !left.comparison) unit.countedLoop?.noteBranch(facts, left, condition, right, isTaken);
    const isNonZero = pops.length === 1 && condition === (isTaken ? 'ne' : 'eq');
    if (isNonZero && pops === 'A') facts.add('nonNull', unit.emitter.reuse(left), true);
    const test = isNonZero && facts.get('instanceTest', left);
    if (test) noteInstance(facts, test.object, test.type);
  });
}

/** Settles a comparison of references, where one is null and the other is not, or one has not been allocated. */
function knownOutcome(
  { facts }: Compilation,
  left: Operand,
  condition: Condition,
  right: Operand,
): Operand | undefined {
  if (left.kind !== 'A') return undefined;
  const outcome = (areSame: boolean): Operand => int(Number(areSame === (condition === 'eq')));
  if (right.form === 'constant' && facts.get('nonNull', left)) return outcome(false);
  const [first, second] = [left, right].map((operand) => facts.aliases.objectOf(operand));
  if (first && second) return outcome(first === second);
  const other = first ? right : second && left;
  return other?.reads.every((location) => facts.aliases.suspects(location).length === 0) ? outcome(false) : undefined;
}

/**
 * Compares two longs or floats directly. Wasm's orderings are false for NaN, so where the bytecode branches on NaN
 * the opposite ordering is negated.
 */
function fuse({ left, right, unordered }: Comparison, condition: Condition): Operand {
  const relations = relationsOf(left.kind);
  const branchesOnNaN =
    unordered < 0 ? condition === 'lt' || condition === 'le' : condition === 'gt' || condition === 'ge';
  if (branchesOnNaN && left.kind !== 'J') return not(computeInt(relations[opposites[condition]], left, right));
  return computeInt(relations[condition], left, right);
}

export function lowerGoto(unit: Compilation): void {
  unit.sequencer.continueAt(unit.frame.instruction.target);
}

/** A return address is the index of the instruction to return to, so `ret` is a switch on it. */
export function lowerJsr(unit: Compilation): void {
  unit.roots.beforeSubroutine();
  unit.frame.push(constant('R', unit.frame.at + 1));
  lowerGoto(unit);
}

export function lowerRet(unit: Compilation): void {
  const { frame } = unit;
  const [fallback, ...others] = frame.maps.returnPoints(frame.at).toSorted((left, right) => left - right);
  const cases = others.map((target) => ({ key: target, target }));
  dispatch(unit, frame.valueOf(frame.instruction.local, 'R'), cases, fallback);
}

export function lowerSwitch(unit: Compilation): void {
  const { cases = [], target } = unit.frame.instruction;
  dispatch(unit, unit.emitter.force(unit.frame.pop(1)[0]), cases, target);
}

/** Each target gets a small wasm block, at whose end stands the real jump. */
function dispatch(unit: Compilation, value: Operand, cases: readonly SwitchCase[], fallback: InstructionIndex): void {
  const { out, sequencer, emitter } = unit;
  const key = sequencer.spillStack(value) ?? value;
  const targets = [...new Set([fallback, ...cases.map(({ target }) => target)])];
  const labels = new Map(targets.map((target) => [target, out.open(Wasm.block)]));
  const labelOf = (target: InstructionIndex): Label => labels.get(target) as Label;

  function search(among: readonly SwitchCase[]): void {
    const lowest = among[0]?.key ?? 0;
    const span = among.length > 0 ? among[among.length - 1].key - lowest + 1 : 0;
    if (among.length <= 2) {
      for (const switchCase of among) {
        emitter.emit(computeInt(Wasm.i32_eq, key, int(switchCase.key)));
        out.branchIf(labelOf(switchCase.target));
      }
      out.branch(labelOf(fallback));
    } else if (span <= among.length * JUMP_TABLE_SPARSENESS) {
      const table = new Array<Label>(span).fill(labelOf(fallback));
      for (const switchCase of among) table[switchCase.key - lowest] = labelOf(switchCase.target);
      emitter.emit(computeInt(Wasm.i32_sub, key, int(lowest)));
      out.branchTable(table, labelOf(fallback));
    } else {
      const middle = among.length >> 1;
      emitter.when(computeInt(Wasm.i32_lt_s, key, int(among[middle].key)), () => search(among.slice(0, middle)));
      search(among.slice(middle));
    }
  }

  search(cases);
  for (const target of targets.toReversed()) {
    out.end();
    sequencer.jump(target);
  }
}
