// A file that is written a piece at a time, so that nothing large is ever held in memory.

import { closeSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { accessing } from '../../vm/node-host.js';
import { makeFolders } from '../user-files.js';

const CHUNK_BYTES = 1 << 20;

export class OutputFile {
  private readonly descriptor: number;
  private readonly chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  private length = 0;

  /** Opens the file at once, so that a bad path shows before a long run. Each chunk of a gzip file is one member. */
  constructor(
    readonly path: string,
    private readonly isGzip = path.endsWith('.gz'),
  ) {
    this.descriptor = accessing('write', path, () => {
      makeFolders(dirname(path));
      return openSync(path, 'w');
    });
  }

  write(content: string | Uint8Array): void {
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    for (let done = 0; done < bytes.length; ) {
      if (this.length === CHUNK_BYTES) this.flush();
      const part = bytes.subarray(done, done + CHUNK_BYTES - this.length);
      this.chunk.set(part, this.length);
      this.length += part.length;
      done += part.length;
    }
  }

  close(): void {
    this.flush();
    accessing('write', this.path, () => closeSync(this.descriptor));
  }

  private flush(): void {
    const bytes = this.chunk.subarray(0, this.length);
    accessing('write', this.path, () =>
      writeFileSync(this.descriptor, this.isGzip ? gzipSync(bytes, { level: 1 }) : bytes),
    );
    this.length = 0;
  }
}
