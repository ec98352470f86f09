// Which library a program gets, and what it is told when there is no JDK to give it.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { conformanceClasses, conformanceTests } from '../support/conformance.js';
import { internals, testMachine } from '../support/machines.js';
import { liveroot, scratchFolder } from '../support/processes.js';
import { lacksJdk } from '../support/tools.js';

const cwd = scratchFolder();
const NO_JDK = { cwd, env: { JAVA_HOME: '', PATH: '' } };

function writeClass(name: string, ...body: string[]) {
  const header = [
    `.class public ${name}`,
    '.super java/lang/Object',
    '.method public static main([Ljava/lang/String;)V',
  ];
  const text = [
    '.bytecode 52.0',
    ...header,
    '.limit stack 2',
    '.limit locals 1',
    ...body,
    'return',
    '.end method',
  ].join('\n');
  writeFileSync(join(cwd, `${name}.class`), internals.writeClass(internals.assemble(text, `${name}.j`)));
}

function fakeJdk(name: string, version: string, image?: string) {
  mkdirSync(join(cwd, name, 'lib'), { recursive: true });
  writeFileSync(join(cwd, name, 'release'), `JAVA_VERSION="${version}"\n`);
  if (image !== undefined) writeFileSync(join(cwd, name, 'lib/modules'), image);
  return name;
}

writeClass('Plain');
writeClass('NeedsClass', 'ldc class java/util/Currency');
writeClass('NeedsMethod', 'invokestatic java/lang/Runtime/version()Ljava/lang/Runtime$Version;');
writeClass('Indirect', 'aload_0', 'invokestatic NeedsMethod/main([Ljava/lang/String;)V');
writeClass('NeedsNative', 'invokestatic interface java/lang/ProcessHandle/current()Ljava/lang/ProcessHandle;');
writeClass('Internal', 'invokestatic jdk/internal/misc/Unsafe/getUnsafe()Ljdk/internal/misc/Unsafe;');

test('a program that the embedded library can serve needs no JDK', async () => {
  expect(await liveroot(['run', 'Plain'], NO_JDK)).toEqual({ status: 0, stdout: '', stderr: '' });
});

test.for([
  [
    'NeedsClass',
    'NeedsClass refers to java.util.Currency, which the embedded class library lacks, and no JDK was found',
  ],
  ['Indirect', "NeedsMethod refers to 'java.lang.Runtime$Version java.lang.Runtime.version()', which the embedded"],
  ['--library jdk Plain', '--library jdk needs a JDK, and no JDK was found'],
  ['--java-home nowhere NeedsClass', 'nowhere is not a JDK'],
  [`--java-home ${fakeJdk('old', '11.0.2')} NeedsClass`, 'the JDK in old is version 11.0.2'],
  [`--java-home ${fakeJdk('bare', '17')} NeedsClass`, 'bare/lib/modules cannot be read'],
  [`--java-home ${fakeJdk('short', '17', 'x')} NeedsClass`, 'short/lib/modules is truncated'],
  [`--java-home ${fakeJdk('junk', '17', 'x'.repeat(99))} NeedsClass`, 'junk/lib/modules is not a module image'],
])('without a usable JDK: %s', async ([line, message]) => {
  const { status, stderr } = await liveroot(['run', ...line.split(' ')], NO_JDK);
  expect(stderr).toContain(message);
  expect(stderr).toContain('--java-home or JAVA_HOME');
  expect(status).toBe(1);
});

describe.skipIf(lacksJdk())('with a JDK', () => {
  test.for([
    ['Plain', 'embedded'],
    ['Indirect', 'jdk'],
  ])('%s gets the %s library', async ([name, library]) => {
    const { status, stderr } = await liveroot(['run', '--stats', `${name}.json`, name], { cwd });
    expect(status, stderr).toBe(0);
    expect(JSON.parse(readFileSync(join(cwd, `${name}.json`), 'utf8')).library).toBe(library);
  });

  test('the conformance suite gets the embedded library', () => {
    const { machine } = testMachine({ classPath: [conformanceClasses], javaHome: 'nowhere' });
    for (const { name } of conformanceTests()) expect(() => internals.chooseLibrary(machine, name)).not.toThrow();
  });

  test.for([
    ['NeedsNative', "java.lang.UnsatisfiedLinkError: 'long java.lang.ProcessHandleImpl.getCurrentPid0()'"],
    ['Internal', 'java.lang.IllegalAccessError: failed to access class jdk.internal.misc.Unsafe'],
  ])('%s is told why it cannot run', async ([name, message]) => {
    const { status, stderr } = await liveroot(['run', name], { cwd });
    expect(stderr).toContain(message);
    expect(status).toBe(1);
  });
});

test.skipIf(lacksJdk())("on the JDK's library, no class comes from the embedded one", () => {
  const { machine, run } = testMachine({ library: 'jdk', classPath: [cwd] });
  expect(run('Plain')).toBe(0);
  const origins = machine.classes.all.flatMap(({ origin }) => (origin.isLibrary && origin.source?.origin) || []);
  expect(origins).toContain('jrt:/java.base/java/lang/Object.class');
  expect(origins.filter((origin) => !origin.startsWith('jrt:'))).toEqual([]);
});
