// Builds a Jasmin or Java source file into a temporary folder, for `liveroot run`.

import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { LaunchError } from '../vm/java-error.js';
import { errorCode } from '../vm/node-host.js';
import { assembleInto } from './asm.js';
import { readClassFile, readUserFile } from './files.js';
import type { Program } from './run.js';

// These modules take milliseconds to load, which a run of class files should not pay.
const load = createRequire(import.meta.url);
const tmpdir = (): string => (load('node:os') as typeof import('node:os')).tmpdir();
const processes = (): typeof import('node:child_process') => load('node:child_process');

export function buildSource(path: string, classPath: readonly string[]): Program {
  const temporaryFolder = mkdtempSync(join(tmpdir(), 'liveroot-'));
  try {
    const mainClass = path.endsWith('.j')
      ? assembleInto(path, temporaryFolder)
      : compile(path, temporaryFolder, classPath);
    return { mainClass, classPath: [temporaryFolder, ...classPath], temporaryFolder };
  } catch (error) {
    rmSync(temporaryFolder, { recursive: true, force: true });
    throw error;
  }
}

/** Returns the main class: the one named as the file is if it has a main method, or else another in the file. */
function compile(path: string, folder: string, classPath: readonly string[]): string {
  runJavac(path, folder, classPath);
  const candidates = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.class'))
    .sort()
    .map((name) => readClassFile(join(folder, name)))
    .filter(({ sourceFile, methods }) => sourceFile === basename(path) && methods.some(({ name }) => name === 'main'));
  const main = candidates.find(({ name }) => basename(name) === basename(path, '.java')) ?? candidates[0];
  if (!main) throw new LaunchError(`no class in ${path} has a main method`);
  return main.name;
}

export function runJavac(path: string, folder: string, classPath: readonly string[]): void {
  readUserFile(path);
  const searched = [...classPath, dirname(path)].join(delimiter);
  const javacArguments = ['-g', '-encoding', 'UTF-8', '-proc:none', '-d', folder, '-cp', searched, resolve(path)];
  const { error, status } = processes().spawnSync('javac', javacArguments, { stdio: ['ignore', 2, 2] });
  if (errorCode(error) === 'ENOENT') {
    throw new LaunchError(`running ${path} needs javac on PATH: install a JDK, or run its class files instead`);
  }
  if (status !== 0) throw new LaunchError(`javac could not compile ${path}${error ? `: ${error.message}` : ''}`);
}
