// The host's files on Node.

import * as fs from 'node:fs';
import { FileError, type HostFiles, type OpenMode } from './host-files.js';

function flagsOf({ read, write, create, exclusive, truncate, append, noFollow }: OpenMode): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_NOFOLLOW } = fs.constants;
  const direction = write ? (read ? O_RDWR : O_WRONLY) : O_RDONLY;
  const creation = (create ? O_CREAT : 0) | (exclusive ? O_EXCL : 0) | (truncate ? O_TRUNC : 0);
  return direction | creation | (append ? O_APPEND : 0) | (noFollow ? O_NOFOLLOW : 0);
}

export function nodeFiles(): HostFiles {
  const bigint = { bigint: true } as const;
  const operations: HostFiles = {
    open: (path, mode, permissions) => fs.openSync(path, flagsOf(mode), permissions),
    close: fs.closeSync,
    read: (file, into, position) => fs.readSync(file, into, 0, into.length, position ?? null),
    write: (file, bytes, position) => fs.writeSync(file, bytes, 0, bytes.length, position),
    truncate: fs.ftruncateSync,
    sync: fs.fsyncSync,
    status: (file) => (typeof file === 'string' ? fs.statSync(file, bigint) : fs.fstatSync(file, bigint)),
    linkStatus: (path) => fs.lstatSync(path, bigint),
    checkAccess: fs.accessSync,
    setPermissions: (file, mode) => (typeof file === 'string' ? fs.chmodSync(file, mode) : fs.fchmodSync(file, mode)),
    setOwner: (file, ...ids) => (typeof file === 'string' ? fs.chownSync(file, ...ids) : fs.fchownSync(file, ...ids)),
    setTimes: fs.utimesSync,
    list: (path) => fs.readdirSync(path),
    makeDirectory: (path, mode) => fs.mkdirSync(path, { mode }),
    removeDirectory: fs.rmdirSync,
    unlink: fs.unlinkSync,
    rename: fs.renameSync,
    link: fs.linkSync,
    symlink: fs.symlinkSync,
    readLink: (path) => fs.readlinkSync(path),
    realPath: (path) => fs.realpathSync.native(path),
    space(path) {
      const { bsize, blocks, bfree, bavail } = fs.statfsSync(path);
      return { total: bsize * blocks, free: bsize * bfree, usable: bsize * bavail };
    },
  };
  const guarded = Object.entries(operations).map(([name, operation]) => [name, withFileErrors(operation)]);
  return Object.fromEntries(guarded) as HostFiles;
}

function withFileErrors(operation: (...values: unknown[]) => unknown): (...values: unknown[]) => unknown {
  return (...values) => {
    try {
      return operation(...values);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Node has codes of its own for the arguments that it refuses.
      throw code === undefined ? error : new FileError(code.startsWith('ERR_') ? 'EINVAL' : code);
    }
  };
}
