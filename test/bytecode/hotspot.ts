// Compiles the fixtures with javac and runs class models on HotSpot, the oracle for these tests.

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ClassFile } from '../../src/bytecode/class-model.js';
import { readClass } from '../../src/bytecode/class-reader.js';
import { writeClass } from '../../src/bytecode/class-writer.js';

export const JDK_TIMEOUT = 120_000;
const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

export function fixture(name: string): string {
  return fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
}

function inScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'liveroot-bytecode-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Returns the bytes of each class that javac writes. */
export function compile(source: string, release: number): Uint8Array[] {
  return inScratchFolder((folder) => {
    const options = [...QUICK_START.map((flag) => `-J${flag}`), '-g', '--release', `${release}`, '-d', folder];
    execFileSync('javac', [...options, fixture(source)], { stdio: 'pipe' });
    return readdirSync(folder).map((name) => readFileSync(join(folder, name)));
  });
}

/** Returns what the program prints, and throws if it fails. Files are named by their paths. */
function runFiles(files: Iterable<[string, Uint8Array]>, main: string): string {
  return inScratchFolder((folder) => {
    for (const [path, bytes] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), bytes);
    }
    const options = { cwd: folder, encoding: 'utf8', stdio: 'pipe' } as const;
    return execFileSync('java', [...QUICK_START, '-cp', '.', main], options).replaceAll('\r\n', '\n');
  });
}

export function classFiles(classes: readonly (ClassFile | Uint8Array)[]): [string, Uint8Array][] {
  return classes.map((item) =>
    item instanceof Uint8Array ? [`${readClass(item).name}.class`, item] : [`${item.name}.class`, writeClass(item)],
  );
}

export function run(classes: readonly (ClassFile | Uint8Array)[], main: string): string {
  return runFiles(classFiles(classes), main);
}
