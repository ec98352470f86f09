// Exceptions in compiled code. One that no inlined frame catches travels to the caller in the pending word.

import { NULL } from '../../gc/object-layout.js';
import { EXCEPTION, PENDING, Pending } from '../abi.js';
import type { Compilation } from '../compilation.js';
import { handlersAt } from '../flow-graph.js';
import type { Operand } from '../operand.js';
import { allocateOperands } from '../scalar-replacement.js';
import { Wasm } from '../wasm/wasm-opcodes.js';
import { isInstance } from './type-tests.js';

export function lowerThrow(unit: Compilation): void {
  const { emitter, out } = unit;
  allocateOperands(unit, 1);
  const exception = unit.nonNull(unit.frame.peek(1)[0]);
  emitter.conditionally(() => tryHandlers(unit, exception));
  out.storeWord(EXCEPTION, () => emitter.emit(exception));
  out.storeWord(PENDING, () => out.int(Pending.throwing));
  unit.returnAbruptly();
}

/** What a frame does when its callee has come back with the pending word raised. */
export function handlePending(unit: Compilation): void {
  const { emitter, out } = unit;
  if (unit.frame.chain().some((frame) => handlersAt(frame.maps.code, frame.at).length > 0)) {
    out.loadWord(PENDING);
    out.int(Pending.throwing);
    out.op(Wasm.i32_eq);
    out.when(() => {
      out.loadWord(EXCEPTION);
      const exception = emitter.capture('A');
      tryHandlers(unit, exception, () => {
        out.storeWord(PENDING, () => out.int(Pending.none));
        out.storeWord(EXCEPTION, () => out.int(NULL));
      });
    });
  }
  // The save code does nothing if what is pending is an exception.
  unit.exit('call');
}

/** Jumps to the first handler that matches, in any inlined frame, and falls through if none does. */
function tryHandlers(unit: Compilation, exception: Operand, onCatch?: () => void): void {
  const { emitter, out } = unit;
  for (const frame of unit.frame.chain()) {
    for (const { catchType, target } of handlersAt(frame.maps.code, frame.at)) {
      const enter = (): void => {
        onCatch?.();
        const [home] = frame.stackHome(0, 'A').reads;
        const facts = unit.facts.onlyAliases();
        emitter.emit(exception);
        out.set(home);
        facts.aliases.set(home, undefined);
        unit.emitter.iteration?.changes.push((location) => location === home);
        unit.sequencers[frame.depth].jump(target, facts);
      };
      if (catchType === undefined) {
        enter();
        return;
      }
      const type = unit.runtime.catchClass(catchType, frame.method);
      if (type) emitter.when(isInstance(unit, exception, type), enter);
    }
  }
}
