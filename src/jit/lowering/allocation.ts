// Inline bump allocation. An object that does not fit is an exit, after which the interpreter collects and allocates
// it, unless the root strategy can collect with the frames where they are.

import { arrayBytes, ELEMENTS_OFFSET, HEADER_BYTES, LENGTH_OFFSET, OBJECT_ALIGNMENT } from '../../gc/object-layout.js';
import {
  SAMPLE_BUFFER_END,
  SAMPLE_BYTES,
  SAMPLE_CURSOR,
  SAMPLE_LIMIT,
  SITE_ALLOCATED_BYTES,
  SITE_CURSOR,
  SITE_LIMIT,
  STRESS_COUNTDOWN,
} from '../abi.js';
import type { Compilation } from '../compilation.js';
import { compute, computeInt, offsetPointer } from '../folding.js';
import { constant, int, type Operand, select } from '../operand.js';
import type { JitClass, JitSite } from '../runtime-interface.js';
import { tryToRemove } from '../scalar-replacement.js';
import { BULK_MEMORY_BYTES, UNROLLED_ZEROING_BYTES } from '../tuning.js';
import { representations, Wasm } from '../wasm/wasm-opcodes.js';
import { runtimeWord, wordNamedBy } from './cells.js';
import { callHost } from './host-calls.js';
import { checkInitialized } from './type-tests.js';

const ZERO = constant('J', 0n);

export function lowerNew(unit: Compilation, type: JitClass): void {
  checkInitialized(unit, type);
  const size = int(type.instanceBytes);
  unit.exitIf(computeInt(Wasm.i32_gt_u, size, int(unit.runtime.fastPaths.allocation.maxBytes)), 'runtime');
  const site = unit.runtime.allocationSite(unit.frame.method, unit.frame.at, type);
  if (tryToRemove(unit, type, site)) return;
  unit.frame.push(allocate(unit, type, site, size, (object) => zero(unit, object, HEADER_BYTES, size)));
}

export function lowerNewArray(unit: Compilation, type: JitClass): void {
  const { emitter, frame } = unit;
  const site = unit.runtime.allocationSite(frame.method, frame.at, type);
  const array = allocateArray(unit, type, site, emitter.force(frame.peek(1)[0]), (object, size) =>
    zero(unit, object, ELEMENTS_OFFSET, size),
  );
  frame.pop(1);
  frame.push(array);
}

export function allocateArray(
  unit: Compilation,
  type: JitClass,
  site: JitSite,
  length: Operand,
  fill: (array: Operand, size: Operand) => void,
): Operand {
  // The unsigned comparison also sends a negative length to the interpreter.
  const maxLength = (unit.runtime.fastPaths.allocation.maxBytes - arrayBytes(1, 3)) >> type.elementShift;
  unit.exitIf(computeInt(Wasm.i32_gt_u, length, int(maxLength)), 'runtime');
  const elementBytes = computeInt(Wasm.i32_shl, length, int(type.elementShift));
  const padded = computeInt(Wasm.i32_add, elementBytes, int(ELEMENTS_OFFSET + OBJECT_ALIGNMENT - 1));
  const size = unit.emitter.force(computeInt(Wasm.i32_and, padded, int(-OBJECT_ALIGNMENT)));
  const array = allocate(unit, type, site, size, (object) => {
    initialize(unit, object, LENGTH_OFFSET, compute('J', Wasm.i64_extend_i32_s, length));
    fill(object, size);
  });
  if (length.form === 'constant') unit.facts.add('minimumLength', array, Number(length.value));
  return array;
}

export function lowerMultiArray(unit: Compilation, type: JitClass): void {
  callHost(unit, unit.runtime.multiArrayHelper(unit.frame.method, unit.frame.at, type), 'multianewarray');
}

export function allocate(
  unit: Compilation,
  type: JitClass,
  site: JitSite,
  size: Operand,
  fill: (object: Operand) => void,
): Operand {
  const { emitter, facts, out, runtime } = unit;
  const { shape, status, idOffset } = site.header;
  const [start, end] = findRoom(unit, site, size);
  // Until it has a header and cleared fields, the object is half built.
  const object = out.unsafe(() => {
    emitter.store(Wasm.i32_store, bumpWords(unit, site).cursor, end);
    emitter.emit(start);
    const made = emitter.capture('A');
    initialize(unit, made, 0, constant('J', (BigInt(status) << 32n) | BigInt(shape)));
    if (!site.isRedirectable) facts.add('young', made, out.code.length);
    fill(made);
    if (idOffset !== undefined) initialize(unit, made, idOffset, int(site.id));
    return made;
  });
  if (runtime.sites.countsBytes) {
    const counter = runtimeWord(site.record + SITE_ALLOCATED_BYTES, 'D');
    emitter.store(
      Wasm.f64_store,
      counter,
      compute('D', Wasm.f64_add, counter, compute('D', Wasm.f64_convert_i32_s, size)),
    );
  }
  facts.add('nonNull', object, true);
  facts.add('exactClass', object, type);
  return object;
}

function bumpWords({ runtime }: Compilation, site: JitSite): { cursor: Operand; limit: Operand } {
  const { cursor, limit } = runtime.fastPaths.allocation;
  if (!site.isRedirectable) {
    return {
      cursor: runtimeWord(cursor, 'P'),
      limit: runtimeWord(runtime.sites.sampleSpacing ? SAMPLE_LIMIT : limit, 'P'),
    };
  }
  return { cursor: wordNamedBy(site.record + SITE_CURSOR), limit: wordNamedBy(site.record + SITE_LIMIT) };
}

/** Returns the bounds of the object to be. The heap ends far enough below 4 GiB for `end` not to wrap. */
function findRoom(unit: Compilation, site: JitSite, size: Operand): [start: Operand, end: Operand] {
  const { emitter, roots, runtime } = unit;
  const { cursor, limit } = bumpWords(unit, site);
  const [start, end] = [emitter.scratch('P'), emitter.scratch('P')];
  const isFull = (): Operand => {
    emitter.assignAll([[start, cursor]]);
    emitter.assignAll([[end, offsetPointer(Wasm.i32_add, start, size)]]);
    return computeInt(Wasm.i32_gt_u, end, limit);
  };
  const { sampleSpacing } = runtime.sites;
  const makeRoom = (): void => {
    if (sampleSpacing) unit.callHelper(runtime.helpers.makeRoom, 'makeRoom', [int(site.id), size]);
  };
  const collect = (): void => {
    if (!roots.collectsInPlace) {
      unit.exit('runtime');
      return;
    }
    roots.atSafepoint(() => unit.callHelper(runtime.helpers.collect, 'collect', [size]));
    makeRoom();
    unit.exitIf(isFull(), 'runtime');
  };
  if (runtime.gcStress) emitter.unlikely(countDownToCollection(unit), collect);
  emitter.unlikely(isFull(), () => {
    if (!sampleSpacing) {
      collect();
    } else if (site.isRedirectable || roots.collectsInPlace) {
      makeRoom();
      emitter.when(isFull(), collect);
    } else {
      takeSample(unit, [int(site.id), start, size], end, sampleSpacing);
    }
  });
  return [start, end];
}

/** Notes a sample and moves the limit on. A call would be shorter, but even an unlikely one slows the code around it. */
function takeSample(unit: Compilation, sample: readonly Operand[], end: Operand, spacing: number): void {
  const { emitter, out, runtime } = unit;
  const limit = runtimeWord(runtime.fastPaths.allocation.limit, 'P');
  const entry = runtimeWord(SAMPLE_CURSOR);
  const isBufferFull = computeInt(Wasm.i32_eq, entry, int(SAMPLE_BUFFER_END));
  unit.exitIf(computeInt(Wasm.i32_or, computeInt(Wasm.i32_gt_u, end, limit), isBufferFull), 'runtime');
  sample.forEach((word, index) => {
    initialize(unit, entry, 4 * index, word);
  });
  out.storeWord(SAMPLE_CURSOR, () => emitter.emit(computeInt(Wasm.i32_add, entry, int(SAMPLE_BYTES))));
  const next = offsetPointer(Wasm.i32_add, runtimeWord(SAMPLE_LIMIT, 'P'), int(spacing));
  out.storeWord(SAMPLE_LIMIT, () => emitter.emit(select(computeInt(Wasm.i32_gt_u, next, limit), limit, next)));
}

function countDownToCollection({ emitter }: Compilation): Operand {
  const countdown = runtimeWord(STRESS_COUNTDOWN);
  const left = emitter.force(computeInt(Wasm.i32_sub, countdown, int(1)));
  emitter.store(Wasm.i32_store, countdown, left, false);
  return computeInt(Wasm.i32_le_s, left, int(0));
}

/** No operand can read a new object yet, so these stores kill nothing. */
export function initialize(unit: Compilation, base: Operand, offset: number, value: Operand): void {
  unit.emitter.emit(base);
  unit.emitter.emit(value);
  unit.out.access(representations[value.kind].store, offset);
}

function zero(unit: Compilation, object: Operand, from: number, size: Operand): void {
  const { emitter, out } = unit;
  if (size.form === 'constant' && Number(size.value) <= UNROLLED_ZEROING_BYTES) {
    for (let offset = from; offset < Number(size.value); offset += 8) initialize(unit, object, offset, ZERO);
    return;
  }
  const left = emitter.copy(computeInt(Wasm.i32_sub, size, int(from)));
  emitter.emit(computeInt(Wasm.i32_gt_u, left, int(BULK_MEMORY_BYTES)));
  out.unlikely(
    () => {
      for (const operand of [offsetPointer(Wasm.i32_add, object, int(from)), int(0), left]) emitter.emit(operand);
      out.op(Wasm.memory_fill);
    },
    () =>
      emitter.when(left, () => {
        const again = out.open(Wasm.loop);
        initialize(unit, offsetPointer(Wasm.i32_add, object, left), from - 8, ZERO);
        emitter.emit(computeInt(Wasm.i32_sub, left, int(8)));
        out.tee(Number(left.value));
        out.branchIf(again);
        out.end();
      }),
  );
}
