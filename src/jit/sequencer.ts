// Lays one method's blocks out as wasm blocks and loops, and emits the jumps between them. Facts flow along forward
// edges; a loop's header keeps only those that nothing in the loop can change.

import type { InstructionIndex } from '../bytecode/class-model.js';
import { instructionTable } from '../bytecode/instruction-table.js';
import type { Slot } from '../stackmaps/method-maps.js';
import type { Compilation } from './compilation.js';
import { Facts } from './facts.js';
import type { Block, FlowGraph } from './flow-graph.js';
import { not } from './folding.js';
import { isHeap, type Location, type Operand } from './operand.js';
import { isLoop, type Loop, type Region, type Structure } from './structure.js';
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
  /** The block that control falls into after the current one. */
  private next: Block | undefined;

  constructor(
    private readonly unit: Compilation,
    private readonly graph: FlowGraph,
    private readonly structure: Structure,
    readonly client: BodyClient,
  ) {}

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

  /** Ends the block with a two-way branch. `learn` adds what each outcome shows. */
  branch(
    condition: Operand,
    taken: InstructionIndex,
    untaken: InstructionIndex,
    learn: (facts: Facts, isTaken: boolean) => void,
  ): void {
    const { unit } = this;
    const inverts = this.graph.blockAt(taken) === this.next;
    const block = this.graph.blockAt(inverts ? untaken : taken);
    const label = this.labels.get(block);
    if (!label) throw new Error(`The block at instruction ${block.start} has no label.`);
    unit.emitter.emit(inverts ? not(condition) : condition);
    const facts = unit.facts.copy();
    learn(facts, !inverts);
    this.arrive(block, facts);
    unit.out.branchIf(label);
    learn(unit.facts, inverts);
    this.jump(inverts ? taken : untaken);
  }

  private arrive(block: Block, facts: Facts): void {
    const known = this.incoming.get(block);
    if (known) known.intersect(facts);
    else this.incoming.set(block, facts.copy());
    const entry = this.selectors.get(block);
    if (!entry) return;
    this.unit.out.int(entry.value);
    this.unit.out.set(entry.selector);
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
    const { out } = this.unit;
    const arrived = shape.entries.flatMap((entry) => this.incoming.get(entry) ?? []);
    if (arrived.length === 0) return;
    const [facts] = arrived;
    for (const other of arrived) facts.intersect(other);
    facts.kill(this.changesIn(shape));
    for (const entry of shape.entries) {
      this.incoming.set(entry, facts.copy());
      this.loopEntries.add(entry);
    }
    this.sequence(shape.body, { shape, head: out.open(Wasm.loop) });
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

  private changesIn(loop: Loop): (location: Location) => boolean {
    const { frame, locals } = this.unit;
    const { instructions, maxLocals } = frame.maps.code;
    const assigned = new Set<Slot>();
    for (const block of loop.members) {
      for (const { op, local } of instructions.slice(block.start, block.end)) {
        const { family } = instructionTable[op];
        if (family === 'store' || family === 'increment') assigned.add(local);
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
    this.next = next;
    unit.isReachable = true;
    unit.emitter.facts = block.isHandler ? new Facts() : facts;
    unit.emitter.startInstruction(block.start);
    unit.frame.resetStack();
    this.client.selectBlock(block, this.loopEntries.has(block));
    if (!unit.isReachable) return;
    this.spillStack();
    this.jump(block.end);
  }
}

function entriesOf(region: Region): readonly Block[] {
  return isLoop(region) ? region.entries : [region];
}
