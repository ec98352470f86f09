// The VM's side of the heap: making objects, storing references, and deciding when to collect.
//
// Allocation never collects. When an object does not fit it throws NeedsCollection, and `withCollections` collects and
// runs the whole step again. So host code may hold plain addresses and needs no handles, on one condition: a step
// does all its allocating before it changes anything, and reads its inputs afresh each time that it runs.

import type { CollectionEvent, Collector, Effort, RootVisitor, YoungScope } from '../../gc/collector.js';
import { collectors } from '../../gc/collectors.js';
import {
  type Address,
  arrayBytes,
  ELEMENTS_OFFSET,
  HASH_SHIFT,
  LENGTH_OFFSET,
  NULL,
  STATUS_OFFSET,
} from '../../gc/object-layout.js';
import { STRESS_COUNTDOWN } from '../../jit/abi.js';
import type { JavaClass } from '../classes/java-class.js';
import { JavaError, NeedsCollection } from '../java-error.js';
import type { Machine } from '../machine.js';
import { DEFAULT_INITIAL_HEAP_BYTES, STRESS_FULL_PERIOD } from '../tuning.js';
import { Finalization } from './finalization.js';
import { PendingReferences } from './pending-references.js';

const ESCALATION: readonly Effort[] = ['routine', 'exhaustive'];
const MAX_ARRAY_LENGTH = 2 ** 31 - 3;

export class Heap {
  readonly collector: Collector;
  readonly pendingReferences: PendingReferences;
  readonly finalization: Finalization;
  private readonly words: Int32Array;
  private readonly stressPeriod: number;
  private stressCollections = 0;
  /** Whether the current step is running again after a collection. */
  private isRetrying = false;
  private hashState = 0x2545f491;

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
        notePending: (reference) => this.pendingReferences.add(reference),
        isShape: (address) => machine.classes.isRecord(address),
        now: host.now,
        collected: (event) => this.report(event),
      },
    );
  }

  /** Returns NULL if the object does not fit. */
  tryAllocate(record: Address, bytes: number): Address {
    let object: Address;
    if (this.isRetrying) object = this.collector.allocateAnywhere(bytes);
    else if (this.stressPeriod > 0 && --this.words[STRESS_COUNTDOWN >> 2] <= 0) return NULL;
    else object = this.collector.allocate(bytes);
    if (object !== NULL) this.words[object >>> 2] = record;
    return object;
  }

  allocate(record: Address, bytes: number): Address {
    const object = this.tryAllocate(record, bytes);
    if (object === NULL) throw new NeedsCollection(bytes);
    return object;
  }

  newInstance(type: JavaClass): Address {
    return this.allocate(type.record, type.instanceBytes);
  }

  newArray(type: JavaClass, length: number): Address {
    if (length < 0) throw new JavaError('NegativeArraySizeException', String(length));
    if (length > MAX_ARRAY_LENGTH) throw new JavaError('OutOfMemoryError', 'Requested array size exceeds VM limit');
    const array = this.allocate(type.record, arrayBytes(length, type.elementShift));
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
    const array = this.newArray(this.machine.classes.load(`[L${elementClass};`), elements.length);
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
  }

  /** The hash is drawn on first use, from a sequence that is the same in every run, and then kept in the header. */
  identityHash(object: Address): number {
    const status = (object + STATUS_OFFSET) >>> 2;
    while (this.words[status] >>> HASH_SHIFT === 0) {
      this.hashState ^= this.hashState << 13;
      this.hashState ^= this.hashState >>> 17;
      this.hashState ^= this.hashState << 5;
      this.words[status] |= this.hashState << HASH_SHIFT;
    }
    return this.words[status] >>> HASH_SHIFT;
  }

  /** Runs a step that allocates. No compiled frame may be on the host's stack, and steps do not nest. */
  withCollections<Result>(step: () => Result, efforts = ESCALATION): Result {
    try {
      for (let attempt = 0; ; attempt++) {
        this.isRetrying = attempt > 0 || efforts.length === 0;
        try {
          return step();
        } catch (error) {
          if (!(error instanceof NeedsCollection)) throw error;
          if (attempt === efforts.length) throw new JavaError('OutOfMemoryError', 'Java heap space');
          this.collect(efforts[attempt], error.bytes);
        }
      }
    } finally {
      this.isRetrying = false;
    }
  }

  collect(effort: Effort, neededBytes = 0): void {
    const isForced = this.stressPeriod > 0 && this.words[STRESS_COUNTDOWN >> 2] <= 0;
    if (isForced) this.words[STRESS_COUNTDOWN >> 2] = this.stressPeriod;
    const goesDeep = isForced && effort === 'routine' && ++this.stressCollections % STRESS_FULL_PERIOD === 0;
    this.collector.collect(goesDeep ? 'full' : effort, neededBytes);
    this.pendingReferences.alertHandler();
  }

  private visitRoots(visit: RootVisitor, scope: YoungScope | undefined): void {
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
