// Fields, statics and array elements, with their checks and the write barrier.

import type { ElementType } from '../../bytecode/instruction-table.js';
import { Op } from '../../bytecode/opcodes.js';
import type { SlotBarrier } from '../../gc/collector.js';
import type { Compilation } from '../compilation.js';
import { computeInt, constantOf, offsetPointer } from '../folding.js';
import { int, type Operand, select } from '../operand.js';
import type { JitClass, JitField } from '../runtime-interface.js';
import { allocateOperands } from '../scalar-replacement.js';
import { representations, Wasm } from '../wasm/wasm-opcodes.js';
import { narrow } from './arithmetic.js';
import { classOf, elementAccesses, elementCell, fieldCell, lengthOf, runtimeWord } from './cells.js';
import { checkArrayStore, checkInitialized, noteExactClass } from './type-tests.js';

export function lowerField(unit: Compilation, field: JitField): void {
  const { frame, emitter } = unit;
  const isLoad = frame.instruction.op === Op.getfield;
  const replacement = unit.facts.aliases.objectOf(frame.peek(isLoad ? 1 : 2)[0])?.fields.get(field);
  if (replacement) {
    // No deferred operand reads the field's local, so a store to it has nothing to protect.
    const [, value] = frame.pop(isLoad ? 1 : 2);
    if (isLoad) frame.push(emitter.copy(replacement));
    else emitter.assignAll([[replacement, narrow(value, field.descriptor)]]);
    return;
  }
  if (isLoad) {
    const holder = unit.nonNull(frame.peek(1)[0]);
    frame.pop(1);
    emitter.defer(fieldCell(holder, field));
    return;
  }
  allocateOperands(unit, 1);
  const holder = unit.nonNull(frame.peek(2)[0]);
  const value = emitter.force(narrow(frame.peek(1)[0], field.descriptor));
  const cell = fieldCell(holder, field);
  withBarrier(unit, holder, cell, value, () => {
    frame.pop(2);
    emitter.store(representations[cell.kind].store, cell, value);
  });
}

/** Static references are roots, so they need no barrier. */
export function lowerStatic(unit: Compilation, field: JitField, owner: JitClass): void {
  const { frame, emitter } = unit;
  checkInitialized(unit, owner);
  const cell = fieldCell(int(0), field);
  if (frame.instruction.op === Op.getstatic) {
    frame.push(readStatic(unit, field, cell));
  } else {
    allocateOperands(unit, 1);
    emitter.store(representations[cell.kind].store, cell, emitter.force(narrow(frame.pop(1)[0], field.descriptor)));
  }
}

function readStatic({ emitter, facts, runtime }: Compilation, field: JitField, cell: Operand): Operand {
  const value = runtime.constantValue(field);
  if (value !== undefined) return constantOf(cell.kind, value);
  const known = runtime.constantObject(field);
  if (!known) return emitter.reuse(cell);
  const object = emitter.force(cell);
  noteExactClass(facts, object, known.type);
  if (known.length !== undefined) facts.add('minimumLength', object, known.length);
  return object;
}

export function lowerArrayLength(unit: Compilation): void {
  const array = unit.nonNull(unit.frame.peek(1)[0]);
  unit.frame.pop(1);
  unit.emitter.defer(lengthOf(array));
}

export function lowerArrayLoad(unit: Compilation, type: ElementType): void {
  const [array, index] = checkBounds(unit, unit.frame.peek(2));
  unit.frame.pop(2);
  unit.emitter.defer(elementCell(type, array, index));
}

export function lowerArrayStore(unit: Compilation, type: ElementType): void {
  const { frame, emitter } = unit;
  allocateOperands(unit, 1);
  const [array, index] = checkBounds(unit, frame.peek(3));
  const cell = elementCell(type, array, index);
  unit.countedLoop?.noteStore(type, cell, frame.peek(1)[0]);
  const value = emitter.force(frame.peek(1)[0]);
  if (type === 'A') checkArrayStore(unit, array, value);
  const { store, shift } = elementAccesses[type];
  withBarrier(unit, array, cell, value, () => {
    frame.pop(3);
    emitter.store(store, cell, type === 'B' ? narrowForByteArray(unit, array, value) : value, shift >= 2);
  });
}

/** `bastore` also serves boolean arrays, which keep only the lowest bit. */
function narrowForByteArray(unit: Compilation, array: Operand, value: Operand): Operand {
  const asBoolean = narrow(value, 'Z');
  if (asBoolean.tag === value.tag) return value;
  return select(
    computeInt(Wasm.i32_eq, classOf(unit.runtime, array), int(unit.runtime.booleanArrayClass.record)),
    asBoolean,
    value,
  );
}

/** One unsigned comparison covers a negative index and a null array too. */
function checkBounds(unit: Compilation, operands: readonly Operand[]): [array: Operand, index: Operand] {
  const { emitter, facts } = unit;
  const array = emitter.force(operands[0]);
  const index = emitter.force(operands[1]);
  const needed = index.form === 'constant' ? (Number(index.value) >>> 0) + 1 : undefined;
  const isOutside = computeInt(Wasm.i32_ge_u, index, lengthOf(array));
  if (!unit.uses('bounds-checks')) {
    emitter.unlikely(isOutside, () => unit.exit('check'));
  } else if (unit.countedLoop?.covers(array, index)) {
    facts.add('ruledOut', isOutside, true);
  } else if (needed === undefined || needed > (facts.get('minimumLength', array) ?? 0)) {
    unit.exitIf(isOutside, 'check');
    if (needed !== undefined) facts.add('minimumLength', array, needed);
  }
  facts.add('nonNull', array, true);
  return [array, index];
}

/** The barrier comes before its store, so that a full buffer can be an exit like any other. */
function withBarrier(unit: Compilation, holder: Operand, cell: Operand, value: Operand, store: () => void): void {
  const { out } = unit;
  const { barrier } = unit.runtime.fastPaths;
  const allocation = unit.facts.get('young', holder);
  if (!barrier || value.kind !== 'A' || value.form === 'constant') {
    store();
  } else if (allocation !== undefined && unit.uses('barriers')) {
    store();
    out.notes.omittedBarriers.push({ allocation, storeEnd: out.code.length });
  } else {
    out.unsafe(() => {
      rememberSlot(unit, barrier, holder, cell, value);
      store();
    });
  }
}

function rememberSlot(unit: Compilation, barrier: SlotBarrier, holder: Operand, cell: Operand, value: Operand): void {
  const { emitter } = unit;
  const youngStart = emitter.force(runtimeWord(barrier.youngStart, 'P'));
  const isOutsideNursery = (reference: Operand): Operand =>
    computeInt(Wasm.i32_ge_u, offsetPointer(Wasm.i32_sub, reference, youngStart), runtimeWord(barrier.youngBytes, 'P'));
  emitter.when(isOutsideNursery(holder), () => {
    emitter.unlikely(computeInt(Wasm.i32_ge_u, value, youngStart), () => {
      // A slot that refers to the nursery is remembered already. One that refers above it, to a large object, may not be.
      emitter.when(isOutsideNursery(cell), () => appendSlot(unit, barrier, cell));
    });
  });
}

function appendSlot(unit: Compilation, barrier: SlotBarrier, cell: Operand): void {
  const { emitter, out } = unit;
  const cursor = emitter.force(runtimeWord(barrier.bufferCursor, 'P'));
  unit.exitIf(computeInt(Wasm.i32_ge_u, cursor, int(barrier.bufferEnd)), 'runtime');
  emitter.emit(cursor);
  emitter.emit(offsetPointer(Wasm.i32_add, cell.inputs[0], int(Number(cell.value))));
  out.access(Wasm.i32_store, 0);
  out.storeWord(barrier.bufferCursor, () => emitter.emit(offsetPointer(Wasm.i32_add, cursor, int(4))));
}
