// Numbers the objects that the user has been shown, so that `#3` is the same object wherever it moves. Each number is
// a phantom reference in the heap: it keeps nothing alive, and the collector itself says when the object has died.

import { type Address, NULL } from '../../gc/object-layout.js';
import type { JavaClass } from '../../vm/classes/java-class.js';
import type { Machine } from '../../vm/machine.js';
import { Place } from '../../vm/memory/allocation-sites.js';

export interface NamedObject {
  readonly number: number;
  readonly object: Address;
}

export class ObjectNames {
  /** Where the phantom references count as allocated. */
  readonly place = new Place();
  /** The root of each number's phantom reference. None is ever released, so they add nothing to what a collection frees. */
  private readonly roots: Address[] = [];
  private readonly handleClass: JavaClass;
  private readonly referentOffset: number;
  private numbers = new Map<Address, number>();
  /** How many collections there had been when `numbers` was made. */
  private epoch = 0;

  constructor(private readonly machine: Machine) {
    this.handleClass = machine.classes.load('java/lang/ref/PhantomReference');
    this.referentOffset = machine.classes.load('java/lang/ref/Reference').offsetOf('referent');
  }

  get count(): number {
    return this.roots.length;
  }

  /** The objects that have numbers and have not been collected. */
  get living(): NamedObject[] {
    const all = this.roots.map((_, index) => ({ number: index + 1, object: this.objectNumbered(index + 1) }));
    return all.filter(({ object }) => object !== NULL);
  }

  /** The phantom references themselves, which are no part of the user's heap. */
  get handles(): Set<Address> {
    return new Set(this.roots.map((root) => this.machine.memory.word(root)));
  }

  /** NULL once the object has been collected. */
  objectNumbered(number: number): Address {
    const { memory } = this.machine;
    return memory.word(memory.word(this.roots[number - 1]) + this.referentOffset);
  }

  /** This never collects, so it gives undefined for an object that has no number when the heap is full. */
  numberOf(object: Address): number | undefined {
    const { heap, memory, sites } = this.machine;
    const { minor, major } = heap.collector.statistics();
    if (this.epoch !== minor + major) this.numbers = new Map(this.living.map((named) => [named.object, named.number]));
    this.epoch = minor + major;
    if (this.numbers.has(object)) return this.numbers.get(object);

    const handle = heap.collector.allocateAnywhere(this.handleClass.instanceBytes);
    if (handle === NULL) return undefined;
    sites.stamp(handle, sites.siteFor(this.handleClass, this.place), this.handleClass.instanceBytes);
    heap.setReference(handle, this.referentOffset, object);
    const root = memory.allocateRoot();
    memory.setWord(root, handle);
    this.numbers.set(object, this.roots.push(root));
    return this.roots.length;
  }
}
