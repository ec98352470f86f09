// The natives of FileChannel. A mapping is a copy in off-heap memory, so only those that cannot change the file work.

import type { Address } from '../../../gc/object-layout.js';
import { JavaError } from '../../java-error.js';
import { leaf, type Native, type NativeResult, type NativeTable, pure } from '../../natives/native.js';
import { io } from '../file-errors.js';
import type { JdkLibrary } from '../jdk-library.js';
import { DESCRIPTOR } from './streams.js';

const CHANNEL = 'sun/nio/ch/FileChannelImpl';
const END_OF_FILE = -1;
/** Makes the library copy through a buffer instead. */
const UNSUPPORTED = -4n;
const MAP_READ_WRITE = 1;
const PAGE_BYTES = 4096n;
/** An entry of a scatter or gather list: an address and a length. */
const VECTOR_BYTES = 16;

export function channelNatives({ java, machine: { host }, offHeap, openFiles }: JdkLibrary): NativeTable {
  const fdOf = (descriptor: Address): number => java.get(descriptor, DESCRIPTOR, 'fd');
  const on = (run: (fd: number, ...values: never[]) => NativeResult): Native =>
    io((descriptor: Address, ...values: never[]) => run(fdOf(descriptor), ...values));
  const positionOf = (at: bigint | undefined): number | undefined => (at === undefined ? undefined : Number(at));

  function read(fd: number, address: bigint, length: number, at?: bigint): number {
    return openFiles.read(fd, offHeap.bytesAt(address, length), positionOf(at)) || END_OF_FILE;
  }

  function write(fd: number, address: bigint, length: number, at?: bigint): number {
    openFiles.write(fd, offHeap.bytesAt(address, length), positionOf(at));
    return length;
  }

  const vectored = (transfer: typeof read): Native =>
    on((fd, list: bigint, count: number) => {
      const entries = new BigInt64Array(offHeap.bytesAt(list, count * VECTOR_BYTES).slice().buffer);
      let total = 0;
      for (let index = 0; index < count; index++) {
        const length = Number(entries[2 * index + 1]);
        const done = transfer(fd, entries[2 * index], length);
        total += Math.max(done, 0);
        if (done < length) break;
      }
      return BigInt(total || END_OF_FILE);
    });

  function map(self: Address, mode: number, position: bigint, length: bigint): bigint {
    if (mode === MAP_READ_WRITE) throw new JavaError('java/io/IOException', 'Liveroot cannot map a file for writing');
    const address = offHeap.allocate(Number(length));
    if (address === 0n) throw new JavaError('OutOfMemoryError', 'Map failed');
    openFiles.read(fdOf(java.get(self, CHANNEL, 'fd')), offHeap.bytesAt(address), Number(position));
    return address;
  }

  const nothing = pure(() => {});
  return {
    'sun/nio/ch/FileDispatcherImpl': {
      init: nothing,
      read0: on(read),
      pread0: on(read),
      readv0: vectored(read),
      write0: on(write),
      pwrite0: on(write),
      writev0: vectored(write),
      // A negative position asks for the current one.
      seek0: on((fd, to: bigint) => {
        if (to >= 0n) openFiles.seek(fd, Number(to));
        return BigInt(openFiles.positionOf(fd));
      }),
      size0: on((fd) => BigInt(openFiles.sizeOf(fd))),
      truncate0: on((fd, size: bigint) => {
        host.files.truncate(openFiles.hostOf(fd), Number(size));
        return 0;
      }),
      force0: on((fd) => {
        host.files.sync(openFiles.hostOf(fd));
        return 0;
      }),
      close0: on((fd) => openFiles.close(fd)),
      closeIntFD: io((fd: number) => openFiles.close(fd)),
      canTransferToFromOverlappedMap0: pure(() => true),
    },
    [CHANNEL]: {
      initIDs: pure(() => PAGE_BYTES),
      map0: io(map),
      unmap0: leaf((address: bigint) => {
        offHeap.free(address);
        return 0;
      }),
      transferTo0: pure(() => UNSUPPORTED),
      maxDirectTransferSize0: pure(() => 2 ** 31 - 1),
    },
    'sun/nio/ch/IOUtil': {
      fdVal: leaf(fdOf),
      setfdVal: leaf((descriptor: Address, fd: number) => java.set(descriptor, DESCRIPTOR, { fd })),
      iovMax: pure(() => 1024),
    },
    // No thread is ever blocked in the host while another runs, so none needs a signal.
    'sun/nio/ch/NativeThread': {
      init: nothing,
      current: pure(() => -1n),
      signal: nothing,
      supportPendingSignals0: pure(() => false),
    },
  };
}
