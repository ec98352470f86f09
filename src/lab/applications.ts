// The registry of real applications: Debian's jars, unmodified, which run on the JDK's library. Each is run in a folder
// of its own, and its result is its standard output and the files that the folder then holds.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { assemble } from '../bytecode/assembler.js';
import { writeClass } from '../bytecode/class-writer.js';
import { packagePath } from '../vm/node-host.js';
import {
  antlrGrammar,
  beanShellScript,
  cupGrammar,
  jasminSource,
  prose,
  roundTripSource,
  satProblem,
  scannerSpecification,
} from './application-inputs.js';
import { writeUserFile } from './user-files.js';

export type ApplicationSize = 'tiny' | 'quick' | 'full';
type Files = Readonly<Record<string, string | Uint8Array>>;

export interface Application {
  readonly name: string;
  readonly debianPackage: string;
  readonly summary: string;
  /** In /usr/share/java. */
  readonly jars: readonly string[];
  readonly mainClass: string;
  readonly arguments: readonly string[];
  /** `tiny` is for runs under GC stress, and `full` takes HotSpot a few seconds. */
  readonly sizes: Readonly<Record<ApplicationSize, number>>;
  inputs(size: number): Files;
  /** The exit status of a good run, if that is not 0. */
  readonly status?: number;
  /** Matches the times and dates in its output. */
  readonly varying?: RegExp;
}

const JAR_FOLDER = '/usr/share/java';

/** The bundled programs' sources, smallest first, with the one that they all need. Further copies go into packages. */
function bundledSources(count: number): Files {
  const read = (name: string): [string, string] => [name, readFileSync(packagePath('programs', name), 'utf8')];
  const others = readdirSync(packagePath('programs')).filter((name) => /(?<!^Benchmark)\.java$/.test(name));
  const bySize = others.map(read).sort(([, first], [, second]) => first.length - second.length);
  const files: Record<string, string> = {};
  for (let copy = 0; copy * bySize.length < count; copy++) {
    for (const [name, text] of [read('Benchmark.java'), ...bySize.slice(0, count - copy * bySize.length)]) {
      if (copy === 0) files[name] = text;
      else files[`copy${copy}/${name}`] = `package copy${copy}; ${text}`;
    }
  }
  return files;
}

export const applications: readonly Application[] = [
  {
    name: 'jlex',
    debianPackage: 'jlex',
    summary: 'JLex builds and minimises the automaton of a scanner',
    jars: ['JLex.jar'],
    mainClass: 'JLex.Main',
    arguments: ['scanner.lex'],
    sizes: { tiny: 20, quick: 150, full: 200 },
    inputs: (size) => ({ 'scanner.lex': scannerSpecification(size) }),
  },
  {
    name: 'cup',
    debianPackage: 'cup',
    summary: 'CUP builds the LALR tables of a grammar',
    jars: ['cup.jar'],
    mainClass: 'java_cup.Main',
    arguments: ['-nosummary', 'grammar.cup'],
    sizes: { tiny: 6, quick: 40, full: 200 },
    inputs: (size) => ({ 'grammar.cup': cupGrammar(size) }),
    varying: /\w{3} \w{3} \d\d \d\d:\d\d:\d\d \w+ \d{4}/g,
  },
  {
    name: 'jflex',
    debianPackage: 'jflex',
    summary: 'JFlex builds and minimises the automaton of a scanner',
    jars: ['jflex.jar'],
    mainClass: 'jflex.Main',
    arguments: ['scanner.flex'],
    sizes: { tiny: 20, quick: 400, full: 2600 },
    inputs: (size) => ({ 'scanner.flex': scannerSpecification(size) }),
  },
  {
    name: 'antlr',
    debianPackage: 'antlr',
    summary: 'ANTLR 2 analyses an LL(k) grammar and writes its parser and lexer',
    jars: ['antlr.jar'],
    mainClass: 'antlr.Tool',
    arguments: ['levels.g'],
    sizes: { tiny: 6, quick: 60, full: 5000 },
    inputs: (size) => ({ 'levels.g': antlrGrammar(size) }),
  },
  {
    name: 'jasmin',
    debianPackage: 'jasmin-sable',
    summary: 'Jasmin assembles a large class',
    jars: ['jasmin-sable.jar', 'cup.jar'],
    mainClass: 'jasmin.Main',
    arguments: ['Generated.j'],
    sizes: { tiny: 20, quick: 600, full: 4200 },
    inputs: (size) => ({ 'Generated.j': jasminSource(size) }),
  },
  {
    name: 'sat4j',
    debianPackage: 'sat4j',
    summary: 'Sat4j solves a random 3-SAT problem',
    jars: ['org.ow2.sat4j.core.jar'],
    mainClass: 'org.sat4j.BasicLauncher',
    arguments: ['problem.cnf'],
    sizes: { tiny: 60, quick: 200, full: 300 },
    inputs: (size) => ({ 'problem.cnf': satProblem(size) }),
    status: 10,
    // Of its comments, only the counts of the search are kept.
    varying: /^c (?!(starts|conflicts|decisions|propagations|inspects|learnt)\b).*\n/gm,
  },
  {
    name: 'jzlib',
    debianPackage: 'libjzlib-java',
    summary: 'JZlib compresses text and expands it again',
    jars: ['jzlib.jar'],
    mainClass: 'RoundTrip',
    arguments: [],
    sizes: { tiny: 40, quick: 2000, full: 50_000 },
    inputs: (size) => ({
      text: prose(size),
      'RoundTrip.class': writeClass(assemble(roundTripSource(), 'RoundTrip.j')),
    }),
  },
  {
    name: 'bsh',
    debianPackage: 'libbsh-java',
    summary: 'BeanShell interprets a script, through reflection, proxies and a class loader',
    jars: ['bsh.jar'],
    mainClass: 'bsh.Interpreter',
    arguments: ['collatz.bsh'],
    sizes: { tiny: 20, quick: 600, full: 22_000 },
    inputs: (size) => ({ 'collatz.bsh': beanShellScript(size) }),
  },
  {
    name: 'ecj',
    debianPackage: 'ecj',
    summary: "The Eclipse compiler compiles Liveroot's bundled programs",
    jars: ['eclipse-jdt-core.jar'],
    mainClass: 'org.eclipse.jdt.internal.compiler.batch.Main',
    arguments: ['-17', '-nowarn', '-proc:none', '-d', 'classes', '.'],
    sizes: { tiny: 1, quick: 18, full: 108 },
    inputs: bundledSources,
  },
];

/** A value for `-Xmx` that suits them all. */
export const APPLICATION_HEAP = '256m';

export function jarsOf({ jars }: Application): string[] {
  return jars.map((jar) => join(JAR_FOLDER, jar));
}

export function isInstalled(application: Application): boolean {
  return jarsOf(application).every((jar) => existsSync(jar));
}

/** Writes the inputs, and returns the words that follow `java` or `liveroot run` in that folder. */
export function prepareApplication(application: Application, size: ApplicationSize, folder: string): string[] {
  for (const [name, content] of Object.entries(application.inputs(application.sizes[size]))) {
    writeUserFile(join(folder, name), content);
  }
  const classPath = [...jarsOf(application), '.'];
  return ['-cp', classPath.join(':'), application.mainClass, ...application.arguments];
}

/** What two runs must agree on. Files are given as Latin-1 text, so that any bytes compare exactly. */
export function resultOf({ varying }: Application, folder: string, stdout: string): Record<string, string> {
  const steady = (text: string): string => (varying ? text.replace(varying, '') : text).replaceAll(folder, '.');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  const contents = files.map((name) => [name, steady(readFileSync(join(folder, name), 'latin1'))]);
  return Object.fromEntries([['standard output', steady(stdout)], ...contents]);
}
