// Runs the built command, or any other, and collects what it does.

import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export function execute(
  command: string,
  words: string[],
  options: { cwd?: string; input?: string; env?: object; timeout?: number } = {},
) {
  return new Promise<Outcome>((resolve, reject) => {
    // Extra certificates are of no use here, and Node takes longer to read them than to start.
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...options.env };
    const child = spawn(command, words, { cwd: options.cwd, env, timeout: options.timeout ?? 110_000 });
    const output = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
    child.stdout.on('data', (chunk) => output.stdout.push(chunk));
    child.stderr.on('data', (chunk) => output.stderr.push(chunk));
    child.stdin.end(options.input);
    child.on('error', reject);
    child.on('close', (status) =>
      resolve({
        status,
        stdout: Buffer.concat(output.stdout).toString(),
        stderr: Buffer.concat(output.stderr).toString(),
      }),
    );
  });
}

export function liveroot(words: string[], options: Parameters<typeof execute>[2] = {}) {
  return execute(process.execPath, [join(root, 'bin/liveroot.cjs'), ...words], options);
}

/** A folder that is removed when the test file is done. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'liveroot-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
