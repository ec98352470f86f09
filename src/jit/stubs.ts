// Small wasm functions that all compiled methods share. Each is made the first time it is needed.

import { PENDING, Pending, UNWIND_CURSOR } from './abi.js';
import { nativeFastPaths } from './native-fast-paths.js';
import type { Helper, JitRuntime, Signature } from './runtime-interface.js';
import { writeUnsafeFastPath } from './unsafe-fast-paths.js';
import { FunctionBuilder } from './wasm/function-builder.js';
import { ModuleBuilder } from './wasm/module-builder.js';
import { representations, type ValueKind, Wasm } from './wasm/wasm-opcodes.js';

export interface Stub {
  readonly signature: Signature;
  readonly code: CallableFunction;
}

export class Stubs {
  private readonly made = new Map<string | Helper, Stub>();

  constructor(private readonly runtime: JitRuntime) {}

  /** Appends its arguments to the unwind buffer and raises the pending word, unless an exception is passing. */
  save(kinds: readonly ValueKind[]): Stub {
    const parameters = kinds.map((kind) => (kind === 'J' || kind === 'F' || kind === 'D' ? kind : 'I'));
    const name = `save ${parameters.join('')}`;
    return this.stub(name, name, { parameters, result: undefined }, (out) => {
      out.loadWord(PENDING);
      out.int(Pending.throwing);
      out.op(Wasm.i32_eq);
      out.when(() => out.op(Wasm.return));
      const cursor = out.newLocal('I');
      out.loadWord(UNWIND_CURSOR);
      out.set(cursor);
      let offset = 0;
      parameters.forEach((kind, parameter) => {
        out.get(cursor);
        out.get(parameter);
        out.access(representations[kind].store, offset);
        offset += representations[kind].bytes;
      });
      out.storeWord(UNWIND_CURSOR, () => {
        out.get(cursor);
        out.int(offset);
        out.op(Wasm.i32_add);
      });
      out.storeWord(PENDING, () => out.int(Pending.unwinding));
    });
  }

  /**
   * Calls a host function. The engine compiles a wrapper for each module that imports one, so methods import this
   * stub instead. Some natives settle their common case here, without leaving wasm.
   */
  helper(helper: Helper, name: string): Stub {
    return this.stub(helper, name, helper.signature, (out, module) => {
      nativeFastPaths.get(name)?.(out, this.runtime);
      writeUnsafeFastPath(out, name);
      for (const parameter of helper.signature.parameters.keys()) out.get(parameter);
      module.callImport(out, helper.call, helper.signature);
    });
  }

  /** Any other code that is worth sharing. */
  shared(name: string, signature: Signature, write: (out: FunctionBuilder) => void): Stub {
    return this.stub(name, name, signature, write);
  }

  private stub(
    key: string | Helper,
    name: string,
    signature: Signature,
    write: (out: FunctionBuilder, module: ModuleBuilder) => void,
  ): Stub {
    let stub = this.made.get(key);
    if (!stub) {
      const module = new ModuleBuilder(this.runtime.memoryPages);
      write(module.define(new FunctionBuilder(name, signature)), module);
      stub = { signature, code: this.runtime.instantiateStub(module.encode()) };
      this.made.set(key, stub);
    }
    return stub;
  }
}
