// Calls from compiled code to the host. They never collect: one that would have to gives up, and the interpreter
// does the instruction again.

import { PENDING } from '../abi.js';
import type { Compilation } from '../compilation.js';
import { isHeap } from '../operand.js';
import type { Helper } from '../runtime-interface.js';
import { allocateOperands } from '../scalar-replacement.js';

/** Replaces the helper's arguments on the mimic stack with its result. */
export function callHost(unit: Compilation, helper: Helper, name: string): void {
  const { emitter, frame, out } = unit;
  const { parameters, result } = helper.signature;
  allocateOperands(unit, parameters.length);
  if (helper.mayFail) emitter.protect(isHeap);
  unit.callHelper(helper, name, frame.peek(parameters.length));
  const value = result && emitter.capture(result);
  if (helper.mayFail) {
    emitter.forget(isHeap);
    out.loadWord(PENDING);
    out.unlikely(() => emitter.conditionally(() => unit.exit('runtime')));
  }
  frame.pop(parameters.length);
  if (value) frame.push(value);
}
