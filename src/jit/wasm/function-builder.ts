// Writes the body of one WebAssembly function, instruction by instruction, and notes what the bytes do not show.

import type { Address } from '../../gc/object-layout.js';
import { CodeNotes } from '../maps/code-notes.js';
import type { HostValue, Signature } from '../runtime-interface.js';
import { ByteBuffer } from './byte-buffer.js';
import { representations, type ValueKind, Wasm } from './wasm-opcodes.js';

export type WasmLocal = number;

/** An open `block` or `loop`. */
export interface Label {
  readonly depth: number;
}

const NO_RESULT = 0x40;

export class FunctionBuilder {
  code = new ByteBuffer();
  notes: CodeNotes;
  /** The branches that nearly always go one way, by offset. The engine moves the other way out of line. */
  hints: (readonly [offset: number, isTaken: boolean])[] = [];
  private depth = 0;
  private lastInstruction = 0;

  constructor(
    readonly name: string,
    readonly signature: Signature,
  ) {
    this.notes = new CodeNotes(signature.parameters);
  }

  /** Drops all that has been written. */
  restart(): void {
    this.code = new ByteBuffer();
    this.notes = new CodeNotes(this.signature.parameters);
    this.hints = [];
  }

  newLocal(kind: ValueKind): WasmLocal {
    return this.notes.localKinds.push(kind) - 1;
  }

  /** Says what the instruction just written leaves on the stack. */
  yields(kind: ValueKind): void {
    if (kind === 'A' || kind === 'P') this.notes.results.set(this.lastInstruction, kind);
  }

  /** Writes instructions between which the heap is not fit to be collected. */
  unsafe<Result>(body: () => Result): Result {
    const start = this.code.length;
    const result = body();
    this.notes.unsafeRanges.push([start, this.code.length]);
    return result;
  }

  op(opcode: Wasm): void {
    this.lastInstruction = this.code.length;
    this.code.byte(opcode > 0xff ? opcode >> 8 : opcode);
    if (opcode > 0xff) this.code.unsigned(opcode & 0xff);
    // The bulk operations name the memories they work on.
    if (opcode === Wasm.memory_copy) this.code.byte(0);
    if (opcode === Wasm.memory_copy || opcode === Wasm.memory_fill) this.code.byte(0);
  }

  get(local: WasmLocal): void {
    this.withIndex(Wasm.local_get, local);
  }

  set(local: WasmLocal): void {
    this.withIndex(Wasm.local_set, local);
  }

  tee(local: WasmLocal): void {
    this.withIndex(Wasm.local_tee, local);
  }

  int(value: number): void {
    this.op(Wasm.i32_const);
    this.code.signed(value);
  }

  /** Pushes an int that is not known yet, and returns the function that supplies it. */
  laterInt(): (value: number) => void {
    this.op(Wasm.i32_const);
    return this.code.placeholder();
  }

  constant(kind: ValueKind, value: HostValue): void {
    if (kind === 'J') {
      this.op(Wasm.i64_const);
      this.code.signedLong(BigInt(value));
    } else if (kind === 'F') {
      this.op(Wasm.f32_const);
      this.code.float(Number(value));
    } else if (kind === 'D') {
      this.op(Wasm.f64_const);
      this.code.double(Number(value));
    } else {
      this.int(Number(value));
    }
  }

  /** Emits a load or a store. It promises no alignment, which costs nothing. */
  access(opcode: Wasm, offset: number): void {
    this.withIndex(opcode, 0);
    this.code.unsigned(offset);
  }

  loadWord(address: Address): void {
    this.int(address);
    this.access(Wasm.i32_load, 0);
  }

  storeWord(address: Address, pushValue: () => void): void {
    this.int(address);
    pushValue();
    this.access(Wasm.i32_store, 0);
  }

  call(functionIndex: number): void {
    this.withIndex(Wasm.call, functionIndex);
  }

  callIndirect(typeIndex: number, opcode: Wasm.call_indirect | Wasm.return_call_indirect): void {
    this.withIndex(opcode, typeIndex);
    this.code.byte(0);
  }

  open(opcode: Wasm.block | Wasm.loop | Wasm.if | Wasm.try): Label {
    this.withIndex(opcode, NO_RESULT);
    return { depth: ++this.depth };
  }

  end(): void {
    this.op(Wasm.end);
    this.depth--;
  }

  /** Runs `body` if the value on the stack is not zero, and `otherwise` if it is. */
  when(body: () => void, otherwise?: () => void): void {
    this.open(Wasm.if);
    body();
    if (otherwise) {
      this.op(Wasm.else);
      otherwise();
    }
    this.end();
  }

  /** Says which way the next instruction, an `if` or a `br_if`, nearly always goes. */
  hint(isTaken: boolean): void {
    this.hints.push([this.code.length, isTaken]);
  }

  unlikely(body: () => void, otherwise?: () => void): void {
    this.hint(false);
    this.when(body, otherwise);
  }

  branch(label: Label): void {
    this.withIndex(Wasm.br, this.depth - label.depth);
  }

  branchIf(label: Label): void {
    this.withIndex(Wasm.br_if, this.depth - label.depth);
  }

  /** Throws, or catches, the one tag that a module can import. */
  withTag(opcode: Wasm.throw | Wasm.catch): void {
    this.withIndex(opcode, 0);
  }

  rethrow(caught: Label): void {
    this.withIndex(Wasm.rethrow, this.depth - caught.depth);
  }

  branchTable(labels: readonly Label[], fallback: Label): void {
    this.withIndex(Wasm.br_table, labels.length);
    for (const label of [...labels, fallback]) this.code.unsigned(this.depth - label.depth);
  }

  /** The declarations of the locals, which precede the code. */
  declarations(): ByteBuffer {
    const declared = this.notes.localKinds.slice(this.signature.parameters.length);
    const out = new ByteBuffer();
    out.unsigned(declared.length);
    for (const kind of declared) {
      out.byte(1);
      out.byte(representations[kind].type);
    }
    return out;
  }

  private withIndex(opcode: Wasm, index: number): void {
    this.op(opcode);
    this.code.unsigned(index);
  }
}
