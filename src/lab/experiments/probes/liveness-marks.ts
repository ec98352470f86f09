// Marks one run's heap from live-precise, type-precise and conservative roots at the same instants.
//
// Each root set contains the one before, so a single trace serves all three: it is carried on from the further roots.
// The program is interpreted, since compiled code does not keep dead values for anyone to find.

import type { Mutator } from '../../../gc/collector.js';
import { type Address, forEachSlot, OBJECT_ALIGNMENT, objectBytes } from '../../../gc/object-layout.js';
import { walkStack } from '../../../vm/execution/stack-walk.js';
import { Halt } from '../../../vm/java-error.js';
import type { Machine } from '../../../vm/machine.js';
import type { VmOptions } from '../../../vm/options.js';
import { SLOT_WORDS } from '../../../vm/threads/java-thread.js';
import type { Job, Observation } from '../results.js';
import { Execution } from './execution.js';
import { StillHeap } from './still-heap.js';

/** Nothing is freed, so a run is cut short when it has allocated this much. */
const HEAP_BYTES = 2 ** 30;
const FIRST_STEP_BYTES = 1024;
/** When there are this many marks, the step doubles and every other one is dropped. */
const MOST_MARKS = 128;
const ROOT_SETS = ['live-precise', 'type-precise', 'conservative'] as const;

type Mark = Readonly<Record<(typeof ROOT_SETS)[number] | 'allocatedBytes', number>>;

export function markOverTime({ program, options }: Job): Observation {
  const marker = new Marker(program, options);
  const observation = marker.execution.run();
  if (observation.outcome !== 'ok') return observation;
  const { marks, isCut } = marker;
  const products = ROOT_SETS.map((roots) => [`spaceTime.${roots}`, areaUnder(marks, roots)]);
  return { ...observation, metrics: { ...Object.fromEntries(products), isCut: Number(isCut) }, rows: marks };
}

function areaUnder(marks: readonly Mark[], roots: keyof Mark): number {
  let area = 0;
  for (let index = 1; index < marks.length; index++) {
    const [before, after] = [marks[index - 1], marks[index]];
    area += ((after.allocatedBytes - before.allocatedBytes) * (before[roots] + after[roots])) / 2;
  }
  return area;
}

class Marker {
  readonly execution: Execution;
  marks: Mark[] = [];
  isCut = false;
  private stepBytes = FIRST_STEP_BYTES;
  /** A bit for every 8 bytes of the heap: set where an object starts that no earlier mark found dead. */
  private readonly unfreed = new Int32Array(HEAP_BYTES / OBJECT_ALIGNMENT / 32);
  private readonly unmarked = new Int32Array(this.unfreed.length);
  private listedBytes = 0;

  constructor(program: Job['program'], options: VmOptions) {
    this.execution = new Execution(program, {
      ...options,
      gc: (settings, mutator) => {
        const heap: StillHeap = new StillHeap(settings, (neededBytes) => this.atInstant(heap, mutator, neededBytes));
        return heap;
      },
      maxHeap: HEAP_BYTES,
      initialHeap: HEAP_BYTES,
      interpretOnly: true,
      compileAll: false,
      precision: 'live',
      sites: 'off',
      pretenure: 'off',
    });
  }

  private atInstant(heap: StillHeap, mutator: Mutator, neededBytes: number): void {
    this.marks.push(this.mark(heap, mutator));
    const clock = heap.usedBytes() + neededBytes;
    this.isCut = clock > HEAP_BYTES;
    if (this.isCut) throw new Halt(0);
    if (this.marks.length === MOST_MARKS) {
      this.marks = this.marks.filter((_, index) => index % 2 === 0);
      this.stepBytes *= 2;
    }
    heap.nextInstant = Math.min(HEAP_BYTES, (Math.floor(clock / this.stepBytes) + 1) * this.stepBytes);
  }

  private mark(heap: StillHeap, mutator: Mutator): Mark {
    const { unfreed, unmarked } = this;
    const { machine } = this.execution;
    const { words } = machine.memory;
    const { heapStart } = heap.settings;
    const allocatedBytes = heap.usedBytes();
    for (; this.listedBytes < allocatedBytes; this.listedBytes += objectBytes(words, heapStart + this.listedBytes)) {
      unfreed[this.listedBytes >> 8] |= 1 << (this.listedBytes >> 3);
    }
    const bitmapWords = Math.ceil(allocatedBytes / 256);
    unmarked.set(unfreed.subarray(0, bitmapWords));

    let reachedBytes = 0;
    const unscanned: Address[] = [];
    const reach = (word: number): Address => {
      const offset = word - heapStart;
      const bit = 1 << (offset >> 3);
      if (offset >= 0 && offset < allocatedBytes && offset % OBJECT_ALIGNMENT === 0 && unmarked[offset >> 8] & bit) {
        unmarked[offset >> 8] &= ~bit;
        unscanned.push(word);
      }
      return word;
    };
    const reachFrom = (slot: Address): Address => reach(words[slot >>> 2]);
    const trace = (): number => {
      for (let object = unscanned.pop(); object !== undefined; object = unscanned.pop()) {
        reachedBytes += objectBytes(words, object);
        forEachSlot(words, object, reachFrom);
      }
      return reachedBytes;
    };

    mutator.visitRoots(reach);
    const live = trace();
    visitTypedSlots(machine, reach);
    const typed = trace();
    for (const { stacks } of machine.scheduler.threads) stacks.values.forEach(reach);
    const conservative = trace();
    // A conservative collector would free the rest, so no stale word may bring it back.
    for (let index = 0; index < bitmapWords; index++) unfreed[index] &= ~unmarked[index];
    return { allocatedBytes, 'live-precise': live, 'type-precise': typed, conservative };
  }
}

function visitTypedSlots(machine: Machine, visit: (reference: Address) => void): void {
  for (const thread of machine.scheduler.threads) {
    walkStack(machine, thread, {
      interpreted(method, at, words, base, end) {
        const read = (slot: number): number => words[base + slot * SLOT_WORDS];
        for (const { slot, kind } of method.maps.exactSlots(at, 'type', read)) {
          if (kind === 'A' && base + slot * SLOT_WORDS < end) visit(read(slot));
        }
        return true;
      },
      saved: () => true,
    });
  }
}
