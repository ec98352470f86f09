// Where the ways through a call meet again: the returns of an inlined callee, or the cases of a dispatch.
//
// If all that the caller does with the result is to branch on it, each way makes that branch itself. Those that reach
// the join have all gone the same way, so a constant can stand for their results, and the caller's branch folds.

import type { Kind } from '../bytecode/descriptors.js';
import { instructionTable } from '../bytecode/instruction-table.js';
import { Op } from '../bytecode/opcodes.js';
import type { Activation } from './activation.js';
import type { Compilation } from './compilation.js';
import type { Facts } from './facts.js';
import { computeInt, not } from './folding.js';
import { narrow, relationsOf } from './lowering/arithmetic.js';
import { int, isHeap, type Location, type Operand } from './operand.js';
import type { Label } from './wasm/function-builder.js';
import { Wasm } from './wasm/wasm-opcodes.js';

export class Join {
  readonly decide: Activation['decide'];
  private readonly caller: Activation;
  private readonly home: Operand | undefined;
  private readonly label: Label;
  private result: Operand | undefined;
  private facts: Facts | undefined;

  /** `depth` is that of the caller's stack without the arguments. A result that comes one way only stays deferred. */
  constructor(
    private readonly unit: Compilation,
    kind: Kind | undefined,
    depth: number,
    hasSeveralWays: boolean,
  ) {
    const { frame, emitter } = unit;
    this.caller = frame;
    this.decide = kind === 'I' && depth === 0 && unit.uses('return-threading') ? decisionAfter(unit) : undefined;
    const home = kind && hasSeveralWays && !this.decide ? frame.stackHome(depth, kind) : undefined;
    this.home = home;
    // The ways differ, so nothing that one of them can change may stay deferred.
    emitter.protect((location) => isHeap(location) || location === home?.value);
    this.label = unit.out.open(Wasm.block);
  }

  leave(returned: Operand | undefined): void {
    const { unit, home } = this;
    const value = returned && this.decide ? this.decide(returned) : returned;
    if (returned && !value) return;
    if (home && value && home.tag !== value.tag) unit.emitter.assignAll([[home, value]]);
    this.result = home ?? (value?.reads.some(this.belongsToCallee) ? unit.emitter.copy(value) : value);
    if (this.facts) this.facts.intersect(unit.facts);
    else this.facts = unit.facts.copy();
    unit.out.branch(this.label);
  }

  close(): void {
    const { unit, facts } = this;
    unit.out.end();
    unit.isReachable = facts !== undefined;
    if (!facts) {
      unit.out.op(Wasm.unreachable);
      return;
    }
    facts.kill(this.belongsToCallee);
    unit.emitter.facts = facts;
    if (this.result) this.caller.push(this.result);
  }

  private readonly belongsToCallee = (location: Location): boolean =>
    (this.unit.locals.ownerOf(location)?.depth ?? 0) > this.caller.depth;
}

/** The function that makes the branch after the current call, and gives a constant unless it has surely left. */
function decisionAfter({ frame, sequencer }: Compilation): Activation['decide'] {
  const { decide, method } = frame;
  const at = frame.at + 1;
  if (frame.profile.graph.blocks.has(at)) return undefined;
  const { op, target } = frame.maps.code.instructions[at];
  if (op === Op.ireturn) return decide && ((value) => decide(narrow(value, method.resultDescriptor)));
  const { family, pops, condition = 'eq' } = instructionTable[op];
  if (family !== 'branch' || pops !== 'I' || target === at + 1) return undefined;
  const test = (value: Operand): Operand => computeInt(relationsOf('I')[condition], value, int(0));
  const leavesIfTaken = !sequencer.fallsInto(target);
  const staying = [0, 1, -1].map(int).find((value) => (test(value).value !== 0) !== leavesIfTaken) as Operand;
  return (value) => {
    const leaves = leavesIfTaken ? test(value) : not(test(value));
    const stays = leavesIfTaken ? sequencer.jumpIf(leaves, target, at + 1) : sequencer.jumpIf(leaves, at + 1, target);
    return stays ? staying : undefined;
  };
}
