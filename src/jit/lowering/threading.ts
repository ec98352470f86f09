// Monitors and preemption. Threads switch only when no compiled frame is on the host's stack, so an uncontested
// monitor is just an entry on the thread's lock stack, and a volatile field needs nothing special.

import { CONTESTED_BIT } from '../../gc/object-layout.js';
import { LOCK_CURSOR, TICKS } from '../abi.js';
import type { Compilation } from '../compilation.js';
import { computeInt } from '../folding.js';
import { int, type Operand } from '../operand.js';
import { allocateOperands } from '../scalar-replacement.js';
import { Wasm } from '../wasm/wasm-opcodes.js';
import { lockStackEntry, runtimeWord, statusOf } from './cells.js';

function isContested(object: Operand): Operand {
  return computeInt(Wasm.i32_and, statusOf(object), int(CONTESTED_BIT));
}

export function lowerMonitorEnter(unit: Compilation): void {
  const { emitter } = unit;
  allocateOperands(unit, 1);
  const object = unit.nonNull(unit.frame.peek(1)[0]);
  const cursor = emitter.force(runtimeWord(LOCK_CURSOR));
  const isFull = computeInt(Wasm.i32_ge_u, cursor, int(unit.runtime.lockStackEnd));
  unit.exitIf(computeInt(Wasm.i32_or, isContested(object), isFull), 'runtime');
  unit.frame.pop(1);
  unit.out.unsafe(() => {
    emitter.store(Wasm.i32_store, lockStackEntry(cursor), object);
    emitter.store(Wasm.i32_store, runtimeWord(LOCK_CURSOR), emitter.force(computeInt(Wasm.i32_add, cursor, int(4))));
  });
}

/** The word below the lock stack is no reference, so it matches neither an object nor null. */
export function lowerMonitorExit(unit: Compilation): void {
  const { emitter } = unit;
  const object = emitter.force(unit.frame.peek(1)[0]);
  const newest = emitter.force(computeInt(Wasm.i32_sub, runtimeWord(LOCK_CURSOR), int(4)));
  const isOutOfOrder = computeInt(Wasm.i32_ne, lockStackEntry(newest), object);
  unit.exitIf(computeInt(Wasm.i32_or, isContested(object), isOutOfOrder), 'runtime');
  unit.frame.pop(1);
  emitter.store(Wasm.i32_store, runtimeWord(LOCK_CURSOR), newest);
}

/** Counts down the time slice, once there is another thread to run. */
export function poll(unit: Compilation): void {
  if (!unit.runtime.polls) return;
  const ticks = runtimeWord(TICKS);
  const left = unit.emitter.force(computeInt(Wasm.i32_sub, ticks, int(1)));
  unit.emitter.store(Wasm.i32_store, ticks, left);
  unit.exitIf(computeInt(Wasm.i32_lt_s, left, int(0)), 'poll');
}
