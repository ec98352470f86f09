// The natives of java.lang.ref. Those of Reference are OpenJDK's, by name and meaning.

import type { Address } from '../../gc/object-layout.js';
import { FINALIZER } from '../memory/finalization.js';
import { REFERENCE } from '../memory/pending-references.js';
import { leaf, type NativeLibrary, routine } from './native.js';

export const referenceNatives: NativeLibrary = ({ heap, scheduler }) => {
  const { finalization, pendingReferences } = heap;
  return {
    [REFERENCE]: {
      getAndClearReferencePendingList: leaf(() => pendingReferences.takeAll()),
      hasReferencePendingList: leaf(() => !pendingReferences.isEmpty),
      waitForReferencePendingList: routine(() => pendingReferences.waitUntilAny(scheduler.current)),
    },
    'java/lang/ref/ReferenceHandler': {
      startWhenNeeded: leaf((self: Address) => pendingReferences.startWhenNeeded(self)),
    },
    [FINALIZER]: {
      register: leaf((object: Address) => finalization.register(object)),
      unregister: leaf((self: Address) => finalization.unregister(self)),
    },
  };
};
