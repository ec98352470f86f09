// `--jsr split`, after Agesen, Detlefs and Moss, "Garbage Collection and Local Variable Type-Precision and Liveness in
// Java Virtual Machines". The code is rewritten until it no longer matters who called a subroutine: a local that is
// used where it may hold another kind is split in two, and a reference that may be unset starts out as null.
//
// The paper parts only references from the rest. Compiled code saves values by kind, so here all kinds are parted.

import { type Code, type InstructionIndex, instruction } from '../../bytecode/class-model.js';
import { type Kind, kindOf, slotsOf } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import { load, rewrite, store } from '../code-rewriter.js';
import { InferredMaps } from '../inferred-maps.js';
import { Liveness } from '../liveness.js';
import type { MethodMaps, Precision, Slot, TypedSlot } from '../method-maps.js';
import type { DirectMap } from '../subroutine-recovery.js';
import type { TypeInference } from '../type-inference.js';
import { type Conflict, LocalKinds } from './local-kinds.js';
import { inferAgain, type VerifiedMethod } from './strategy.js';

export interface Splitting {
  readonly maps: MethodMaps;
  readonly variablesSplit: number;
  readonly initialisations: number;
}

export function split(method: VerifiedMethod): MethodMaps {
  return splitVariables(method).maps;
}

/** This ends, since a local that has been split off has one kind, and one that starts as null is never unset. */
export function splitVariables(method: VerifiedMethod): Splitting {
  let { code } = method.maps;
  let variablesSplit = 0;
  let initialisations = 0;
  for (;;) {
    const inference = inferAgain(method, code);
    const kinds = new LocalKinds(method.info, new InferredMaps(inference));
    const conflicts = kinds.conflicts();
    if (conflicts.length === 0) {
      return { maps: new SplitMaps(inference, kinds).settle(), variablesSplit, initialisations };
    }
    const moving = chooseMoves(conflicts, kinds.parameters);
    variablesSplit += moving.length;
    if (moving.length === 0) initialisations += conflicts.length;
    code = moving.length > 0 ? moveToNewLocals(code, kinds, moving) : initialise(code, conflicts);
  }
}

/** One kind leaves each mixed local, which may be enough for the rest. A parameter, or else a reference, goes last. */
function chooseMoves(conflicts: readonly Conflict[], parameters: readonly TypedSlot[]): TypedSlot[] {
  const chosen = new Map<Slot, TypedSlot>();
  for (const conflict of conflicts) {
    const last = parameters.find(({ slot }) => slot === conflict.slot)?.kind ?? 'A';
    if (conflict.isMixed && (conflict.kind !== last || !chosen.has(conflict.slot))) chosen.set(conflict.slot, conflict);
  }
  return [...chosen.values()];
}

function moveToNewLocals(code: Code, kinds: LocalKinds, moving: readonly TypedSlot[]): Code {
  const homes = new Map<string, Slot>();
  let extraLocals = 0;
  for (const { slot, kind } of moving) {
    homes.set(kind + slot, code.maxLocals + extraLocals);
    extraLocals += slotsOf(kind);
  }
  const homeOf = ({ slot, kind }: TypedSlot): Slot => homes.get(kind + slot) ?? slot;
  const prologue = kinds.parameters
    .filter((parameter) => homeOf(parameter) !== parameter.slot)
    .flatMap((parameter) => [load(parameter.kind, parameter.slot), store(parameter.kind, homeOf(parameter))]);
  const variables = code.variables.map((variable) => ({
    ...variable,
    local: homeOf({ slot: variable.local, kind: kindOf(variable.descriptor) }),
  }));
  // Any method with a `jsr` has a stack slot for the copy, and one that uses a long or a double has two.
  return rewrite(
    { ...code, variables },
    (original, at) => {
      const access = kinds.accessAt(at);
      if (!access || homeOf(access) === access.slot) return [original];
      return [instruction(original.op, { ...original, local: homeOf(access) })];
    },
    { prologue, extraLocals },
  );
}

function initialise(code: Code, references: readonly TypedSlot[]): Code {
  const prologue = references.flatMap(({ slot }) => [instruction(Op.aconst_null), store('A', slot)]);
  return rewrite(code, (original) => [original], { prologue });
}

/** Maps that take `jsr` for a jump, and `ret` for a jump to all its return points. */
class SplitMaps extends InferredMaps {
  constructor(
    inference: TypeInference,
    private readonly kinds: LocalKinds,
  ) {
    super(inference);
  }

  override kindAt(at: InstructionIndex, slot: Slot): Kind | undefined {
    return slot < this.code.maxLocals && this.isReachable(at) ? this.kinds.kindAt(at, slot) : super.kindAt(at, slot);
  }

  protected override findLiveness(): Liveness {
    return new Liveness(this.inference, 'merged');
  }

  protected override directMapAt(at: InstructionIndex, precision: Precision): DirectMap {
    const live = precision === 'live' ? this.liveAt(at) : undefined;
    const slots: TypedSlot[] = [];
    for (let slot = 0; slot < this.code.maxLocals + this.stackDepth(at); slot++) {
      const kind = live?.get(slot) === 0 ? undefined : this.kindAt(at, slot);
      if (kind) slots.push({ slot, kind });
    }
    return { slots, addresses: [] };
  }
}
