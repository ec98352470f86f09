// Inlining. The selector simply runs over the callee's bytecode with a new activation, inside a wasm block that the
// callee's returns leave. An exit saves every activation, so the interpreter gets real frames back.

import { instructionTable } from '../bytecode/instruction-table.js';
import type { Slot } from '../stackmaps/method-maps.js';
import { Activation } from './activation.js';
import type { Compilation } from './compilation.js';
import { assignsLocal } from './flow-graph.js';
import { Join } from './join.js';
import { asksForCaller } from './lowering/object-intrinsics.js';
import { type Operand, slotsTaken } from './operand.js';
import { neverRuns } from './profiling.js';
import type { JitMethod } from './runtime-interface.js';
import { selectBlock } from './selector.js';
import { Sequencer } from './sequencer.js';
import {
  FREQUENT_CALL,
  INLINE_BUDGET,
  MAX_INLINE_BYTES,
  MAX_INLINE_DEPTH,
  MAX_INLINE_INSTRUCTIONS,
  MAX_RECURSIVE_INLINES,
  TRIVIAL_INLINE_INSTRUCTIONS,
} from './tuning.js';

/** How many of a method's instructions would get code. Probes do not count, or they would cost the calls as well. */
function warmSize(unit: Compilation, method: JitMethod): number {
  const all = method.maps.code.instructions.length;
  const written = method.unprobedLength ?? all;
  const profile = unit.uses('cold-exits') ? unit.runtime.profileOf(method) : undefined;
  if (!profile?.isTrustedFrom(0)) return written;
  let size = 0;
  for (const { start, end } of profile.graph.blocks.values()) size += neverRuns(profile, start) ? 1 : end - start;
  return (size * written) / all;
}

/** `frequency` is how often the call reaches this callee for each run of the function. */
export function shouldInline(unit: Compilation, callee: JitMethod, frequency: number): boolean {
  const { frame } = unit;
  if (!unit.uses('inlining') || frame.depth >= MAX_INLINE_DEPTH || !unit.runtime.isPrepared(callee)) return false;
  if (!frame.method.isLibrary && asksForCaller(callee)) return unit.inlinedInstructions < 4 * INLINE_BUDGET;
  if (unit.isBaseline && callee.maps.code.instructions.length > TRIVIAL_INLINE_INSTRUCTIONS) return false;
  if (frame.chain().filter(({ method }) => method === callee).length > MAX_RECURSIVE_INLINES) return false;
  const size = warmSize(unit, callee);
  if (size <= TRIVIAL_INLINE_INSTRUCTIONS) return unit.inlinedInstructions < 4 * INLINE_BUDGET;
  if (unit.runtime.optimizedBytes(callee) > MAX_INLINE_BYTES) return false;
  // A call in a loop has a second budget, which the calls before the loop cannot use up.
  const budget = frequency > 2 ? 2 * INLINE_BUDGET : INLINE_BUDGET;
  return size <= MAX_INLINE_INSTRUCTIONS && unit.inlinedInstructions + size <= budget && frequency >= FREQUENT_CALL;
}

export function inline(unit: Compilation, method: JitMethod, frequency: number): void {
  const { emitter, frame: caller, runtime } = unit;
  const callee = new Activation(method, runtime.profileOf(method), unit.locals, caller, frequency);
  const { graph } = callee.profile;
  unit.inlinedInstructions += warmSize(unit, method);
  const operands = caller.pop(method.signature.parameters.length);
  const returns = method.maps.code.instructions.filter(({ op }) => instructionTable[op].family === 'return');
  const join = new Join(unit, method.signature.result, caller.mimicStack.length, returns.length > 1);
  callee.decide = join.decide;
  passArguments(unit, callee, operands);

  emitter.frame = callee;
  const client = { leave: join.leave.bind(join), selectBlock: selectBlock.bind(undefined, unit) };
  new Sequencer(unit, graph.structure, client).run(graph.blockAt(0));
  emitter.frame = caller;
  join.close();
}

function passArguments(unit: Compilation, callee: Activation, operands: readonly Operand[]): void {
  const assigned = new Set<Slot>();
  for (const { op, local } of callee.maps.code.instructions) {
    if (assignsLocal(op)) assigned.add(local);
  }
  let slot = 0;
  for (const operand of operands) {
    if (assigned.has(slot)) unit.emitter.assignAll([[callee.home(slot, operand.kind), operand]]);
    else callee.boundParameters.set(slot, unit.emitter.force(operand));
    slot += slotsTaken(operand);
  }
}
