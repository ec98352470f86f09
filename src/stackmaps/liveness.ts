// Finds the slots whose values a verified method can still use: a backward data-flow analysis over slots of all kinds.
//
// As in Agesen, Detlefs and Moss, "Garbage Collection and Local Variable Type-Precision and Liveness in Java Virtual
// Machines", moving a value is not a use of it: a load, a store or a shuffle needs its source only if its result is
// live. A long or a double is live if its lower slot is.
//
// A local that passes through a subroutine is live at the `jsr` if it is live at the return point, but is not marked
// in between, where its kind depends on the caller. subroutine-recovery.ts finds those.

import type { InstructionIndex } from '../bytecode/class-model.js';
import { type Kind, slotsOf } from '../bytecode/descriptors.js';
import { type InstructionSpec, instructionTable } from '../bytecode/instruction-table.js';
import { Op } from '../bytecode/opcodes.js';
import { stackEffect } from '../bytecode/stack-effect.js';
import { OBJECT_STEPS } from './budget.js';
import { type Block, mayThrow } from './control-flow.js';
import type { Slot } from './method-maps.js';
import { SlotVector } from './slot-vector.js';
import type { Subroutine } from './subroutines.js';
import { includes } from './type-frame.js';
import type { TypeInference } from './type-inference.js';
import { Worklist } from './worklist.js';

const DEAD = 0;
const LIVE = 1;

/** With callers `merged`, nothing passes through a subroutine: what any caller needs is live inside it. */
export type Callers = 'apart' | 'merged';

export class Liveness {
  private readonly nothing: SlotVector;
  private readonly liveIn: SlotVector[];

  constructor(
    private readonly inference: TypeInference,
    private readonly callers: Callers,
  ) {
    const { code, flow } = inference;
    this.nothing = SlotVector.zeroed(code.maxLocals + code.maxStack, inference.budget);
    this.liveIn = flow.blocks.map(() => this.nothing.copy());

    // The worklist counts blocks from the end, so that most are visited after their successors.
    const last = flow.blocks.length - 1;
    const worklist = new Worklist(flow.blocks.length);
    const dependents: Block[][] = flow.blocks.map(() => []);
    for (const block of flow.blocks) {
      if (!inference.isReachable(block.start)) continue;
      worklist.add(last - block.index);
      const dependencies = this.dependencies(block);
      inference.budget.spend(OBJECT_STEPS * dependencies.length);
      for (const target of dependencies) dependents[flow.blockAt(target).index].push(block);
    }
    for (let next = worklist.take(); next !== undefined; next = worklist.take()) {
      const block = flow.blocks[last - next];
      if (!this.liveIn[block.index].merge(this.walkBack(block, undefined), either)) continue;
      for (const dependent of dependents[block.index]) worklist.add(last - dependent.index);
    }
  }

  /** For each instruction of a reachable block, a vector that is non-zero at the slots that are live before it. */
  vectorsOf(block: Block): SlotVector[] {
    const vectors: SlotVector[] = [];
    this.walkBack(block, vectors);
    return vectors.reverse();
  }

  private liveAt(blockStart: InstructionIndex): SlotVector {
    return this.liveIn[this.inference.flow.blockAt(blockStart).index];
  }

  /** The starts of the blocks from which liveness flows into this one. */
  private dependencies(block: Block): InstructionIndex[] {
    const { code, flow } = this.inference;
    const returnPoints = this.inference.subroutineLeftAt(block.end - 1)?.returnPoints() ?? [];
    if (code.instructions[block.end - 1].op === Op.jsr && this.inference.isReachable(block.end)) {
      returnPoints.push(block.end);
    }
    return [...flow.successors(block), ...flow.catchers(block), ...returnPoints];
  }

  /** Returns what is live at the start of a block, and appends to `trace` what is live on the way there. */
  private walkBack(block: Block, trace: SlotVector[] | undefined): SlotVector {
    const { code, flow } = this.inference;
    this.inference.budget.spend(OBJECT_STEPS * (block.end - block.start));
    const live = this.unionAt(flow.successors(block));
    const onThrow = block.handlers.length > 0 ? this.unionAt(flow.catchers(block)) : undefined;
    // A handler's stack holds only the exception, which does not come from the thrower's frame.
    onThrow?.set(code.maxLocals, DEAD);
    for (let at = block.end - 1; at >= block.start; at--) {
      this.stepBack(live, at);
      if (onThrow && mayThrow(code.instructions[at])) live.merge(onThrow, either);
      trace?.push(live.copy());
    }
    return live;
  }

  private unionAt(blockStarts: readonly InstructionIndex[]): SlotVector {
    // Starting from one of them shares its pages, which the merges can then mostly skip.
    const live = (blockStarts.length > 0 ? this.liveAt(blockStarts[0]) : this.nothing).copy();
    for (let index = 1; index < blockStarts.length; index++) live.merge(this.liveAt(blockStarts[index]), either);
    return live;
  }

  /** Turns what is live after an instruction into what is live before it. */
  private stepBack(live: SlotVector, at: InstructionIndex): void {
    const { code, depths } = this.inference;
    const instruction = code.instructions[at];
    const spec = instructionTable[instruction.op];
    const top = code.maxLocals + depths[at];
    switch (spec.family) {
      case 'load':
        moveBack(live, top, instruction.local);
        break;
      case 'store':
        moveBack(live, instruction.local, top - slotsOf(spec.pops as Kind));
        break;
      case 'increment':
        break;
      case 'shuffle':
        shuffleBack(live, spec, top - spec.pops.length);
        break;
      case 'jsr':
        live.set(top, DEAD);
        this.addPassThrough(live, this.inference.subroutines.get(instruction.target) as Subroutine, at + 1);
        break;
      case 'ret':
        this.addResults(live, this.inference.subroutineLeftAt(at) as Subroutine);
        live.set(instruction.local, LIVE);
        break;
      default: {
        const { pops, pushes } = stackEffect(instruction);
        let slot = top;
        for (const kind of pops) slot -= slotsOf(kind);
        if (pushes.length > 0) live.set(slot, DEAD);
        for (const kind of pops) {
          live.set(slot, LIVE);
          slot += slotsOf(kind);
        }
      }
    }
  }

  /** Adds the locals that a subroutine leaves alone and that its caller needs afterwards. */
  private addPassThrough(live: SlotVector, subroutine: Subroutine, returnPoint: InstructionIndex): void {
    if (!subroutine.returns || this.callers === 'merged') return;
    const { maxLocals } = this.inference.code;
    const { written } = subroutine;
    live.merge(this.liveAt(returnPoint), (mine, theirs, slot) =>
      slot < maxLocals && !includes(written, slot) ? mine | theirs : mine,
    );
  }

  /** Adds the written locals and the stack slots that some caller of a subroutine needs. */
  private addResults(live: SlotVector, subroutine: Subroutine): void {
    const { maxLocals } = this.inference.code;
    const { written } = subroutine;
    live.merge(this.unionAt(subroutine.returnPoints()), (mine, theirs, slot) =>
      this.callers === 'merged' || slot >= maxLocals || includes(written, slot) ? mine | theirs : mine,
    );
  }
}

function either(mine: number, theirs: number): number {
  return mine | theirs;
}

function moveBack(live: SlotVector, destination: Slot, source: Slot): void {
  if (live.get(destination) === DEAD) return;
  live.set(destination, DEAD);
  live.set(source, LIVE);
}

function shuffleBack(live: SlotVector, { pops, pushes }: InstructionSpec, base: Slot): void {
  const needed: Slot[] = [];
  for (let index = 0; index < pushes.length; index++) {
    if (live.get(base + index) === LIVE) needed.push(base + pops.indexOf(pushes[index]));
    live.set(base + index, DEAD);
  }
  for (const slot of needed) live.set(slot, LIVE);
}
