// Files as people and their tools save them. Each gives the clean file's result, or a line that names the cause.

import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readConfig } from '../../src/lab/experiments/config.js';
import { zip64 } from '../support/containers.js';
import { classFiles, jar, println, program, writeFiles } from '../support/jasmin-programs.js';
import { execute, liveroot, scratchFolder } from '../support/processes.js';
import { lacksJdk } from '../support/tools.js';

const cwd = join(scratchFolder(), 'my files é');
const says = (text: string, name = 'Main') => program(name, println(`ldc "${text}"`));
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');

const savings: [string, (text: string) => string | Buffer][] = [
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16LE', utf16],
  ['UTF-16BE', (text) => utf16(text).swap16()],
  ['CRLF, tabs and no final newline', (text) => text.trimEnd().replace(/^ */gm, '\t').replaceAll('\n', '\r\n')],
];

test.for(savings)('Jasmin in capitals, with a name that is not ASCII, and %s', async ([name, save]) => {
  const source = says('naïve 世', 'Größe').replace(/\.method|getstatic|ldc|return/g, (word) => word.toUpperCase());
  writeFiles(cwd, { [`${name}.J`]: save(source) });
  expect(await liveroot(['run', `${name}.J`], { cwd })).toEqual({ status: 0, stdout: 'naïve 世\n', stderr: '' });
});

describe('a config file', () => {
  const clean = '{\n  "title": "Größe",\n  "programs": ["lisp 3"]\n}\n';
  const read = (content: string | Buffer) => {
    writeFiles(cwd, { 'saved.json': content });
    return readConfig(join(cwd, 'saved.json'));
  };
  const commented = (text: string) => `// Mine\n${text.replace(']', ', /* later */],')}`;

  test.for([...savings, ['comments and trailing commas', commented]] as typeof savings)('with %s', ([, save]) => {
    expect(read(save(clean))).toMatchObject({ experiment: { title: 'Größe' }, programs: [['lisp', '3']] });
  });

  test.for([
    [Buffer.from(clean, 'latin1'), 'saved.json: the text is not valid UTF-8 at line 2, column 15'],
    [clean.replace('"title"', '“title”'), 'saved.json:2:3: this is not JSON: text must be in straight double quotes'],
    [clean.replace(',', ''), 'saved.json:3:3: this is not JSON: expected a comma'],
    [clean.replace('lisp', 'C:\\Users'), 'write \\\\ for a backslash'],
    [clean.replace('title', 'programs'), 'saved.json:3:3: the key "programs" is given twice'],
  ])('is refused with its cause: %#', ([content, message]) => {
    expect(() => read(content)).toThrow(message);
  });
});

describe('a jar', () => {
  const manifest = (...lines: string[]) => ({ 'META-INF/MANIFEST.MF': Buffer.from([...lines, ''].join('\r\n')) });
  const plain = { ...manifest('Main-Class: Main'), ...classFiles(says('base')) };
  const versions = Object.fromEntries(
    [7, 9, 17, 11, 21].map((n) => [
      `META-INF/versions/${n}/Main.class`,
      classFiles(says(`release ${n}`))['Main.class'],
    ]),
  );
  const script = Buffer.from('#!/bin/sh\nexec java -jar "$0" "$@"\n');
  const jars: [string, Uint8Array, string][] = [
    ['Zip64', zip64(plain), 'base'],
    ['a launch script', Buffer.concat([script, zipSync(plain)]), 'base'],
    ['a Class-Path', jar(['Main-Class: Main', 'Class-Path: lib%20é/', '  other.jar']), 'library'],
    [
      'versions',
      zipSync({ ...plain, ...versions, ...manifest('Main-Class: Main', 'Multi-Release: true') }),
      'release 17',
    ],
    ['versions that it does not declare', zipSync({ ...plain, ...versions }), 'base'],
  ];
  writeFiles(cwd, Object.fromEntries(jars.map(([name, bytes]) => [`${name}.jar`, bytes])));
  writeFiles(join(cwd, 'lib é'), classFiles(says('library')));

  test.for(jars)('with %s', async ([name, , text]) => {
    const outcome = await liveroot(['run', '-jar', `${name}.jar`], { cwd });
    expect(outcome).toEqual({ status: 0, stdout: `${text}\n`, stderr: '' });
  });

  test.skipIf(lacksJdk()).for(jars)('with %s means the same to HotSpot', async ([name, , text]) => {
    const { stdout } = await execute('java', ['-cp', `${name}.jar`, 'Main'], { cwd, env: { LC_ALL: 'C.UTF-8' } });
    expect(stdout).toBe(`${text}\n`);
  });

  test('with versions is disassembled as it would run', async () => {
    expect((await liveroot(['disasm', 'versions.jar'], { cwd })).stdout.match(/ldc .*/g)).toEqual(['ldc "release 17"']);
  });

  test('is found through folder/* by an experiment too', async () => {
    writeFiles(cwd, { 'jars/only.JAR': zipSync(plain) });
    const { status, stdout } = await liveroot(['experiment', 'roots', 'Main', '-cp', 'jars/*', '--plan'], { cwd });
    expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining('jars/only.JAR') });
  });
});
