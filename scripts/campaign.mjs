// Runs test/campaign/command.ts, which is TypeScript and so must be bundled first. docs/contributing.md describes it.

import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

// Several campaigns may run at once.
const bundle = new URL(`../node_modules/.cache/campaign-${process.pid}.mjs`, import.meta.url);
buildSync({
  entryPoints: [fileURLToPath(new URL('../test/campaign/command.ts', import.meta.url))],
  outfile: fileURLToPath(bundle),
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
});
const { campaignCommand } = await import(bundle.href).finally(() => rmSync(bundle));
process.exitCode = await campaignCommand(process.argv.slice(2));
