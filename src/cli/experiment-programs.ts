// Works out what the programs that are named for an experiment stand for.

import { readFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import type { Experiment } from '../lab/experiments/experiment.js';
import type { Subject } from '../lab/experiments/results.js';
import { applicationSubject, bundledSubject, corpusSubject, fingerprintOf } from '../lab/experiments/subjects.js';
import { type BundledProgram, bundledPrograms } from '../lab/programs.js';
import type { ScratchFolder } from '../lab/scratch-folder.js';
import { classFilesIn } from '../lab/stored-classes.js';
import { writeUserFile } from '../lab/user-files.js';
import { ClassPath, jarsMatching, manifestOf, openJar } from '../vm/classes/class-path.js';
import { nodeHost, packagePath } from '../vm/node-host.js';
import { applicationsNamed } from './application-names.js';
import { UsageError } from './arguments.js';
import { isJasminFile } from './asm.js';
import { findProgram } from './run.js';

export const SIZES = ['tiny', 'quick', 'full'] as const;

export interface ProgramRequest {
  /** Each is a program's name and its arguments. If there are none, each experiment has its own. */
  readonly named: readonly (readonly string[])[];
  /** The folder that their paths start from. */
  readonly base: string;
  readonly classPath: readonly string[] | undefined;
  readonly size: (typeof SIZES)[number];
  readonly isQuick: boolean;
  /** The output folder, which keeps what is compiled from source, where a planned job can find it. */
  readonly folder: string;
}

/** The folders of prebuilt/ that can be analysed as a whole. */
const CORPORA = new Map([
  ['bundled', 'programs'],
  ['classlib', 'classlib'],
]);

/** Gives each experiment its subjects. */
export function subjectsFor(experiments: readonly Experiment[], request: ProgramRequest): Subject[][] {
  const own = new Map<readonly string[], Subject[]>();
  for (const words of request.named) {
    if (bundledNamed(words[0])) continue;
    const size = request.size === 'tiny' ? 'tiny' : 'quick';
    const suite = words.length === 1 ? applicationsNamed(words[0]) : undefined;
    own.set(words, suite?.map((each) => applicationSubject(each, size)) ?? [ownSubject(words, request)]);
  }
  return experiments.map((experiment) => {
    const usual = experiment.programs[request.isQuick ? 'quick' : 'full'] ?? bundledPrograms.map(({ name }) => name);
    const named = request.named.length > 0 ? request.named : usual.map((name) => [name]);
    const subjects = named.flatMap((words) => own.get(words) ?? builtInSubject(words, experiment, request));
    for (const [index, { name, mainClass }] of subjects.entries()) {
      if (subjects.findIndex((other) => other.name === name) < index) throw new UsageError(`${name} is named twice`);
      if (mainClass === undefined && !experiment.takesLibraries) {
        throw new UsageError(`${name} has no main class, so only map-size and jsr can take it`);
      }
    }
    return subjects;
  });
}

function bundledNamed(name: string): BundledProgram | string | undefined {
  return bundledPrograms.find((program) => program.name === name) ?? CORPORA.get(name);
}

function builtInSubject(words: readonly string[], { isSlow }: Experiment, { size }: ProgramRequest): Subject {
  const [name, ...given] = words;
  const program = bundledNamed(name) as BundledProgram | string;
  if (typeof program === 'string') return corpusSubject(name, packagePath('prebuilt', program));
  const { tiny, quick } = program.sizes;
  const sizes = isSlow ? { tiny, quick: Math.ceil(quick / 4), full: quick } : program.sizes;
  return { ...bundledSubject(program, given.length > 0 ? given : [String(sizes[size])]), name: words.join(' ') };
}

function ownSubject([target, ...words]: readonly string[], request: ProgramRequest): Subject {
  const path = resolve(request.base, target);
  const name = [target, ...words].join(' ');
  const subject = (mainClass: string | undefined, entries: readonly string[]): Subject => {
    const classPath = entries.map((entry) => resolve(entry));
    return { name, mainClass, arguments: words, classPath, options: {}, fingerprint: fingerprintOf(classPath) };
  };
  const given = (request.classPath ?? []).flatMap((entry) =>
    basename(entry) === '*' ? jarsMatching(nodeHost(), entry) : entry,
  );
  if (target.endsWith('.jar')) {
    return subject(manifestOf(openJar(nodeHost(), path), path).get('Main-Class')?.trim(), [path, ...given]);
  }
  if (isJasminFile(target) || /\.(java|class)$/.test(target)) {
    const { mainClass, classPath, temporaryFolder } = findProgram(path, given);
    return subject(mainClass, temporaryFolder ? [keep(temporaryFolder, path, request.folder), ...given] : classPath);
  }
  const classPath = request.classPath ? given : [request.base];
  if (new ClassPath(nodeHost(), classPath).find(target.replaceAll('.', '/'))) return subject(target, classPath);
  if (nodeHost().kindOfPath(path)) return subject(undefined, [path]);
  const bundled = bundledPrograms.map((program) => program.name).join(', ');
  throw new UsageError(`'${target}' is no file, no class in ${classPath.join(', ')}, and none of ${bundled}`);
}

function keep(temporaryFolder: ScratchFolder, source: string, folder: string): string {
  const { path } = temporaryFolder;
  const kept = join(folder, '.classes', `${basename(source)}-${fingerprintOf([path])}`);
  try {
    for (const file of classFilesIn(path)) writeUserFile(join(kept, relative(path, file)), readFileSync(file));
    return kept;
  } finally {
    temporaryFolder.remove();
  }
}
