// The host's deflate streams on Node.

import type { HostZlib, ZlibStream } from './host-files.js';

/** Node's public interface cannot stream without the event loop, but the handle behind its own `deflateSync` can. */
interface ZlibInternals {
  readonly _handle: {
    writeSync(flush: number, ...inputAndOutput: [Uint8Array, number, number, Uint8Array, number, number]): void;
    onerror(message: string, code: number): void;
    close(): void;
  };
  /** The room left in the output, and the bytes left in the input. */
  readonly _writeState: Uint32Array;
}

const Z_FINISH = 4;
const Z_BUF_ERROR = -5;

export function nodeZlib(zlib: typeof import('node:zlib')): HostZlib {
  return {
    inflater: (dictionary) => synchronous(zlib.createInflateRaw({ dictionary }), true),
    deflater: (level, strategy, dictionary) =>
      synchronous(zlib.createDeflateRaw({ level, strategy, dictionary }), false),
  };
}

function synchronous(stream: object, inflates: boolean): ZlibStream {
  const { _handle: handle, _writeState: state } = stream as ZlibInternals;

  function write(flush: number, input: Uint8Array, output: Uint8Array): { message: string; code: number } | undefined {
    let failure: { message: string; code: number } | undefined;
    handle.onerror = (message, code) => {
      failure = { message, code };
    };
    handle.writeSync(flush, input, 0, input.length, output, 0, output.length);
    return failure;
  }

  return {
    process(input, output, flush) {
      const failure = write(flush, input, output);
      if (failure) return { consumed: 0, produced: 0, ended: false, error: failure.message };
      const [room, left] = state;
      // Node does not pass on that a stream has ended, but asking an unfinished one to finish is an error.
      const isDrained = inflates && room > 0;
      const ended = isDrained && write(Z_FINISH, input.subarray(0, 0), new Uint8Array(1))?.code !== Z_BUF_ERROR;
      return { consumed: input.length - left, produced: output.length - room, ended };
    },
    close: () => handle.close(),
  };
}
