// The natives that reach outside the program: clocks, properties, the standard streams, the collector and exit.

import { JAVA_RELEASE, NEWEST_VERSION } from '../../bytecode/class-reader.js';
import { type Address, ELEMENTS_OFFSET, NULL } from '../../gc/object-layout.js';
import { Halt, JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import { leaf, type Native, type NativeLibrary, pure, unwound } from './native.js';

export const END_OF_STREAM = -1;

export const systemNatives: NativeLibrary = (machine) => {
  const { classes, heap, host, memory, strings } = machine;
  const { collector } = heap;
  const setStream = (name: string): Native =>
    leaf((stream: Address) => memory.setWord(classes.load('java/lang/System').offsetOf(name), stream));
  return {
    'java/lang/System': {
      currentTimeMillis: pure(() => BigInt(Math.floor(host.wallClock()))),
      nanoTime: pure(() => BigInt(Math.round(host.now() * 1e6))),
      hostProperties: leaf(() => strings.makeArray(Object.entries(systemProperties(machine)).flat())),
      hostEnvironment: leaf(() => strings.makeArray(Object.entries(host.environment()).flat())),
      setIn0: setStream('in'),
      setOut0: setStream('out'),
      setErr0: setStream('err'),
    },
    'java/lang/Runtime': {
      gc: unwound(() => heap.collect('full')),
      availableProcessors: pure(() => 1),
      maxMemory: pure(() => BigInt(memory.heapBytes)),
      totalMemory: pure(() => BigInt(collector.capacityBytes())),
      freeMemory: pure(() => BigInt(collector.capacityBytes() - collector.usedBytes())),
    },
    'java/lang/Shutdown': {
      halt0: unwound((status: number) => {
        throw new Halt(status);
      }),
    },
    'java/io/FileOutputStream': {
      writeBytes: leaf((self: Address, array: Address, start: number, length: number) => {
        const descriptor = descriptorOf(machine, self, 'java/io/FileOutputStream', [1, 2]);
        host.write(descriptor === 1 ? 'stdout' : 'stderr', bytesOf(machine, array, start, length));
      }),
    },
    'java/io/FileInputStream': {
      readBytes: leaf((self: Address, array: Address, start: number, length: number) => {
        descriptorOf(machine, self, 'java/io/FileInputStream', [0]);
        const into = bytesOf(machine, array, start, length);
        return length === 0 ? 0 : host.read(into) || END_OF_STREAM;
      }),
      // The host cannot tell without blocking, and zero is always a true lower bound.
      available0: pure(() => 0),
    },
  };
};

function systemProperties({ host, settings }: Machine): Record<string, string> {
  const ofHost = host.properties();
  return {
    ...ofHost,
    'java.version': String(JAVA_RELEASE),
    'java.specification.version': String(JAVA_RELEASE),
    'java.class.version': `${NEWEST_VERSION}.0`,
    'java.vendor': 'Liveroot',
    'java.vm.name': 'Liveroot',
    'java.class.path': settings.classPath.join(ofHost['path.separator']),
    'file.encoding': 'UTF-8',
    ...settings.properties,
  };
}

function descriptorOf({ classes, memory }: Machine, stream: Address, className: string, allowed: number[]): number {
  const object = memory.word(stream + classes.load(className).offsetOf('fd'));
  const descriptor = object === NULL ? -1 : memory.word(object + classes.load('java/io/FileDescriptor').offsetOf('fd'));
  if (allowed.includes(descriptor)) return descriptor;
  throw new JavaError('java/io/IOException', descriptor < 0 ? 'Stream Closed' : 'Bad file descriptor');
}

export function bytesOf({ heap, memory }: Machine, array: Address, start: number, length: number): Uint8Array {
  if (array === NULL) throw new JavaError('NullPointerException');
  if (start < 0 || length < 0 || start + length > heap.lengthOf(array)) {
    throw new JavaError('IndexOutOfBoundsException');
  }
  return new Uint8Array(memory.wasm.buffer, (array >>> 0) + ELEMENTS_OFFSET + start, length);
}
