// Finds the outside tools that some tests need. A missing one skips those tests with a reason, except in CI,
// where it fails them.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function onPath(command: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, command))
    .find((path) => existsSync(path));
}

/** Use as `describe.skipIf(lacks('a JDK', onPath('javac')))`. */
export function lacks(what: string, found: unknown): boolean {
  if (found) return false;
  if (process.env.CI) throw new Error(`These tests need ${what}, and CI allows no skip.`);
  console.warn(`Skipping tests that need ${what}.`);
  return true;
}

export function lacksJdk(): boolean {
  return lacks('a JDK (java and javac on PATH)', onPath('java') && onPath('javac'));
}
