// The system calls behind java.nio.file. Paths arrive as C strings in off-heap memory, and a failure is a
// UnixException with Linux's error number.

import { type Address, NULL } from '../../../gc/object-layout.js';
import { FileError, type FileStatus } from '../../host-files.js';
import { JavaError } from '../../java-error.js';
import { leaf, type Native, type NativeResult, type NativeTable, pure } from '../../natives/native.js';
import { attempt, messageOfNumber, numberOf } from '../file-errors.js';
import type { JdkLibrary } from '../jdk-library.js';

const EXCEPTION = 'sun/nio/fs/UnixException';
const NANOS = 1_000_000_000n;
const COPY_BYTES = 1 << 16;

class UnixError extends JavaError {
  constructor(
    private readonly jdk: JdkLibrary,
    private readonly errno: number,
  ) {
    super(EXCEPTION);
  }

  override complete(exception: Address): void {
    this.jdk.java.set(exception, EXCEPTION, { errno: this.errno });
  }
}

export function posixNatives(jdk: JdkLibrary): NativeTable {
  const { java, machine, offHeap, openFiles } = jdk;
  const { classes, host } = machine;
  const { files } = host;
  /** The names that each open directory has still to give, last first. */
  const directories = new Map<bigint, string[]>();
  let lastDirectory = 0n;

  const bytesOf = (text: string): Address => java.byteArray(new TextEncoder().encode(text));
  function fail(error: FileError): never {
    throw new UnixError(jdk, numberOf(error));
  }
  const call = (run: (...values: never[]) => NativeResult): Native =>
    leaf((...values: never[]) => attempt(() => run(...values), fail));
  const onPath = (run: (path: string, ...values: never[]) => NativeResult): Native =>
    call((path: bigint, ...values: never[]) => run(offHeap.textAt(path), ...values));
  const onPaths = (run: (first: string, second: string) => void): Native =>
    onPath((first, second: bigint) => run(first, offHeap.textAt(second)));
  const modeOf = (path: bigint): number =>
    attempt(
      () => Number(files.status(offHeap.textAt(path)).mode),
      () => 0,
    );

  /** The flags' values are those that this JDK was built with. */
  function open(path: string, flags: number, permissions: number): number {
    const constants = classes.load('sun/nio/fs/UnixConstants');
    const has = (name: string): boolean => (flags & Number(constants.field(name).info.constantValue?.value)) !== 0;
    const mode = {
      read: !has('O_WRONLY'),
      write: has('O_WRONLY') || has('O_RDWR'),
      create: has('O_CREAT'),
      exclusive: has('O_EXCL'),
      truncate: has('O_TRUNC'),
      append: has('O_APPEND'),
      noFollow: has('O_NOFOLLOW'),
    };
    return openFiles.open(path, mode, permissions);
  }

  function describe(status: FileStatus, attributes: Address): void {
    const values: Record<string, bigint> = {};
    for (const name of ['mode', 'ino', 'dev', 'rdev', 'nlink', 'uid', 'gid', 'size'] as const) {
      values[`st_${name}`] = status[name];
    }
    for (const name of ['atime', 'mtime', 'ctime'] as const) {
      values[`st_${name}_sec`] = status[`${name}Ns`] / NANOS;
      values[`st_${name}_nsec`] = status[`${name}Ns`] % NANOS;
    }
    java.set(attributes, 'sun/nio/fs/UnixFileAttributes', values);
  }

  function readDirectory(directory: bigint): Address {
    const names = directories.get(directory);
    if (!names) throw new FileError('EBADF');
    const entry = names.length === 0 ? NULL : bytesOf(names[names.length - 1]);
    names.pop();
    return entry;
  }

  function transfer(to: number, from: number): void {
    const buffer = new Uint8Array(COPY_BYTES);
    for (let count = openFiles.read(from, buffer); count > 0; count = openFiles.read(from, buffer)) {
      openFiles.write(to, buffer.subarray(0, count));
    }
  }

  return {
    'sun/nio/fs/UnixNativeDispatcher': {
      // None of the optional calls, such as `openat`, is supported.
      init: pure(() => 0),
      getcwd: leaf(() => bytesOf(host.properties()['user.dir'])),
      strerror: leaf((errno: number) => bytesOf(messageOfNumber(errno))),
      open0: onPath(open),
      close0: call((fd: number) => openFiles.close(fd)),
      stat0: onPath((path, attributes: Address) => describe(files.status(path), attributes)),
      lstat0: onPath((path, attributes: Address) => describe(files.linkStatus(path), attributes)),
      fstat: call((fd: number, attributes: Address) => describe(files.status(openFiles.hostOf(fd)), attributes)),
      stat1: leaf(modeOf),
      exists0: leaf((path: bigint) => modeOf(path) !== 0),
      access0: onPath(files.checkAccess),
      chmod0: onPath(files.setPermissions),
      fchmod: call((fd: number, mode: number) => files.setPermissions(openFiles.hostOf(fd), mode)),
      chown0: onPath(files.setOwner),
      fchown: call((fd: number, user: number, group: number) => files.setOwner(openFiles.hostOf(fd), user, group)),
      utimes0: onPath((path, accessed: bigint, modified: bigint) =>
        files.setTimes(path, Number(accessed) / 1e6, Number(modified) / 1e6),
      ),
      mkdir0: onPath(files.makeDirectory),
      rmdir0: onPath(files.removeDirectory),
      unlink0: onPath(files.unlink),
      rename0: onPaths(files.rename),
      link0: onPaths(files.link),
      symlink0: onPaths(files.symlink),
      readlink0: onPath((path) => bytesOf(files.readLink(path))),
      realpath0: onPath((path) => bytesOf(files.realPath(path))),
      opendir0: onPath((path) => {
        directories.set(lastDirectory + 1n, files.list(path).toReversed());
        return ++lastDirectory;
      }),
      readdir: call(readDirectory),
      closedir: call((directory: bigint) => void directories.delete(directory)),
    },
    'sun/nio/fs/LinuxNativeDispatcher': { init: pure(() => {}) },
    'sun/nio/fs/UnixCopyFile': { transfer: call(transfer) },
  };
}
