// What is known of how one method runs. The counts lie in linear memory, where baseline code adds to them; each is made
// when the JIT first asks where it is.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { Address } from '../../gc/object-layout.js';
import { TALLY_BYTES, TALLY_NULLS, TALLY_OTHERS, TALLY_ROW_BYTES, TALLY_ROWS } from '../../jit/abi.js';
import { FlowGraph } from '../../jit/flow-graph.js';
import type { CallProfile, ClassTally, MethodProfile } from '../../jit/runtime-interface.js';
import { type JavaMethod, MethodWord } from '../classes/java-method.js';
import type { Machine } from '../machine.js';
import { TRUSTED_COUNT } from '../tuning.js';
import { ipOf, MANY_RECEIVERS } from './quick-code.js';

export class RuntimeProfile implements MethodProfile {
  readonly graph: FlowGraph;
  readonly backwardJumps: readonly InstructionIndex[];
  private readonly counters = new Map<InstructionIndex, Address>();
  private readonly tallies = new Map<InstructionIndex, Address>();
  private readonly wrongGuesses = new Map<InstructionIndex, Set<object>>();

  constructor(
    private readonly machine: Machine,
    private readonly method: JavaMethod,
  ) {
    this.graph = new FlowGraph(method.maps);
    const { instructions } = method.body;
    this.backwardJumps = [...this.graph.blocks.values()]
      .map(({ end }) => end - 1)
      .filter((at) => instructions[at].target >= 0 && instructions[at].target <= at);
  }

  counterAt(start: InstructionIndex): Address {
    return this.recordIn(this.counters, start, 4);
  }

  countAt(start: InstructionIndex): number {
    return this.machine.memory.word(this.counters.get(start) ?? 0) >>> 0;
  }

  isTrustedFrom(start: InstructionIndex): boolean {
    const count = this.countAt(start);
    return count > 0 && count >= Math.min(TRUSTED_COUNT, this.machine.settings.hotThreshold / 2);
  }

  tallyAt(at: InstructionIndex): Address {
    return this.recordIn(this.tallies, at, TALLY_BYTES);
  }

  classesAt(at: InstructionIndex): ClassTally | undefined {
    const { classes, memory } = this.machine;
    const tally = this.tallies.get(at) ?? 0;
    const rows: { record: Address; count: number }[] = [];
    for (let row = tally + TALLY_ROWS; row < tally + TALLY_BYTES && memory.word(row) !== 0; row += TALLY_ROW_BYTES) {
      rows.push({ record: memory.word(row), count: memory.word(row + 4) >>> 0 });
    }
    if (rows.length === 0) return undefined;
    const others = memory.word(tally + TALLY_OTHERS) >>> 0;
    const total = rows.reduce((sum, { count }) => sum + count, others);
    rows.sort((left, right) => right.count - left.count);
    return {
      classes: rows.map(({ record, count }) => ({ type: classes.ofRecord(record), share: count / total })),
      hasOthers: others > 0,
      hasNulls: memory.word(tally + TALLY_NULLS) !== 0,
    };
  }

  interpretedCall(at: InstructionIndex): CallProfile {
    const { method } = this;
    const { classes, memory } = this.machine;
    const ip = ipOf(method, at);
    const isDispatched = method.links.get(at)?.kind !== 'direct';
    const shape = isDispatched ? memory.words[ip + 2] : 0;
    const receiver = shape === 0 || shape === MANY_RECEIVERS ? undefined : classes.ofRecord(shape);
    const frequency = memory.words[ip + 3] / Math.max(1, memory.words[method.wordOf(MethodWord.calls)]);
    return { frequency, receiver, receiverShape: receiver && receiver.record !== shape ? shape : undefined };
  }

  wrongGuessesAt(at: InstructionIndex): number {
    return this.wrongGuesses.get(at)?.size ?? 0;
  }

  /** Each module counts once, however often its guess fails. */
  noteWrongGuess(at: InstructionIndex, module: object): void {
    const modules = this.wrongGuesses.get(at) ?? new Set();
    this.wrongGuesses.set(at, modules.add(module));
  }

  private recordIn(records: Map<InstructionIndex, Address>, at: InstructionIndex, bytes: number): Address {
    const record = records.get(at) ?? this.machine.memory.allocateMetadata(bytes);
    records.set(at, record);
    return record;
  }
}
