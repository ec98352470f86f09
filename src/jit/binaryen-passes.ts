// What binaryen does to a hot module. It knows nothing of roots and needs to know nothing: a frame gives them up by
// ordinary calls with ordinary arguments, which any correct optimiser preserves. So the sites stay as they are.

import type binaryen from 'binaryen';

export function rework(library: typeof binaryen, bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const module = library.readBinary(bytes);
  try {
    const { BulkMemory, BulkMemoryOpt, ExceptionHandling, NontrappingFPToInt, SignExt } = library.Features;
    module.setFeatures(BulkMemory | BulkMemoryOpt | ExceptionHandling | NontrappingFPToInt | SignExt);
    library.setOptimizeLevel(3);
    library.setShrinkLevel(0);
    library.setDebugInfo(true);
    // Compiled code checks for all that could trap, so a load may be moved or dropped.
    library.setTrapsNeverHappen(true);
    module.optimize();
    return new Uint8Array(module.emitBinary());
  } finally {
    module.dispose();
  }
}
