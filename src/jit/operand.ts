// Deferred operands (Adl-Tabatabai et al., section 2.2). An operand is a value for which no code has been emitted
// yet: a constant, a local, a load, or an operation on other operands. It has no side effect and cannot trap, so it
// can be emitted wherever it is finally needed, provided that nothing it reads has changed by then.

import type { HostValue } from './runtime-interface.js';
import type { WasmLocal } from './wasm/function-builder.js';
import { type ValueKind, Wasm } from './wasm/wasm-opcodes.js';

/** Something that a store can change: a wasm local if it is not negative, and otherwise a set of heap cells. */
export type Location = number;

export interface Operand {
  readonly form: 'constant' | 'local' | 'load' | 'operation';
  readonly kind: ValueKind;
  readonly opcode: Wasm;
  readonly inputs: readonly Operand[];
  /** A constant's value, a local's index, or a load's offset. */
  readonly value: HostValue;
  /** The expression tag. Operands with the same tag have the same value. */
  readonly tag: string;
  /** The kill set: a store to any of these changes the value. */
  readonly reads: readonly Location[];
  /** On the result of `lcmp` and its kin, what was compared, so that a branch can compare it directly. */
  readonly comparison?: Comparison;
}

export interface Comparison {
  readonly left: Operand;
  readonly right: Operand;
  /** The result if either side is NaN. */
  readonly unordered: number;
}

const NONE: readonly never[] = [];

export function constant(kind: ValueKind, value: HostValue): Operand {
  const tag = `${kind}${Object.is(value, -0) ? '-0' : value}`;
  return { form: 'constant', kind, opcode: Wasm.i32_const, inputs: NONE, value, tag, reads: NONE };
}

export function int(value: number): Operand {
  return constant('I', value | 0);
}

export function local(kind: ValueKind, index: WasmLocal): Operand {
  return { form: 'local', kind, opcode: Wasm.local_get, inputs: NONE, value: index, tag: `$${index}`, reads: [index] };
}

/** `cells` is undefined for memory that never changes, such as an array's length. */
export function load(kind: ValueKind, opcode: Wasm, base: Operand, offset: number, cells?: Location): Operand {
  const reads = cells === undefined ? base.reads : [...base.reads, cells];
  return {
    form: 'load',
    kind,
    opcode,
    inputs: [base],
    value: offset,
    tag: `${kind}${opcode}[${base.tag}+${offset}]`,
    reads,
  };
}

export function operation(kind: ValueKind, opcode: Wasm, ...inputs: Operand[]): Operand {
  let tag = `${opcode}(`;
  let reads: readonly Location[] = NONE;
  for (const input of inputs) {
    tag += `${input.tag},`;
    if (input.reads.length > 0) reads = reads.length > 0 ? reads.concat(input.reads) : input.reads;
  }
  return { form: 'operation', kind, opcode, inputs, value: 0, tag: `${tag})`, reads };
}

export function select(condition: Operand, ifTrue: Operand, ifFalse: Operand): Operand {
  return operation(ifTrue.kind, Wasm.select, ifTrue, ifFalse, condition);
}

/** Whether the operand costs nothing to emit again. */
export function isSimple(operand: Operand): boolean {
  return operand.form === 'constant' || operand.form === 'local';
}

export function slotsTaken({ kind }: Operand): number {
  return kind === 'J' || kind === 'D' ? 2 : 1;
}

export function isHeap(location: Location): boolean {
  return location < 0;
}
