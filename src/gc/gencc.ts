// The generational copying and compacting collector of McGachey, "An Improved Generational Copying Garbage Collector".
// It copies survivors into a reserve that is only a fraction of what might survive. When the reserve overflows, the
// remaining survivors are marked and slid down instead, which needs no free memory at all.

import type { HeapSettings, Mutator } from './collector.js';
import { CopyingCollector } from './copying-collector.js';
import type { Survivors } from './evacuator.js';
import { poison } from './heap-words.js';

export class GenCC extends CopyingCollector {
  constructor(settings: HeapSettings, mutator: Mutator) {
    const { copyReserve } = settings;
    super(settings, mutator, {
      nurseryReserve: copyReserve,
      matureReserve: copyReserve,
      needsWholeReserve: false,
      // In a heap of fixed size the nursery takes all that the reserve leaves, as in the thesis.
      nursery: settings.initialBytes === settings.maximumBytes ? 'greedy' : 'adaptive',
    });
  }

  /** Slides the marked survivors down behind the promoted ones. Those that had just been aged go with them. */
  protected override recoverFromOverflow({ copiedBytes, agedBytes }: Survivors): void {
    const { compactor, marks, heap } = this;
    const { words, mature, nursery, aged, large, rememberedSet } = heap;
    const promoted = { start: mature.cursor - (copiedBytes - agedBytes), end: mature.cursor };
    const justAged = aged.toSpace(agedBytes);
    marks.markRange(justAged.start >>> 2, justAged.end >>> 2);
    const survivorSpaces = [aged.used, justAged].sort((first, second) => first.start - second.start);

    compactor.plan({ extents: [promoted, nursery.used(), ...survivorSpaces], copies: promoted, large: large.span() });
    compactor.relocateRoots(this.mutator, heap);
    compactor.relocateRemembered(rememberedSet);
    mature.cursor = compactor.slide();
    if (this.settings.verify) poison(words, justAged.start, justAged.end);
  }
}
