// Lazy pointer stacks that unwind by WebAssembly exceptions. No test follows a call; instead each call has a handler
// that saves the frame and throws on. Java exceptions must then travel the same way.

import type { Label } from '../wasm/function-builder.js';
import { Wasm } from '../wasm/wasm-opcodes.js';
import { RootStrategy } from './root-strategy.js';

export class LazyByExceptions extends RootStrategy {
  /** The `try` whose handler is being written. Throwing its exception again is cheaper than making one. */
  private handling: Label | undefined;

  override prologue(): void {
    this.unit.module.importTag();
  }

  override call(emitCall: () => void, onPending: () => void): void {
    const { out } = this.unit;
    const guarded = out.open(Wasm.try);
    emitCall();
    out.withTag(Wasm.catch);
    this.handling = guarded;
    onPending();
    this.handling = undefined;
    out.end();
  }

  override leaveAbruptly(): void {
    const { out } = this.unit;
    if (this.handling) out.rethrow(this.handling);
    else out.withTag(Wasm.throw);
  }
}
