// Makes the subjects of experiments from bundled programs, and lists and fingerprints the classes of any subject.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LaunchError } from '../../vm/java-error.js';
import { nodeHost, packagePath } from '../../vm/node-host.js';
import type { BundledProgram } from '../programs.js';
import { type Subject, shortHash } from './results.js';

export function bundledSubject({ name, mainClass, heap }: BundledProgram, words: readonly string[]): Subject {
  const classPath = [packagePath('prebuilt', 'programs')];
  const fingerprint = fingerprintOf(classPath);
  return {
    name,
    mainClass,
    arguments: words,
    classPath,
    sourceName: mainClass,
    options: { maxHeap: heap },
    fingerprint,
  };
}

/** Classes that are analysed and never run. */
export function corpusSubject(name: string, path: string): Subject {
  return { name, arguments: [], classPath: [path], options: {}, fingerprint: fingerprintOf([path]) };
}

/** The class files below a folder, in a fixed order. Hidden folders and npm's are passed over. */
export function classFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .sort((left, right) => (left.name < right.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) return entry.name.endsWith('.class') ? [path] : [];
      return entry.name.startsWith('.') || entry.name === 'node_modules' ? [] : classFilesIn(path);
    });
}

export function fingerprintOf(paths: readonly string[]): string {
  const files = paths.flatMap((path) => {
    const kind = nodeHost().kindOfPath(path);
    if (!kind) throw new LaunchError(`cannot read ${path}: no such file`);
    return kind === 'file' ? [path] : classFilesIn(path);
  });
  return shortHash(files.map((path) => shortHash(readFileSync(path))).join());
}
