// Makes the subjects of experiments from the registries, and fingerprints the classes of any subject.

import { MAX_ARCHIVE_BYTES } from '../../bytecode/input-limits.js';
import { nodeHost, packagePath, readWholeFile } from '../../vm/node-host.js';
import { APPLICATION_HEAP, type Application, type ApplicationSize, jarsOf } from '../applications.js';
import type { BundledProgram } from '../programs.js';
import { classFilesIn } from '../stored-classes.js';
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

export function fingerprintOf(paths: readonly string[]): string {
  const files = paths.flatMap((path) => (nodeHost().kindOfPath(path) === 'directory' ? classFilesIn(path) : [path]));
  return shortHash(files.map((path) => shortHash(readWholeFile(path, MAX_ARCHIVE_BYTES))).join());
}
