// The program's file descriptors. They are numbered by the VM, so a program can reach no file that it has not opened,
// and 0 to 2 are the host's three streams. Every operation may throw FileError.

import type { Host } from '../host.js';
import { FileError, type FileStatus, type HostDescriptor, type OpenMode } from '../host-files.js';

const STANDARD_STREAMS = 3;
const TYPE_MASK = 0o170000n;

export const FileType = { directory: 0o040000n, regular: 0o100000n } as const;

export function isOfType({ mode }: FileStatus, type: bigint): boolean {
  return (mode & TYPE_MASK) === type;
}

interface OpenFile {
  readonly host: HostDescriptor;
  readonly appends: boolean;
  /** The host cannot seek, so the position is kept here. A pipe or a device has none. */
  position: number | undefined;
}

export class OpenFiles {
  private readonly files = new Map<number, OpenFile>();

  constructor(private readonly host: Host) {}

  open(path: string, mode: OpenMode, permissions?: number): number {
    const { files } = this.host;
    const host = files.open(path, mode, permissions);
    const position = isOfType(files.status(host), FileType.regular) ? 0 : undefined;
    let descriptor = STANDARD_STREAMS;
    while (this.files.has(descriptor)) descriptor++;
    this.files.set(descriptor, { host, appends: mode.append ?? false, position });
    return descriptor;
  }

  /** Returns 0 at the end. A transfer `at` a position leaves the file's own alone. */
  read(descriptor: number, into: Uint8Array, at?: number): number {
    if (descriptor === 0) return this.host.read(into);
    const file = this.fileOf(descriptor);
    const count = this.host.files.read(file.host, into, at ?? file.position);
    if (at === undefined && file.position !== undefined) file.position += count;
    return count;
  }

  write(descriptor: number, bytes: Uint8Array, at?: number): void {
    if (descriptor === 1 || descriptor === 2) {
      this.host.write(descriptor === 1 ? 'stdout' : 'stderr', bytes);
      return;
    }
    const file = this.fileOf(descriptor);
    const start = file.appends ? undefined : (at ?? file.position);
    for (let done = 0; done < bytes.length; ) {
      done += this.host.files.write(file.host, bytes.subarray(done), start === undefined ? undefined : start + done);
    }
    if (at === undefined && file.position !== undefined) file.position += bytes.length;
  }

  isSeekable(descriptor: number): boolean {
    return descriptor >= STANDARD_STREAMS && this.fileOf(descriptor).position !== undefined;
  }

  positionOf(descriptor: number): number {
    if (!this.isSeekable(descriptor)) throw new FileError('ESPIPE');
    return this.fileOf(descriptor).position ?? 0;
  }

  seek(descriptor: number, position: number): void {
    if (!this.isSeekable(descriptor)) throw new FileError('ESPIPE');
    if (position < 0) throw new FileError('EINVAL');
    this.fileOf(descriptor).position = position;
  }

  sizeOf(descriptor: number): number {
    return this.isSeekable(descriptor) ? Number(this.host.files.status(this.hostOf(descriptor)).size) : 0;
  }

  hostOf(descriptor: number): HostDescriptor {
    return this.fileOf(descriptor).host;
  }

  close(descriptor: number): void {
    if (descriptor < STANDARD_STREAMS) return;
    const host = this.hostOf(descriptor);
    this.files.delete(descriptor);
    this.host.files.close(host);
  }

  closeAll(): void {
    for (const descriptor of this.files.keys()) this.close(descriptor);
  }

  private fileOf(descriptor: number): OpenFile {
    const file = this.files.get(descriptor);
    if (!file) throw new FileError('EBADF');
    return file;
  }
}
