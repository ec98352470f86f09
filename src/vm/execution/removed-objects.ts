// Makes the objects that compiled code has kept in locals, when the interpreter is about to take their frame over.

import { slotsOf } from '../../bytecode/descriptors.js';
import type { Address } from '../../gc/object-layout.js';
import type { Site } from '../../jit/sites.js';
import { JavaError, unlessJavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { AllocationSite } from '../memory/allocation-sites.js';
import type { JavaThread } from '../threads/java-thread.js';

/** The frame is still the top one of the lazy pointer stack, so a collection updates its values. Undefined if the heap is full. */
export function makeRemovedObjects(machine: Machine, { lazyStack }: JavaThread, site: Site): Address[] | undefined {
  const { heap, memory, sites } = machine;
  const allocateAll = (): Address[] =>
    site.objects.map((object) => {
      const { place, type } = object.site as AllocationSite;
      return sites.from(place, () => heap.newInstance(type));
    });
  const made = unlessJavaError(() => heap.withCollections(allocateAll));
  const base = lazyStack.top - 1 - site.words;
  made?.forEach((address, index) => {
    const { fields, links } = site.objects[index];
    for (const { offset, kind, position } of fields) {
      const word = lazyStack.words[base + position];
      if (kind === 'A') heap.setReference(address, offset, word);
      else memory.setWord(address + offset, word);
      if (slotsOf(kind) === 2) memory.setWord(address + offset + 4, lazyStack.words[base + position + 1]);
    }
    for (const { offset, object } of links) heap.setReference(address, offset, made[object]);
  });
  return made;
}

/** Throws in the site's restored frames. A frame whose handlers would miss one of the objects is left without running them. */
export function failForWantOfObjects({ settings }: Machine, thread: JavaThread, { frames }: Site): never {
  const outermost = frames.findIndex(({ method, at, links }) =>
    method.maps
      .possibleSlotsOnThrow(at, settings.precision)
      .some(({ slot }) => links.some((link) => link.slot === slot)),
  );
  for (let depth = frames.length - 1; outermost >= 0 && depth >= outermost; depth--) thread.popFrame();
  throw new JavaError('OutOfMemoryError', 'Java heap space');
}
