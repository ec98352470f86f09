// Hands out wasm locals. Each Java slot has a home for each kind that it holds, shared by all the methods inlined at
// one depth. Scratch locals hold intermediate values and are reused in rotation, as the paper's scratch registers
// are, so that common subexpressions survive as long as possible.

import type { Slot } from '../stackmaps/method-maps.js';
import { type Location, local, type Operand } from './operand.js';
import { SCRATCH_LOCALS } from './tuning.js';
import type { FunctionBuilder, WasmLocal } from './wasm/function-builder.js';
import type { ValueKind } from './wasm/wasm-opcodes.js';

export interface Owner {
  readonly depth: number;
  readonly slot: Slot;
}

export class LocalPool {
  private readonly homes = new Map<number, Operand>();
  private readonly owners = new Map<Location, Owner>();
  /** For each kind, the least recently taken comes first. */
  private readonly scratch = new Map<ValueKind, Operand[]>();

  constructor(private readonly builder: FunctionBuilder) {}

  /** `parameter` makes one of the function's parameters the home. */
  home(depth: number, slot: Slot, kind: ValueKind, parameter?: WasmLocal): Operand {
    const key = (((slot << 4) + depth) << 7) + kind.charCodeAt(0);
    let home = this.homes.get(key);
    if (!home) {
      const index = parameter ?? this.builder.newLocal(kind);
      home = local(kind, index);
      this.homes.set(key, home);
      this.owners.set(index, { depth, slot });
    }
    return home;
  }

  /** The slot whose home a location is, if it is one. */
  ownerOf(location: Location): Owner | undefined {
    return this.owners.get(location);
  }

  takeScratch(kind: ValueKind, isBusy: (location: Location) => boolean): Operand {
    const rotation = this.scratch.get(kind) ?? [];
    this.scratch.set(kind, rotation);
    // Looking at the oldest few is enough, and keeps a very deep operand stack from costing quadratic time.
    const candidates = rotation.length < SCRATCH_LOCALS ? [] : rotation.slice(0, SCRATCH_LOCALS);
    const free = candidates.findIndex((candidate) => !isBusy(candidate.reads[0]));
    const [taken] = free < 0 ? [local(kind, this.builder.newLocal(kind))] : rotation.splice(free, 1);
    rotation.push(...rotation.splice(0, free < 0 ? candidates.length : free), taken);
    return taken;
  }
}
