// Finds the roots of a thread. Slots carry no tags, so each frame's GC map says which of them are references.
// A minor collection skips the saved frames below the watermark, and then raises it as far as it can.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { RootVisitor, YoungScope } from '../../gc/collector.js';
import { EXCEPTION } from '../../jit/abi.js';
import type { Site } from '../../jit/sites.js';
import { BytecodeMapCache, compressBytecodeMaps, referenceSlots } from '../../stackmaps/compression/bytecode-maps.js';
import type { Slot } from '../../stackmaps/method-maps.js';
import type { JavaMethod } from '../classes/java-method.js';
import type { Machine } from '../machine.js';
import { IN_COMPILED_CODE, type JavaThread, SLOT_WORDS } from '../threads/java-thread.js';
import { visitEagerRoots } from './eager-roots.js';
import { valuesInUse } from './saved-frames.js';
import { type FrameVisitor, walkStack } from './stack-walk.js';

export class StackRoots {
  /** A method's maps are compressed when a collection first meets one of its frames. */
  private readonly compressed = new Map<JavaMethod, Uint8Array>();
  private readonly cache = new BytecodeMapCache();

  constructor(private readonly machine: Machine) {}

  visit(thread: JavaThread, visit: RootVisitor, scope?: YoungScope): void {
    thread.object = visit(thread.object);
    thread.exception = visit(thread.exception);
    thread.held = visit(thread.held);
    const { locks } = thread.stacks;
    for (let entry = 0; entry < locks.length; entry++) locks[entry] = visit(locks[entry]);
    if (thread.ip === IN_COMPILED_CODE) this.visitRunningCode(visit);
    this.visitFrames(thread, visit, scope);
  }

  private visitFrames(thread: JavaThread, visit: RootVisitor, scope: YoungScope | undefined): void {
    const { lazyStack } = thread;
    const { roots } = this.machine.counters;
    let watermark = lazyStack.top;
    let frameBase = 0;
    const visitAndWatch: RootVisitor = (reference) => {
      const moved = visit(reference);
      if (scope?.isYoung(moved)) watermark = frameBase;
      return moved;
    };
    const visitor: FrameVisitor = {
      interpreted: (method, at, words, base, end) => this.visitInterpreted(method, at, words, base, end, visit),
      saved: (site, words, base) => {
        roots.framesScanned++;
        frameBase = base;
        return this.visitSaved(site, words, base, visitAndWatch);
      },
    };
    walkStack(this.machine, thread, visitor, scope ? lazyStack.watermark : 0);
    if (scope) lazyStack.watermark = watermark;
  }

  /** Only an eager root strategy or the checking mode collects with compiled frames on the host's stack. */
  private visitRunningCode(visit: RootVisitor): void {
    const { memory, checker } = this.machine;
    memory.setWord(EXCEPTION, visit(memory.word(EXCEPTION)));
    visitEagerRoots(this.machine, visit);
    checker?.stepper.visitRoots(visit);
  }

  private visitInterpreted(
    method: JavaMethod,
    at: InstructionIndex,
    words: Int32Array,
    base: number,
    end: number,
    visit: RootVisitor,
  ): true {
    for (const slot of this.referenceSlots(method, at, (read) => words[base + read * SLOT_WORDS])) {
      const word = base + slot * SLOT_WORDS;
      // The arguments of a call in progress belong to the callee, which may have let them die.
      if (word < end) words[word] = visit(words[word]);
    }
    return true;
  }

  private referenceSlots(method: JavaMethod, at: InstructionIndex, read: (slot: Slot) => number): readonly Slot[] {
    const { precision, mapIndex } = this.machine.settings;
    const bytes = this.compressed.get(method) ?? compressBytecodeMaps(method.maps, precision, mapIndex);
    this.compressed.set(method, bytes);
    return referenceSlots(bytes, method.body, at, read, this.cache);
  }

  private visitSaved(site: Site, words: Int32Array, base: number, visit: RootVisitor): true {
    if (!site.dependsOnCaller) {
      for (const word of this.machine.tiering.referencesAt(site.id)) words[base + word] = visit(words[base + word]);
      return true;
    }
    const values = [
      ...site.frames.flatMap((frame) => valuesInUse(frame, this.machine.settings.precision, words, base)),
      ...site.objects.flatMap(({ fields }) => fields),
    ];
    const positions = new Set(values.filter(({ kind }) => kind === 'A').map(({ position }) => position));
    for (const position of positions) words[base + position] = visit(words[base + position]);
    return true;
  }
}
