// `liveroot asm`: assembles Jasmin files into class files.

import { join } from 'node:path';
import { AssemblyError, assembleClasses } from '../bytecode/assembler.js';
import type { ClassFile } from '../bytecode/class-model.js';
import { writeClass } from '../bytecode/class-writer.js';
import { readUserText, writeUserFile } from '../lab/user-files.js';
import { LaunchError, withOrigin } from '../vm/java-error.js';
import { parseArguments, UsageError } from './arguments.js';

export function asmCommand(words: readonly string[]): number {
  const { own, positionals } = parseArguments(words, { valued: ['-d'] });
  if (positionals.length === 0) throw new UsageError('asm needs a .j file');
  for (const path of positionals) assembleInto(path, own.get('-d') ?? '.');
  return 0;
}

export function isJasminFile(path: string): boolean {
  return /\.j$/i.test(path);
}

/** Returns the name of the first class. */
export function assembleInto(path: string, folder: string): string {
  const files = assembleFile(path);
  for (const file of files) {
    writeUserFile(
      join(folder, `${file.name}.class`),
      withOrigin(path, () => writeClass(file)),
    );
  }
  return files[0].name;
}

export function assembleFile(path: string): ClassFile[] {
  try {
    return withOrigin(path, () => assembleClasses(readUserText(path), path));
  } catch (error) {
    throw error instanceof AssemblyError ? new LaunchError(error.message) : error;
  }
}
