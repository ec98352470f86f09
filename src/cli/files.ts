// Reads and writes the files that users name, reporting any failure with the file's name.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { BytecodeError, type ClassFile } from '../bytecode/class-model.js';
import { readClass } from '../bytecode/class-reader.js';
import { LaunchError } from '../vm/java-error.js';
import { causeOf } from '../vm/node-host.js';

export function readUserFile(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new LaunchError(`cannot read ${path}: ${causeOf(error)}`);
  }
}

export function writeUserFile(path: string, content: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } catch (error) {
    throw new LaunchError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** Runs a step on the bytecode that came from `origin`. */
export function withOrigin<Result>(origin: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof BytecodeError ? new LaunchError(`${origin}: ${error.javaClass}: ${error.message}`) : error;
  }
}

export function readClassFile(path: string): ClassFile {
  return withOrigin(path, () => readClass(readUserFile(path)));
}
