// Calls to a method that is known, or whose record is: an intrinsic, inlined code, a function of the same module, or
// a call through the function table.

import { METHOD_ENTRY } from '../abi.js';
import type { Compilation } from '../compilation.js';
import { not } from '../folding.js';
import { inline, shouldInline } from '../inlining.js';
import { int, isHeap, local, type Operand } from '../operand.js';
import type { JitMethod, Signature } from '../runtime-interface.js';
import { allocateOperands } from '../scalar-replacement.js';
import { FREQUENT_CALL, MAX_COPIED_BYTES } from '../tuning.js';
import { fixedWord } from './cells.js';
import { handlePending } from './exceptions.js';
import { callHost } from './host-calls.js';
import { tryIntrinsic } from './intrinsics.js';
import { poll } from './threading.js';

/** A compiled method takes its arguments and then the stack budget. */
export function compiledSignature({ parameters, result }: Signature): Signature {
  return { parameters: [...parameters, 'I'], result };
}

export function lowerNativeCall(unit: Compilation): void {
  const { method } = unit.frame;
  if (method.unprobedLength !== undefined && tryIntrinsic(unit, method)) return;
  const helper = unit.runtime.nativeHelper(method);
  if (helper) callHost(unit, helper, method.fullName);
  else unit.exit('runtime');
}

/** `frequency` is how often the call reaches this target for each run of the function. */
export function callKnown(unit: Compilation, target: JitMethod, frequency: number): void {
  const { module, out, runtime } = unit;
  if (tryIntrinsic(unit, target)) return;
  if (shouldInline(unit, target, frequency)) {
    inline(unit, target, frequency);
    return;
  }
  const isHot =
    unit.uses('direct-calls') &&
    frequency >= FREQUENT_CALL &&
    runtime.isPrepared(target) &&
    runtime.optimizedBytes(target) <= MAX_COPIED_BYTES &&
    runtime.profileOf(target).isTrustedFrom(0);
  const own = unit.isBaseline ? undefined : unit.inModule.functionFor(target, isHot);
  if (!own) {
    callThroughTable(unit, target.signature, () => int(target.record), frequency);
    return;
  }
  prepareCall(unit, target.signature);
  call(unit, target.signature, own.mayRaisePending, () => module.callDefined(out, own.out));
}

/**
 * Calls the method whose record `record` finds. Compiled code never calls the interpreter: if the callee has no code, the
 * frame exits and the interpreter makes the call.
 */
export function callThroughTable(
  unit: Compilation,
  signature: Signature,
  record: () => Operand,
  frequency: number,
): void {
  const { emitter, module, out, runtime } = unit;
  prepareCall(unit, signature);
  const entry = emitter.force(fixedWord(record(), METHOD_ENTRY));
  unit.exitIf(not(entry), 'callee');
  const compiled = compiledSignature(signature);
  call(unit, signature, true, () => {
    emitter.emit(entry);
    // The engine copies the table for each module that imports it, so only hot calls are worth that.
    if (!unit.isBaseline && frequency >= FREQUENT_CALL) module.callThroughTable(out, compiled);
    else module.callImport(out, runtime.dispatcher(compiled), compiledSignature(compiled));
  });
}

function prepareCall(unit: Compilation, { parameters }: Signature): void {
  allocateOperands(unit, parameters.length);
  poll(unit);
}

function call(unit: Compilation, signature: Signature, mayRaisePending: boolean, transfer: () => void): void {
  const { emitter, frame } = unit;
  const operands = frame.pop(signature.parameters.length);
  let result: Operand | undefined;
  const emitCall = (): void => {
    for (const operand of [...operands, local('I', unit.stackBudget)]) emitter.emit(operand);
    transfer();
    result = signature.result && emitter.capture(signature.result);
    emitter.forget(isHeap);
  };
  emitter.protect(isHeap);
  if (mayRaisePending) unit.roots.call(emitCall, () => emitter.conditionally(() => handlePending(unit)));
  else emitCall();
  if (result) frame.push(result);
}
