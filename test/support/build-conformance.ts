// Builds the conformance suite once for all test files, if there is a JDK.

import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { conformanceClasses, conformanceSources } from './conformance.js';
import { onPath } from './tools.js';

export default function setup() {
  if (!onPath('javac')) return;
  rmSync(conformanceClasses, { recursive: true, force: true });
  mkdirSync(conformanceClasses, { recursive: true });
  const command = fileURLToPath(new URL('../../bin/liveroot.cjs', import.meta.url));
  execFileSync(process.execPath, [command, 'asm', ...conformanceSources('.j'), '-d', conformanceClasses]);
  const flags = ['--release', '17', '-encoding', 'UTF-8', '-nowarn', '-cp', conformanceClasses, '-d', conformanceClasses];
  execFileSync('javac', [...flags, ...conformanceSources('.java')], { stdio: 'pipe' });
}
