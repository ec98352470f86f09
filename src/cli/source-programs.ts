// Builds a Jasmin or Java source file into a temporary folder, for `liveroot run`.

import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { ScratchFolder } from '../lab/scratch-folder.js';
import { readClassFile, readUserText } from '../lab/user-files.js';
import { LaunchError } from '../vm/java-error.js';
import { errorCode } from '../vm/node-host.js';
import { assembleInto, isJasminFile } from './asm.js';
import type { Program } from './run.js';

/** This module takes milliseconds to load, which a run of class files should not pay. */
const processes = (): typeof import('node:child_process') => createRequire(import.meta.url)('node:child_process');

export function buildSource(path: string, classPath: readonly string[]): Program {
  const temporaryFolder = new ScratchFolder();
  const folder = temporaryFolder.path;
  try {
    const mainClass = isJasminFile(path) ? assembleInto(path, folder) : compile(path, folder, classPath);
    return { mainClass, classPath: [folder, ...classPath], temporaryFolder };
  } catch (error) {
    temporaryFolder.remove();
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
  // This is only to refuse a file that is missing or is not text, before javac does so less clearly.
  readUserText(path);
  const searched = [...classPath, dirname(path)].join(delimiter);
  const javacArguments = ['-g', '-encoding', 'UTF-8', '-proc:none', '-d', folder, '-cp', searched, resolve(path)];
  const { error, status } = processes().spawnSync('javac', javacArguments, { stdio: ['ignore', 2, 2] });
  if (errorCode(error) === 'ENOENT') {
    throw new LaunchError(`running ${path} needs javac on PATH: install a JDK, or run its class files instead`);
  }
  if (status !== 0) throw new LaunchError(`javac could not compile ${path}${error ? `: ${error.message}` : ''}`);
}
