// The JIT's front door: compiles a method, or one loop of a method, to a WebAssembly module.
//
// The module's last function is the way in from the interpreter. It takes the address of an interpreter frame and a
// stack budget, reads its inputs from that frame's slots, and leaves any result in the first slot. A method's module
// has one more function before it, which other compiled code calls with the arguments themselves.

import type { InstructionIndex } from '../bytecode/class-model.js';
import { type Kind, slotsOf } from '../bytecode/descriptors.js';
import type { Slot } from '../stackmaps/method-maps.js';
import { SLOT_BYTES } from './abi.js';
import { Compilation, type JitContext } from './compilation.js';
import { type Block, FlowGraph } from './flow-graph.js';
import { compiledSignature } from './lowering/calls.js';
import { CodeMaps } from './maps/code-maps.js';
import type { Operand } from './operand.js';
import type { JitMethod, Signature } from './runtime-interface.js';
import { selectBlock } from './selector.js';
import { type BodyClient, Sequencer } from './sequencer.js';
import type { Site } from './sites.js';
import { loopAround, type Structure, structure } from './structure.js';
import { FRAME_OVERHEAD_BYTES } from './tuning.js';
import { FunctionBuilder } from './wasm/function-builder.js';
import { type EncodedModule, ModuleBuilder } from './wasm/module-builder.js';
import { representations, Wasm } from './wasm/wasm-opcodes.js';

export interface CompiledModule extends EncodedModule {
  /** The sites, numbered from the context's `firstSiteId`. */
  readonly sites: readonly Site[];
  readonly maps: CodeMaps;
}

const FROM_INTERPRETER: Signature = { parameters: ['I', 'I'], result: undefined };
const FRAME = 0;
const BUDGET = 1;

export function compileMethod(context: JitContext, method: JitMethod): CompiledModule {
  const module = new ModuleBuilder();
  const out = module.define(new FunctionBuilder(method.fullName, compiledSignature(method.signature)));
  const entry = module.define(new FunctionBuilder(`enter ${method.fullName}`, FROM_INTERPRETER));
  const unit = new Compilation(context, module, out, method, true);
  const { parameters, result } = method.signature;

  // The interpreter's frame is no root while compiled code runs, so it must be read and written in one go.
  entry.unsafe(() => {
    if (result) entry.get(FRAME);
    let slot = 0;
    parameters.forEach((kind, parameter) => {
      const home = unit.locals.home(0, slot, kind, parameter);
      if (parameter === 0 && !method.isStatic) unit.facts.add('nonNull', home, true);
      readSlot(entry, slot, kind);
      slot += slotsOf(kind);
    });
  });
  entry.get(BUDGET);
  module.callDefined(entry, out);
  entry.unsafe(() => {
    if (result) entry.access(representations[result].store, 0);
    entry.op(Wasm.return);
  });

  const graph = new FlowGraph(method.maps);
  const start = graph.blockAt(0);
  return compileBody(unit, graph, start, structure(start), {
    selectBlock: (block, startsLoop) => selectBlock(unit, block, startsLoop),
    leave(value: Operand | undefined): void {
      unit.roots.beforeReturn();
      if (value) unit.emitter.emit(value);
      out.op(Wasm.return);
    },
  });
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
  const graph = new FlowGraph(method.maps);
  const [source, start] = [graph.blockHolding(from), graph.blockAt(target)];
  const loop = loopAround(structure(graph.blockAt(0)).regions, source, start);
  if (!loop) return undefined;

  const module = new ModuleBuilder();
  const out = module.define(new FunctionBuilder(`${method.fullName} loop at ${target}`, FROM_INTERPRETER));
  const unit = new Compilation(context, module, out, method, false);
  const { precision } = context.runtime;
  const isAmbiguous = method.maps.dependsOnCaller(target, precision);
  out.unsafe(() => {
    for (const { slot, kind } of method.maps.possibleSlots(target, precision)) {
      readSlot(out, kind === 'A' && isAmbiguous ? referenceShadow(method, slot) : slot, kind);
      out.set(Number(unit.frame.home(slot, kind).value));
    }
  });
  return compileBody(unit, graph, start, structure(start, loop.members), {
    selectBlock(block: Block, startsLoop: boolean): void {
      if (loop.members.has(block)) selectBlock(unit, block, startsLoop);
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

function compileBody(
  unit: Compilation,
  graph: FlowGraph,
  start: Block,
  shape: Structure,
  client: BodyClient,
): CompiledModule {
  const { out, sites } = unit;
  out.get(unit.stackBudget);
  const setFrameBytes = out.laterInt();
  out.op(Wasm.i32_sub);
  out.set(unit.stackBudget);
  unit.roots.prologue();
  new Sequencer(unit, graph, shape, client).run(start);
  out.op(Wasm.unreachable);
  // The charge also covers the largest saved frame, so that the budget bounds the unwind buffer.
  const savedWords = sites.reduce((most, site) => Math.max(most, site.words), 0);
  setFrameBytes(FRAME_OVERHEAD_BYTES + Math.max(8 * out.notes.localKinds.length, 4 * savedWords));
  if (!unit.uses('out-of-line')) out.unlikelyBranches.length = 0;
  const encoded = unit.module.encode();
  const notes = unit.module.functions.map((defined) => defined.notes);
  return { ...encoded, sites, maps: new CodeMaps(encoded.bytes, notes, unit.runtime.mapIndex) };
}
