// The host interface on Node. Modules that only some runs need are loaded on first use, to keep start-up short.

import { closeSync, existsSync, fstatSync, openSync, readdirSync, readSync, statSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tooLarge } from '../bytecode/input-limits.js';
import type { Host, OutputStream, Streams } from './host.js';
import { LaunchError } from './java-error.js';
import { nodeFiles } from './node-files.js';
import { nodeWasm } from './node-wasm.js';
import { nodeZlib } from './node-zlib.js';

const CHUNK_BYTES = 1 << 16;

const load = createRequire(import.meta.url);

/** A file or folder of the installed package, wherever this code has been bundled to. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'prebuilt')) && dirname(folder) !== folder) folder = dirname(folder);
  return join(folder, ...parts);
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a file stands where a folder is needed',
  EEXIST: 'a file stands where a folder is needed',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would pass the limit on the size of a file',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links go round in a circle',
  EPIPE: 'the pipe is closed',
  // A parent process may have given a socket for a pipe.
  ECONNRESET: 'the pipe is closed',
};

/** Why reading or writing failed, in plain words. */
function causeOf(error: unknown): string {
  return CAUSES[errorCode(error) ?? ''] ?? (error as Error).message;
}

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A terminal or a pipe that another process has made non-blocking answers EAGAIN instead of waiting. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      sleep(1);
    }
  }
}

/** The process's own streams, unbuffered, so that nothing is lost however the process ends. */
export const processStreams: Streams = {
  write(stream: OutputStream, bytes: Uint8Array): void {
    try {
      for (let done = 0; done < bytes.length; ) {
        done += patiently(() => writeSync(stream === 'stdout' ? 1 : 2, bytes, done));
      }
    } catch (error) {
      throw new LaunchError(`cannot write to ${stream}: ${causeOf(error)}`);
    }
  },

  read(into: Uint8Array): number {
    try {
      return patiently(() => readSync(0, into));
    } catch (error) {
      if (errorCode(error) === 'EOF') return 0;
      throw new LaunchError(`cannot read from stdin: ${causeOf(error)}`);
    }
  },
};

/** Reports a failure of the file system with the file's name. */
export function accessing<Result>(verb: 'read' | 'write', path: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw errorCode(error) === undefined ? error : new LaunchError(`cannot ${verb} ${path}: ${causeOf(error)}`);
  }
}

export function readWholeFile(path: string, limitBytes: number): Uint8Array {
  return accessing('read', path, () => {
    const file = openSync(path, 'r');
    try {
      return readToEnd(path, (into) => readSync(file, into), limitBytes, fstatSync(file).size);
    } finally {
      closeSync(file);
    }
  });
}

/** A pipe has no size to go by, and may never end. */
export function readToEnd(name: string, read: Streams['read'], limitBytes: number, expectedBytes = 0): Uint8Array {
  if (expectedBytes > limitBytes) throw new LaunchError(`${name} ${tooLarge(limitBytes)}`);
  // The spare byte leaves room to ask for more, and so to learn that there is none.
  let bytes = Buffer.allocUnsafeSlow(expectedBytes + 1);
  for (let length = 0; length <= limitBytes; ) {
    if (length === bytes.length) bytes = Buffer.concat([bytes], Math.min(2 * length + CHUNK_BYTES, limitBytes + 1));
    const count = read(bytes.subarray(length));
    if (count === 0) return bytes.subarray(0, length);
    length += count;
  }
  throw new LaunchError(`${name} ${tooLarge(limitBytes)}`);
}

export function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  const { inflateRawSync, constants } = load('node:zlib') as typeof import('node:zlib');
  try {
    return inflateRawSync(packed, { maxOutputLength: Math.max(size, 1), chunkSize: size + constants.Z_MIN_CHUNK });
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return undefined;
  }
}

function kindOfPath(path: string): 'file' | 'directory' | undefined {
  if (!existsSync(path)) return undefined;
  return statSync(path).isDirectory() ? 'directory' : 'file';
}

function properties(): Record<string, string> {
  const os = load('node:os') as typeof import('node:os');
  return {
    'os.name': process.platform === 'darwin' ? 'Mac OS X' : os.type(),
    'os.version': os.release(),
    'os.arch': process.arch === 'x64' ? 'amd64' : process.arch,
    'user.dir': process.cwd(),
    'user.home': os.homedir(),
    'user.name': process.env.USER ?? process.env.USERNAME ?? '?',
    'java.io.tmpdir': os.tmpdir(),
    'file.separator': sep,
    'path.separator': delimiter,
    'line.separator': '\n',
  };
}

export function nodeHost(streams: Streams = processStreams): Host {
  return {
    write: (stream, bytes) => streams.write(stream, bytes),
    read: (into) => streams.read(into),
    libraryPath: packagePath('prebuilt', 'classlib'),
    properties,
    environment: () => process.env as Record<string, string>,
    kindOfPath,
    readFile: (path, limitBytes) => (existsSync(path) ? readWholeFile(path, limitBytes) : undefined),
    listDirectory: (path) => accessing('read', path, () => readdirSync(path).sort()),
    inflate,
    files: nodeFiles(),
    zlib: () => nodeZlib(load('node:zlib')),
    timeZone: () => process.env.TZ || Intl.DateTimeFormat().resolvedOptions().timeZone,
    now: () => process.uptime() * 1000,
    wallClock: Date.now,
    sleep,
    ...nodeWasm(load, () => packagePath('dist', 'binaryen-worker.js'), streams === processStreams),
  };
}
