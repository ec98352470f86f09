// Temporary folders, which are removed when their work is done, or when this process is killed.

import type { ChildProcess } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { accessing } from '../vm/node-host.js';

// `os` and `child_process` take milliseconds to load, which a run of class files should not pay.
const load = createRequire(import.meta.url);

/** A child that got the same signal may still be writing, so a removal that fails is tried again. */
const JANITOR = 'read -r line; command -p rm -rf -- "$1" || { command -p sleep 1; command -p rm -rf -- "$1"; }';

/**
 * Node cannot handle a signal while a VM or a timed child runs, so a shell in a session of its own waits for the pipe
 * from this process to close. Nor can Node reap that shell until then, so a long series of runs should share a folder.
 */
export class ScratchFolder {
  readonly path: string;
  private readonly janitor: ChildProcess;

  constructor() {
    const { spawn } = load('node:child_process') as typeof import('node:child_process');
    this.path = makeFolderIn((load('node:os') as typeof import('node:os')).tmpdir());
    const words = ['-c', JANITOR, 'liveroot', this.path];
    this.janitor = spawn('/bin/sh', words, { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
    // Where there is no such shell, the folder outlives only a process that is killed.
    this.janitor.on('error', () => {});
    this.janitor.unref();
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true });
    this.janitor.kill();
  }
}

function makeFolderIn(parent: string): string {
  return accessing('write', `a temporary folder in ${parent}`, () =>
    realpathSync(mkdtempSync(join(parent, 'liveroot-'))),
  );
}

export function withScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = new ScratchFolder();
  try {
    return work(folder.path);
  } finally {
    folder.remove();
  }
}

/** Gives one run of a series an empty folder, inside their scratch folder. */
export function withSubfolder<Result>(scratch: string, work: (folder: string) => Result): Result {
  const folder = makeFolderIn(scratch);
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
