// The JIT's front door: compiles a method, or one loop of a method, to a WebAssembly module. Optimised code takes its
// hot callees into the same module, and calls them directly.
//
// A method has two functions. Compiled code calls the first with the arguments themselves. The second is the way in
// from the interpreter: it takes the address of an interpreter frame and a stack budget, reads its inputs from that
// frame's slots, and leaves any result in the first slot. A loop has one function, of the second kind.

import type { InstructionIndex } from '../bytecode/class-model.js';
import { type Kind, slotsOf } from '../bytecode/descriptors.js';
import { instructionTable } from '../bytecode/instruction-table.js';
import type { Slot } from '../stackmaps/method-maps.js';
import { SLOT_BYTES } from './abi.js';
import { Compilation, type JitContext, type ModuleFunction, type ModuleInProgress } from './compilation.js';
import type { Block } from './flow-graph.js';
import { computeInt } from './folding.js';
import { Lessons } from './lessons.js';
import { compiledSignature } from './lowering/calls.js';
import { CodeMaps } from './maps/code-maps.js';
import { int, local, type Operand } from './operand.js';
import { spendHeat } from './profiling.js';
import type { JitMethod, Signature } from './runtime-interface.js';
import { selectBlock } from './selector.js';
import { type BodyClient, Sequencer } from './sequencer.js';
import type { Site } from './sites.js';
import { loopAround, type Structure, structure } from './structure.js';
import { CALL_HEAT, FRAME_OVERHEAD_BYTES, MODULE_BUDGET_BYTES } from './tuning.js';
import { FunctionBuilder } from './wasm/function-builder.js';
import { type EncodedModule, ModuleBuilder } from './wasm/module-builder.js';
import { representations, Wasm } from './wasm/wasm-opcodes.js';

export interface CompiledModule extends EncodedModule {
  /** The methods whose pairs of functions the module has, in order. A loop's function comes before them. */
  readonly methods: readonly { readonly method: JitMethod; readonly bytes: number; readonly functionIndex: number }[];
  /** The sites, numbered from the context's `firstSiteId`. */
  readonly sites: readonly Site[];
  readonly maps: CodeMaps;
}

const FROM_INTERPRETER: Signature = { parameters: ['I', 'I'], result: undefined };
const FRAME = 0;
const BUDGET = 1;

export function compileMethod(context: JitContext, method: JitMethod): CompiledModule {
  const module = new ModuleCompiler(context);
  module.functionFor(method, true);
  return module.finish();
}

/**
 * Compiles the innermost loop that holds the backward jump `from` and its target, for on-stack replacement. The code
 * exits where the loop ends, so an enclosing loop is compiled only if it gets hot too. Undefined if there is no loop.
 */
export function compileLoop(
  context: JitContext,
  method: JitMethod,
  from: InstructionIndex,
  target: InstructionIndex,
): CompiledModule | undefined {
  const graph = context.runtime.profileOf(method).graph;
  const [source, start] = [graph.blockHolding(from), graph.blockAt(target)];
  const loop = loopAround(graph.structure.regions, source, start);
  if (!loop) return undefined;

  const module = new ModuleCompiler(context);
  const out = module.builder.define(new FunctionBuilder(`${method.fullName} loop at ${target}`, FROM_INTERPRETER));
  module.generate(out, method, target, (unit) => writeLoop(unit, start, loop.members));
  return module.finish();
}

class ModuleCompiler implements ModuleInProgress {
  readonly builder: ModuleBuilder;
  readonly sites: Site[] = [];
  private readonly functions = new Map<JitMethod, ModuleFunction>();

  constructor(readonly context: JitContext) {
    this.builder = new ModuleBuilder(context.runtime.memoryPages);
  }

  functionFor(method: JitMethod, mayAdd: boolean): ModuleFunction | undefined {
    const { builder, functions } = this;
    const known = functions.get(method);
    if (known || !mayAdd) return known;
    if (builder.functions.reduce((sum, { code }) => sum + code.length, 0) > MODULE_BUDGET_BYTES) return undefined;
    const out = builder.define(new FunctionBuilder(method.fullName, compiledSignature(method.signature)));
    writeEntry(builder, method, out);
    const added = { out, mayRaisePending: true };
    functions.set(method, added);
    added.mayRaisePending = this.generate(out, method, 0, writeMethod).mayRaisePending;
    return added;
  }

  generate(
    out: FunctionBuilder,
    method: JitMethod,
    start: InstructionIndex,
    write: (unit: Compilation) => void,
  ): Compilation {
    for (const lessons = new Lessons(); ; out.restart()) {
      const unit = new Compilation(this, out, method, start, lessons);
      write(unit);
      if (!lessons.needsAnotherPass()) return unit;
      // Sites are numbered in their code, so those before a callee's must stay, unused.
      while (this.sites.at(-1)?.functionIndex === this.builder.functions.indexOf(out)) this.sites.pop();
    }
  }

  finish(): CompiledModule {
    const { builder, context, functions, sites } = this;
    const encoded = builder.encode();
    const notes = builder.functions.map((defined) => defined.notes);
    const maps = new CodeMaps(encoded.bytes, notes, context.runtime.mapIndex);
    const methods = [...functions].map(([method, { out }]) => ({
      method,
      bytes: out.code.length,
      functionIndex: builder.functions.indexOf(out),
    }));
    return { ...encoded, methods, sites, maps };
  }
}

function writeEntry(module: ModuleBuilder, method: JitMethod, body: FunctionBuilder): void {
  const entry = module.define(new FunctionBuilder(`enter ${method.fullName}`, FROM_INTERPRETER));
  const { parameters, result } = method.signature;
  // The interpreter's frame is no root while compiled code runs, so it must be read and written in one go.
  entry.unsafe(() => {
    if (result) entry.get(FRAME);
    let slot = 0;
    for (const kind of parameters) {
      readSlot(entry, slot, kind);
      slot += slotsOf(kind);
    }
  });
  entry.get(BUDGET);
  module.callDefined(entry, body);
  entry.unsafe(() => {
    if (result) entry.access(representations[result].store, 0);
    entry.op(Wasm.return);
  });
}

function writeMethod(unit: Compilation): void {
  const { method, out } = unit;
  let slot = 0;
  method.signature.parameters.forEach((kind, parameter) => {
    const home = unit.locals.home(0, slot, kind, parameter);
    if (parameter === 0 && !method.isStatic) unit.facts.add('nonNull', home, true);
    slot += slotsOf(kind);
  });
  const { graph } = unit.frame.profile;
  writeBody(unit, graph.blockAt(0), graph.structure, {
    selectBlock: (block, startsLoop) => selectBlock(unit, block, startsLoop),
    leave(value: Operand | undefined): void {
      unit.roots.beforeReturn();
      if (value) unit.emitter.emit(value);
      out.op(Wasm.return);
    },
  });
}

function writeLoop(unit: Compilation, start: Block, members: ReadonlySet<Block>): void {
  const { method, out } = unit;
  const { precision } = unit.runtime;
  const isAmbiguous = method.maps.dependsOnCaller(start.start, precision);
  out.unsafe(() => {
    for (const { slot, kind } of method.maps.possibleSlots(start.start, precision)) {
      readSlot(out, kind === 'A' && isAmbiguous ? referenceShadow(method, slot) : slot, kind);
      out.set(Number(unit.frame.home(slot, kind).value));
    }
  });
  writeBody(unit, start, structure(start, members), {
    selectBlock(block: Block, startsLoop: boolean): void {
      if (members.has(block)) selectBlock(unit, block, startsLoop);
      else unit.exit('loopEnd');
    },
    leave(value: Operand | undefined): void {
      unit.roots.beforeReturn();
      out.unsafe(() => {
        if (value) {
          out.get(FRAME);
          unit.emitter.emit(value);
          out.access(representations[value.kind].store, 0);
        }
        out.op(Wasm.return);
      });
    },
  });
}

/**
 * Where a slot may or may not be a reference, depending on a subroutine's caller, a loop's code reads that reference
 * from a slot above the frame. The runtime puts the reference or null there, so that no number is taken for an object.
 */
export function referenceShadow(method: JitMethod, slot: Slot): Slot {
  const { maxLocals, maxStack } = method.maps.code;
  return maxLocals + maxStack + slot;
}

function readSlot(out: FunctionBuilder, slot: Slot, kind: Kind): void {
  out.get(FRAME);
  out.access(representations[kind].load, slot * SLOT_BYTES);
  out.yields(kind);
}

function writeBody(unit: Compilation, start: Block, shape: Structure, client: BodyClient): void {
  const { emitter, frame, out } = unit;
  out.get(unit.stackBudget);
  const setFrameBytes = out.laterInt();
  out.op(Wasm.i32_sub);
  out.set(unit.stackBudget);
  unit.roots.prologue();
  emitter.startInstruction(start.start);
  frame.resetStack();
  // A frame that calls nothing may overdraw the budget, since it is the last.
  if (frame.maps.code.instructions.some(({ op }) => instructionTable[op].family === 'invoke')) {
    unit.exitIf(computeInt(Wasm.i32_lt_s, local('I', unit.stackBudget), int(0)), 'deep');
  }
  spendHeat(unit, CALL_HEAT);
  new Sequencer(unit, shape, client).run(start);
  out.op(Wasm.unreachable);
  // The charge also covers the largest saved frame, so that the budget bounds the unwind buffer.
  setFrameBytes(FRAME_OVERHEAD_BYTES + Math.max(8 * out.notes.localKinds.length, 4 * unit.mostSavedWords));
  if (!unit.uses('out-of-line')) out.hints = [];
}
