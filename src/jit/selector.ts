// Lazy code selection (Adl-Tabatabai et al.): one pass over a block's bytecode, in which each instruction takes its
// operands from the mimic stack and leaves its result there. Code is emitted only when something forces it.

import type { Kind } from '../bytecode/descriptors.js';
import { type InstructionSpec, instructionTable } from '../bytecode/instruction-table.js';
import { Op } from '../bytecode/opcodes.js';
import { constantKind } from '../bytecode/stack-effect.js';
import type { Compilation } from './compilation.js';
import type { Block } from './flow-graph.js';
import { computeInt, not } from './folding.js';
import { lowerMultiArray, lowerNew, lowerNewArray } from './lowering/allocation.js';
import { lowerSimple, narrow } from './lowering/arithmetic.js';
import { lowerBranch, lowerGoto, lowerJsr, lowerRet, lowerSwitch } from './lowering/branches.js';
import { lowerNativeCall } from './lowering/calls.js';
import { fixedWord } from './lowering/cells.js';
import { lowerCall } from './lowering/dispatch.js';
import { lowerThrow } from './lowering/exceptions.js';
import { lowerArrayLength, lowerArrayLoad, lowerArrayStore, lowerField, lowerStatic } from './lowering/heap-access.js';
import { callHost } from './lowering/host-calls.js';
import { lowerMonitorEnter, lowerMonitorExit, poll } from './lowering/threading.js';
import { lowerCheckcast, lowerInstanceof } from './lowering/type-tests.js';
import { constant, int } from './operand.js';
import { countBlock, isCold, spendHeat } from './profiling.js';
import type { JitClass } from './runtime-interface.js';
import { afterConstructor, allocateOperands } from './scalar-replacement.js';
import { Wasm } from './wasm/wasm-opcodes.js';

export function selectBlock(unit: Compilation, block: Block, startsLoop: boolean): void {
  const { emitter, frame } = unit;
  if (isCold(unit, block.start)) {
    unit.exit('guess');
    return;
  }
  if (startsLoop) {
    poll(unit);
    spendHeat(unit, 1);
  }
  countBlock(unit, block.start);
  const { instructions } = frame.maps.code;
  for (let at = block.start; at < block.end && unit.isReachable; at++) {
    emitter.startInstruction(at);
    if (instructions[at - 1]?.member?.name === '<init>') afterConstructor(unit);
    selectInstruction(unit);
    unit.checkSize();
  }
}

type Lowering = (unit: Compilation, spec: InstructionSpec) => void;

const byFamily: Partial<Record<InstructionSpec['family'], Lowering>> = {
  simple: (unit) => lowerSimple(unit, unit.frame.instruction.op),
  constant: lowerConstant,
  load: ({ frame }, { pushes }) => frame.push(frame.valueOf(frame.instruction.local, pushes as Kind)),
  store: lowerStore,
  increment: lowerIncrement,
  shuffle: lowerShuffle,
  arrayLoad: (unit, { element = 'A' }) => lowerArrayLoad(unit, element),
  arrayStore: (unit, { element = 'A' }) => lowerArrayStore(unit, element),
  branch: lowerBranch,
  goto: lowerGoto,
  jsr: lowerJsr,
  ret: lowerRet,
  switch: lowerSwitch,
  return: lowerReturn,
  throw: lowerThrow,
};

const byOpcode: Partial<Record<Op, Lowering>> = {
  [Op.arraylength]: lowerArrayLength,
  [Op.monitorenter]: lowerMonitorEnter,
  [Op.monitorexit]: lowerMonitorExit,
};

const withClass: Partial<Record<Op, (unit: Compilation, type: JitClass) => void>> = {
  [Op.new]: lowerNew,
  [Op.newarray]: lowerNewArray,
  [Op.anewarray]: lowerNewArray,
  [Op.multianewarray]: lowerMultiArray,
  [Op.checkcast]: lowerCheckcast,
  [Op.instanceof]: lowerInstanceof,
};

function selectInstruction(unit: Compilation): void {
  const { op } = unit.frame.instruction;
  const spec = instructionTable[op];
  const lower = byFamily[spec.family] ?? byOpcode[op] ?? lowerLinked;
  lower(unit, spec);
}

/** Lowers an instruction that names a class, a member or an object. */
function lowerLinked(unit: Compilation): void {
  const link = unit.link();
  if (!link) return;
  switch (link.kind) {
    case 'field':
      lowerField(unit, link.field);
      break;
    case 'static':
      lowerStatic(unit, link.field, link.owner);
      break;
    case 'class':
      withClass[unit.frame.instruction.op]?.(unit, link.type);
      break;
    case 'root': {
      const object = unit.emitter.force(fixedWord(int(0), link.address, 'A'));
      if (!unit.runtime.isFilled(link.address)) unit.exitIf(not(object), 'runtime');
      unit.facts.add('nonNull', object, true);
      unit.frame.push(object);
      break;
    }
    case 'host':
      callHost(unit, link.helper, 'probe');
      break;
    case 'native':
      lowerNativeCall(unit);
      break;
    default:
      lowerCall(unit, link);
  }
}

function lowerConstant(unit: Compilation): void {
  const pushed = unit.frame.instruction.constant;
  if (typeof pushed?.value === 'number' || typeof pushed?.value === 'bigint') {
    unit.frame.push(constant(constantKind(pushed), pushed.value));
  } else {
    lowerLinked(unit);
  }
}

function lowerStore({ frame, emitter }: Compilation): void {
  const [value] = frame.pop(1);
  emitter.assign(frame.home(frame.instruction.local, value.kind), value);
}

function lowerIncrement({ frame, emitter }: Compilation): void {
  const home = frame.home(frame.instruction.local, 'I');
  emitter.assign(home, computeInt(Wasm.i32_add, home, int(frame.instruction.count)));
}

/** A shuffle emits nothing, except that a value that is duplicated is first computed, once. */
function lowerShuffle({ frame, emitter }: Compilation, { pops, pushes }: InstructionSpec): void {
  const stack = frame.mimicStack;
  const base = stack.length - pops.length;
  [...pops].forEach((name, position) => {
    const operand = stack[base + position];
    if (operand && pushes.indexOf(name) !== pushes.lastIndexOf(name)) emitter.force(operand);
  });
  const taken = stack.splice(base);
  for (const name of pushes) stack.push(taken[pops.indexOf(name)]);
}

function lowerReturn(unit: Compilation, { pops }: InstructionSpec): void {
  if (unit.frame.depth === 0) allocateOperands(unit, pops.length);
  const [value] = unit.frame.pop(pops.length);
  unit.sequencer.client.leave(value && narrow(value, unit.frame.method.resultDescriptor));
  unit.isReachable = false;
}
