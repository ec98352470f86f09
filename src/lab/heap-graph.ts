// The strongly reachable heap, found by a breadth-first walk from labelled roots. It reads only the classes' layouts,
// so it works under any collector, and it changes nothing. A graph is good until the program or the collector runs.
//
// The order of the walk depends on the heap's shape and not on its addresses. So if only a collection comes between
// two walks, they list the same objects in the same order.

import { type Address, ELEMENTS_OFFSET, NULL, OBJECT_ALIGNMENT, objectBytes } from '../gc/object-layout.js';
import type { JavaClass, JavaField } from '../vm/classes/java-class.js';
import type { Machine } from '../vm/machine.js';
import type { JavaThread } from '../vm/threads/java-thread.js';
import { nameOf } from '../vm/threads/thread-objects.js';
import { readFrames } from './stack-frames.js';

export interface Root {
  /** Such as `static Main.cache`. */
  readonly label: string;
  readonly object: Address;
}

/** `via` is a root's label in a path's first step, and then a field such as `.next` or an element such as `[3]`. */
export interface PathStep {
  readonly via: string;
  readonly object: Address;
}

/**
 * The roots of a machine in which no compiled frame is running, with an object's most telling label first. Reference
 * objects on the way to their queues are left out, since a collection adds to those.
 */
export function rootsOf(machine: Machine): Root[] {
  const { classes, memory, mirrors, monitors, scheduler } = machine;
  const roots: Root[] = [];
  const adding =
    (label: string) =>
    (object: Address): Address => {
      if (object !== NULL) roots.push({ label, object });
      return object;
    };
  for (const thread of scheduler.threads) addThreadRoots(machine, thread, adding);
  for (const type of classes.all) {
    for (const { name, isStatic, isReference, offset } of type.fields) {
      if (isStatic && isReference) adding(`static ${type.javaName}.${name}`)(memory.word(offset));
    }
    adding(`the class ${type.javaName}`)(memory.word(mirrors.rootOf(type)));
  }
  scheduler.visitRoots(adding('a thread'));
  monitors.visitRoots(adding('a monitor'));
  memory.visitRootTable((object) => {
    const isString = classes.ofObject(object).name === 'java/lang/String';
    return adding(isString ? 'the interned strings' : 'the VM itself')(object);
  });
  return roots;
}

function addThreadRoots(
  machine: Machine,
  thread: JavaThread,
  adding: (label: string) => (object: Address) => void,
): void {
  const name = `thread "${thread.object === NULL ? '' : nameOf(machine, thread)}"`;
  for (const { method, slots } of readFrames(machine, thread)) {
    const { maxLocals } = method.body;
    for (const { slot, kind, low } of slots) {
      const place = slot < maxLocals ? `local ${slot}` : 'the operand stack';
      if (kind === 'A') adding(`${place} of ${method.owner.javaName}.${method.name} in ${name}`)(low);
    }
  }
  for (const object of thread.stacks.locks) adding(`a lock held by ${name}`)(object);
  adding(name)(thread.object);
}

/** The fields of an instance, inherited ones first. */
export function instanceFields(type: JavaClass): JavaField[] {
  return [...type.ancestry()].reverse().flatMap(({ fields }) => fields.filter(({ isStatic }) => !isStatic));
}

export class HeapGraph {
  /** Each reachable object once, nearest to a root first. */
  readonly objects: Address[] = [];
  /** For each object, the index of the one through which it was found, or the complement of its root's index. */
  private readonly parents: number[] = [];
  /** A bit for each place where an object can start. */
  private readonly marks: Int32Array;

  constructor(
    private readonly machine: Machine,
    private readonly roots: readonly Root[] = rootsOf(machine),
  ) {
    this.marks = new Int32Array(Math.ceil(machine.memory.heapBytes / OBJECT_ALIGNMENT / 32));
    roots.forEach(({ object }, index) => {
      this.reach(object, ~index);
    });
    for (let index = 0; index < this.objects.length; index++) {
      this.forEachReference(this.objects[index], (target) => this.reach(target, index));
    }
  }

  has(object: Address): boolean {
    const bit = this.bitOf(object);
    return (this.marks[bit >>> 5] & (1 << bit)) !== 0;
  }

  bytesOf(object: Address): number {
    return objectBytes(this.machine.memory.words, object);
  }

  /** Visits the strong references that an object holds, nulls included, each with its offset. */
  forEachReference(holder: Address, visit: (target: Address, offset: number) => void): void {
    const { classes, heap, memory } = this.machine;
    const { component, referenceOffsets } = classes.ofObject(holder);
    for (const offset of referenceOffsets) visit(memory.word(holder + offset), offset);
    if (!component || component.origin.primitive) return;
    const end = ELEMENTS_OFFSET + 4 * heap.lengthOf(holder);
    for (let offset = ELEMENTS_OFFSET; offset < end; offset += 4) visit(memory.word(holder + offset), offset);
  }

  /** A shortest path from a root, or undefined if the object is not strongly reachable. */
  pathTo(object: Address): PathStep[] | undefined {
    let index = this.objects.indexOf(object);
    if (index < 0) return undefined;
    const steps: PathStep[] = [];
    for (; index >= 0; index = this.parents[index]) {
      const [parent, reached] = [this.parents[index], this.objects[index]];
      const via = parent < 0 ? this.roots[~parent].label : this.edgeName(this.objects[parent], reached);
      steps.push({ via, object: reached });
    }
    return steps.reverse();
  }

  private edgeName(holder: Address, object: Address): string {
    let found = 0;
    this.forEachReference(holder, (target, offset) => {
      if (target === object) found ||= offset;
    });
    const type = this.machine.classes.ofObject(holder);
    if (type.component) return `[${(found - ELEMENTS_OFFSET) / 4}]`;
    return `.${instanceFields(type).find(({ offset }) => offset === found)?.name}`;
  }

  private reach(object: Address, parent: number): void {
    if (object === NULL || this.has(object)) return;
    const bit = this.bitOf(object);
    this.marks[bit >>> 5] |= 1 << bit;
    this.objects.push(object);
    this.parents.push(parent);
  }

  private bitOf(object: Address): number {
    return ((object >>> 0) - this.machine.memory.heapStart) / OBJECT_ALIGNMENT;
  }
}
