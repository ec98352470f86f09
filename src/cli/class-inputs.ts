// The classes in an input that a command is to read rather than run: a class file, a Jasmin file, a folder, a jar or a
// jmod, narrowed by an optional `Class` or `Class.method`.

import { readClass } from '../bytecode/class-reader.js';
import { writeClass } from '../bytecode/class-writer.js';
import { classesStoredIn, type StoredClass } from '../lab/stored-classes.js';
import { readClassFile } from '../lab/user-files.js';
import { LaunchError, withOrigin } from '../vm/java-error.js';
import { nodeHost } from '../vm/node-host.js';
import { assembleFile, isJasminFile } from './asm.js';

export interface Selection {
  readonly classes: readonly StoredClass[];
  readonly methodName: string | undefined;
}

export function selectClasses(path: string, selector: string | undefined): Selection {
  const all = classesIn(path);
  if (all.length === 0) throw new LaunchError(`there are no classes in ${path}`);
  if (selector === undefined) return { classes: all, methodName: undefined };
  const named = (name: string): StoredClass[] => all.filter((input) => input.name === name.replaceAll('.', '/'));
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

function classesIn(path: string): StoredClass[] {
  const isOneFile = (isJasminFile(path) || path.endsWith('.class')) && nodeHost().kindOfPath(path) !== 'directory';
  if (!isOneFile) return classesStoredIn(path);
  const files = isJasminFile(path)
    ? assembleFile(path).map((file) => withOrigin(path, () => readClass(writeClass(file))))
    : [readClassFile(path)];
  return files.map((file) => ({ name: file.name, origin: path, read: () => file }));
}
