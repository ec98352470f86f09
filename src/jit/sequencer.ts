// Lays one method's blocks out as wasm blocks and loops, and emits the jumps between them. Facts flow along forward
// edges; a loop's header keeps only those that nothing in the loop can change.

import type { InstructionIndex } from '../bytecode/class-model.js';
import { Op } from '../bytecode/opcodes.js';
import type { Slot } from '../stackmaps/method-maps.js';
import type { Activation } from './activation.js';
import type { Compilation } from './compilation.js';
import type { Changes, Facts } from './facts.js';
import { assignsLocal, type Block, type FlowGraph } from './flow-graph.js';
import { not } from './folding.js';
import { peel, shouldPeel } from './loops/peeling.js';
import { mayVectorize } from './loops/vectorization.js';
import { narrow } from './lowering/arithmetic.js';
import { isHeap, type Operand } from './operand.js';
import { isLoop, type Loop, type Region, type Structure } from './structure.js';
import { RARE_BLOCK } from './tuning.js';
import type { Label, WasmLocal } from './wasm/function-builder.js';
import { Wasm } from './wasm/wasm-opcodes.js';

/** What the sequencer leaves to the method's place in the compilation. */
export interface BodyClient {
  /** Emits a block's instructions. The mimic stack and the facts are ready. */
  selectBlock(block: Block, startsLoop: boolean): void;
  /** Emits a return, with the value if there is one. */
  leave(result: Operand | undefined): void;
}

export class Sequencer {
  private readonly labels = new Map<Block, Label>();
  /** For the entries of irreducible loops: the local that tells the loop's head which entry is wanted. */
  private readonly selectors = new Map<Block, { readonly selector: WasmLocal; readonly value: number }>();
  /** A block that is absent here has not been jumped to, and gets no code. */
  private readonly incoming = new Map<Block, Facts>();
  private readonly loopEntries = new Set<Block>();
  /** What the entries of the open loops have taken for true. */
  private readonly assumed = new Map<Block, Facts>();
  private readonly frame: Activation;
  private readonly graph: FlowGraph;
  /** The block that control falls into after the current one. */
  private next: Block | undefined;

  constructor(
    private readonly unit: Compilation,
    private readonly structure: Structure,
    readonly client: BodyClient,
  ) {
    this.frame = unit.frame;
    this.graph = unit.frame.profile.graph;
  }

  run(start: Block): void {
    const { unit } = this;
    unit.sequencers[unit.frame.depth] = this;
    this.arrive(start, unit.facts);
    this.sequence(this.structure.regions, undefined);
  }

  /** Moves the mimic stack to its homes, as a block's end requires, and returns `kept` safe from the moves. */
  spillStack(kept?: Operand): Operand | undefined {
    const { emitter, frame } = this.unit;
    const moves = frame.mimicStack
      .flatMap((value, position) => (value ? [[frame.stackHome(position, value.kind), value] as const] : []))
      .filter(([home, value]) => home.tag !== value.tag);
    const isSpoiled = kept && moves.some(([home]) => kept.reads.includes(home.reads[0]));
    const safe = isSpoiled ? emitter.copy(kept) : kept;
    emitter.assignAll(moves);
    return safe;
  }

  /** Ends the current path with a jump. The stack must have been spilled. */
  jump(target: InstructionIndex, facts = this.unit.facts): void {
    const { unit } = this;
    const block = this.graph.blockAt(target);
    this.arrive(block, facts);
    const label = this.labels.get(block);
    if (label) unit.out.branch(label);
    if (!unit.emitter.isConditional) unit.isReachable = false;
  }

  /** Ends the block by going on at `target`. A result that the caller will branch on is returned from here. */
  continueAt(target: InstructionIndex): void {
    const { frame } = this;
    if (frame.decide && frame.maps.code.instructions[target].op === Op.ireturn) {
      this.client.leave(narrow(frame.pop(1)[0], frame.method.resultDescriptor));
      this.unit.isReachable = false;
    } else {
      this.spillStack();
      this.jump(target);
    }
  }

  fallsInto(target: InstructionIndex): boolean {
    return this.graph.blockAt(target) === this.next;
  }

  /** Ends the block with a two-way branch. `learn` adds what each outcome shows. */
  branch(
    condition: Operand,
    taken: InstructionIndex,
    untaken: InstructionIndex,
    learn: (facts: Facts, isTaken: boolean) => void,
  ): void {
    const inverts = this.fallsInto(taken);
    const [away, onward] = inverts ? [untaken, taken] : [taken, untaken];
    this.jumpIf(inverts ? not(condition) : condition, away, onward, (facts) => learn(facts, !inverts));
    learn(this.unit.facts, inverts);
    this.jump(onward);
  }

  /** Emits half of a branch, to a target that control does not fall into. Returns whether the other half can follow. */
  jumpIf(
    condition: Operand,
    target: InstructionIndex,
    other: InstructionIndex,
    learn?: (facts: Facts) => void,
  ): boolean {
    const { emitter, out } = this.unit;
    if (condition.form === 'constant') {
      if (condition.value) this.jump(target);
      return !condition.value;
    }
    const block = this.graph.blockAt(target);
    const label = this.labels.get(block);
    if (!label) throw new Error(`The block at instruction ${block.start} has no label.`);
    emitter.emit(condition);
    const facts = emitter.facts.copy();
    learn?.(facts);
    this.arrive(block, facts);
    if (this.isRare(target) !== this.isRare(other)) out.hint(this.isRare(other));
    out.branchIf(label);
    return true;
  }

  /** The end of a long loop is rare for its predecessor, but to move it out of line would take all that follows too. */
  private isRare(block: InstructionIndex): boolean {
    const { frame } = this;
    if (this.unit.isBaseline || !frame.isProfiled) return false;
    return frame.frequencyOf(block) < RARE_BLOCK * Math.min(1, frame.frequencyOf(frame.block));
  }

  private arrive(block: Block, facts: Facts): void {
    const [assumed, known] = [this.assumed.get(block), this.incoming.get(block)];
    if (assumed) this.checkAliases(block, assumed, facts);
    else if (known) known.intersect(facts);
    else this.incoming.set(block, facts.copy());
    const entry = this.selectors.get(block);
    if (!entry) return;
    this.unit.out.int(entry.value);
    this.unit.out.set(entry.selector);
  }

  private checkAliases(header: Block, assumed: Facts, edge: Facts): void {
    if (edge.aliases.isEmpty && assumed.aliases.isEmpty) return;
    const { frame, unit } = this;
    const live = frame.maps.possibleSlots(header.start, unit.runtime.precision).filter(({ kind }) => kind === 'A');
    const homes = live.map(({ slot }) => frame.home(slot, 'A'));
    for (const { place } of assumed.aliases.brokenBy(edge.aliases, homes)) unit.lessons.fail(place);
  }

  /** A forward jump leaves a wasm block that ends just before its target, so the blocks open in reverse order. */
  private sequence(regions: readonly Region[], loop: { shape: Loop; head: Label } | undefined): void {
    const { out } = this.unit;
    const isIrreducible = loop !== undefined && loop.shape.entries.length > 1;
    const labelled = regions.map((region, position) =>
      position === 0 ? isIrreducible : !this.isOnlyFallenInto(region, regions[position - 1]),
    );
    for (let position = regions.length - 1; position >= 0; position--) {
      const entries = entriesOf(regions[position]);
      const label = labelled[position] ? out.open(Wasm.block) : undefined;
      const selector = entries.length > 1 ? out.newLocal('I') : undefined;
      entries.forEach((entry, value) => {
        if (label) this.labels.set(entry, label);
        if (selector !== undefined) this.selectors.set(entry, { selector, value });
      });
    }
    if (loop) this.startLoop(loop.shape, loop.head);
    regions.forEach((region, position) => {
      if (labelled[position]) out.end();
      const following = regions[position + 1];
      if (isLoop(region)) this.loop(region);
      else this.block(region, following && !labelled[position + 1] ? entriesOf(following)[0] : undefined);
    });
  }

  private isOnlyFallenInto(region: Region, previous: Region): boolean {
    const [entry, ...others] = entriesOf(region);
    if (others.length > 0 || entry.isHandler || isLoop(previous) || !previous.endsPlainly) return false;
    const sources = this.structure.predecessors.get(entry) ?? [];
    const fromOutside = isLoop(region) ? sources.filter((source) => !region.members.has(source)) : sources;
    return fromOutside.length === 1 && fromOutside[0] === previous;
  }

  private loop(shape: Loop): void {
    const { unit } = this;
    const arrived = shape.entries.flatMap((entry) => this.incoming.get(entry) ?? []);
    if (arrived.length === 0) return;
    const [facts, ...others] = arrived;
    for (const other of others) facts.intersect(other);
    const repeat = (known: Facts): void => {
      for (const entry of shape.entries) this.assumed.set(entry, known);
      this.iterate(shape, known, Wasm.loop);
      for (const entry of shape.entries) this.assumed.delete(entry);
    };
    if (shouldPeel(unit, shape)) {
      // The first iteration of a vector loop stands for all, so it may use nothing that holds only on entry.
      if (mayVectorize(unit, shape)) facts.kill(this.changesIn(shape));
      const runOnce = (): Facts | undefined => {
        this.iterate(shape, facts, Wasm.block);
        return this.incoming.get(shape.entries[0]);
      };
      peel(unit, shape, runOnce, repeat);
    } else {
      facts.kill(this.changesIn(shape));
      repeat(facts);
    }
  }

  /** Emits a loop's body. Its backward jumps go to the start of a wasm loop, or to the end of a wasm block. */
  private iterate(shape: Loop, facts: Facts, around: Wasm.loop | Wasm.block): void {
    const { out } = this.unit;
    for (const entry of shape.entries) {
      this.incoming.set(entry, facts.copy());
      this.loopEntries.add(entry);
    }
    this.sequence(shape.body, { shape, head: out.open(around) });
    out.end();
  }

  private startLoop({ entries }: Loop, head: Label): void {
    const dispatch = this.selectors.get(entries[0]);
    if (dispatch) {
      const labels = entries.flatMap((entry) => this.labels.get(entry) ?? []);
      this.unit.out.get(dispatch.selector);
      this.unit.out.branchTable(labels, labels[0]);
    }
    for (const entry of entries) this.labels.set(entry, head);
  }

  private changesIn(loop: Loop): Changes {
    const { frame, locals } = this.unit;
    const { instructions, maxLocals } = frame.maps.code;
    const assigned = new Set<Slot>();
    for (const block of loop.members) {
      for (const { op, local } of instructions.slice(block.start, block.end)) {
        if (assignsLocal(op)) assigned.add(local);
      }
    }
    const bound = [...frame.boundParameters.values()].flatMap((operand) => operand.reads);
    return (location) => {
      if (isHeap(location)) return true;
      const owner = locals.ownerOf(location);
      if (!owner) return !bound.includes(location);
      if (owner.depth !== frame.depth) return owner.depth > frame.depth;
      return owner.slot >= maxLocals || assigned.has(owner.slot);
    };
  }

  private block(block: Block, next: Block | undefined): void {
    const { unit } = this;
    const facts = this.incoming.get(block);
    if (!facts) return;
    this.incoming.delete(block);
    this.next = next;
    unit.isReachable = true;
    unit.emitter.facts = facts;
    unit.frame.block = block.start;
    unit.emitter.startInstruction(block.start);
    unit.frame.resetStack();
    this.client.selectBlock(block, this.loopEntries.has(block));
    if (unit.isReachable) this.continueAt(block.end);
  }
}

function entriesOf(region: Region): readonly Block[] {
  return isLoop(region) ? region.entries : [region];
}
