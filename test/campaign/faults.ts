// Faults to plant in the VM, which show that the campaign can find their kind. Each is an edit that the bundler makes
// to a copy of one source file; the product has no switch for it.

import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import { packagePath } from '../../src/vm/node-host.js';

export interface Fault {
  /** In src/. */
  readonly file: string;
  readonly right: string;
  readonly wrong: string;
}

export const faults: Readonly<Record<string, Fault>> = {
  /** A saved frame with three or more references does not report the last. */
  'missing-root': {
    file: 'vm/execution/site-table.ts',
    right: 'return this.savedReferences[id];',
    wrong: 'return this.savedReferences[id].slice(0, this.savedReferences[id].length > 2 ? -1 : undefined);',
  },
  /** Compiled code takes every object for one that it has just allocated. */
  'missing-barrier': {
    file: 'jit/lowering/heap-access.ts',
    right: "unit.facts.get('young', holder)",
    wrong: '0',
  },
  /** A value loaded from the heap is reused after a store or a call that may have changed it. */
  'stale-cse': {
    file: 'jit/facts.ts',
    right: 'if (reads.some(changes))',
    wrong: "if (reads.some((read) => changes(read) && !(key.startsWith('heldIn') && read < 0)))",
  },
  /** The references that a subroutine's caller keeps in its locals are not recovered. */
  'wrong-jsr-map': {
    file: 'stackmaps/subroutine-recovery.ts',
    right: 'references.some(({ slot }) => !includes(written, slot))',
    wrong: 'references.some(({ slot }) => includes(written, slot))',
  },
  /** A check of a constant index is taken to cover the next index too. */
  'removed-bounds-check': {
    file: 'jit/lowering/heap-access.ts',
    right: "facts.add('minimumLength', array, needed)",
    wrong: "facts.add('minimumLength', array, needed + 1)",
  },
};

/** Throws if the fault's place has moved. */
export function planting({ file, right, wrong }: Fault): Plugin {
  const path = packagePath('src', file);
  const pieces = readFileSync(path, 'utf8').split(right);
  if (pieces.length !== 2) {
    throw new Error(
      `src/${file} has \`${right}\` ${pieces.length - 1} times, not once: update test/campaign/faults.ts`,
    );
  }
  return {
    name: 'planted fault',
    setup(bundler) {
      let isPlanted = false;
      bundler.onLoad({ filter: /\.ts$/ }, (loaded) => {
        if (loaded.path !== path) return undefined;
        isPlanted = true;
        return { contents: pieces.join(wrong), loader: 'ts' };
      });
      bundler.onEnd(() => (isPlanted ? undefined : { errors: [{ text: `the VM no longer uses src/${file}` }] }));
    },
  };
}
