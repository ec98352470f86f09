// Gives the same text to our assembler and to Debian's jasmin, which is Sable's.

import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/bytecode/assembler.js';
import type { ClassFile } from '../../src/bytecode/class-model.js';
import { readClass } from '../../src/bytecode/class-reader.js';
import { Batch } from '../campaign/batch.js';
import { conformanceSources } from '../support/conformance.js';
import { writeFiles } from '../support/jasmin-programs.js';
import { scratchFolder } from '../support/processes.js';
import { lacks, lacksJdk, onPath } from '../support/tools.js';
import { JDK_TIMEOUT, run } from './hotspot.js';

const PROGRAMS = process.env.LIVEROOT_LONG_TESTS ? 500 : 20;
const scratch = scratchFolder();

/** The sources are by class name, and so are the results. */
function assembleWithSable(label: string, sources: Record<string, string>) {
  const [cwd, out] = [join(scratch, label), join(scratch, label, 'classes')];
  const files = Object.fromEntries(Object.entries(sources).map(([name, text]) => [`${name}.j`, text]));
  writeFiles(cwd, files);
  mkdirSync(out);
  execFileSync('jasmin', ['-d', out, ...Object.keys(files)], { cwd, stdio: 'pipe' });
  // It reports success even if it refuses a file.
  expect(readdirSync(out).sort()).toEqual(
    Object.keys(sources)
      .map((name) => `${name}.class`)
      .sort(),
  );
  return Object.keys(sources).map((name) => readFileSync(join(out, `${name}.class`)));
}

/** What the methods do, whichever of an instruction's encodings was chosen. */
function codeOf({ methods }: ClassFile) {
  return methods.map(({ access, name, descriptor, code }) => {
    const { instructions = [], handlers = [] } = code?.() ?? {};
    return {
      access,
      name,
      descriptor,
      handlers,
      instructions: instructions.map((each) => ({ ...each, written: 0, pc: 0 })),
    };
  });
}

describe.skipIf(lacksJdk() || lacks('jasmin-sable', onPath('jasmin')))(
  "Sable's jasmin",
  { timeout: JDK_TIMEOUT },
  () => {
    test('generated programs print the same on HotSpot', () => {
      // It takes one class to a file, and does not compute limits.
      const texts = new Batch(1, PROGRAMS)
        .source()
        .replace(/^(\.method (?!.*abstract).*)$/gm, '$1\n.limit stack 100')
        .replace('.limit stack 100', '$&\n.limit locals 1')
        .split('.end class\n')
        .filter(Boolean)
        .map((text) => text.trimStart());
      const ours = texts.map((text) => assemble(text, 'Test.j'));
      const theirs = assembleWithSable('generated', Object.fromEntries(ours.map(({ name }, at) => [name, texts[at]])));
      const output = run(ours, 'Main');
      expect(output.trim().split('\n')).toHaveLength(PROGRAMS);
      expect(run(theirs, 'Main')).toBe(output);
    });

    test("the conformance suite's opcode programs get the same instructions and handlers", () => {
      const paths = conformanceSources('.j').filter((path) => path.includes('opcodes'));
      expect(paths.length).toBeGreaterThan(5);
      const sources = Object.fromEntries(paths.map((path) => [basename(path, '.j'), readFileSync(path, 'utf8')]));
      const theirs = assembleWithSable('conformance', sources).map((bytes) => codeOf(readClass(bytes)));
      expect(Object.values(sources).map((text) => codeOf(assemble(text, 'Test.j')))).toEqual(theirs);
    });
  },
);
