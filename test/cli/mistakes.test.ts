// The usual slips. Each gets one clear line on stderr, never a host stack trace, and the right exit status.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { classFiles, JOIN_SELF, jar, println, program, writeFiles } from '../support/jasmin-programs.js';
import { liveroot, root, scratchFolder } from '../support/processes.js';

const cwd = scratchFolder();
const fine = classFiles(program('Fine'))['Fine.class'];
const fineJar = jar([], program('Fine'));

writeFiles(cwd, {
  ...classFiles(
    program('Fine'),
    '.class public NoMain\n.super java/lang/Object\n',
    program('Deadlock', JOIN_SELF),
    program('Endless', 'Again:', println('ldc "y"'), 'goto Again'),
    program('NeedsClass', 'new java/awt/Frame'),
    program('NeedsMethod', 'invokestatic java/lang/Math/absent()V'),
  ),
  'Uncompiled.java': 'class Uncompiled {}',
  'Bad.j': program('Bad', 'frobnicate'),
  'new/Fine.class': fine.with(7, 99),
  'cut/Fine.class': fine.subarray(0, 40),
  'cut.jar': fineJar.subarray(0, 100),
  'library.jar': fineJar,
});
writeFiles(join(cwd, 'out'), classFiles(program('a/b/Packaged')));

/** The PATH is a folder with no JDK in it. */
const attempt = (line: string) => liveroot(line.split(' '), { cwd, env: { PATH: cwd, CLASSPATH: '' } });

async function expectRefusal(line: string, status: number, message: string) {
  const outcome = await attempt(line);
  expect(outcome.stderr).toContain(message);
  expect(outcome).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^liveroot: .*\n$/) });
}

describe('a usage error has status 2', () => {
  test.for([
    ['frobnicate', "there is no command 'frobnicate'; the commands are run, "],
    ['-cp out Main', 'write liveroot run -cp out Main'],
    ['run', 'run needs a program'],
    ['run -cp', '-cp needs a value'],
    ['run --fast Fine', 'unknown option --fast'],
    ['run -Xmx64q Fine', "-Xmx takes a size such as 512k, 64m or 2g, not '64q'"],
    ['run library.jar', 'write -jar library.jar'],
    ['bench nothing', "there is no bundled program 'nothing'; they are binary-trees, "],
    ['bench nbody -Xms1g', '-Xms is larger than -Xmx, which is 64m for nbody'],
  ])('%s', ([line, message]) => expectRefusal(line, 2, message));
});

describe('any other failure has status 1', () => {
  test.for([
    ['run Absent', 'cannot find the main class Absent in .\n'],
    ['run -cp uot a.b.Packaged', 'uot does not exist'],
    ['run -cp out/a/b Packaged', 'try liveroot run -cp out a.b.Packaged'],
    ['run out/a/b/Packaged', 'try liveroot run -cp out a.b.Packaged'],
    ['run -cp Fine.class Fine', 'the class path takes folders and jars, not the class Fine.class'],
    ['run Uncompiled', 'try liveroot run Uncompiled.java'],
    ['run BinaryTrees', 'the bundled program is called binary-trees'],
    ['run NoMain', "class NoMain has no method 'public static void main(String[] args)'"],
    ['run -cp new Fine', 'new/Fine.class: class file version 99.'],
    ['run -cp cut Fine', 'cut/Fine.class: truncated class file'],
    ['run -jar cut.jar', 'cut.jar: not a jar'],
    ['run -jar out', 'cannot read out: it is a folder'],
    ['run -jar library.jar', 'library.jar has no Main-Class'],
    ['run Uncompiled.java', 'needs javac on PATH'],
    ['run --stats out Fine', 'cannot write out: it is a folder'],
    ['run Deadlock', 'deadlock: no thread can ever run again ("main" is waiting)\n'],
    ['asm Bad.j', 'Bad.j:6:1: '],
    ['disasm library.jar Fine.absent', 'library.jar!/Fine.class has no method absent'],
  ])('%s', ([line, message]) => expectRefusal(line, 1, message));
});

test.for([
  ['NeedsClass', 'NoClassDefFoundError: java/awt/Frame'],
  ['NeedsMethod', "NoSuchMethodError: 'void java.lang.Math.absent()'"],
])('%s is told what the library lacks', async ([name, error]) => {
  const { status, stderr } = await attempt(`run --library embedded ${name}`);
  expect(status).toBe(1);
  expect(stderr.split('\n')).toEqual([
    `Exception in thread "main" java.lang.${error} (not in the embedded class library)`,
    expect.stringContaining(`\tat ${name}.main(`),
    '',
  ]);
});

describe('a closed pipe', () => {
  const start = (...words: string[]) =>
    spawn(process.execPath, [join(root, 'bin/liveroot.cjs'), ...words], { cwd, timeout: 60_000 });

  test('on stdout stops a program that would print for ever', async () => {
    const child = start('run', '-cp', '.', 'Endless');
    let stderr = '';
    child.stderr.on('data', (chunk) => {
      stderr += chunk;
    });
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    expect({ status, stderr }).toEqual({ status: 1, stderr: 'liveroot: cannot write to stdout: the pipe is closed\n' });
  });

  test('on stderr leaves the exit status as it was', async () => {
    const child = start('frobnicate');
    child.stderr.destroy();
    expect(await once(child, 'close')).toEqual([2, null]);
  });
});
