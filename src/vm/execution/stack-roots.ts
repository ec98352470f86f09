// Finds the roots of a thread. Slots carry no tags, so each frame's GC map says which of them are references.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { RootVisitor } from '../../gc/collector.js';
import type { Site } from '../../jit/sites.js';
import type { JavaMethod } from '../classes/java-method.js';
import type { Machine } from '../machine.js';
import { type JavaThread, SLOT_WORDS } from '../threads/java-thread.js';
import { valuesInUse } from './saved-frames.js';
import { walkStack } from './stack-walk.js';

export class StackRoots {
  constructor(private readonly machine: Machine) {}

  visit(thread: JavaThread, visit: RootVisitor): void {
    thread.object = visit(thread.object);
    thread.exception = visit(thread.exception);
    thread.held = visit(thread.held);
    const { locks } = thread.stacks;
    for (let entry = 0; entry < locks.length; entry++) locks[entry] = visit(locks[entry]);
    walkStack(this.machine, thread, {
      interpreted: (method, at, words, base, end) => this.visitInterpreted(method, at, words, base, end, visit),
      saved: (site, words, base) => this.visitSaved(site, words, base, visit),
    });
  }

  private visitInterpreted(
    method: JavaMethod,
    at: InstructionIndex,
    words: Int32Array,
    base: number,
    end: number,
    visit: RootVisitor,
  ): true {
    const slots = method.maps.exactSlots(
      at,
      this.machine.settings.precision,
      (slot) => words[base + slot * SLOT_WORDS],
    );
    for (const { slot, kind } of slots) {
      const word = base + slot * SLOT_WORDS;
      // The arguments of a call in progress belong to the callee, which may have let them die.
      if (kind === 'A' && word < end) words[word] = visit(words[word]);
    }
    return true;
  }

  private visitSaved(site: Site, words: Int32Array, base: number, visit: RootVisitor): true {
    const bits = site.referenceBits;
    if (bits) {
      for (let word = 0; word < site.words; word++) {
        if (bits[word >> 3] & (1 << (word & 7))) words[base + word] = visit(words[base + word]);
      }
      return true;
    }
    const values = site.frames.flatMap((frame) => valuesInUse(frame, this.machine.settings.precision, words, base));
    const positions = new Set(values.filter(({ kind }) => kind === 'A').map(({ position }) => position));
    for (const position of positions) words[base + position] = visit(words[base + position]);
    return true;
  }
}
