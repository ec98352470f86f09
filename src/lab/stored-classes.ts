// Lists the classes in a folder, a jar or a jmod, for the tools that read classes rather than run them.

import { readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { ClassFile } from '../bytecode/class-model.js';
import { readClass } from '../bytecode/class-reader.js';
import { openJar } from '../vm/classes/class-path.js';
import { withOrigin } from '../vm/java-error.js';
import { accessing, nodeHost } from '../vm/node-host.js';
import { readClassFile } from './user-files.js';

export interface StoredClass {
  readonly name: string;
  /** Where it is, for messages. */
  readonly origin: string;
  read(): ClassFile;
}

/** They come in the order of their files' names. */
export function classesStoredIn(path: string): StoredClass[] {
  const host = nodeHost();
  if (host.kindOfPath(path) === 'directory') {
    const fileNames = classFilesIn(path).map((file) => relative(path, file).replaceAll(sep, '/'));
    return classNamesAmong(fileNames).map((name) => {
      const origin = join(path, `${name}.class`);
      return { name, origin, read: () => readClassFile(origin) };
    });
  }
  const archive = openJar(host, path);
  return classNamesAmong(archive.names()).map((name) => {
    const origin = `${path}!/${name}.class`;
    return {
      name,
      origin,
      read: () => withOrigin(origin, () => readClass(archive.read(`${name}.class`) as Uint8Array)),
    };
  });
}

function classNamesAmong(fileNames: readonly string[]): string[] {
  return fileNames
    .filter((fileName) => fileName.endsWith('.class') && !fileName.endsWith('module-info.class'))
    .sort()
    .map((fileName) => fileName.slice(0, -'.class'.length));
}

/** The class files below a folder, in a fixed order. Hidden folders and npm's are passed over. */
export function classFilesIn(folder: string): string[] {
  return accessing('read', folder, () => readdirSync(folder, { withFileTypes: true }))
    .sort((left, right) => (left.name < right.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) return entry.name.endsWith('.class') ? [path] : [];
      return entry.name.startsWith('.') || entry.name === 'node_modules' ? [] : classFilesIn(path);
    });
}
