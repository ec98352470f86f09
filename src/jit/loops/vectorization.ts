// Vectorises a counted loop that does nothing but store into one array what it computes from the same places in others,
// such as `row[j] -= factor * pivot[j]`. The peeled iteration gives the stored value as a tree of deferred operands, and
// the range check has cleared the accesses. A stub then does as many whole vectors as it can, and the loop the rest.

import type { Kind } from '../../bytecode/descriptors.js';
import { type ElementType, instructionTable } from '../../bytecode/instruction-table.js';
import { Op } from '../../bytecode/opcodes.js';
import type { Compilation } from '../compilation.js';
import type { Changes, Fact } from '../facts.js';
import { computeInt, offsetPointer } from '../folding.js';
import { cellsOfElements, elementAccesses } from '../lowering/cells.js';
import { int, type Operand } from '../operand.js';
import { averageIterations } from '../profiling.js';
import type { Loop } from '../structure.js';
import { MAX_VECTOR_INPUTS, MIN_VECTORIZED_ITERATIONS } from '../tuning.js';
import { hasVectorForm, isShift, type Lanes, mapElements } from '../vector-arithmetic.js';
import { Wasm } from '../wasm/wasm-opcodes.js';

/** An `xastore`, with the load of the element that it writes. */
export interface ElementStore {
  readonly type: ElementType;
  readonly cell: Operand;
  readonly value: Operand;
  /** What was known then, which includes the parts of the value that had been computed into locals. */
  readonly facts: readonly Fact[];
}

/** The state of a loop between its first iteration and its second. */
export interface Progress {
  readonly counter: Operand;
  /** The loop goes on while the counter is less than this. */
  readonly limit: Operand;
  readonly varies: Changes;
  /** For a load of an element that moves with the counter and is known to be in range, the load that comes next. */
  following(cell: Operand): Operand | undefined;
}

const VECTOR_TYPES: ReadonlySet<ElementType> = new Set(['I', 'J', 'F', 'D']);
const READING_FAMILIES: ReadonlySet<string> = new Set(['simple', 'constant', 'load', 'arrayLoad', 'goto']);
const READING_OPS: ReadonlySet<Op> = new Set([Op.dup, Op.dup2, Op.arraylength, Op.getfield, Op.getstatic]);

/** Whether an iteration tests, stores and steps, in that order, and all else that it does feeds the test or the store. */
export function mayVectorize(unit: Compilation, loop: Loop): boolean {
  const { maps, profile } = unit.frame;
  const [header] = loop.entries;
  // The stub would not count down the time slice.
  if (!unit.uses('vectorization') || unit.runtime.polls || loop.members.size !== 2) return false;
  if (averageIterations(profile, loop) < MIN_VECTORIZED_ITERATIONS || maps.stackDepth(header.start) > 0) return false;
  const effects = [...new Set([header, ...loop.members])]
    .flatMap(({ start, end }) => maps.code.instructions.slice(start, end))
    .filter(({ op }) => !READING_OPS.has(op))
    .map(({ op }) => instructionTable[op].family)
    .filter((family) => !READING_FAMILIES.has(family));
  return effects.join() === 'branch,arrayStore,increment';
}

/** Emits the vector part of such a loop, if its value has a vector form. */
export function vectorize(unit: Compilation, store: ElementStore, progress: Progress): void {
  const { emitter, stubs } = unit;
  const { type } = store;
  const { counter, limit } = progress;
  if (!VECTOR_TYPES.has(type)) return;
  const target = progress.following(store.cell);
  const inputs: Operand[] = [];
  const lanes = lanesOf(store.value, store, progress, inputs);
  if (!target || !lanes || inputs.length > MAX_VECTOR_INPUTS) return;

  const operands = [addressOf(target), computeInt(Wasm.i32_sub, limit, counter), ...inputs];
  const parameters = operands.map(({ kind }) => (kind === 'P' ? 'I' : (kind as Kind)));
  for (const operand of operands) emitter.emit(operand);
  const name = `map ${type} ${JSON.stringify(lanes)}`;
  unit.callStub(stubs.shared(name, { parameters, result: 'I' }, (out) => mapElements(out, type, lanes)));
  emitter.assign(counter, computeInt(Wasm.i32_add, counter, emitter.capture('I')));
}

/** Describes how to compute a vector of the values, and adds what that needs from the loop to `inputs`. */
function lanesOf(value: Operand, store: ElementStore, progress: Progress, inputs: Operand[]): Lanes | undefined {
  const { type, facts } = store;
  const input = (form: 'invariant' | 'elements' | 'element', operand: Operand): Lanes => ({
    form,
    input: inputs.push(operand) - 1,
  });
  const isInvariant = ({ reads }: Operand): boolean => !reads.some(progress.varies);
  if (value.kind !== elementAccesses[type].kind || inputs.length > MAX_VECTOR_INPUTS) return undefined;
  if (isInvariant(value)) return input('invariant', value);
  if (value.form === 'local') {
    const held = facts.find((fact) => fact.name === 'heldIn' && (fact.value as Operand).tag === value.tag);
    return held && lanesOf(held.subject, store, progress, inputs);
  }
  if (value.form === 'load' && value.reads.at(-1) === cellsOfElements(type)) {
    if (isInvariant(value.inputs[0])) return input('element', addressOf(value));
    const next = progress.following(value);
    return next && input('elements', addressOf(next));
  }
  const { opcode } = value;
  if (value.form !== 'operation' || !hasVectorForm(opcode)) return undefined;
  const [first, second] = value.inputs;
  const left = lanesOf(first, store, progress, inputs);
  const right = lanesOf(second, store, progress, inputs);
  const fits = left && right && (!isShift(opcode) || right.form === 'invariant');
  return fits ? { form: 'operation', opcode, left, right } : undefined;
}

function addressOf(load: Operand): Operand {
  return offsetPointer(Wasm.i32_add, load.inputs[0], int(Number(load.value)));
}
