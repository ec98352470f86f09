// Makes the JIT's modules runnable. They normally go to the host's engine; the checking mode steps through them itself.

import type { CompiledModule } from '../../jit/compiler.js';
import type { Signature } from '../../jit/runtime-interface.js';
import { FunctionBuilder } from '../../jit/wasm/function-builder.js';
import { type EncodedModule, ModuleBuilder } from '../../jit/wasm/module-builder.js';
import type { WasmEffort } from '../host.js';
import type { Machine } from '../machine.js';

export interface WasmEngine {
  /** Returns the module's functions. */
  load(module: CompiledModule, effort: WasmEffort): CallableFunction[];
  /** Puts one of those functions in the table through which compiled code calls. */
  setTableEntry(index: number, code: CallableFunction): void;
  /** The function that takes the arguments of this signature and an index into that table, and makes the call. */
  dispatcher(signature: Signature): CallableFunction;
}

/** TypeScript's library does not describe the exception-handling proposal. */
const exceptions = WebAssembly as unknown as {
  Tag: new (type: { parameters: never[] }) => object;
  Exception: new (tag: object, values: never[]) => object;
};

export class HostEngine implements WasmEngine {
  private readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: 64 });
  private readonly tag = new exceptions.Tag({ parameters: [] });

  private readonly dispatchers = new Map<string, CallableFunction>();

  constructor(private readonly machine: Machine) {}

  load({ bytes, imports }: EncodedModule, effort: WasmEffort): CallableFunction[] {
    const { host, memory } = this.machine;
    const vm = { ...imports, memory: memory.wasm, table: this.table, tag: this.tag };
    const instance = new WebAssembly.Instance(host.compileWasm(bytes, effort), {
      vm,
    } as unknown as WebAssembly.Imports);
    return Object.values(instance.exports) as CallableFunction[];
  }

  setTableEntry(index: number, code: CallableFunction): void {
    if (index === this.table.length) this.table.grow(index >> 1);
    this.table.set(index, code);
  }

  dispatcher({ parameters, result }: Signature): CallableFunction {
    const name = `dispatch ${parameters.join('')}:${result ?? ''}`.replaceAll('A', 'I');
    let code = this.dispatchers.get(name);
    if (!code) {
      const module = new ModuleBuilder();
      const out = module.define(new FunctionBuilder(name, { parameters: [...parameters, 'I'], result }));
      for (const parameter of out.signature.parameters.keys()) out.get(parameter);
      module.callThroughTable(out, { parameters, result }, true);
      [code] = this.load(module.encode(), 'quick');
      this.dispatchers.set(name, code);
    }
    return code;
  }
}

/** Whether compiled code threw this in order to unwind, as it does under `--roots lazy-eh`. */
export function isUnwindException(thrown: unknown): boolean {
  return thrown instanceof exceptions.Exception;
}
