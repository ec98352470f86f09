// `liveroot run` when all goes well: each way to name a program, and what passes in and out of it.

import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  ARGUMENTS,
  COPY_INPUT,
  classFiles,
  exit,
  jar,
  println,
  program,
  property,
  writeFiles,
} from '../support/jasmin-programs.js';
import { execute, liveroot, root, scratchFolder } from '../support/processes.js';
import { lacksJdk } from '../support/tools.js';

const cwd = scratchFolder();
const run = (words: string[], options = {}) => liveroot(['run', ...words], { cwd, env: { CLASSPATH: '' }, ...options });

const echo = (name: string) => program(name, println(ARGUMENTS));
const ASSERTION_STATUS = `ldc class Settings
  invokevirtual java/lang/Class/desiredAssertionStatus()Z
  invokestatic java/lang/String/valueOf(Z)Ljava/lang/String;`;

writeFiles(cwd, {
  ...classFiles(
    echo('Echo'),
    echo('lisp'),
    program('Cat', COPY_INPUT),
    program('Exit', exit(42)),
    program('Throws', 'aconst_null', 'athrow'),
    program('Settings', println(property('sum')), println(property('empty')), println(ASSERTION_STATUS)),
  ),
  'Source.j': echo('some/Source'),
  'app/app.jar': jar(
    ['Main-Class: app.Main', 'Class-Path: lib/absent.jar lib/my%20library.jar'],
    program('app/Main', 'aload_0', 'invokestatic library/Echo/main([Ljava/lang/String;)V'),
  ),
  // This jar leads back to itself by ever longer paths, and the search must still end.
  'app/lib/my library.jar': jar(
    ['Class-Path: ../app.jar ./my%20library.jar ../lib/my%20library.jar'],
    echo('library/Echo'),
  ),
});
writeFiles(join(cwd, 'out'), classFiles(echo('a/b/Packaged')));

describe('the program gets every word after its name', () => {
  test.for([
    ['a class', ['Echo']],
    ['a class in a package', ['-cp', 'out', 'a.b.Packaged']],
    ['a class file', ['out/a/b/Packaged.class']],
    ['a Jasmin file', ['Source.j']],
    ['a jar with a Class-Path', ['-jar', 'app/app.jar']],
    ['a folder of jars', ['-classpath', 'app/lib/*', 'library.Echo']],
    ["a class with a bundled program's name", ['lisp']],
  ] as [string, string[]][])('%s', async ([, words]) => {
    const outcome = await run([...words, '--help', '-Xmx1', 'é 世', '']);
    expect(outcome).toEqual({ status: 0, stdout: '[--help, -Xmx1, é 世, ]\n', stderr: '' });
  });
});

test('CLASSPATH stands in for -cp', async () => {
  expect((await run(['a.b.Packaged'], { env: { CLASSPATH: 'out' } })).stdout).toBe('[]\n');
});

test('a source file leaves nothing behind', async () => {
  const temporary = join(cwd, 'temporary');
  mkdirSync(temporary);
  expect((await run(['Source.j'], { env: { TMPDIR: temporary } })).status).toBe(0);
  expect(readdirSync(temporary)).toEqual([]);
});

test('standard input reaches the program, however long', async () => {
  const input = 'naïve\n'.repeat(30_000);
  expect(await run(['Cat'], { input })).toEqual({ status: 0, stdout: input, stderr: '' });
});

test('-D and -ea', async () => {
  expect((await run(['Settings'])).stdout).toBe('null\nnull\nfalse\n');
  expect((await run(['-Dsum=0', '-Dsum=1+1=2', '-Dempty', '-ea', 'Settings'])).stdout).toBe('1+1=2\n\ntrue\n');
});

test('System.exit gives the status, and the statistics are still written', async () => {
  expect(await run(['--stats=exit.json', 'Exit'])).toEqual({ status: 42, stdout: '', stderr: '' });
  expect(JSON.parse(readFileSync(join(cwd, 'exit.json'), 'utf8')).gc.allocatedBytes).toBeGreaterThan(0);
});

test('an uncaught exception gives a Java stack trace and status 1', async () => {
  const { status, stderr } = await run(['Throws']);
  expect(status).toBe(1);
  expect(stderr.split('\n')).toEqual([
    'Exception in thread "main" java.lang.NullPointerException: Cannot throw exception because "null" is null',
    expect.stringMatching(/^\tat Throws\.main\(/),
    '',
  ]);
});

test('a bundled program, with -verbose:gc and --stats telling the same story', async () => {
  const { status, stdout, stderr } = await run([
    '-verbose:gc',
    '-Xmx4m',
    '--stats',
    'stats.json',
    'binary-trees',
    '1500',
  ]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^archive: 1500 keys/);
  expect(stdout).not.toContain('[gc]');

  const statistics = JSON.parse(readFileSync(join(cwd, 'stats.json'), 'utf8'));
  const numbers = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, expect.any(Number)]));
  expect(statistics).toMatchObject({
    version: 1,
    gc: numbers('minor major compactions allocatedBytes copiedBytes pretenuredBytes ms maxPauseMs'),
    jit: numbers('methods codeBytes mapBytes osrEntries ms'),
    roots: numbers('framesSaved framesRestored'),
  });
  expect(statistics.jit.methods).toBeGreaterThan(0);
  expect(stderr.match(/^\[gc\] (minor|major) /gm)).toHaveLength(statistics.gc.minor + statistics.gc.major);
});

describe.skipIf(lacksJdk())('a Java source file', () => {
  test('is compiled with -g, so that null messages name locals as on HotSpot', async () => {
    const source = join(root, 'test/conformance/language/NullMessages.java');
    await execute('javac', ['-g', '-d', 'named', source], { cwd });
    const { stdout } = await execute('java', ['-XX:-OmitStackTraceInFastThrow', '-cp', 'named', 'NullMessages'], {
      cwd,
    });
    expect(stdout).toContain('because "texts[at]" is null');
    expect(await run([source])).toEqual({ status: 0, stdout, stderr: '' });
  });

  test("that does not compile shows javac's complaint", async () => {
    writeFiles(cwd, { 'Broken.java': 'class Broken { int }' });
    const { status, stdout, stderr } = await run(['Broken.java']);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/Broken\.java:1: error.*\nliveroot: javac could not compile Broken\.java\n$/s);
  });
});
