// The sound files that a campaign damages. Its classes come from small conformance programs that only compute and print.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ClassFile } from '../../src/bytecode/class-model.js';
import { readClass } from '../../src/bytecode/class-reader.js';
import { disassemble } from '../../src/bytecode/disassembler.js';
import { packagePath } from '../../src/vm/node-host.js';
import { conformanceClasses } from '../support/conformance.js';
import { runBriefly, type Sandbox } from './sandbox.js';

const PROGRAMS = [
  ...['Subroutines', 'SubroutineSlots', 'UnstructuredFlow', 'StackShuffles', 'LocalSlots', 'Switches', 'Narrowing'],
  ...['ArrayOpcodes', 'FieldsAndCalls', 'TypeChecks', 'ExceptionFlow', 'TryWithResources', 'MonitorMisuse'],
  ...['DefaultMethods', 'NestmatesAndSuper', 'PackageOverriding', 'InitialisationOrder'],
  ...['Lambdas', 'RecordMethods', 'Concatenation', 'StringAndEnumSwitch'],
];

/** Between them, these use all of the assembler's syntax. */
const JASMIN_FILES = ['bytecode/fixtures/Syntax.j', 'bytecode/fixtures/Switches.j', 'jdk/programs/Sites.j'];

export interface ClassSeed {
  /** A program that loads the class. */
  mainClass: string;
  bytes: Uint8Array;
  file: ClassFile;
  text: string;
}

/** For each program, the classes that it loads. */
export function classSeeds(sandbox: Sandbox): ClassSeed[][] {
  return PROGRAMS.map((mainClass) => {
    const machine = sandbox.machine({ interpretOnly: true });
    runBriefly(machine, mainClass);
    const loaded = machine.classes.all.filter(({ origin }) => origin.source && !origin.isLibrary);
    return loaded.map(({ name }) => {
      const bytes = readFileSync(join(conformanceClasses, `${name}.class`));
      const file = readClass(bytes);
      return { mainClass, bytes, file, text: disassemble(file) };
    });
  });
}

export function jasminSeeds() {
  return JASMIN_FILES.map((name) => readFileSync(packagePath('test', name), 'utf8'));
}

export function configSeeds() {
  const everything = {
    title: 'Everything',
    programs: ['lisp 3', ['Main.java', 'a b']],
    options: { '-Xmx': '64m', '-D': { name: 'value' }, classPath: ['classes'], without: ['inlining'], '-ea': true },
    vary: { '--gc': ['gencc', 'appel'], copyReserve: [10, '20%'], '-Xint': [true, false] },
    runs: 2,
    timeout: 1.5,
    metrics: ['ms', 'gc.minor'],
    checkOutput: false,
  };
  const documented = /```json\n(.*?)```/s.exec(readFileSync(packagePath('docs', 'experiments.md'), 'utf8'));
  return [JSON.stringify(everything, undefined, 2), documented?.[1] ?? ''];
}
