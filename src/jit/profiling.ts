// The profile: how baseline code keeps it, and what optimised code makes of its block counts.

import type { InstructionIndex } from '../bytecode/class-model.js';
import { TALLY_BYTES, TALLY_NULLS, TALLY_OTHERS, TALLY_ROW_BYTES, TALLY_ROWS } from './abi.js';
import type { Compilation } from './compilation.js';
import { computeInt } from './folding.js';
import { classOf, runtimeWord } from './lowering/cells.js';
import { int, type Operand } from './operand.js';
import type { JitClass, MethodProfile } from './runtime-interface.js';
import type { Loop } from './structure.js';
import type { FunctionBuilder, WasmLocal } from './wasm/function-builder.js';
import { Wasm } from './wasm/wasm-opcodes.js';

function addTo({ out }: Compilation, address: number, amount: number): void {
  out.storeWord(address, () => {
    out.loadWord(address);
    out.int(amount);
    out.op(Wasm.i32_add);
  });
}

export function countBlock(unit: Compilation, start: InstructionIndex): void {
  if (unit.isBaseline) addTo(unit, unit.frame.profile.counterAt(start), 1);
}

export function spendHeat(unit: Compilation, amount: number): void {
  if (unit.heat === undefined) return;
  const { emitter } = unit;
  const left = runtimeWord(unit.heat);
  emitter.store(Wasm.i32_store, left, computeInt(Wasm.i32_sub, left, int(amount)));
  unit.exitIf(computeInt(Wasm.i32_lt_s, left, int(0)), 'hot');
}

export function tallyClass(unit: Compilation, object: Operand): void {
  if (!unit.isBaseline) return;
  const { emitter, frame, runtime, stubs } = unit;
  emitter.emit(int(frame.profile.tallyAt(frame.at)));
  emitter.emit(classOf(runtime, object));
  unit.callStub(stubs.shared('tally', { parameters: ['I', 'I'], result: undefined }, writeTally));
}

/** The one class that the current instruction's object has had. Baseline code finds that out instead. */
export function onlyClassOf(unit: Compilation, object: Operand): JitClass | undefined {
  tallyClass(unit, object);
  const seen = unit.isBaseline ? undefined : unit.frame.profile.classesAt(unit.frame.at);
  return seen?.classes.length === 1 ? seen.classes[0].type : undefined;
}

/** Takes a tally and a class record, which is 0 for null. */
function writeTally(out: FunctionBuilder): void {
  const [tally, record, row] = [0, 1, out.newLocal('I')];
  const countAndReturn = (base: WasmLocal, offset: number): void => {
    out.get(base);
    out.get(base);
    out.access(Wasm.i32_load, offset);
    out.int(1);
    out.op(Wasm.i32_add);
    out.access(Wasm.i32_store, offset);
    out.op(Wasm.return);
  };
  out.get(record);
  out.op(Wasm.i32_eqz);
  out.when(() => countAndReturn(tally, TALLY_NULLS));
  for (let offset = TALLY_ROWS; offset < TALLY_BYTES; offset += TALLY_ROW_BYTES) {
    out.get(tally);
    out.access(Wasm.i32_load, offset);
    out.tee(row);
    out.op(Wasm.i32_eqz);
    out.get(row);
    out.get(record);
    out.op(Wasm.i32_eq);
    out.op(Wasm.i32_or);
    out.when(() => {
      out.get(tally);
      out.get(record);
      out.access(Wasm.i32_store, offset);
      countAndReturn(tally, offset + 4);
    });
  }
  countAndReturn(tally, TALLY_OTHERS);
}

/** Whether the block of a profiled method can be left out, as one that never runs. */
export function neverRuns(profile: MethodProfile, start: InstructionIndex): boolean {
  return profile.countAt(start) === 0 && profile.wrongGuessesAt(start) === 0;
}

/** The same for a block of the current frame. */
export function isCold(unit: Compilation, start: InstructionIndex): boolean {
  return unit.uses('cold-exits') && unit.frame.isProfiled && neverRuns(unit.frame.profile, start);
}

/** It is 0 for a loop that starts its method, whose entries are not counted. */
export function averageIterations(profile: MethodProfile, { entries: [header], members }: Loop): number {
  const before = profile.graph.structure.predecessors.get(header)?.filter((block) => !members.has(block)) ?? [];
  const entries = before.reduce((sum, { start }) => sum + profile.countAt(start), 0);
  return header.start > 0 ? profile.countAt(header.start) / Math.max(1, entries) : 0;
}
