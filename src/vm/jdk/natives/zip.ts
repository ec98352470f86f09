// The natives of java.util.zip. Each comes in a form for arrays and one for direct buffers.

import { Crc32 } from '../../../bytecode/crc32.js';
import type { Address } from '../../../gc/object-layout.js';
import type { HostValue } from '../../../jit/runtime-interface.js';
import type { ZlibProgress } from '../../host-files.js';
import { JavaError } from '../../java-error.js';
import { type ClassNatives, leaf, type Native, type NativeTable } from '../../natives/native.js';
import { bytesOf } from '../../natives/system.js';
import type { JdkLibrary } from '../jdk-library.js';
import { adler32, Deflation, Inflation } from '../zip-streams.js';

const FORMS = ['BytesBytes', 'BytesBuffer', 'BufferBytes', 'BufferBuffer'];

export function zipNatives({ machine, offHeap }: JdkLibrary): NativeTable {
  let lastHandle = 0n;
  let crc: Crc32 | undefined;

  /** Takes an address and a length, or an array, a start and a length, off the front of the arguments. */
  function takeBytes(values: HostValue[]): Uint8Array {
    const first = values.shift() ?? 0;
    if (typeof first === 'bigint') return offHeap.bytesAt(first, Number(values.shift()));
    return bytesOf(machine, first, Number(values.shift()), Number(values.shift()));
  }

  /** `run` returns the flags that go above the two counts in the result. */
  function streamNatives<Stream extends Inflation | Deflation>(
    verb: string,
    create: (...values: number[]) => Stream,
    recreate: (old: Stream) => Stream,
    run: (stream: Stream, input: Uint8Array, output: Uint8Array, ...rest: number[]) => ZlibProgress,
  ): ClassNatives {
    const streams = new Map<bigint, Stream>();
    function streamOf(handle: bigint): Stream {
      const stream = streams.get(handle);
      if (!stream) throw new JavaError('NullPointerException', 'the stream has been closed');
      return stream;
    }
    const setDictionary = leaf((handle: bigint, ...values: HostValue[]) =>
      streamOf(handle).setDictionary(takeBytes(values)),
    );
    const process = leaf((_: Address, handle: bigint, ...values: HostValue[]) => {
      const stream = streamOf(handle);
      const { consumed, produced, ended } = run(stream, takeBytes(values), takeBytes(values), ...values.map(Number));
      const needsDictionary = stream instanceof Inflation && stream.needsDictionary;
      return BigInt(consumed) | (BigInt(produced) << 31n) | (BigInt(ended) << 62n) | (-BigInt(needsDictionary) << 63n);
    });
    return {
      ...Object.fromEntries(FORMS.map((form) => [verb + form, process])),
      init: leaf((...values: number[]) => {
        streams.set(lastHandle + 1n, create(...values));
        return ++lastHandle;
      }),
      setDictionary,
      setDictionaryBuffer: setDictionary,
      getAdler: leaf((handle: bigint) => streamOf(handle).adler),
      reset: leaf((handle: bigint) => {
        streamOf(handle).close();
        streams.set(handle, recreate(streamOf(handle)));
      }),
      end: leaf((handle: bigint) => {
        streamOf(handle).close();
        streams.delete(handle);
      }),
    };
  }

  function crc32(checksum: number, bytes: Uint8Array): number {
    crc ??= new Crc32();
    return crc.update(checksum, bytes);
  }

  function checksumNatives(update: (sum: number, bytes: Uint8Array) => number, suffix: string): Record<string, Native> {
    return {
      update: leaf((sum: number, byte: number) => update(sum, Uint8Array.of(byte))),
      [`updateBytes${suffix}`]: leaf((sum: number, ...values: number[]) => update(sum, takeBytes(values))),
      [`updateByteBuffer${suffix}`]: leaf((sum: number, address: bigint, start: number, length: number) =>
        update(sum, offHeap.bytesAt(address + BigInt(start), length)),
      ),
    };
  }

  const zlib = machine.host.zlib;
  return {
    'java/util/zip/CRC32': checksumNatives(crc32, '0'),
    'java/util/zip/Adler32': checksumNatives(adler32, ''),
    'java/util/zip/Inflater': streamNatives(
      'inflate',
      (isRaw) => new Inflation(zlib(), isRaw !== 0),
      ({ isRaw }) => new Inflation(zlib(), isRaw),
      (stream, input, output) => stream.inflate(input, output),
    ),
    'java/util/zip/Deflater': streamNatives(
      'deflate',
      (level, strategy, isRaw) => new Deflation(zlib(), isRaw !== 0, level, strategy),
      ({ isRaw, level, strategy }) => new Deflation(zlib(), isRaw, level, strategy),
      (stream, input, output, flush, parameters) => {
        // The lowest bit says that the strategy and the level above it are new.
        if (parameters & 1) stream.setParameters(parameters >> 3, (parameters >> 1) & 3);
        return stream.deflate(input, output, flush);
      },
    ),
  };
}
