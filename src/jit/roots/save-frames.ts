// Lazy pointer stacks (Baker et al.). Compiled code keeps its references in wasm locals and tells nobody. Only when it
// has to leave does a frame append its live values and a site id to the unwind buffer, and return with the pending
// word raised, so that its caller does the same.

import type { Kind } from '../../bytecode/descriptors.js';
import { stackEffect } from '../../bytecode/stack-effect.js';
import type { TypedSlot } from '../../stackmaps/method-maps.js';
import type { Activation } from '../activation.js';
import type { Compilation } from '../compilation.js';
import { handlersAt } from '../flow-graph.js';
import { int, type Operand, slotsTaken } from '../operand.js';
import type { ExitReason, Site } from '../sites.js';
import { VALUES_PER_SAVE } from '../tuning.js';

/** Values are saved in this order of kinds, so that the references lie together and few different save stubs are needed. */
const SAVE_ORDER: readonly Kind[] = ['D', 'J', 'F', 'A', 'I', 'R'];

interface LiveFrame {
  readonly frame: Activation;
  readonly slots: readonly (TypedSlot & { readonly operand: Operand })[];
}

/** Emits the code that saves the current frames, and returns the site that describes what it saves. */
export function saveFrames(unit: Compilation, reason: ExitReason, siteId: number): Site {
  const live = liveFrames(unit, reason);
  const distinct = new Map(live.flatMap(({ slots }) => slots.map(({ operand }) => [operand.tag, operand] as const)));
  const values = SAVE_ORDER.flatMap((kind) => [...distinct.values()].filter((operand) => operand.kind === kind));

  const positions = new Map<string, number>();
  let words = 0;
  for (const value of values) {
    positions.set(value.tag, words);
    words += slotsTaken(value);
  }

  const saved = [...values, int(siteId)];
  const saveCalls: number[] = [];
  for (let start = 0; start < saved.length; start += VALUES_PER_SAVE) {
    const run = saved.slice(start, start + VALUES_PER_SAVE);
    for (const value of run) unit.emitter.emit(value);
    saveCalls.push(unit.out.code.length);
    unit.callStub(unit.stubs.save(run.map((value) => value.kind)));
  }

  const frames = live.toReversed().map(({ frame, slots }) => ({
    method: frame.method,
    at: frame.at,
    stackDepth: frame.mimicStack.length,
    values: slots.map(({ slot, kind, operand }) => ({ slot, kind, position: positions.get(operand.tag) ?? 0 })),
  }));
  const dependsOnCaller = live.some(({ frame }) => frame.maps.dependsOnCaller(frame.at, unit.runtime.precision));
  const references = values.filter(({ kind }) => kind === 'A');
  const firstReference = positions.get(references[0]?.tag) ?? 0;
  return {
    id: siteId,
    reason,
    frames,
    words,
    firstReference,
    references: references.length,
    saveCalls,
    dependsOnCaller,
  };
}

/**
 * After a failed check the instruction is sure to throw, so a frame needs only what its handlers do, unless a frame
 * further in may catch the exception and carry on.
 */
export function liveFrames(unit: Compilation, reason: ExitReason): LiveFrame[] {
  const { precision } = unit.runtime;
  let isThrowing = reason === 'check';
  return unit.frame.chain().map((frame) => {
    const { maps, at } = frame;
    const { maxLocals } = maps.code;
    let needed = maps.possibleSlots(at, precision).filter(({ slot }) => slot < maxLocals + frame.mimicStack.length);
    if (isThrowing && !needed.some(({ kind }) => kind === 'R')) {
      const operands =
        frame === unit.frame ? needed.slice(needed.length - stackEffect(frame.instruction).pops.length) : [];
      needed = [...maps.possibleSlotsOnThrow(at, precision), ...operands];
    }
    isThrowing &&= handlersAt(maps.code, at).length === 0;
    return { frame, slots: needed.map(({ slot, kind }) => ({ slot, kind, operand: frame.valueOf(slot, kind) })) };
  });
}
