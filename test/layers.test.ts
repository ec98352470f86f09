// Imports point one way, down the layers, and only the edge of the system touches Node.

import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix, sep } from 'node:path';
import { expect, test } from 'vitest';
import { root } from './support/processes.js';

const BELOW_VM = ['jit/', 'gc/', 'stackmaps/', 'bytecode/'];

/** What each part of src/ may import besides itself. Nothing may import index.ts. */
const mayImport: Record<string, string[]> = {
  'index.ts': ['lab/', 'vm/', ...BELOW_VM],
  'cli/': ['lab/', 'vm/', ...BELOW_VM],
  'lab/': ['vm/', ...BELOW_VM],
  'vm/': BELOW_VM,
  'jit/': ['gc/collector.ts', 'gc/object-layout.ts', 'stackmaps/', 'bytecode/'],
  'gc/': [],
  'stackmaps/': ['bytecode/'],
  'bytecode/': [],
};

const mayUseNode = ['cli/', 'lab/', 'vm/node-'];

/** Matches imports and re-exports, static and dynamic, of values and of types. */
const IMPORT = /(?:\bfrom |^import |\b(?:import|require)\(\s*)'([^']+)'/gm;

/** The imports in one file that break the rules. Paths are relative to src/. */
function faultsIn(path: string, text: string) {
  const layer = Object.keys(mayImport).find((prefix) => path.startsWith(prefix));
  if (!layer) return [`${path} is in no layer`];
  const isAllowed = (specifier: string) => {
    if (isBuiltin(specifier)) return mayUseNode.some((prefix) => path.startsWith(prefix));
    if (!specifier.startsWith('.')) return true;
    const target = posix.join(posix.dirname(path), specifier).replace(/\.js$/, '.ts');
    return [layer, ...mayImport[layer]].some((prefix) => target.startsWith(prefix));
  };
  const specifiers = [...text.matchAll(IMPORT)].map(([, specifier]) => specifier);
  return specifiers.filter((specifier) => !isAllowed(specifier)).map((specifier) => `${path} imports ${specifier}`);
}

test('src/ keeps to its layers', () => {
  const paths = readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => path.replaceAll(sep, '/'));
  expect(paths).toContain('vm/machine.ts');
  expect(paths.flatMap((path) => faultsIn(path, readFileSync(join(root, 'src', path), 'utf8')))).toEqual([]);
});

test.for([
  ['gc/gencc.ts', "import type { Machine } from '../vm/machine.js';"],
  ['jit/lowering/calls.ts', "import {\n  GenCC,\n} from '../../gc/gencc.js';"],
  ['bytecode/archive.ts', "export * from '../stackmaps/analyse.js';"],
  ['vm/vm.ts', "const lab = await import('../lab/programs.js');"],
  ['lab/programs.ts', "import '../cli/main.js';"],
  ['cli/run.ts', "import { createVm } from '../index.js';"],
  ['vm/launcher.ts', "import { readFileSync } from 'node:fs';"],
  ['gc/gencc.ts', "const fs = require('fs');"],
  ['stray/file.ts', ''],
])('a fault planted in %s is caught: %j', ([path, text]) => {
  expect(faultsIn(path, text)).toHaveLength(1);
});
