// Finds which method a call reaches: at compile time from the receiver's known class or the class hierarchy, by
// testing for the classes in the call's profile, or else through the vtable or the interface's cache.

import type { Compilation } from '../compilation.js';
import { computeInt } from '../folding.js';
import { shouldInline } from '../inlining.js';
import { Join } from '../join.js';
import { int, type Operand, slotsTaken } from '../operand.js';
import { tallyClass } from '../profiling.js';
import type { CallLink, ClassTally, JitClass, JitMethod } from '../runtime-interface.js';
import { COMMON_RECEIVER, MAX_RECEIVER_TESTS } from '../tuning.js';
import { Wasm } from '../wasm/wasm-opcodes.js';
import { callKnown, callThroughTable } from './calls.js';
import { classOf, fixedWord } from './cells.js';
import { checkInitialized, guardClass, noteExactClass, probeCache } from './type-tests.js';

interface Case {
  readonly type: JitClass;
  readonly target: JitMethod;
  readonly share: number;
}

export function lowerCall(unit: Compilation, link: CallLink): void {
  const { frame } = unit;
  if (link.kind === 'direct' && link.target.isStatic) {
    checkInitialized(unit, link.owner);
    callKnown(unit, link.target, frame.callFrequency);
    return;
  }
  const target = onlyTarget(unit, link);
  if (target) callKnown(unit, target, frame.callFrequency);
  else if (unit.isBaseline || !unit.uses('devirtualization')) callAny(unit, link, frame.callFrequency);
  else callByProfile(unit, link);
}

function receiverOf({ emitter, frame }: Compilation, { target }: CallLink): Operand {
  return emitter.force(frame.peek(target.signature.parameters.length)[0]);
}

/** Finds the one method that the call can reach, emitting any check that this takes. */
function onlyTarget(unit: Compilation, link: CallLink): JitMethod | undefined {
  const { facts, runtime } = unit;
  if (link.kind !== 'direct' && !unit.uses('devirtualization')) return undefined;
  const receiver = receiverOf(unit, link);
  const exact = facts.get('exactClass', receiver);
  if (exact) return runtime.select(link, exact);
  if (link.kind === 'interface' || (link.kind === 'virtual' && !runtime.assumeNotOverridden(link.target))) {
    return undefined;
  }
  unit.nonNull(receiver);
  return link.target;
}

function callAny(unit: Compilation, link: CallLink, frequency: number): void {
  const { out, runtime } = unit;
  const findRecord = (): Operand => {
    const receiver = receiverOf(unit, link);
    const record = classOf(runtime, receiver);
    tallyClass(unit, receiver);
    if (link.kind === 'virtual') return fixedWord(record, link.vtableOffset);
    if (link.kind === 'direct') return int(link.target.record);
    out.int(link.cache);
    const operands = [int(link.cache), record];
    return probeCache(unit, record, () => unit.callHelper(runtime.helpers.selectMethod, 'selectMethod', operands));
  };
  callThroughTable(unit, link.target.signature, findRecord, frequency);
}

function callByProfile(unit: Compilation, link: CallLink): void {
  const { frame, runtime } = unit;
  const { profile, at, callFrequency } = frame;
  const { receiver: only, receiverShape } = profile.interpretedCall(at);
  const counted = profile.classesAt(at);
  const seen = counted ?? { classes: only ? [{ type: only, share: 1 }] : [], hasOthers: !only, hasNulls: false };
  const wrongGuesses = profile.wrongGuessesAt(at);
  const { cases, isComplete } = casesOf(unit, link, seen);
  // After a wrong guess the profile is gathered again, so a second guess is better informed. There is no third.
  const exitsOtherwise = isComplete && wrongGuesses < 2;
  const [first] = cases;
  if (!first || (!counted && !shouldInline(unit, first.target, callFrequency))) {
    callAny(unit, link, callFrequency);
  } else if (cases.length === 1 && exitsOtherwise) {
    const hasOneSite = runtime.sites.copiesShapes && first.type === only && wrongGuesses === 0;
    guardClass(unit, receiverOf(unit, link), first.type, hasOneSite ? receiverShape : undefined);
    callKnown(unit, first.target, callFrequency);
  } else {
    testEach(unit, link, cases, exitsOtherwise);
  }
}

function casesOf(unit: Compilation, link: CallLink, seen: ClassTally): { cases: Case[]; isComplete: boolean } {
  const all = seen.classes.flatMap(({ type, share }) => {
    const target = unit.runtime.select(link, type);
    return target ? [{ type, target, share }] : [];
  });
  const isComplete =
    !seen.hasOthers && !seen.hasNulls && all.length === seen.classes.length && all.length <= MAX_RECEIVER_TESTS;
  const cases = isComplete ? all : all.filter(({ share }) => share >= COMMON_RECEIVER).slice(0, MAX_RECEIVER_TESTS);
  return { cases, isComplete };
}

/** Each case starts from the same stack, which is therefore first moved to its homes. */
function testEach(unit: Compilation, link: CallLink, cases: readonly Case[], exitsOtherwise: boolean): void {
  const { emitter, frame, out, runtime } = unit;
  const { parameters, result } = link.target.signature;
  const { at, callFrequency } = frame;
  unit.sequencer.spillStack();
  frame.resetStack();
  const depth = frame
    .peek(parameters.length)
    .reduce((left, value) => left - slotsTaken(value), frame.mimicStack.length);
  const join = new Join(unit, result, depth, true);
  const receiver = receiverOf(unit, link);
  const record = emitter.force(classOf(runtime, receiver));
  const stack = frame.mimicStack;
  const { facts } = unit;
  const way = (emit: () => void): void => {
    emitter.facts = facts.copy();
    emitter.startInstruction(at);
    frame.mimicStack = [...stack];
    unit.isReachable = true;
    emit();
    if (unit.isReachable) join.leave(result && frame.pop(1)[0]);
  };
  for (const { type, target, share } of cases) {
    emitter.facts = facts;
    emitter.emit(computeInt(Wasm.i32_eq, record, int(type.record)));
    out.when(() =>
      way(() => {
        noteExactClass(unit.facts, receiver, type);
        callKnown(unit, target, share * callFrequency);
      }),
    );
  }
  const rest = 1 - cases.reduce((sum, { share }) => sum + share, 0);
  way(() => (exitsOtherwise ? unit.exit('guess') : callAny(unit, link, rest * callFrequency)));
  frame.mimicStack = stack.slice(0, depth);
  join.close();
}
