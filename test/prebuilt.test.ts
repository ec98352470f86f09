// The class files under prebuilt/ are committed so that running needs no JDK. This rebuilds them and compares bytes.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lacks } from './support/tools.js';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Other versions of javac make different bytes from the same source. */
function hasJavac17() {
  return spawnSync('javac', ['-version'], { encoding: 'utf8' }).stdout?.startsWith('javac 17');
}

function classesUnder(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.class'));
  return new Map(names.map((name) => [name, readFileSync(join(folder, name), 'base64')]));
}

describe.skipIf(lacks('javac 17 on PATH', hasJavac17()))('the prebuilt classes', () => {
  it.each(['classlib', 'programs'])('of %s match their source', { timeout: 180_000 }, (target) => {
    const scratch = mkdtempSync(join(tmpdir(), 'liveroot-prebuilt-'));
    onTestFinished(() => rmSync(scratch, { recursive: true }));
    const script = join(root, 'scripts/build-java.mjs');
    const build = spawnSync(process.execPath, [script, target, '-o', scratch], { encoding: 'utf8' });
    expect(build.status, build.stderr).toBe(0);

    const fresh = classesUnder(scratch);
    const shipped = classesUnder(join(root, 'prebuilt', target));
    const names = new Set([...fresh.keys(), ...shipped.keys()]);
    const stale = [...names].filter((name) => fresh.get(name) !== shipped.get(name));
    expect(fresh.size).toBeGreaterThan(0);
    expect(stale, 'Run `npm run build:java` and commit prebuilt/').toEqual([]);
  });
});
