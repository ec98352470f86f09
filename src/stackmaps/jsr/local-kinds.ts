// The analysis behind `--jsr split`: the set of kinds that each local may hold if any `ret` can return to any caller
// of its subroutine. This is the power-set lattice of Agesen, Detlefs and Moss. Verified code uses a local that has
// several kinds here only where the local has passed through a subroutine.

import { Access, type InstructionIndex, type MethodInfo } from '../../bytecode/class-model.js';
import { type Kind, kindOf, parseMethodType, slotsOf } from '../../bytecode/descriptors.js';
import { ENDS, instructionTable } from '../../bytecode/instruction-table.js';
import { Op } from '../../bytecode/opcodes.js';
import { Budget } from '../budget.js';
import { branchTargets } from '../control-flow.js';
import type { MethodMaps, Slot, TypedSlot } from '../method-maps.js';
import { SlotVector } from '../slot-vector.js';
import { Worklist } from '../worklist.js';

const BITS: Readonly<Record<Kind, number>> = { A: 1, I: 2, F: 4, J: 8, D: 16, R: 32 };
const UNSET = 64;
/** The upper half of a long or a double, or the lower half once the upper is overwritten. */
const FRAGMENT = 128;
const KINDS = Object.keys(BITS) as Kind[];

/** A use of a local that may hold something else. */
export interface Conflict extends TypedSlot {
  /** Whether it may hold another kind. If not, it is a reference that may be unset. */
  readonly isMixed: boolean;
}

export class LocalKinds {
  readonly parameters: readonly TypedSlot[];
  private readonly states: SlotVector[] = [];
  private readonly budget: Budget;
  private readonly worklist: Worklist;

  constructor(
    info: MethodInfo,
    private readonly maps: MethodMaps,
  ) {
    const { maxLocals, instructions } = maps.code;
    this.budget = new Budget(maps.code);
    const entry = SlotVector.zeroed(maxLocals, this.budget);
    for (let local = 0; local < maxLocals; local++) entry.set(local, UNSET);
    this.parameters = parametersOf(info);
    for (const parameter of this.parameters) write(entry, parameter);
    this.worklist = new Worklist(instructions.length);
    this.flowTo(0, entry);
    for (let at = this.worklist.take(); at !== undefined; at = this.worklist.take()) this.visit(at);
  }

  /** A local that is unset on some paths still counts, unless it is a reference: nobody follows its garbage. */
  kindAt(at: InstructionIndex, local: Slot): Kind | undefined {
    const bits = this.states[at].get(local);
    return bits === BITS.A ? 'A' : KINDS.find((kind) => kind !== 'A' && BITS[kind] === (bits & ~UNSET));
  }

  /** The local that a reachable instruction reads or writes, and as which kind. */
  accessAt(at: InstructionIndex): TypedSlot | undefined {
    const { maps } = this;
    if (!maps.isReachable(at)) return undefined;
    const { op, local: slot } = maps.code.instructions[at];
    const { family, pops, pushes } = instructionTable[op];
    // Only `astore` does not say its kind, since it also stores return addresses.
    if (op === Op.astore) return { slot, kind: maps.kindAt(at, maps.code.maxLocals + maps.stackDepth(at) - 1) as Kind };
    if (family === 'load' || family === 'store') return { slot, kind: (pops || pushes) as Kind };
    if (family === 'increment') return { slot, kind: 'I' };
    return family === 'ret' ? { slot, kind: 'R' } : undefined;
  }

  /** One entry for each local and kind. */
  conflicts(): Conflict[] {
    const found = new Map<string, Conflict>();
    this.maps.code.instructions.forEach(({ op }, at) => {
      const use = instructionTable[op].family === 'store' ? undefined : this.accessAt(at);
      if (!use || this.kindAt(at, use.slot) === use.kind) return;
      const isMixed = (this.states[at].get(use.slot) & ~UNSET) !== BITS[use.kind];
      const key = use.kind + use.slot;
      if (isMixed || !found.has(key)) found.set(key, { ...use, isMixed });
    });
    return [...found.values()];
  }

  private visit(at: InstructionIndex): void {
    const { instructions, handlers } = this.maps.code;
    const { family, effects } = instructionTable[instructions[at].op];
    const state = this.states[at].copy();
    this.budget.spend(handlers.length);
    for (const { start, end, target } of handlers) if (start <= at && at < end) this.flowTo(target, state);
    if (family === 'store') write(state, this.accessAt(at) as TypedSlot);
    for (const target of [...branchTargets(instructions[at]), ...this.maps.returnPoints(at)]) {
      this.flowTo(target, state);
    }
    if (!(effects & ENDS)) this.flowTo(at + 1, state);
  }

  private flowTo(target: InstructionIndex, state: SlotVector): void {
    const known = this.states[target];
    if (!known) this.states[target] = state.copy();
    if (!known || known.merge(state, (mine, theirs) => mine | theirs)) this.worklist.add(target);
  }
}

function write(state: SlotVector, { slot, kind }: TypedSlot): void {
  if (slot > 0 && state.get(slot - 1) & (BITS.J | BITS.D)) state.set(slot - 1, state.get(slot - 1) | FRAGMENT);
  state.set(slot, BITS[kind]);
  if (slotsOf(kind) === 2) state.set(slot + 1, FRAGMENT);
}

function parametersOf({ access, name, descriptor }: MethodInfo): TypedSlot[] {
  const kinds = parseMethodType(descriptor).parameters.map(kindOf);
  if (!(access & Access.static) && name !== '<clinit>') kinds.unshift('A');
  const parameters: TypedSlot[] = [];
  let slot = 0;
  for (const kind of kinds) {
    parameters.push({ slot, kind });
    slot += slotsOf(kind);
  }
  return parameters;
}
