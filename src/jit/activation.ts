// The compile-time picture of one method's frame: the mimic stack, and where its locals are. There is one for the
// method being compiled and one for each method that is being inlined into it.
//
// A lowering makes all its checks before it pops anything, so at every exit the mimic stack is that of the
// instruction's start and the interpreter can run the instruction afresh.

import type { Instruction, InstructionIndex } from '../bytecode/class-model.js';
import type { MethodMaps, Slot } from '../stackmaps/method-maps.js';
import type { LocalPool } from './local-pool.js';
import { type Location, type Operand, slotsTaken } from './operand.js';
import type { JitMethod, MethodProfile } from './runtime-interface.js';
import type { ValueKind } from './wasm/wasm-opcodes.js';

export class Activation {
  readonly maps: MethodMaps;
  readonly depth: number;
  at: InstructionIndex = 0;
  /** Where the current block starts. */
  block: InstructionIndex = 0;
  /** Set if the caller only branches on this frame's result. Join says what it does. */
  decide: ((result: Operand) => Operand | undefined) | undefined;
  /** One entry a slot; the upper half of a long or a double is undefined. */
  mimicStack: (Operand | undefined)[] = [];
  /** The parameters that the method never assigns stand for its caller's operands, with no copy made. */
  readonly boundParameters = new Map<Slot, Operand>();
  /** What the current instruction has popped and may still emit. */
  private popped: Operand[] = [];
  private outerReads: ReadonlySet<Location> | undefined;

  constructor(
    readonly method: JitMethod,
    readonly profile: MethodProfile,
    private readonly locals: LocalPool,
    readonly caller: Activation | undefined,
    /** How often this frame runs for each run of the outermost one. */
    readonly frequency: number,
    /** Where the frame is entered, which is not 0 for a loop that is compiled alone. */
    private readonly start: InstructionIndex = 0,
  ) {
    this.maps = method.maps;
    this.depth = caller ? caller.depth + 1 : 0;
  }

  get instruction(): Instruction {
    return this.maps.code.instructions[this.at];
  }

  /** Names the current instruction of this inlined copy of the method. */
  get place(): string {
    return `${this.caller?.place ?? ''} ${this.method.record}@${this.at}`;
  }

  /** Whether baseline code has run the method often enough for its counts to mean something. */
  get isProfiled(): boolean {
    return this.profile.isTrustedFrom(this.start);
  }

  /** How often a block runs for each run of the outermost frame. */
  frequencyOf(block: InstructionIndex): number {
    return (this.frequency * this.profile.countAt(block)) / Math.max(1, this.profile.countAt(this.start));
  }

  /** The same for the current instruction, which is a call. */
  get callFrequency(): number {
    const isCounted = this.profile.countAt(this.start) > 0 && this.profile.countAt(this.block) > 0;
    return isCounted ? this.frequencyOf(this.block) : this.frequency * this.profile.interpretedCall(this.at).frequency;
  }

  moveTo(at: InstructionIndex): void {
    this.at = at;
    this.popped = [];
  }

  /** This frame and its callers, innermost first. */
  chain(): Activation[] {
    return this.caller ? [this, ...this.caller.chain()] : [this];
  }

  /** The wasm local that holds a slot between blocks. */
  home(slot: Slot, kind: ValueKind): Operand {
    return this.locals.home(this.depth, slot, kind);
  }

  stackHome(position: number, kind: ValueKind): Operand {
    return this.home(this.maps.code.maxLocals + position, kind);
  }

  /** The current value of a local or a stack slot. */
  valueOf(slot: Slot, kind: ValueKind): Operand {
    const { maxLocals } = this.maps.code;
    const known = slot < maxLocals ? this.boundParameters.get(slot) : this.mimicStack[slot - maxLocals];
    return known ?? this.home(slot, kind);
  }

  /** Starts a block, where every stack slot is in its home. */
  resetStack(): void {
    const { maps, at } = this;
    this.mimicStack = Array.from({ length: maps.stackDepth(at) }, (_, position) => {
      const kind = maps.kindAt(at, maps.code.maxLocals + position);
      return kind && this.stackHome(position, kind);
    });
  }

  push(operand: Operand): void {
    this.mimicStack.push(operand);
    if (slotsTaken(operand) === 2) this.mimicStack.push(undefined);
  }

  /** The top `count` values, deepest first. */
  peek(count: number): Operand[] {
    const values: Operand[] = [];
    for (let position = this.mimicStack.length - 1; values.length < count; position--) {
      if (position < 0) throw new Error(`The mimic stack of ${this.method.fullName} is too short at ${this.at}.`);
      const operand = this.mimicStack[position];
      if (operand) values.push(operand);
    }
    return values.reverse();
  }

  pop(count: number): Operand[] {
    const values = this.peek(count);
    for (const value of values) this.mimicStack.length -= slotsTaken(value);
    this.popped.push(...values);
    return values;
  }

  /** Whether an operand of this frame or of a caller still reads the location. */
  stillReads(location: Location): boolean {
    const reads = (operand: Operand | undefined): boolean => operand?.reads.includes(location) ?? false;
    if (this.mimicStack.some(reads) || this.popped.some(reads)) return true;
    // None of this changes while the frame is being compiled.
    this.outerReads ??= new Set(
      this.chain()
        .flatMap((frame) => [
          ...frame.boundParameters.values(),
          ...(frame === this ? [] : [...frame.mimicStack, ...frame.popped]),
        ])
        .flatMap((operand) => operand?.reads ?? []),
    );
    return this.outerReads.has(location);
  }
}
