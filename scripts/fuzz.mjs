// Runs a mutation campaign against the readers and the verifier: npm run fuzz -- [--count N] [--seed S] [--from N].
// It needs a JDK. The campaign is bundled, so that the VM in it runs at its real speed.

import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const inRoot = (path) => new URL(`../${path}`, import.meta.url);

async function runBundled(path) {
  const bundle = inRoot(`node_modules/.cache/${path.replaceAll('/', '-')}.mjs`);
  buildSync({
    entryPoints: [fileURLToPath(inRoot(path))],
    outfile: fileURLToPath(bundle),
    bundle: true,
    minifySyntax: true,
    format: 'esm',
    // Test code finds its files from test/support or from a folder beside it.
    define: { 'import.meta.url': JSON.stringify(inRoot('test/support/setup.ts')) },
    platform: 'node',
    packages: 'external',
  });
  return import(bundle);
}

// The seeds are conformance programs, which the test runner will have built already.
if (!process.env.VITEST) (await runBundled('test/support/setup.ts')).default();
await runBundled('test/fuzz/main.ts');
