// The natives of FileInputStream, FileOutputStream, RandomAccessFile and FileDescriptor.

import { type Address, NULL } from '../../../gc/object-layout.js';
import { FileError, type OpenMode } from '../../host-files.js';
import { JavaError } from '../../java-error.js';
import {
  type ClassNatives,
  leaf,
  type Native,
  type NativeResult,
  type NativeTable,
  pure,
} from '../../natives/native.js';
import { bytesOf, END_OF_STREAM } from '../../natives/system.js';
import { attempt, io, messageOf } from '../file-errors.js';
import type { JdkLibrary } from '../jdk-library.js';
import { FileType, isOfType } from '../open-files.js';

export const DESCRIPTOR = 'java/io/FileDescriptor';
const INPUT = 'java/io/FileInputStream';
const OUTPUT = 'java/io/FileOutputStream';
const RANDOM_ACCESS = 'java/io/RandomAccessFile';
const CLOSED = -1;
/** The bit of RandomAccessFile's mode that lets it write. */
const READ_WRITE = 2;

export function streamNatives({ java, machine, openFiles }: JdkLibrary): NativeTable {
  const { host, strings } = machine;

  function open(className: string, self: Address, name: Address, mode: OpenMode): void {
    const path = strings.read(name);
    function openFile(): void {
      const fd = openFiles.open(path, mode);
      if (isOfType(host.files.status(openFiles.hostOf(fd)), FileType.directory)) {
        openFiles.close(fd);
        throw new FileError('EISDIR');
      }
      java.set(java.get(self, className, 'fd'), DESCRIPTOR, { fd, append: mode.append ?? false });
    }
    attempt(openFile, (error) => {
      throw new JavaError('java/io/FileNotFoundException', `${path} (${messageOf(error)})`);
    });
  }

  /** A native that is given its stream's descriptor in place of the stream. */
  const on = (className: string, run: (fd: number, ...values: never[]) => NativeResult): Native =>
    io((self: Address, ...values: never[]) => {
      const fd = java.get(java.get(self, className, 'fd'), DESCRIPTOR, 'fd');
      if (fd === CLOSED) throw new JavaError('java/io/IOException', 'Stream Closed');
      return run(fd, ...values);
    });

  const reading = (className: string): ClassNatives => ({
    read0: on(className, (fd) => {
      const byte = new Uint8Array(1);
      return openFiles.read(fd, byte) === 0 ? END_OF_STREAM : byte[0];
    }),
    readBytes: on(className, (fd, array: Address, start: number, length: number) => {
      const into = bytesOf(machine, array, start, length);
      return length === 0 ? 0 : openFiles.read(fd, into) || END_OF_STREAM;
    }),
  });
  const writeByte = (fd: number, byte: number): void => openFiles.write(fd, Uint8Array.of(byte));
  const writeBytes = (fd: number, array: Address, start: number, length: number): void =>
    openFiles.write(fd, bytesOf(machine, array, start, length));
  const size = (fd: number): bigint => BigInt(openFiles.sizeOf(fd));
  const position = (fd: number): bigint => BigInt(openFiles.isSeekable(fd) ? openFiles.positionOf(fd) : 0);

  return {
    [INPUT]: {
      ...reading(INPUT),
      open0: leaf((self: Address, name: Address) => open(INPUT, self, name, { read: true })),
      length0: on(INPUT, size),
      position0: on(INPUT, position),
      skip0: on(INPUT, (fd, count: bigint) => {
        openFiles.seek(fd, openFiles.positionOf(fd) + Number(count));
        return count;
      }),
      available0: on(INPUT, (fd) => Math.max(0, Math.min(Number(size(fd) - position(fd)), 2 ** 31 - 1))),
    },
    [OUTPUT]: {
      open0: leaf((self: Address, name: Address, appends: number) =>
        open(OUTPUT, self, name, { write: true, create: true, append: appends !== 0, truncate: appends === 0 }),
      ),
      write: on(OUTPUT, writeByte),
      writeBytes: on(OUTPUT, writeBytes),
    },
    [RANDOM_ACCESS]: {
      ...reading(RANDOM_ACCESS),
      open0: leaf((self: Address, name: Address, mode: number) => {
        const write = (mode & READ_WRITE) !== 0;
        open(RANDOM_ACCESS, self, name, { read: true, write, create: write });
      }),
      write0: on(RANDOM_ACCESS, writeByte),
      writeBytes: on(RANDOM_ACCESS, writeBytes),
      getFilePointer: on(RANDOM_ACCESS, position),
      seek0: on(RANDOM_ACCESS, (fd, to: bigint) => openFiles.seek(fd, Number(to))),
      length: on(RANDOM_ACCESS, size),
      setLength: on(RANDOM_ACCESS, (fd, length: bigint) => {
        if (length < 0n) throw new FileError('EINVAL');
        host.files.truncate(openFiles.hostOf(fd), Number(length));
        if (position(fd) > length) openFiles.seek(fd, Number(length));
      }),
    },
    [DESCRIPTOR]: {
      getHandle: pure(() => -1n),
      getAppend: pure(() => false),
      sync: io((self: Address) => host.files.sync(openFiles.hostOf(java.get(self, DESCRIPTOR, 'fd')))),
      close0: io((self: Address) => {
        const fd = java.get(self, DESCRIPTOR, 'fd');
        java.set(self, DESCRIPTOR, { fd: CLOSED });
        openFiles.close(fd);
      }),
    },
    'java/io/FileCleanable': { cleanupClose0: io((fd: number) => openFiles.close(fd)) },
    // The host's streams are never taken for a terminal. Updates of the JDK differ in which of these they ask.
    'java/io/Console': { istty: pure(() => false), ttyStatus: pure(() => 0), encoding: pure(() => NULL) },
  };
}
