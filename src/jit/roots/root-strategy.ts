// How compiled frames give up their roots (Baker et al.). A strategy is a few hooks in the code generator. The base
// class is the lazy pointer stack itself: nothing is recorded in advance, and one test follows each call.

import { PENDING } from '../abi.js';
import type { Compilation } from '../compilation.js';
import { Wasm } from '../wasm/wasm-opcodes.js';

export class RootStrategy {
  /** Whether the roots can be found with the frames still on the host's stack. */
  readonly collectsInPlace: boolean = false;

  constructor(protected readonly unit: Compilation) {}

  prologue(): void {}

  beforeReturn(): void {}

  beforeSubroutine(): void {}

  /** Surrounds code during which objects may move under this frame. */
  atSafepoint(body: () => void): void {
    body();
  }

  /** Emits a call to compiled code, and `onPending` for when the callee comes back abruptly. */
  call(emitCall: () => void, onPending: () => void): void {
    const { out } = this.unit;
    this.atSafepoint(emitCall);
    out.loadWord(PENDING);
    out.unlikely(onPending);
  }

  /** Leaves with the pending word raised, when nobody will look at the result. */
  leaveAbruptly(): void {
    const { out } = this.unit;
    this.beforeReturn();
    if (out.signature.result) out.constant(out.signature.result, 0);
    out.op(Wasm.return);
  }
}
