// Reads and writes the files that users name, reporting any failure with the file's name.

import {
  accessSync,
  constants,
  lstatSync,
  mkdirSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { ClassFile } from '../bytecode/class-model.js';
import { readClass } from '../bytecode/class-reader.js';
import { MAX_CLASS_BYTES, MAX_TEXT_BYTES } from '../bytecode/input-limits.js';
import { decodeText } from '../bytecode/text-decoding.js';
import { withOrigin } from '../vm/java-error.js';
import { accessing, errorCode, readWholeFile } from '../vm/node-host.js';

export function readUserText(path: string, limitBytes = MAX_TEXT_BYTES): string {
  return withOrigin(path, () => decodeText(readWholeFile(path, limitBytes)));
}

export function readClassFile(path: string): ClassFile {
  return withOrigin(path, () => readClass(readWholeFile(path, MAX_CLASS_BYTES)));
}

/** A plain file is written beside its place and then moved there, so that a full disk spoils nothing. */
export function writeUserFile(path: string, content: string | Uint8Array): void {
  accessing('write', path, () => {
    const old = prepareToReplace(path);
    if (old === 'in place') return writeFileSync(path, content);
    const draft = join(dirname(path), `.liveroot-${process.pid}.tmp`);
    try {
      writeFileSync(draft, content, { mode: old?.mode });
      renameSync(draft, path);
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    }
  });
}

/** Returns the plain file that is there, if any. A link or a device, such as /dev/stdout, must stay what it is. */
export function prepareToReplace(path: string): Stats | 'in place' | undefined {
  makeFolders(dirname(path));
  const old = lstatSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) return 'in place';
  if (old) accessSync(path, constants.W_OK);
  return old;
}

/** Node's own recursive `mkdir` never returns if a folder that exists refuses a child with ENOENT. */
export function makeFolders(path: string): void {
  const isFolder = (): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  if (isFolder()) return;
  if (dirname(path) !== path) makeFolders(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another job of the same experiment may have made it meanwhile.
    if (errorCode(error) !== 'EEXIST' || !isFolder()) throw error;
  }
}
