// The part of the host that a program reaches through the JDK's library: files, and compression.

/** A failed file operation. `code` is the POSIX name of the cause, such as ENOENT. */
export class FileError extends Error {
  constructor(readonly code: string) {
    super(code);
  }
}

export type HostDescriptor = number;

export interface OpenMode {
  readonly read?: boolean;
  readonly write?: boolean;
  readonly create?: boolean;
  readonly exclusive?: boolean;
  readonly truncate?: boolean;
  readonly append?: boolean;
  readonly noFollow?: boolean;
}

export interface FileStatus {
  readonly mode: bigint;
  readonly ino: bigint;
  readonly dev: bigint;
  readonly rdev: bigint;
  readonly nlink: bigint;
  readonly uid: bigint;
  readonly gid: bigint;
  readonly size: bigint;
  readonly atimeNs: bigint;
  readonly mtimeNs: bigint;
  readonly ctimeNs: bigint;
}

/** Each operation has its POSIX meaning, and throws FileError. Without a position, a transfer is sequential. */
export interface HostFiles {
  open(path: string, mode: OpenMode, permissions?: number): HostDescriptor;
  close(file: HostDescriptor): void;
  read(file: HostDescriptor, into: Uint8Array, position: number | undefined): number;
  write(file: HostDescriptor, bytes: Uint8Array, position: number | undefined): number;
  truncate(file: HostDescriptor, size: number): void;
  sync(file: HostDescriptor): void;
  status(file: string | HostDescriptor): FileStatus;
  linkStatus(path: string): FileStatus;
  /** `wanted` is a sum of 4 to read, 2 to write and 1 to execute. */
  checkAccess(path: string, wanted: number): void;
  setPermissions(file: string | HostDescriptor, permissions: number): void;
  setOwner(file: string | HostDescriptor, user: number, group: number): void;
  setTimes(path: string, accessedSeconds: number, modifiedSeconds: number): void;
  list(path: string): readonly string[];
  makeDirectory(path: string, permissions?: number): void;
  removeDirectory(path: string): void;
  unlink(path: string): void;
  rename(from: string, to: string): void;
  link(existing: string, path: string): void;
  symlink(target: string, path: string): void;
  readLink(path: string): string;
  realPath(path: string): string;
  /** In bytes. */
  space(path: string): { readonly total: number; readonly free: number; readonly usable: number };
}

export interface ZlibProgress {
  readonly consumed: number;
  readonly produced: number;
  /** Whether an inflater has met the end of its stream. */
  readonly ended: boolean;
  /** What is wrong with an inflater's input. */
  readonly error?: string;
}

/** A raw deflate stream, in either direction. `flush` is one of zlib's flush modes. */
export interface ZlibStream {
  process(input: Uint8Array, output: Uint8Array, flush: number): ZlibProgress;
  close(): void;
}

export interface HostZlib {
  inflater(dictionary: Uint8Array | undefined): ZlibStream;
  deflater(level: number, strategy: number, dictionary: Uint8Array | undefined): ZlibStream;
}
