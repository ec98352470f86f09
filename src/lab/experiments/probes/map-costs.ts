// The probes that measure the size of a subject's GC maps, and the time to look one up.

import type { Code, InstructionIndex } from '../../../bytecode/class-model.js';
import { instructionTable } from '../../../bytecode/instruction-table.js';
import { analyseMethod } from '../../../stackmaps/analyse.js';
import {
  type BytecodeMapCache,
  compressBytecodeMaps,
  referenceSlots,
} from '../../../stackmaps/compression/bytecode-maps.js';
import { MapCache } from '../../../stackmaps/compression/map-cache.js';
import { applyJsrStrategy, hasSubroutines } from '../../../stackmaps/jsr/strategies.js';
import type { MethodMaps } from '../../../stackmaps/method-maps.js';
import { checkOptions } from '../../../vm/options.js';
import { MapCensus, type MapSizes } from '../../map-summary.js';
import { compileOffline } from '../../offline-jit.js';
import type { Job, Observation, Subject } from '../results.js';
import { type CorpusMethod, methodsOf } from './corpus.js';
import { numbersIn } from './runs.js';
import { warmTime } from './warm-timing.js';

const STACK_FRAMES = 64;
const FRESH_FRAMES = 4;
const COLLECTIONS = 50;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export function measureMaps({ program, options }: Job): Observation {
  const settings = checkOptions(options);
  const census = new MapCensus(settings.precision);
  for (const { owner, info, code } of methodsOf(program)) {
    const maps = applyJsrStrategy(settings.jsr, { owner, info, maps: analyseMethod(owner, info, code) });
    census.add(info, maps);
    census.addWasm(compileOffline(owner, info, maps, settings));
  }
  const { summary } = census;
  if (!summary.wasm) return { outcome: 'failed', detail: `${program.name} has no method with code` };
  const metrics = {
    ...numbersIn('', summary),
    ...numbersIn('wasm.', summary.wasm),
    ...numbersIn('bytecode.bytes.', bytesByComponent(summary)),
    ...numbersIn('wasm.bytes.', bytesByComponent(summary.wasm)),
  };
  return { outcome: 'ok', metrics };
}

function bytesByComponent({ bits }: MapSizes): Record<string, number> {
  return Object.fromEntries(Object.entries(bits).map(([component, count]) => [component, count / 8]));
}

interface Frame {
  readonly bytes: Uint8Array;
  readonly code: Code;
  readonly at: InstructionIndex;
}

export function timeLookups({ program, options }: Job): Observation {
  const { precision } = checkOptions(options);
  const calls = spreadCalls(program, STACK_FRAMES + FRESH_FRAMES * COLLECTIONS);
  if (calls.length === 0) return { outcome: 'ok', metrics: {} };
  const frames = (withIndex: boolean): Frame[] => {
    const methods = [...new Set(calls.map(({ maps }) => maps))];
    const encoded = new Map(methods.map((maps) => [maps, compressBytecodeMaps(maps, precision, withIndex)]));
    return calls.map(({ maps, at }) => ({ bytes: encoded.get(maps) as Uint8Array, code: maps.code, at }));
  };
  const [plain, indexed] = [frames(false), frames(true)].map(replayOrder);
  // The first way to be timed would otherwise pay for compiling the decoder.
  for (const lookups of [plain, indexed]) nanosecondsEach(lookups, false);
  const metrics = {
    plain: nanosecondsEach(plain, false),
    index: nanosecondsEach(indexed, false),
    cache: nanosecondsEach(plain, true),
    'index and cache': nanosecondsEach(indexed, true),
  };
  return { outcome: 'ok', metrics };
}

/** The frames are made up, so methods with subroutines, whose lookups read the frame, are left out. */
function spreadCalls(program: Subject, count: number): { maps: MethodMaps; at: InstructionIndex }[] {
  const calls: { method: CorpusMethod; at: InstructionIndex }[] = [];
  for (const method of methodsOf(program)) {
    if (hasSubroutines(method.code)) continue;
    for (const [at, { op }] of method.code.instructions.entries()) {
      if (instructionTable[op].family === 'invoke') calls.push({ method, at });
    }
  }
  const analysed = new Map<CorpusMethod, MethodMaps>();
  return Array.from({ length: calls.length > 0 ? count : 0 }, (_, index) => {
    // Steps of the golden ratio spread evenly over the calls, in no order.
    const { method, at } = calls[Math.floor(((index * GOLDEN_RATIO) % 1) * calls.length)];
    const maps = analysed.get(method) ?? analyseMethod(method.owner, method.info, method.code);
    analysed.set(method, maps);
    return { maps, at };
  }).filter(({ maps, at }) => maps.isReachable(at));
}

/** Every collection meets the same deep frames, under a few new ones. */
function replayOrder(frames: readonly Frame[]): Frame[] {
  const deep = frames.slice(0, STACK_FRAMES - FRESH_FRAMES);
  return Array.from({ length: COLLECTIONS }, (_, collection) => {
    const first = deep.length + collection * FRESH_FRAMES;
    return [...frames.slice(first, first + FRESH_FRAMES), ...deep];
  }).flat();
}

/** The shape of a method's code is kept in either case. Finding it takes longer than decoding, and would hide that. */
function nanosecondsEach(lookups: readonly Frame[], hasCache: boolean): number {
  const shapes: BytecodeMapCache['shapes'] = new MapCache(lookups.length);
  const ms = warmTime(() => {
    const cache: BytecodeMapCache = { shapes, rules: hasCache ? new MapCache() : new MapCache(0) };
    for (const { bytes, code, at } of lookups) referenceSlots(bytes, code, at, () => 0, cache);
  });
  return (1e6 * ms) / lookups.length;
}
