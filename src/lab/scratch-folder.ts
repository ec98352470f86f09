// Temporary folders, which are removed when their work is done.

import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { accessing } from '../vm/node-host.js';

// `os` and `child_process` take milliseconds to load, which a run of class files should not pay.
const load = createRequire(import.meta.url);

export class ScratchFolder {
  readonly path: string;
  private dismissJanitor: (() => void) | undefined;

  constructor() {
    const parent = (load('node:os') as typeof import('node:os')).tmpdir();
    this.path = accessing('write', `a temporary folder in ${parent}`, () =>
      realpathSync(mkdtempSync(join(parent, 'liveroot-'))),
    );
  }

  /**
   * Has the folder removed even if this process is killed. Node cannot handle a signal while a VM runs, so a shell in
   * a session of its own waits for the pipe from this process to close.
   */
  removeOnKill(): void {
    const { spawn } = load('node:child_process') as typeof import('node:child_process');
    const words = ['-c', 'read -r line; command -p rm -rf -- "$1"', 'liveroot', this.path];
    const janitor = spawn('/bin/sh', words, { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
    // Where there is no such shell, the folder outlives only a process that is killed.
    janitor.on('error', () => {});
    janitor.unref();
    this.dismissJanitor = () => janitor.kill();
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true });
    this.dismissJanitor?.();
  }
}

export function withScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = new ScratchFolder();
  try {
    return work(folder.path);
  } finally {
    folder.remove();
  }
}
