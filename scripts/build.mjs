// Builds dist/: the bundles of the commands and of the library, and the library's type declarations. Bundling makes
// start-up quick, and inlines the constants that the interpreter's switch needs as literals.

import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const shared = {
  absWorkingDir: root,
  bundle: true,
  minifySyntax: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
};

rmSync(join(root, 'dist'), { recursive: true, force: true });
buildSync({
  ...shared,
  entryPoints: { index: 'src/index.ts', 'binaryen-worker': 'src/vm/node-binaryen-worker.ts' },
  outdir: 'dist',
  format: 'esm',
});
buildSync({
  ...shared,
  // Commands are split into bundles rather than imported lazily, because the bundler turns the constants of a lazy
  // module into variables, which slows the interpreter by a tenth.
  entryPoints: {
    ...Object.fromEntries(
      ['run', 'repl', 'experiment', 'profile', 'tools'].map((name) => [name, `src/cli/bundles/${name}.ts`]),
    ),
    // The process that does one run of an experiment.
    probe: 'src/lab/experiments/probes/worker.ts',
  },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  // The bundle runs as a plain script, which cannot use import(). Without comments it is ASCII, and quicker to read.
  supported: { 'dynamic-import': false },
  minifyWhitespace: true,
  lineLimit: 120,
  // Nor can it load an ES module, so chalk goes inside.
  alias: { chalk: createRequire(import.meta.url).resolve('chalk') },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: `'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
});
for (const words of [['run'], ['profile', 'cpu']]) {
  execFileSync(process.execPath, ['bin/bundle.cjs', ...words], { cwd: root, stdio: 'pipe' });
}

const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
execFileSync(process.execPath, [join(typescript, 'bin', 'tsc')], { cwd: root, stdio: 'inherit' });
