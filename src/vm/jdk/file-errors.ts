// Turns the host's file errors into what the JDK's library expects: Linux's numbers and wording.

import { FileError } from '../host-files.js';
import { JavaError } from '../java-error.js';
import { leaf, type Native, type NativeResult } from '../natives/native.js';

const ERRORS: Readonly<Record<string, readonly [number: number, message: string]>> = {
  EPERM: [1, 'Operation not permitted'],
  ENOENT: [2, 'No such file or directory'],
  EIO: [5, 'Input/output error'],
  EBADF: [9, 'Bad file descriptor'],
  EACCES: [13, 'Permission denied'],
  EBUSY: [16, 'Device or resource busy'],
  EEXIST: [17, 'File exists'],
  EXDEV: [18, 'Invalid cross-device link'],
  ENOTDIR: [20, 'Not a directory'],
  EISDIR: [21, 'Is a directory'],
  EINVAL: [22, 'Invalid argument'],
  EMFILE: [24, 'Too many open files'],
  EFBIG: [27, 'File too large'],
  ENOSPC: [28, 'No space left on device'],
  ESPIPE: [29, 'Illegal seek'],
  EROFS: [30, 'Read-only file system'],
  EPIPE: [32, 'Broken pipe'],
  ENAMETOOLONG: [36, 'File name too long'],
  ENOTEMPTY: [39, 'Directory not empty'],
  ELOOP: [40, 'Too many levels of symbolic links'],
};

export function numberOf({ code }: FileError): number {
  return (ERRORS[code] ?? ERRORS.EIO)[0];
}

export function messageOf({ code }: FileError): string {
  return ERRORS[code]?.[1] ?? code;
}

export function messageOfNumber(errno: number): string {
  return Object.values(ERRORS).find(([number]) => number === errno)?.[1] ?? `Unknown error ${errno}`;
}

/** Runs a step, and lets `onFailure` throw or answer in its place if a file operation fails. */
export function attempt<Result>(step: () => Result, onFailure: (error: FileError) => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof FileError) return onFailure(error);
    throw error;
  }
}

/** A native whose failure is an IOException. */
export function io(run: (...values: never[]) => NativeResult): Native {
  function fail(error: FileError): never {
    throw new JavaError('java/io/IOException', messageOf(error));
  }
  return leaf((...values: never[]) => attempt(() => run(...values), fail));
}
