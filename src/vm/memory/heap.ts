// The VM's side of the heap: making objects, storing references, and deciding when to collect.
//
// Allocation never collects. When an object does not fit it throws NeedsCollection, and `withCollections` collects and
// runs the whole step again. So host code may hold plain addresses and needs no handles, on one condition: a step
// does all its allocating before it changes anything, and reads its inputs afresh each time that it runs.

import type { CollectionEvent, Collector, Effort, GcStatistics, RootVisitor, YoungScope } from '../../gc/collector.js';
import { collectors } from '../../gc/collectors.js';
import { type Address, arrayBytes, ELEMENTS_OFFSET, LENGTH_OFFSET, NULL } from '../../gc/object-layout.js';
import { forEachReachable } from '../../gc/reachability.js';
import type { SiteId } from '../../gc/sites/site-tracker.js';
import { CLASS_SELF, STRESS_COUNTDOWN } from '../../jit/abi.js';
import type { JavaClass } from '../classes/java-class.js';
import { JavaError, NeedsCollection } from '../java-error.js';
import type { Machine } from '../machine.js';
import { DEFAULT_INITIAL_HEAP_BYTES, STRESS_FULL_PERIOD } from '../tuning.js';
import type { AllocationSite } from './allocation-sites.js';
import { Finalization } from './finalization.js';
import { PendingReferences } from './pending-references.js';
import { Pretenuring } from './pretenuring.js';

const ESCALATION: readonly Effort[] = ['routine', 'exhaustive'];
const HEAP_FULL = 'Java heap space';
const MAX_ARRAY_LENGTH = 2 ** 31 - 3;

export class Heap {
  readonly collector: Collector;
  readonly pendingReferences: PendingReferences;
  readonly finalization: Finalization;
  readonly pretenuring: Pretenuring;
  private readonly words: Int32Array;
  private readonly stressPeriod: number;
  private stressCollections = 0;
  /** Whether the current step is running again after a collection. */
  private isRetrying = false;

  constructor(private readonly machine: Machine) {
    const { memory, settings, host } = machine;
    this.words = memory.words;
    this.stressPeriod = settings.gcStress;
    memory.setWord(STRESS_COUNTDOWN, this.stressPeriod);
    const initialBytes = settings.initialHeap ?? settings.maxHeap ?? DEFAULT_INITIAL_HEAP_BYTES;
    this.pendingReferences = new PendingReferences(machine);
    this.finalization = new Finalization(machine);
    const makeCollector = typeof settings.gc === 'function' ? settings.gc : collectors[settings.gc];
    this.collector = makeCollector(
      {
        buffer: memory.wasm.buffer,
        workspace: memory.workspace,
        heapStart: memory.heapStart,
        maximumBytes: memory.heapBytes,
        initialBytes: Math.min(memory.heapBytes, Math.ceil(initialBytes / 4096) * 4096),
        nurseryBytes: settings.nursery,
        copyReserve: settings.copyReserve / 100,
        tenuringAge: settings.tenuringAge,
        verify: settings.verifyHeap,
      },
      {
        visitRoots: (visit, scope) => this.visitRoots(visit, scope),
        notePending: (reference) => {
          this.pendingReferences.add(reference);
          this.finalization.notePending(reference);
        },
        survivorObserver: () => this.pretenuring.observer(),
        isShape: (address) => machine.classes.isRecord(memory.word(address + CLASS_SELF)),
        now: host.now,
        collected: (event) => this.report(event),
      },
    );
    this.pretenuring = new Pretenuring(machine, this.collector);
  }

  /** For the interpreter. Returns NULL if the object does not fit, or the instruction has no site yet. */
  tryAllocate(siteId: SiteId, bytes: number): Address {
    const site = this.machine.sites.withId(siteId);
    return site ? this.allocateAt(site, bytes) : NULL;
  }

  /** The object's site is the current place's. */
  allocate(type: JavaClass, bytes: number): Address {
    const object = this.allocateAt(this.machine.sites.siteFor(type), bytes);
    const steps = this.machine.probes?.steps;
    if (object === NULL) {
      steps?.abandon();
      throw new NeedsCollection(bytes);
    }
    steps?.allocated(object);
    return object;
  }

  newInstance(type: JavaClass): Address {
    return this.allocate(type, type.instanceBytes);
  }

  newArray(type: JavaClass, length: number): Address {
    if (length < 0) throw new JavaError('NegativeArraySizeException', String(length));
    if (length > MAX_ARRAY_LENGTH) throw new JavaError('OutOfMemoryError', 'Requested array size exceeds VM limit');
    const array = this.allocate(type, arrayBytes(length, type.elementShift));
    this.words[(array + LENGTH_OFFSET) >>> 2] = length;
    return array;
  }

  newMultiArray(type: JavaClass, lengths: readonly number[]): Address {
    const negative = lengths.find((length) => length < 0);
    const array = this.newArray(type, negative ?? lengths[0]);
    if (lengths.length === 1 || !type.component) return array;
    const inner = lengths.slice(1);
    for (let index = 0; index < lengths[0]; index++) {
      this.setReference(array, ELEMENTS_OFFSET + 4 * index, this.newMultiArray(type.component, inner));
    }
    return array;
  }

  newReferenceArray(elementClass: string, elements: readonly Address[]): Address {
    const array = this.newArray(this.machine.classes.arrayOf(this.machine.classes.load(elementClass)), elements.length);
    elements.forEach((element, index) => {
      this.setReference(array, ELEMENTS_OFFSET + 4 * index, element);
    });
    return array;
  }

  lengthOf(array: Address): number {
    return this.words[(array + LENGTH_OFFSET) >>> 2];
  }

  setReference(holder: Address, offset: number, value: Address): void {
    this.words[(holder + offset) >>> 2] = value;
    this.collector.recordStore(holder, (holder + offset) | 0, value);
    this.machine.probes?.steps?.stored(holder, offset);
  }

  identityHash(object: Address): number {
    return this.machine.sites.identityHash(object);
  }

  /** Runs a step that allocates. No compiled frame may be on the host's stack, and steps do not nest. */
  withCollections<Result>(step: () => Result, efforts = ESCALATION): Result {
    const steps = this.machine.probes?.steps;
    steps?.settle();
    try {
      for (let attempt = 0; ; attempt++) {
        this.isRetrying = attempt > 0 || efforts.length === 0;
        try {
          return step();
        } catch (error) {
          if (!(error instanceof NeedsCollection)) throw error;
          if (attempt === efforts.length) throw new JavaError('OutOfMemoryError', HEAP_FULL);
          this.collect(efforts[attempt], error.bytes);
        }
      }
    } finally {
      this.isRetrying = false;
      steps?.settle();
    }
  }

  /**
   * Runs an instruction's step and hands on the result. If the heap is full but finalizers may yet free some of it, the
   * thread gives way to them instead, and the instruction runs again on its next turn.
   */
  finishOrGiveWay<Result>(step: () => Result, finish: (result: Result) => void): void {
    let result: Result;
    try {
      result = this.withCollections(step);
    } catch (error) {
      const isHeapFull = error instanceof JavaError && error.message === HEAP_FULL;
      if (!isHeapFull || !this.finalization.deservesAnotherTurn()) throw error;
      this.machine.scheduler.wantsSwitch = true;
      return;
    }
    finish(result);
  }

  collect(effort: Effort, neededBytes = 0): void {
    const isForced = this.stressPeriod > 0 && this.words[STRESS_COUNTDOWN >> 2] <= 0;
    if (isForced) this.words[STRESS_COUNTDOWN >> 2] = this.stressPeriod;
    const goesDeep = isForced && effort === 'routine' && ++this.stressCollections % STRESS_FULL_PERIOD === 0;
    this.collectExactly(goesDeep ? 'full' : effort, neededBytes);
    this.pendingReferences.alertHandler();
  }

  /** Collects with no regard to stress, and starts no thread. */
  collectExactly(effort: Effort, neededBytes: number): void {
    const { probes, sites } = this.machine;
    const { tracker } = sites;
    probes?.steps?.settle();
    if (tracker.wantsReclamation)
      tracker.reclaim((visit) => forEachReachable(this.words, (root) => this.visitRoots(root, undefined), visit));
    this.pretenuring.beforeCollection();
    this.collector.collect(effort, neededBytes);
    this.pretenuring.afterCollection();
    probes?.collected();
  }

  statistics(): GcStatistics {
    const { allocatedBytes, pretenuredBytes, ...others } = this.collector.statistics();
    const unused = this.pretenuring.unusedBytes;
    return { ...others, allocatedBytes: allocatedBytes - unused, pretenuredBytes: pretenuredBytes - unused };
  }

  private allocateAt(site: AllocationSite, bytes: number): Address {
    const { collector, pretenuring } = this;
    let object: Address;
    if (this.isRetrying) {
      object = collector.allocateAnywhere(bytes);
      if (pretenuring.samples) pretenuring.lowerLimit();
    } else if (this.stressPeriod > 0 && --this.words[STRESS_COUNTDOWN >> 2] <= 0) {
      return NULL;
    } else {
      object = pretenuring.samples ? pretenuring.allocate(site, bytes) : collector.allocate(bytes);
    }
    if (object !== NULL) this.machine.sites.stamp(object, site, bytes);
    return object;
  }

  visitRoots(visit: RootVisitor, scope: YoungScope | undefined): void {
    const { memory, scheduler, monitors } = this.machine;
    memory.visitRootTable(visit);
    scheduler.visitRoots(visit, scope);
    monitors.visitRoots(visit);
    this.pendingReferences.visitRoots(visit);
  }

  private report(event: CollectionEvent): void {
    const { settings, host } = this.machine;
    if (!settings.verboseGc) return;
    const kib = (bytes: number): string => `${Math.round(bytes / 1024)}K`;
    const kind = event.compacted ? `${event.kind}, compacted` : event.kind;
    const sizes = `${kib(event.usedBytesBefore)}->${kib(event.usedBytesAfter)}(${kib(event.capacityBytes)})`;
    host.write('stderr', new TextEncoder().encode(`[gc] ${kind} ${sizes} ${event.ms.toFixed(3)}ms\n`));
  }
}
