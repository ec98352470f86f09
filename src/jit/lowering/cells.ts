// Operands that read the heap, and the sets of cells that a store can alias. Each field is a set of its own, and so
// are all array elements of one type.

import { type Kind, kindOf } from '../../bytecode/descriptors.js';
import type { ElementType } from '../../bytecode/instruction-table.js';
import { type Address, ELEMENTS_OFFSET, LENGTH_OFFSET, STATUS_OFFSET } from '../../gc/object-layout.js';
import { CLASS_SELF } from '../abi.js';
import { computeInt, offsetPointer } from '../folding.js';
import { int, type Location, load, type Operand } from '../operand.js';
import type { JitField, JitRuntime } from '../runtime-interface.js';
import { representations, type ValueKind, Wasm } from '../wasm/wasm-opcodes.js';

interface ElementAccess {
  readonly kind: Kind;
  readonly shift: number;
  readonly load: Wasm;
  readonly store: Wasm;
}

export const elementAccesses: Readonly<Record<ElementType, ElementAccess>> = {
  B: { kind: 'I', shift: 0, load: Wasm.i32_load8_s, store: Wasm.i32_store8 },
  C: { kind: 'I', shift: 1, load: Wasm.i32_load16_u, store: Wasm.i32_store16 },
  S: { kind: 'I', shift: 1, load: Wasm.i32_load16_s, store: Wasm.i32_store16 },
  I: { kind: 'I', shift: 2, load: Wasm.i32_load, store: Wasm.i32_store },
  A: { kind: 'A', shift: 2, load: Wasm.i32_load, store: Wasm.i32_store },
  F: { kind: 'F', shift: 2, load: Wasm.f32_load, store: Wasm.f32_store },
  J: { kind: 'J', shift: 3, load: Wasm.i64_load, store: Wasm.i64_store },
  D: { kind: 'D', shift: 3, load: Wasm.f64_load, store: Wasm.f64_store },
};

// Element sets are numbered by their type's letter, fields from FIRST_FIELD, and the runtime's words by address.
const STATUS_WORDS = -1;
const LOCK_STACK = -2;
const FIRST_FIELD = -(2 ** 32);

export function fieldCell(holder: Operand, field: JitField): Operand {
  const kind = kindOf(field.descriptor);
  return load(kind, representations[kind].load, holder, field.offset, FIRST_FIELD - field.id);
}

export function cellsOfElements(type: ElementType): Location {
  return -type.charCodeAt(0);
}

export function elementCell(type: ElementType, array: Operand, index: Operand): Operand {
  const { kind, shift, load: opcode } = elementAccesses[type];
  const cells = cellsOfElements(type);
  if (index.form === 'constant' && Number(index.value) >>> 0 < 1 << 24) {
    return load(kind, opcode, array, ELEMENTS_OFFSET + (Number(index.value) << shift), cells);
  }
  const address = offsetPointer(Wasm.i32_add, array, computeInt(Wasm.i32_shl, index, int(shift)));
  return load(kind, opcode, address, ELEMENTS_OFFSET, cells);
}

/** A word that the runtime shares with compiled code. */
export function runtimeWord(address: Address, kind: ValueKind = 'I'): Operand {
  return load(kind, representations[kind].load, int(0), address, -address);
}

/** The cursor or limit whose address is in a runtime word. Like any derived pointer, it is never remembered. */
export function wordNamedBy(address: Address): Operand {
  return load('P', Wasm.i32_load, runtimeWord(address, 'P'), 0, -address);
}

/** A word that cannot change while any compiled frame is on the host's stack. */
export function fixedWord(base: Operand, offset: number, kind: Kind = 'I'): Operand {
  return load(kind, Wasm.i32_load, base, offset);
}

export function shapeOf(object: Operand): Operand {
  return fixedWord(object, 0);
}

/** The record of the object's class, which is not always its shape. */
export function classOf({ sites }: JitRuntime, object: Operand): Operand {
  return sites.copiesShapes ? fixedWord(shapeOf(object), CLASS_SELF) : shapeOf(object);
}

export function lengthOf(array: Operand): Operand {
  return fixedWord(array, LENGTH_OFFSET);
}

export function statusOf(object: Operand): Operand {
  return load('I', Wasm.i32_load, object, STATUS_OFFSET, STATUS_WORDS);
}

/** An entry is only ever compared, and may be the word below the stack, so it does not count as a reference. */
export function lockStackEntry(address: Operand): Operand {
  return load('P', Wasm.i32_load, address, 0, LOCK_STACK);
}
