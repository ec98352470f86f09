// Lazy pointer stacks (Baker et al.). Compiled code keeps its references in wasm locals and tells nobody. Only when it
// has to leave does a frame append its live values and a site id to the unwind buffer, and return with the pending
// word raised, so that its caller does the same.

import { kindOf } from '../../bytecode/descriptors.js';
import { stackEffect } from '../../bytecode/stack-effect.js';
import type { TypedSlot } from '../../stackmaps/method-maps.js';
import type { Activation } from '../activation.js';
import type { RemovedObject } from '../aliases.js';
import type { Compilation } from '../compilation.js';
import { handlersAt } from '../flow-graph.js';
import { int, type Operand, slotsTaken } from '../operand.js';
import type { ExitReason, SavedObject, Site, SiteFrame } from '../sites.js';
import { VALUES_PER_SAVE } from '../tuning.js';
import type { ValueKind } from '../wasm/wasm-opcodes.js';

/** Values are saved in this order of kinds, so that the references lie together and few different save stubs are needed. */
const SAVE_ORDER: readonly ValueKind[] = ['D', 'J', 'F', 'A', 'I', 'R'];

interface LiveFrame {
  readonly frame: Activation;
  readonly slots: readonly (TypedSlot & { readonly operand: Operand })[];
  readonly links: SiteFrame['links'];
}

/** All that the interpreter would need in order to go on from the current instruction. */
export interface LiveState {
  /** Innermost first. */
  readonly frames: readonly LiveFrame[];
  /** The objects that the frames can reach and that have not been allocated. */
  readonly objects: readonly RemovedObject[];
  /** The values of the frames' slots and those objects' fields, each once. */
  readonly values: readonly Operand[];
}

/** Emits the code that saves the current frames, and returns the site that describes what it saves. */
export function saveFrames(unit: Compilation, reason: ExitReason, siteId: number): Site {
  const state = liveState(unit, reason);
  const live = state.frames;
  const values = state.values.toSorted((left, right) => SAVE_ORDER.indexOf(left.kind) - SAVE_ORDER.indexOf(right.kind));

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

  const frames = live.toReversed().map(({ frame, slots, links }) => ({
    links,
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
    objects: state.objects.map((object) => describe(unit, object, state.objects, positions)),
    functionIndex: unit.module.functions.indexOf(unit.out),
    words,
    firstReference,
    references: references.length,
    saveCalls,
    dependsOnCaller,
  };
}

function describe(
  { facts }: Compilation,
  { type, site, fields }: RemovedObject,
  objects: readonly RemovedObject[],
  positions: ReadonlyMap<string, number>,
): SavedObject {
  const parts = [...fields].map(([field, value]) => ({ field, value, inner: facts.aliases.objectOf(value) }));
  return {
    type,
    site,
    fields: parts.flatMap(({ field: { offset, descriptor }, value, inner }) =>
      inner ? [] : { offset, kind: kindOf(descriptor), position: positions.get(value.tag) ?? 0 },
    ),
    links: parts.flatMap(({ field: { offset }, inner }) => (inner ? { offset, object: objects.indexOf(inner) } : [])),
  };
}

export function liveState(unit: Compilation, reason: ExitReason): LiveState {
  const { aliases } = unit.facts;
  const { precision } = unit.runtime;
  const objects: RemovedObject[] = [];
  const values = new Map<string, Operand>();
  const numberOf = (object: RemovedObject): number =>
    objects.includes(object) ? objects.indexOf(object) : objects.push(object) - 1;

  const frames: LiveFrame[] = [];
  let isThrowing = reason === 'check';
  for (let frame: Activation | undefined = unit.frame; frame; frame = frame.caller) {
    const live = { frame, slots: [] as LiveFrame['slots'][number][], links: [] as SiteFrame['links'][number][] };
    for (const { slot, kind } of neededSlots(unit, frame, isThrowing)) {
      const operand = frame.valueOf(slot, kind);
      const object = aliases.objectOf(operand);
      // Where only the saved frame can say whether a slot is a reference, the reference must be a real one.
      if (object && !frame.maps.dependsOnCaller(frame.at, precision)) {
        live.links.push({ slot, object: numberOf(object) });
      } else {
        live.slots.push({ slot, kind, operand });
        values.set(operand.tag, operand);
      }
    }
    frames.push(live);
    isThrowing &&= handlersAt(frame.maps.code, frame.at).length === 0;
  }
  for (const { fields } of objects) {
    for (const value of fields.values()) {
      const inner = aliases.objectOf(value);
      if (inner) numberOf(inner);
      else values.set(value.tag, value);
    }
  }
  return { frames, objects, values: [...values.values()] };
}

/**
 * After a failed check the instruction is sure to throw, so a frame needs only what its handlers do, unless a frame
 * further in may catch the exception and carry on.
 */
function neededSlots(unit: Compilation, frame: Activation, isThrowing: boolean): readonly TypedSlot[] {
  const { precision } = unit.runtime;
  const { maps, at } = frame;
  const end = maps.code.maxLocals + frame.mimicStack.length;
  const needed = maps.possibleSlots(at, precision).filter(({ slot }) => slot < end);
  if (!isThrowing || needed.some(({ kind }) => kind === 'R')) return needed;
  const operands = frame === unit.frame ? needed.slice(needed.length - stackEffect(frame.instruction).pops.length) : [];
  return [...maps.possibleSlotsOnThrow(at, precision), ...operands];
}
