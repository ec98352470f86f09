// Runs the JIT's modules one wasm instruction at a time, with the frames in plain arrays, so that objects can be moved
// between any two instructions. It knows nothing of references: only the decoded GC maps say which values to update.
// Control flow is interpreted here, and each numeric or memory instruction is run by a real wasm function of its own.

import type { RootVisitor } from '../../gc/collector.js';
import type { CompiledModule } from '../../jit/compiler.js';
import { type MappedFunction, mapAt } from '../../jit/maps/code-maps.js';
import type { HostValue, Signature } from '../../jit/runtime-interface.js';
import { FunctionBuilder } from '../../jit/wasm/function-builder.js';
import { ModuleBuilder } from '../../jit/wasm/module-builder.js';
import { isConstant, isLoad, isStore, operationOf } from '../../jit/wasm/stack-effects.js';
import { ValueType, Wasm } from '../../jit/wasm/wasm-opcodes.js';
import type { RootMap } from '../../stackmaps/compression/root-maps.js';
import type { HostEngine, WasmEngine } from '../execution/wasm-engine.js';

type Primitive = (...values: HostValue[]) => HostValue | undefined;

export interface SteppedFunction {
  readonly code: MappedFunction;
  /** The module's imports and then its own functions, by index. */
  readonly callees: readonly (Primitive | SteppedFunction)[];
  /** The maps that have been decoded so far. */
  readonly maps: RootMap[];
  /** For the observer: how many collections it has made at each instruction. */
  readonly collections: Int32Array;
}

export interface SteppedFrame {
  readonly running: SteppedFunction;
  /** The locals and then the operand stack. While the frame is calling, the arguments are gone. */
  readonly values: HostValue[];
  at: number;
}

const KINDS = { [ValueType.i32]: 'I', [ValueType.i64]: 'J', [ValueType.f32]: 'F', [ValueType.f64]: 'D' } as const;

export class WasmStepper implements WasmEngine {
  readonly frames: SteppedFrame[] = [];
  private readonly table: SteppedFunction[] = [];
  private readonly behind = new Map<CallableFunction, SteppedFunction>();
  private readonly dispatchers = new Set<unknown>();
  private readonly primitives = new Map<Wasm, Primitive>();

  constructor(
    private readonly host: HostEngine,
    private readonly beforeInstruction: (frame: SteppedFrame) => void,
  ) {}

  load({ imports, maps }: CompiledModule): CallableFunction[] {
    const callees = [...imports] as (Primitive | SteppedFunction)[];
    return maps.module.functions.map((code) => {
      const stepped = { code, callees, maps: [], collections: new Int32Array(code.instructions.length) };
      const entry = (...values: HostValue[]): void => this.run(stepped, values);
      callees.push(stepped);
      this.behind.set(entry, stepped);
      return entry;
    });
  }

  setTableEntry(index: number, code: CallableFunction): void {
    this.table[index] = this.behind.get(code) as SteppedFunction;
  }

  /** A call to one of these is stepped as a call through the table. */
  dispatcher(signature: Signature): CallableFunction {
    const code = this.host.dispatcher(signature);
    this.dispatchers.add(code);
    return code;
  }

  mapOf({ running, at }: SteppedFrame): RootMap {
    running.maps[at] ??= mapAt(running.code, at);
    return running.maps[at];
  }

  visitRoots(visit: RootVisitor): void {
    for (const frame of this.frames) {
      const { values } = frame;
      const { roots, isSafe } = this.mapOf(frame);
      if (!isSafe) throw new Error(`A collection met compiled code at the unsafe instruction ${frame.at}.`);
      for (const root of roots) {
        if (root < values.length) values[root] = visit(values[root] as number);
      }
    }
  }

  private run(entry: SteppedFunction, values: HostValue[]): void {
    const { frames } = this;
    this.push(entry, values);
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      this.beforeInstruction(frame);
      this.step(frame);
    }
  }

  private push(running: SteppedFunction, values: HostValue[]): void {
    for (const type of running.code.localTypes.slice(values.length)) values.push(type === ValueType.i64 ? 0n : 0);
    this.frames.push({ running, values, at: 0 });
  }

  private step(frame: SteppedFrame): void {
    const { running, values } = frame;
    const { opcode, immediate, targets } = running.code.instructions[frame.at];
    const index = immediate as number;
    let next = frame.at + 1;
    switch (opcode) {
      case Wasm.local_get:
        values.push(values[index]);
        break;
      case Wasm.local_set:
        values[index] = values.pop() as HostValue;
        break;
      case Wasm.local_tee:
        values[index] = values[values.length - 1];
        break;
      case Wasm.block:
      case Wasm.loop:
      case Wasm.try:
      case Wasm.end:
        break;
      case Wasm.if:
      case Wasm.br_if:
        if ((values.pop() === 0) === (opcode === Wasm.if)) [next] = targets;
        break;
      case Wasm.br:
      case Wasm.else:
      case Wasm.catch:
        [next] = targets;
        break;
      case Wasm.br_table:
        next = targets[Math.min((values.pop() as number) >>> 0, targets.length - 1)];
        break;
      case Wasm.select: {
        const [ifTrue, ifFalse, condition] = values.splice(-3);
        values.push(condition === 0 ? ifFalse : ifTrue);
        break;
      }
      case Wasm.call:
      case Wasm.call_indirect:
        this.call(frame, opcode === Wasm.call ? running.callees[index] : this.table[values.pop() as number]);
        return;
      case Wasm.return:
        this.leave(frame);
        return;
      case Wasm.throw:
      case Wasm.rethrow:
        this.findHandler();
        return;
      case Wasm.unreachable:
        throw new Error('Compiled code reached an instruction that it cannot reach.');
      default:
        if (isConstant(opcode)) values.push(immediate);
        else this.compute(values, opcode, index);
    }
    frame.at = next;
  }

  private call(frame: SteppedFrame, callee: Primitive | SteppedFunction): void {
    const { running, values, at } = frame;
    const { parameters = [], results = [] } = running.code.instructions[at].type ?? {};
    const operands = values.splice(values.length - parameters.length);
    if (this.dispatchers.has(callee)) {
      this.push(this.table[operands.pop() as number], operands);
      return;
    }
    if (typeof callee !== 'function') {
      this.push(callee, operands);
      return;
    }
    const result = callee(...operands);
    if (results.length > 0) values.push(result as HostValue);
    frame.at++;
  }

  private leave({ running, values }: SteppedFrame): void {
    this.frames.pop();
    const caller = this.frames.at(-1);
    if (!caller) return;
    if (running.code.type.results.length > 0) caller.values.push(values[values.length - 1]);
    caller.at++;
  }

  /** An exception that no frame catches just ends the run, since the pending word says all that it would. */
  private findHandler(): void {
    const { frames } = this;
    for (frames.pop(); frames.length > 0; frames.pop()) {
      const frame = frames[frames.length - 1];
      const [handler] = frame.running.code.instructions[frame.at].targets;
      if (handler === undefined) continue;
      frame.at = handler;
      return;
    }
  }

  private compute(values: HostValue[], opcode: Wasm, offset: number): void {
    const primitive = this.primitives.get(opcode) ?? this.makePrimitive(opcode);
    const first = values.length - primitive.length;
    if (offset !== 0) values[first] = (values[first] as number) + offset;
    const result = primitive(values[first], values[first + 1], values[first + 2]);
    values.length = first;
    if (result !== undefined) values.push(result);
  }

  private makePrimitive(opcode: Wasm): Primitive {
    const { parameters, results } = operationOf(opcode);
    const signature = { parameters: parameters.map((type) => KINDS[type]), result: KINDS[results[0]] };
    const module = new ModuleBuilder();
    const out = module.define(new FunctionBuilder(Wasm[opcode], signature));
    for (const parameter of parameters.keys()) out.get(parameter);
    if (isLoad(opcode) || isStore(opcode)) out.access(opcode, 0);
    else out.op(opcode);
    const [primitive] = this.host.load(module.encode(), 'quick') as Primitive[];
    this.primitives.set(opcode, primitive);
    return primitive;
  }
}
