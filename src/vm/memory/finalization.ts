// Registers objects for finalisation, at the moment that the language gives: when Object's constructor runs.
//
// That constructor is shared by every class, and so are those between it and a class with a finalizer. So a finalizable
// class's constructors are linked to twins of its ancestors' constructors, and the last twin to `Finalizer.register` in
// place of Object's. Every other class runs the originals and pays nothing.

import { Op } from '../../bytecode/opcodes.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import type { JavaClass } from '../classes/java-class.js';
import type { JavaMethod } from '../classes/java-method.js';
import { isSubtype } from '../classes/subtyping.js';
import type { Machine } from '../machine.js';
import { FINALIZER_PATIENCE_TURNS } from '../tuning.js';
import { REFERENCE } from './pending-references.js';

export const FINALIZER = 'java/lang/ref/Finalizer';

/** What each library calls the fields of its Finalizer. */
const FIELD_NAMES = {
  embedded: { queue: 'QUEUE', newest: 'newest', newer: 'newer', older: 'older' },
  jdk: { queue: 'queue', newest: 'unfinalized', newer: 'prev', older: 'next' },
} as const;

export class Finalization {
  private readonly finalizable = new Map<JavaClass, boolean>();
  /** A constructor's twin, under the constructor and under the twin itself. */
  private readonly twins = new Map<JavaMethod, JavaMethod>();
  /** How many objects are unreachable and have yet to be finalised. */
  private backlog = 0;
  private fruitlessTurns = 0;

  constructor(private readonly machine: Machine) {}

  /** What `invokespecial` in `caller` runs, when the specification selects `target`. */
  redirect(caller: JavaMethod, target: JavaMethod): JavaMethod {
    if (caller.name !== '<init>' || target.name !== '<init>') return target;
    const mustRegister = this.twins.get(caller) === caller || this.hasFinalizer(caller.owner);
    if (!mustRegister || !isSubtype(caller.owner, target.owner) || this.hasFinalizer(target.owner)) return target;
    if (target.owner.superclass) return this.twinOf(target);
    return this.machine.classes.load(FINALIZER).method('register(Ljava/lang/Object;)V');
  }

  /**
   * Gives an object its Finalizer, at the head of the list that keeps them all alive. Not every object that comes here
   * needs one, since a redirected constructor may be making some other object.
   */
  register(object: Address): void {
    const { classes, heap, memory } = this.machine;
    if (!this.hasFinalizer(classes.ofObject(object))) return;
    const type = classes.load(FINALIZER);
    const reference = classes.load(REFERENCE);
    const finalizer = heap.newInstance(type);
    heap.setReference(finalizer, reference.offsetOf('referent'), object);
    heap.setReference(finalizer, reference.offsetOf('queue'), memory.word(this.offsetOf('queue')));
    this.join(finalizer, memory.word(this.offsetOf('newest')));
    this.join(NULL, finalizer);
  }

  notePending(reference: Address): void {
    if (this.machine.classes.ofObject(reference).name === FINALIZER) this.backlog++;
  }

  /** Whether to put off an OutOfMemoryError. Finalizers that are stuck can do so only a few times. */
  deservesAnotherTurn(): boolean {
    return this.backlog > 0 && ++this.fruitlessTurns <= FINALIZER_PATIENCE_TURNS;
  }

  /** Called just before an object is finalised. */
  unregister(finalizer: Address): void {
    const { heap, memory } = this.machine;
    const [newer, older] = [this.offsetOf('newer'), this.offsetOf('older')];
    this.backlog--;
    this.fruitlessTurns = 0;
    this.join(memory.word(finalizer + newer), memory.word(finalizer + older));
    heap.setReference(finalizer, newer, NULL);
    heap.setReference(finalizer, older, NULL);
  }

  /** Makes two Finalizers neighbours. NULL stands for an end of the list. */
  private join(newer: Address, older: Address): void {
    const { heap, memory } = this.machine;
    if (newer === NULL) memory.setWord(this.offsetOf('newest'), older);
    else heap.setReference(newer, this.offsetOf('older'), older);
    if (older !== NULL) heap.setReference(older, this.offsetOf('newer'), newer);
  }

  private offsetOf(field: keyof typeof FIELD_NAMES.jdk): number {
    const { classes, library } = this.machine;
    return classes.load(FINALIZER).offsetOf(FIELD_NAMES[library.name][field]);
  }

  /** A `finalize` that only returns does not count. */
  hasFinalizer(type: JavaClass): boolean {
    let answer = this.finalizable.get(type);
    if (answer === undefined) {
      const original = this.machine.classes.load('java/lang/Object').method('finalize()V');
      const method = type.vtable[original.vtableIndex];
      answer = method !== original && method.info.code?.().instructions[0]?.op !== Op.return;
      this.finalizable.set(type, answer);
    }
    return answer;
  }

  private twinOf(original: JavaMethod): JavaMethod {
    let twin = this.twins.get(original);
    if (!twin) {
      twin = this.machine.classes.newMethod(original.owner, original.info);
      this.twins.set(original, twin).set(twin, twin);
    }
    return twin;
  }
}
