// Inlining. The selector simply runs over the callee's bytecode with a new activation, inside a wasm block that the
// callee's returns leave. An exit saves every activation, so the interpreter gets real frames back.

import { instructionTable } from '../bytecode/instruction-table.js';
import type { Slot } from '../stackmaps/method-maps.js';
import { Activation } from './activation.js';
import type { Compilation } from './compilation.js';
import type { Facts } from './facts.js';
import { FlowGraph } from './flow-graph.js';
import { isHeap, type Location, type Operand, slotsTaken } from './operand.js';
import type { JitMethod } from './runtime-interface.js';
import { selectBlock } from './selector.js';
import { Sequencer } from './sequencer.js';
import { structure } from './structure.js';
import {
  FREQUENT_CALL,
  INLINE_BUDGET,
  MAX_INLINE_DEPTH,
  MAX_INLINE_INSTRUCTIONS,
  MAX_RECURSIVE_INLINES,
  TRIVIAL_INLINE_INSTRUCTIONS,
} from './tuning.js';
import { Wasm } from './wasm/wasm-opcodes.js';

function callFrequency({ frame, runtime }: Compilation): number {
  return Math.min(1, frame.frequency * runtime.callProfile(frame.method, frame.at).frequency);
}

export function shouldInline(unit: Compilation, callee: JitMethod): boolean {
  const { frame } = unit;
  if (!unit.uses('inlining') || frame.depth >= MAX_INLINE_DEPTH || !unit.runtime.isPrepared(callee)) return false;
  if (frame.chain().filter(({ method }) => method === callee).length > MAX_RECURSIVE_INLINES) return false;
  const size = callee.maps.code.instructions.length;
  if (size <= TRIVIAL_INLINE_INSTRUCTIONS) return unit.inlinedInstructions < 4 * INLINE_BUDGET;
  const fits = size <= MAX_INLINE_INSTRUCTIONS && unit.inlinedInstructions + size <= INLINE_BUDGET;
  return fits && callFrequency(unit) >= FREQUENT_CALL;
}

export function inline(unit: Compilation, method: JitMethod): void {
  const { emitter, out, frame: caller } = unit;
  const { instructions } = method.maps.code;
  const callee = new Activation(method, unit.locals, caller, callFrequency(unit));
  unit.inlinedInstructions += instructions.length;
  const operands = caller.pop(method.signature.parameters.length);

  // With one return the result can stay deferred; several meet in the home of the caller's next stack slot.
  const returns = instructions.filter(({ op }) => instructionTable[op].family === 'return').length;
  const kind = method.signature.result;
  const home = kind && returns > 1 ? caller.stackHome(caller.mimicStack.length, kind) : undefined;
  // The callee may branch, so nothing that it can change may stay deferred in the caller.
  emitter.protect((location) => isHeap(location) || location === home?.value);
  passArguments(unit, callee, operands);

  const belongsToCallee = (location: Location): boolean => (unit.locals.ownerOf(location)?.depth ?? 0) > caller.depth;
  const join = out.open(Wasm.block);
  let result: Operand | undefined;
  let returned: Facts | undefined;
  const leave = (value: Operand | undefined): void => {
    if (home && value) emitter.assignAll([[home, value]]);
    result = home ?? (value?.reads.some(belongsToCallee) ? emitter.copy(value) : value);
    if (returned) returned.intersect(unit.facts);
    else returned = unit.facts.copy();
    out.branch(join);
  };

  emitter.frame = callee;
  const graph = new FlowGraph(method.maps);
  const start = graph.blockAt(0);
  const client = { leave, selectBlock: selectBlock.bind(undefined, unit) };
  new Sequencer(unit, graph, structure(start), client).run(start);
  emitter.frame = caller;
  out.end();

  unit.isReachable = returned !== undefined;
  if (!returned) {
    out.op(Wasm.unreachable);
    return;
  }
  returned.kill(belongsToCallee);
  emitter.facts = returned;
  if (result) caller.push(result);
}

function passArguments(unit: Compilation, callee: Activation, operands: readonly Operand[]): void {
  const assigned = new Set<Slot>();
  for (const { op, local } of callee.maps.code.instructions) {
    const { family } = instructionTable[op];
    if (family === 'store' || family === 'increment') assigned.add(local);
  }
  let slot = 0;
  for (const operand of operands) {
    if (assigned.has(slot)) unit.emitter.assignAll([[callee.home(slot, operand.kind), operand]]);
    else callee.boundParameters.set(slot, unit.emitter.force(operand));
    slot += slotsTaken(operand);
  }
}
