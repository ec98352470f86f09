// The classes in an input that a command is to read rather than run: a class file, a Jasmin file, a folder, a jar or a
// jmod, narrowed by an optional `Class` or `Class.method`.

import { join, relative, sep } from 'node:path';
import type { ClassFile } from '../bytecode/class-model.js';
import { readClass } from '../bytecode/class-reader.js';
import { writeClass } from '../bytecode/class-writer.js';
import { classFilesIn, readClassFile } from '../lab/user-files.js';
import { openJar } from '../vm/classes/class-path.js';
import { LaunchError, withOrigin } from '../vm/java-error.js';
import { nodeHost } from '../vm/node-host.js';
import { assembleFile } from './asm.js';

export interface ClassInput {
  readonly name: string;
  readonly origin: string;
  read(): ClassFile;
}

export interface Selection {
  readonly classes: readonly ClassInput[];
  readonly methodName: string | undefined;
}

export function selectClasses(path: string, selector: string | undefined): Selection {
  const all = classesIn(path);
  if (all.length === 0) throw new LaunchError(`there are no classes in ${path}`);
  if (selector === undefined) return { classes: all, methodName: undefined };
  const named = (name: string): ClassInput[] => all.filter((input) => input.name === name.replaceAll('.', '/'));
  if (named(selector).length > 0) return { classes: named(selector), methodName: undefined };
  const dot = selector.lastIndexOf('.');
  const [owner] = named(selector.slice(0, Math.max(dot, 0)));
  if (!owner) throw new LaunchError(`there is no class ${selector} in ${path}`);
  const methodName = selector.slice(dot + 1);
  if (!owner.read().methods.some(({ name }) => name === methodName)) {
    throw new LaunchError(`${owner.origin} has no method ${methodName}`);
  }
  return { classes: [owner], methodName };
}

function classesIn(path: string): ClassInput[] {
  const host = nodeHost();
  if (host.kindOfPath(path) === 'directory') {
    const names = classFilesIn(path).map((file) => relative(path, file).replaceAll(sep, '/'));
    return entries(
      names,
      (name) => join(path, name),
      (_, origin) => readClassFile(origin),
    );
  }
  if (path.endsWith('.class') || path.endsWith('.j')) {
    const files = path.endsWith('.j')
      ? assembleFile(path).map((file) => withOrigin(path, () => readClass(writeClass(file))))
      : [readClassFile(path)];
    return files.map((file) => ({ name: file.name, origin: path, read: () => file }));
  }
  const archive = openJar(host, path);
  return entries(
    archive.names(),
    (name) => `${path}!/${name}`,
    (name, origin) => withOrigin(origin, () => readClass(archive.read(name) as Uint8Array)),
  );
}

function entries(
  fileNames: readonly string[],
  originOf: (fileName: string) => string,
  read: (fileName: string, origin: string) => ClassFile,
): ClassInput[] {
  return fileNames
    .filter((fileName) => fileName.endsWith('.class') && !fileName.endsWith('module-info.class'))
    .sort()
    .map((fileName) => ({
      name: fileName.slice(0, -'.class'.length),
      origin: originOf(fileName),
      read: () => read(fileName, originOf(fileName)),
    }));
}
