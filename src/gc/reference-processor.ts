// Settles the reference objects that a trace has met, from the strongest kind to the weakest, as the specification of
// `java.lang.ref` asks. Soft and weak references are cleared before finalisation can revive their referents, and
// phantom references only after it. A reference object that only finalisation revives keeps its referent this time.

import type { Mutator } from './collector.js';
import { type WordIndex, WordList } from './heap-words.js';
import { FINALIZING_BIT, NULL, SHAPE_REFERENT, ShapeKind, STATUS_OFFSET } from './object-layout.js';

/** The trace, which has finished with the strong references. */
export interface Trace {
  hasReached(object: WordIndex): boolean;
  /** Keeps all that a slot leads to, and updates the slot. */
  traceSlot(slot: WordIndex): void;
}

export class ReferenceProcessor {
  private readonly words: Int32Array;
  /** The reference objects that are waiting, by their kind less the first kind. */
  private readonly waiting = [new WordList(), new WordList(), new WordList(), new WordList()];
  /** References of the kinds before this one count as strong. */
  private firstDeferredKind = ShapeKind.weakReference;

  constructor(words: Int32Array) {
    this.words = words;
  }

  begin(clearsSoftReferences: boolean): void {
    this.firstDeferredKind = clearsSoftReferences ? ShapeKind.softReference : ShapeKind.weakReference;
  }

  /** Takes a surviving reference object whose referent is condemned. Returns false if the referent counts as strong. */
  defer(reference: WordIndex, kind: ShapeKind): boolean {
    const isFinalizing = (this.words[reference + (STATUS_OFFSET >> 2)] & FINALIZING_BIT) !== 0;
    if (kind < this.firstDeferredKind || isFinalizing) return false;
    this.waitingOf(kind).push(reference);
    return true;
  }

  settle(trace: Trace, mutator: Mutator): void {
    this.firstDeferredKind = ShapeKind.primitiveArray;
    this.clearUnreached(ShapeKind.softReference, trace, mutator);
    this.clearUnreached(ShapeKind.weakReference, trace, mutator);
    this.reviveUnreached(trace, mutator);
    this.clearUnreached(ShapeKind.phantomReference, trace, mutator);
  }

  private clearUnreached(kind: ShapeKind, trace: Trace, mutator: Mutator): void {
    for (const reference of this.waitingOf(kind).take()) {
      const slot = this.referentSlot(reference);
      if (trace.hasReached(this.words[slot] >>> 2)) {
        trace.traceSlot(slot);
      } else {
        this.words[slot] = NULL;
        mutator.notePending(reference << 2);
      }
    }
  }

  /** All are judged before any is revived, so that objects which refer to each other are finalised together. */
  private reviveUnreached(trace: Trace, mutator: Mutator): void {
    const references = this.waitingOf(ShapeKind.finalReference).take();
    for (const reference of references) {
      if (trace.hasReached(this.words[this.referentSlot(reference)] >>> 2)) continue;
      this.words[reference + (STATUS_OFFSET >> 2)] |= FINALIZING_BIT;
      mutator.notePending(reference << 2);
    }
    for (const reference of references) trace.traceSlot(this.referentSlot(reference));
  }

  private waitingOf(kind: ShapeKind): WordList {
    return this.waiting[kind - ShapeKind.softReference];
  }

  private referentSlot(reference: WordIndex): WordIndex {
    return reference + (this.words[(this.words[reference] + SHAPE_REFERENT) >>> 2] >> 2);
  }
}
