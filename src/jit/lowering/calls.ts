// Calls: finding the target at compile time where possible, and calling through the function table where not.

import { METHOD_ENTRY } from '../abi.js';
import type { Compilation } from '../compilation.js';
import { computeInt, not } from '../folding.js';
import { inline, shouldInline } from '../inlining.js';
import { int, isHeap, local, type Operand } from '../operand.js';
import type { CallLink, JitMethod, Signature } from '../runtime-interface.js';
import { Wasm } from '../wasm/wasm-opcodes.js';
import { classOf, fixedWord, shapeOf } from './cells.js';
import { handlePending } from './exceptions.js';
import { callHost } from './host-calls.js';
import { intrinsics } from './intrinsics.js';
import { poll } from './threading.js';
import { checkInitialized, probeCache } from './type-tests.js';

/** A compiled method takes its arguments and then the stack budget. */
export function compiledSignature({ parameters, result }: Signature): Signature {
  return { parameters: [...parameters, 'I'], result };
}

export function lowerCall(unit: Compilation, link: CallLink): void {
  const { emitter, frame, runtime } = unit;
  if (link.kind === 'direct' && link.target.isStatic) {
    checkInitialized(unit, link.owner);
    callKnown(unit, link.target);
    return;
  }
  const receiver = emitter.force(frame.peek(link.target.signature.parameters.length)[0]);
  const target = devirtualize(unit, link, receiver);
  const record = classOf(runtime, receiver);
  if (target) {
    callKnown(unit, target);
  } else if (link.kind === 'interface') {
    unit.out.int(link.cache);
    const operands = [int(link.cache), record];
    const miss = (): void => unit.callHelper(runtime.helpers.selectMethod, 'selectMethod', operands);
    call(unit, link.target.signature, probeCache(unit, record, miss));
  } else if (link.kind === 'virtual') {
    call(unit, link.target.signature, fixedWord(record, link.vtableOffset));
  }
}

export function lowerNativeCall(unit: Compilation): void {
  const { method } = unit.frame;
  const helper = unit.runtime.nativeHelper(method);
  if (helper) callHost(unit, helper, method.fullName);
  else unit.exit('runtime');
}

/** Finds the one method that the call can reach, emitting any check that this takes. */
function devirtualize(unit: Compilation, link: CallLink, receiver: Operand): JitMethod | undefined {
  const { facts, frame, runtime } = unit;
  if (link.kind !== 'direct' && !unit.uses('devirtualization')) return undefined;
  const exact = facts.get('exactClass', receiver);
  if (exact) return runtime.select(link, exact);
  if (link.kind === 'direct' || (link.kind === 'virtual' && runtime.assumeNotOverridden(link.target))) {
    unit.nonNull(receiver);
    return link.target;
  }
  const { receiver: seen, receiverShape } = runtime.callProfile(frame.method, frame.at);
  const likely = seen && runtime.select(link, seen);
  if (!seen || !likely || !shouldInline(unit, likely)) return undefined;
  // Comparing the site, where there has only been one, spares the load of its class.
  const actual = receiverShape === undefined ? classOf(runtime, receiver) : shapeOf(receiver);
  unit.exitIf(computeInt(Wasm.i32_ne, actual, int(receiverShape ?? seen.record)), 'guess');
  facts.add('exactClass', receiver, seen);
  facts.add('nonNull', receiver, true);
  return likely;
}

function callKnown(unit: Compilation, target: JitMethod): void {
  const { emitter, frame } = unit;
  const intrinsic = intrinsics.get(target.fullName);
  if (intrinsic && unit.uses('intrinsics')) {
    const operands = frame.pop(target.signature.parameters.length);
    emitter.defer(intrinsic(...operands.map((operand) => emitter.force(operand))));
  } else if (shouldInline(unit, target)) {
    inline(unit, target);
  } else {
    call(unit, target.signature, unit.isMethodEntry && target === unit.method ? undefined : int(target.record));
  }
}

/**
 * Calls the method whose record is given, or else the function being compiled. Compiled code never calls the
 * interpreter: if the callee has no code, the frame exits and the interpreter makes the call.
 */
function call(unit: Compilation, signature: Signature, record: Operand | undefined): void {
  const { emitter, frame, module, out } = unit;
  poll(unit);
  const budget = local('I', unit.stackBudget);
  const entry = record && emitter.force(fixedWord(record, METHOD_ENTRY));
  const isTooDeep = computeInt(Wasm.i32_lt_s, budget, int(0));
  // Both failures share one exit, which a budget that is known to suffice need not test.
  const needsBudgetCheck = !unit.facts.get('ruledOut', isTooDeep);
  if (entry) unit.exitIf(needsBudgetCheck ? computeInt(Wasm.i32_or, not(entry), isTooDeep) : not(entry), 'callee');
  else unit.exitIf(isTooDeep, 'callee');
  unit.facts.add('ruledOut', isTooDeep, true);

  const operands = frame.pop(signature.parameters.length);
  let result: Operand | undefined;
  const emitCall = (): void => {
    for (const operand of [...operands, budget]) emitter.emit(operand);
    if (entry) {
      emitter.emit(entry);
      module.callThroughTable(out, compiledSignature(signature));
    } else {
      module.callDefined(out, out);
    }
    result = signature.result && emitter.capture(signature.result);
    unit.facts.kill(isHeap);
  };
  emitter.protect(isHeap);
  unit.roots.call(emitCall, () => emitter.conditionally(() => handlePending(unit)));
  if (result) frame.push(result);
}
