// The eager strategies. Before each safepoint a frame writes its live references to memory, and afterwards it reads
// them back, whether or not anything was collected. In return a collection needs no unwinding.

import { ALLOCATES, instructionTable } from '../../bytecode/instruction-table.js';
import { LINKED_COUNT, LINKED_ROOTS, ROOT_CHAIN } from '../abi.js';
import { AGES } from '../facts.js';
import { constant, isHeap, type Location } from '../operand.js';
import type { WasmLocal } from '../wasm/function-builder.js';
import { Wasm } from '../wasm/wasm-opcodes.js';
import { RootStrategy } from './root-strategy.js';
import { liveState } from './save-frames.js';

abstract class EagerStrategy extends RootStrategy {
  override readonly collectsInPlace = true;
  /** The address of this frame's record. A method with no safepoint has none. */
  protected record: WasmLocal | undefined;
  protected abstract readonly firstRootOffset: number;

  /** Sets the record up, leaving its address in the local. */
  protected abstract enter(record: WasmLocal): void;
  /** Makes the first `count` references of the record visible to the collector. */
  protected abstract publish(record: WasmLocal, count: number): void;

  override prologue(): void {
    const { method, out } = this.unit;
    if (!method.maps.code.instructions.some(({ op }) => instructionTable[op].effects & ALLOCATES)) return;
    const record = out.newLocal('I');
    this.record = record;
    out.unsafe(() => this.enter(record));
  }

  override atSafepoint(body: () => void): void {
    const { emitter, out } = this.unit;
    const record = this.record as WasmLocal;
    const isReference = (location: Location): boolean => !isHeap(location) && out.notes.localKinds[location] === 'A';
    const { values } = liveState(this.unit, 'call');
    const live = [...new Set(values.flatMap((operand) => operand.reads.filter(isReference)))];
    out.unsafe(() => {
      live.forEach((local, position) => {
        out.get(record);
        out.get(local);
        out.access(Wasm.i32_store, this.firstRootOffset + 4 * position);
      });
      this.publish(record, live.length);
    });
    body();
    live.forEach((local, position) => {
      out.get(record);
      out.access(Wasm.i32_load, this.firstRootOffset + 4 * position);
      out.yields('A');
      out.set(local);
    });
    emitter.forget((location) => location === AGES || (isReference(location) && !live.includes(location)));
  }

  /** A reference that only the subroutine's other callers need may be stale here, and must not be written out. */
  override beforeSubroutine(): void {
    const { emitter, frame, runtime } = this.unit;
    const here = frame.maps.possibleSlots(frame.at, runtime.precision);
    for (const { slot, kind } of frame.maps.possibleSlots(frame.instruction.target, runtime.precision)) {
      const isNeededHere = here.some((needed) => needed.slot === slot && needed.kind === kind);
      if (kind === 'A' && !isNeededHere) emitter.assign(frame.home(slot, kind), constant('A', 0));
    }
  }
}

/** An explicit pointer stack: one array of references for all frames, and a pointer to its top. */
export class PointerStack extends EagerStrategy {
  protected readonly firstRootOffset = 0;

  protected enter(record: WasmLocal): void {
    this.unit.out.loadWord(ROOT_CHAIN);
    this.unit.out.set(record);
  }

  protected publish(record: WasmLocal, count: number): void {
    const { out } = this.unit;
    out.storeWord(ROOT_CHAIN, () => {
      out.get(record);
      out.int(4 * count);
      out.op(Wasm.i32_add);
    });
  }
}

/** Henderson's linked frames. Wasm locals have no address, so each record lies just after its caller's, in memory. */
export class LinkedFrames extends EagerStrategy {
  protected readonly firstRootOffset = LINKED_ROOTS;

  protected enter(record: WasmLocal): void {
    const { out } = this.unit;
    const previous = out.newLocal('I');
    out.loadWord(ROOT_CHAIN);
    out.tee(previous);
    out.get(previous);
    out.access(Wasm.i32_load, LINKED_COUNT);
    out.int(4);
    out.op(Wasm.i32_mul);
    out.op(Wasm.i32_add);
    out.int(LINKED_ROOTS);
    out.op(Wasm.i32_add);
    out.tee(record);
    // One store writes the link and a count of zero.
    out.get(previous);
    out.op(Wasm.i64_extend_i32_u);
    out.access(Wasm.i64_store, 0);
    out.storeWord(ROOT_CHAIN, () => out.get(record));
  }

  protected publish(record: WasmLocal, count: number): void {
    const { out } = this.unit;
    out.get(record);
    out.int(count);
    out.access(Wasm.i32_store, LINKED_COUNT);
  }

  override beforeReturn(): void {
    const { out } = this.unit;
    const { record } = this;
    if (record === undefined) return;
    out.storeWord(ROOT_CHAIN, () => {
      out.get(record);
      out.access(Wasm.i32_load, 0);
    });
  }
}
