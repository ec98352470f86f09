// Files that are written a piece at a time, so that nothing large is ever held in memory. Until it is whole, each has
// `.partial` after its name, and what it is to replace is left alone.

import { closeSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { accessing } from '../../vm/node-host.js';
import { prepareToReplace } from '../user-files.js';

const CHUNK_BYTES = 1 << 20;

export class OutputFile {
  private descriptor: number | undefined;
  private draft: string | undefined;
  private readonly chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  private length = 0;

  /** Each chunk of a gzip file is one member. */
  constructor(
    private readonly path: string,
    private readonly isGzip = path.endsWith('.gz'),
  ) {}

  open(): void {
    accessing('write', this.path, () => {
      const old = prepareToReplace(this.path);
      const draft = old === 'in place' ? undefined : `${this.path}.partial`;
      this.descriptor = openSync(draft ?? this.path, 'w', old === 'in place' ? undefined : old?.mode);
      this.draft = draft;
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

  finish(): void {
    this.flush();
    accessing('write', this.path, () => {
      if (this.draft !== undefined) renameSync(this.draft, this.path);
    });
    this.draft = undefined;
  }

  /** Removes what has been written, unless it was finished. */
  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    if (this.draft !== undefined) rmSync(this.draft, { force: true });
  }

  private flush(): void {
    const bytes = this.chunk.subarray(0, this.length);
    const stored = this.isGzip ? gzipSync(bytes, { level: 1 }) : bytes;
    accessing('write', this.path, () => writeFileSync(this.descriptor as number, stored));
    this.length = 0;
  }
}
