// Makes the subjects of experiments from the registries, and lists and fingerprints the classes of any subject.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LaunchError } from '../../vm/java-error.js';
import { nodeHost, packagePath } from '../../vm/node-host.js';
import { APPLICATION_HEAP, type Application, type ApplicationSize, jarsOf } from '../applications.js';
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

export function applicationSubject(application: Application, size: ApplicationSize): Subject {
  const { name, mainClass } = application;
  const classPath = jarsOf(application);
  const inputs = Object.values(application.inputs(application.sizes[size]));
  return {
    name,
    mainClass,
    arguments: application.arguments,
    classPath,
    application: { name, size },
    options: { maxHeap: APPLICATION_HEAP },
    fingerprint: shortHash(fingerprintOf(classPath), ...inputs),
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
