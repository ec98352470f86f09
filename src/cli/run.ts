// `liveroot run`: works out what the program's name stands for, and runs it.

import { basename, resolve, sep } from 'node:path';
import { bundledPrograms } from '../lab/programs.js';
import type { ScratchFolder } from '../lab/scratch-folder.js';
import { readClassFile, writeUserFile } from '../lab/user-files.js';
import { manifestOf, openJar } from '../vm/classes/class-path.js';
import { LaunchError } from '../vm/java-error.js';
import { nodeHost, packagePath } from '../vm/node-host.js';
import { createVm, type Vm } from '../vm/vm.js';
import { classPathOf, type ParsedArguments, parseArguments, UsageError } from './arguments.js';
import { isJasminFile } from './asm.js';
import { adviseOnMainClass } from './main-class-advice.js';
import { buildSource } from './source-programs.js';

export interface Program {
  readonly mainClass: string;
  readonly classPath: readonly string[];
  /** A folder of classes that were made for this run alone. */
  readonly temporaryFolder?: ScratchFolder;
}

export function runCommand(words: readonly string[]): number {
  const parsed = parseArguments(words, { valued: ['-jar', '--stats'], takesVmOptions: true, stopsAtProgram: true });
  const { own, vm: options } = parsed;
  return withProgram('run', parsed, (program, programArguments) => {
    const vm = createVm(
      { siteStats: own.has('--stats') ? 'on' : 'off', ...options, classPath: program.classPath },
      { stdio: 'inherit' },
    );
    const statisticsPath = own.get('--stats');
    const writeStatistics = (): void => {
      if (statisticsPath === undefined) return;
      // These are read first, since gathering the statistics builds every GC map.
      const ofProcess = { runMs: process.uptime() * 1000, peakMemoryBytes: process.resourceUsage().maxRSS * 1024 };
      writeUserFile(statisticsPath, `${JSON.stringify({ ...vm.statistics(), ...ofProcess }, undefined, 2)}\n`);
    };
    // Writing once beforehand shows a bad path before a long run rather than after it.
    writeStatistics();
    try {
      return runWithAdvice(vm, program, programArguments);
    } finally {
      writeStatistics();
    }
  });
}

/** Finds the program that a command line names, and afterwards removes whatever was built for it. */
export function withProgram(
  command: string,
  { own, vm: options, positionals }: ParsedArguments,
  work: (program: Program, programArguments: readonly string[]) => number,
): number {
  const jar = own.get('-jar');
  if (jar === undefined && !positionals[0]) throw new UsageError(`${command} needs a program`);
  const classPath = classPathOf(options);
  const program = jar === undefined ? findProgram(positionals[0], classPath) : programInJar(jar);
  try {
    return work(program, jar === undefined ? positionals.slice(1) : positionals);
  } finally {
    program.temporaryFolder?.remove();
  }
}

export function runWithAdvice(vm: Vm, program: Program, programArguments: readonly string[]): number {
  try {
    return vm.run(program.mainClass, programArguments).exitStatus;
  } catch (error) {
    if (!(error instanceof LaunchError)) throw error;
    const advice = adviseOnMainClass(program);
    throw advice === undefined ? error : new LaunchError(`${error.message}; ${advice}`);
  }
}

export function findProgram(name: string, classPath: readonly string[]): Program {
  if (isJasminFile(name) || name.endsWith('.java')) return buildSource(name, classPath);
  if (name.endsWith('.class')) return programInClassFile(name, classPath);
  if (name.endsWith('.jar')) throw new UsageError(`to run a jar, write -jar ${name}`);
  const bundled = bundledPrograms.find((program) => program.name === name);
  // The user's own class wins over a bundled program of the same name.
  const isShadowed = (): boolean => classPath.some((folder) => nodeHost().kindOfPath(`${folder}/${name}.class`));
  if (!bundled || isShadowed()) return { mainClass: name, classPath };
  return { mainClass: bundled.mainClass, classPath: [packagePath('prebuilt', 'programs')] };
}

/** The class's package says how far above the file the root of its class path is. */
function programInClassFile(path: string, classPath: readonly string[]): Program {
  const { name } = readClassFile(path);
  const expected = `${sep}${name.replaceAll('/', sep)}.class`;
  if (!resolve(path).endsWith(expected)) {
    throw new LaunchError(`${basename(path)} holds the class ${name}, so its path must end in ${expected.slice(1)}`);
  }
  return { mainClass: name, classPath: [resolve(path).slice(0, -expected.length + 1), ...classPath] };
}

function programInJar(path: string): Program {
  const mainClass = manifestOf(openJar(nodeHost(), path), path).get('Main-Class');
  if (!mainClass) {
    throw new LaunchError(`${path} has no Main-Class in its manifest; use -cp ${path} and name the class`);
  }
  return { mainClass: mainClass.trim(), classPath: [path] };
}
