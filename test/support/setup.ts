// Builds what several test files share: the VM's internals as a bundle, and the Java programs if there is a JDK.

import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { conformanceClasses, conformanceSources } from './conformance.js';
import { onPath } from './tools.js';

export default function setup() {
  buildSync({
    entryPoints: [fileURLToPath(new URL('internals.ts', import.meta.url))],
    outfile: fileURLToPath(new URL('../../node_modules/.cache/internals.cjs', import.meta.url)),
    bundle: true,
    minifySyntax: true,
    format: 'cjs',
    define: { 'import.meta.url': JSON.stringify(import.meta.url) },
    platform: 'node',
    packages: 'external',
  });
  if (!onPath('javac')) return;
  rmSync(conformanceClasses, { recursive: true, force: true });
  mkdirSync(conformanceClasses, { recursive: true });
  const command = fileURLToPath(new URL('../../bin/liveroot.cjs', import.meta.url));
  execFileSync(process.execPath, [command, 'asm', ...conformanceSources('.j'), '-d', conformanceClasses]);
  const flags = [
    '--release',
    '17',
    '-encoding',
    'UTF-8',
    '-nowarn',
    '-cp',
    conformanceClasses,
    '-d',
    conformanceClasses,
  ];
  const profiled = fileURLToPath(new URL('../probes/programs', import.meta.url));
  const sources = [...conformanceSources('.java'), ...readdirSync(profiled).map((name) => join(profiled, name))];
  execFileSync('javac', [...flags, ...sources], { stdio: 'pipe' });
}
