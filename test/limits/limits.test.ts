// Past each of the limits in docs/limits.md comes one clear line, from a process whose heap and processor time are
// capped. Below them, the work of an analysis grows with the method.

import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/bytecode/assembler.js';
import * as limits from '../../src/bytecode/input-limits.js';
import { Liveness } from '../../src/stackmaps/liveness.js';
import { TypeInference } from '../../src/stackmaps/type-inference.js';
import { jar, program, writeFiles } from '../support/jasmin-programs.js';
import { execute, root, scratchFolder } from '../support/processes.js';
import { classWith, hardMethods, times } from './hard-methods.js';

const cwd = scratchFolder();
const MIB = 2 ** 20;

function capped(line: string, input = '') {
  const command = [process.execPath, '--max-old-space-size=512', join(root, 'bin/liveroot.cjs'), ...line.split(' ')];
  return execute('sh', ['-c', `ulimit -t 60; ${input} exec "$@"`, 'sh', ...command], { cwd, env: { CLASSPATH: '' } });
}

/** The file takes no room on the disk. */
function hollow(name: string, bytes: number) {
  writeFiles(cwd, { [name]: '' });
  truncateSync(join(cwd, name), bytes);
}

const bomb = Buffer.from(zipSync({ 'Bomb.class': new Uint8Array(limits.MAX_CLASS_BYTES + 1) }, { level: 1 }));
const lyingBomb = Buffer.from(bomb);
lyingBomb.writeUInt32LE(100, lyingBomb.lastIndexOf('PK\x01\x02') + 24);
const hundred = Array.from({ length: 101 }, (_, index) => index);

hollow('huge.jar', limits.MAX_ARCHIVE_BYTES + 1);
hollow('Huge.class', limits.MAX_CLASS_BYTES + 1);
hollow('Huge.j', limits.MAX_TEXT_BYTES + 1);
hollow('huge.json', MIB + 1);
writeFiles(cwd, {
  'bomb.jar': bomb,
  'lying.jar': lyingBomb,
  'Line.j': program('Line', `ldc "${'x'.repeat(limits.MAX_LINE_LENGTH)}"`),
  'Lines.j': '\n'.repeat(limits.MAX_TEXT_BYTES),
  'Digits.j': program('Digits', `ldc ${'1'.repeat(500_000)}.x`),
  'Label.j': program('Label', `${'a'.repeat(500_000)}:`, `goto ${'a'.repeat(500_000)}b`),
  'Long.j': program(
    'Long',
    times(30_000, () => 'iinc 1 1'),
  ),
  'Members.j': `.bytecode 55\n.class Members\n${times(200_000, () => '.nestmember M')}`,
  'Interfaces.j': `.class Interfaces\n${times(70_000, (index) => `.implements I${index}`)}`,
  'Frames.j': `.bytecode 50\n${program(
    'Frames',
    `.stack locals${' Top'.repeat(60_000)}`,
    times(999, () => '.stack use locals stack'),
  )}`,
  'Nested.j': `.bytecode 55\n${program('Nested', `ldc ${'dynamic x I { invokestatic A/b()V '.repeat(5000)}`)}`,
  'Tall.j': times(1100, (index) => `.class T${index}\n.super T${index + 1}\n.end class`),
  'Wide.j': classWith('Wide', `.limit locals 5000\n${times(2500, () => 'nop')}\njsr S\nreturn\nS: astore_0\nret 0`),
  'Hard.j': Object.entries(hardMethods)
    .map(([name, make]) => classWith(name, make(1000)))
    .join(''),
  'deep.json': '['.repeat(100_000),
  'crossed.json': JSON.stringify({ vary: { gcStress: hundred, copyReserve: hundred } }),
});

test.for([
  ['run -jar huge.jar', 'huge.jar is larger than the limit of 1024 MiB'],
  ['run Huge', 'Huge.class is larger than the limit of 8 MiB'],
  ['run -cp bomb.jar Bomb', 'cannot read Bomb.class from the archive: it is larger than the limit of 8 MiB'],
  ['disasm lying.jar', 'it does not unpack to 100 bytes'],
  ['asm Huge.j', 'Huge.j is larger than the limit of 32 MiB'],
  ['asm Line.j', 'Line.j:6:1: this line is longer than the limit'],
  ['asm Lines.j', 'Lines.j:4000002:1: the text has more than the limit'],
  ['asm Digits.j', 'Digits.j:6:5: expected a number'],
  ['asm Label.j', 'Label.j:7:6: undefined label'],
  ['asm Long.j', 'method main([Ljava/lang/String;)V: '],
  ['asm Members.j', '200000 classes in one list are more than the limit of 65535'],
  ['asm Interfaces.j', '70000 classes in one list are more than the limit of 65535'],
  ['asm Frames.j', "this method's frames have more than the limit"],
  ['asm Nested.j', 'dynamic constants are nested too deeply'],
  ['run Tall.j', 'java.lang.StackOverflowError: loading T1001'],
  ['run --jsr tag Wide.j', 'the method is too large to rewrite; use --jsr recover'],
  ['run Hard.j', 'the method is too complex'],
  ['experiment huge.json', 'huge.json is larger than the limit of 1 MiB'],
  ['experiment deep.json', 'deep.json:1:33: this is nested deeper than the limit of 32'],
  ['experiment crossed.json', '"vary" makes more than the limit of 10000 combinations'],
])('%s', async ([line, message]) => {
  const outcome = await capped(line);
  expect(outcome.stderr).toContain(message);
  expect(outcome).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/^liveroot: .{1,2000}\n$/) });
});

test('a script that never ends', async () => {
  const stderr = 'liveroot: stdin is larger than the limit of 32 MiB\n';
  expect(await capped('repl', 'yes nop |')).toEqual({ status: 1, stdout: '', stderr });
});

test('every kind of method whose analysis would explode', async () => {
  const { failures } = JSON.parse((await capped('maps Hard.j --summary --json')).stdout);
  expect(failures).toEqual(
    Object.keys(hardMethods).map((name) => ({
      name: `${name}.main([Ljava/lang/String;)V`,
      message: expect.stringContaining('the method is too complex'),
    })),
  );
});

test('a long chain of jars, each of which names the next', async () => {
  for (let index = 0; index < 6000; index++) {
    writeFiles(cwd, { [`chain/${index}.jar`]: jar([`Class-Path: ${index + 1}.jar`]) });
  }
  writeFiles(cwd, { 'chain/6000.jar': jar([], program('Last')) });
  expect(await capped('run -cp chain/0.jar Last')).toEqual({ status: 0, stdout: '', stderr: '' });
});

describe('within the limit', () => {
  function stepsFor(body: string) {
    const owner = assemble(classWith('Sized', body), 'Sized.j');
    const [method] = owner.methods;
    const inference = new TypeInference(owner, method, method.code(), undefined);
    new Liveness(inference, 'apart');
    return inference.budget.spent;
  }

  test.for(Object.entries(hardMethods))('a small method passes: %s', ([, make]) => {
    expect(stepsFor(make(20))).toBeGreaterThan(0);
  });

  test('ten times the loops, handlers and subroutines take about ten times the steps', () => {
    const statement = (index: number) => `
      .catch all from Try${index} to Done${index} using Caught${index}
      Try${index}: ldc "text"
      astore ${1 + (index % 40)}
      aload_0
      arraylength
      ifeq Try${index}
      Done${index}: jsr Finally${index}
      goto Next${index}
      Caught${index}: athrow
      Finally${index}: astore 41
      ret 41
      Next${index}:`;
    expect(stepsFor(times(2000, statement)) / stepsFor(times(200, statement))).toBeLessThan(11);
  });
});

test('the manual gives each limit on inputs', () => {
  const page = readFileSync(join(root, 'docs/limits.md'), 'utf8');
  for (const [name, value] of Object.entries(limits)) {
    if (typeof value !== 'number') continue;
    expect(page).toContain(name.endsWith('BYTES') ? `${value / MIB} MiB` : value.toLocaleString('en-US'));
  }
});
