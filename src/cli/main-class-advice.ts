// Recognises the usual slips in naming a main class, and says what to type instead.

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BytecodeError } from '../bytecode/class-model.js';
import { readClass } from '../bytecode/class-reader.js';
import { dottedName } from '../bytecode/descriptors.js';
import { bundledPrograms } from '../lab/programs.js';
import { ClassPath, type FoundClass } from '../vm/classes/class-path.js';
import { nodeHost } from '../vm/node-host.js';
import type { Program } from './run.js';

/** Undefined if the class is where it should be, or if the slip is not a familiar one. */
export function adviseOnMainClass({ mainClass, classPath }: Program): string | undefined {
  const name = mainClass.replaceAll('.', '/');
  const found = new ClassPath(nodeHost(), classPath).find(name);
  if (found) return adviseOnPackage(name, found);

  const source = classPath.map((folder) => join(folder, `${name}.java`)).find(existsSync);
  if (source) return `it is not compiled, so try liveroot run ${source}`;
  const absent = classPath.find((path) => path !== '' && !existsSync(path.endsWith('*') ? dirname(path) : path));
  if (absent) return `${absent} does not exist`;
  const letters = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');
  const bundled = bundledPrograms.find((each) => [each.name, each.mainClass].map(letters).includes(letters(name)));
  return bundled && `the bundled program is called ${bundled.name}`;
}

/** The class path ends inside the class's package, or the name starts above it. */
function adviseOnPackage(name: string, { bytes, origin }: FoundClass): string | undefined {
  try {
    const actual = readClass(bytes).name;
    if (actual === name || !existsSync(origin) || !origin.endsWith(`/${actual}.class`)) return undefined;
    const root = join(origin.slice(0, -`/${actual}.class`.length));
    return `try liveroot run -cp ${root} ${dottedName(actual)}`;
  } catch (error) {
    if (error instanceof BytecodeError) return undefined;
    throw error;
  }
}
