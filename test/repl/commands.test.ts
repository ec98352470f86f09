// The commands, and the REPL as a filter: files, encodings, colour and exit status.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { complete } from '../../src/cli/repl/completion.js';
import { Session } from '../../src/lab/session/session.js';
import { execute, liveroot, root, scratchFolder } from '../support/processes.js';
import { lacksJdk } from '../support/tools.js';
import { make, method, node, println, repeat, repl, type } from './scripts.js';

const folder = scratchFolder();
const command = join(root, 'bin/liveroot.cjs');

describe.concurrent('stepping', () => {
  const leaf = method('static leaf()V', 'return');
  const walk = method(
    'static walk(LNode;I)I',
    ...['iload_1', 'ifne Deeper', 'invokestatic Repl/leaf()V', 'iconst_0', 'ireturn'],
    ...['Deeper:', ...make('Node'), 'dup', 'iload_1', 'putfield Node/value I'],
    ...['iload_1', 'iconst_1', 'isub', 'invokestatic Repl/walk(LNode;I)I'],
    ...['aload_0', 'getfield Node/value I', 'iadd', 'ireturn'],
  );

  test('a collection at a breakpoint updates the compiled frames that are saved beneath it', async () => {
    const call = [...make('Node'), 'bipush 50', 'invokestatic Repl/walk(LNode;I)I'];
    const { stdout, stderr, frame } = await repl(
      [
        ...node,
        ...leaf,
        ...walk,
        ':break leaf',
        ':compile walk',
        ...call,
        ':stack',
        ':gc minor',
        ':stack',
        ':continue',
      ],
      ['--verify-heap', '--gc', 'semispace', '-Xmx4m', '--compile-threshold', '100'],
    );
    const [before, after] = stdout.split('collection:').map((part) => /words \[.*0x.*\]/.exec(part)?.[0]);
    expect(stderr).toBe('');
    expect(before).toBeDefined();
    expect(after).not.toBe(before);
    expect(frame).toBe(`stack [int ${(50 * 51) / 2 - 1}]`);
  });

  test('a breakpoint in hot code is met once each time round, however the instruction is linked', async () => {
    const twice = method('static twice()V', 'invokestatic Repl/leaf()V', 'invokestatic Repl/leaf()V', 'return');
    const { output } = await repl([
      ...leaf,
      ...twice,
      ':break twice 3',
      'invokestatic Repl/twice()V',
      ':continue',
      ':delete',
      ...repeat(50_000, 'invokestatic Repl/twice()V'),
      ':break leaf',
      'invokestatic Repl/twice()V',
      ':continue',
      ':continue',
    ]);
    const stops = output.filter((line) => /^breakpoint.*: /.test(line)).map((line) => line.split(' in ')[0]);
    expect(stops).toEqual(['breakpoint 1', 'breakpoint 2', 'breakpoint 2']);
    expect(output.at(-1)).toMatch(/^stack/);
  });

  test(':next runs a call and :step enters it, even if it is compiled', async () => {
    const block = ['Start: invokestatic Repl/leaf()V', 'invokestatic Repl/leaf()V', 'Spin: goto Spin', ''];
    const { output } = await repl([...leaf, ':compile leaf', ':step', ...block, ':next', ':step 3']);
    expect(output.filter((line) => line.startsWith('step in')).map((line) => line.slice(8))).toEqual([
      'the typed code at 0: invokestatic Repl/leaf()V',
      'the typed code at 1: invokestatic Repl/leaf()V',
      'Repl.leaf()V at 0: return',
      'the typed code at 2: goto 2',
      'the typed code at 2: goto 2',
    ]);
  });

  test('abandoning a line releases its locks and fails the class that it was initialising', async () => {
    const { stderr, frame } = await repl([
      ...leaf,
      ...type(
        'Slow',
        method('static <clinit>()V', 'ldc "lock"', 'monitorenter', 'invokestatic Repl/leaf()V', 'return'),
      ),
      ':break leaf',
      'new Slow',
      'new Slow',
      'ldc "lock"',
      'invokestatic java/lang/Thread/holdsLock(Ljava/lang/Object;)Z',
    ]);
    expect(stderr).toContain('Could not initialize class Slow');
    expect(frame).toBe('stack [int 0]');
  });

  test.for(['recover', 'split', 'tag', 'inline'])('steps through a subroutine under --jsr %s', async (strategy) => {
    const body = ['ldc "kept"', 'astore_0', 'jsr Sub', 'aload_0', 'areturn', 'Sub: astore_1', 'ret 1'];
    const { stderr, frame } = await repl(
      [
        ...method('static f()Ljava/lang/Object;', ...body),
        ':step invokestatic Repl/f()Ljava/lang/Object;',
        ':step 3',
        ':gc',
        ':step 99',
      ],
      ['--jsr', strategy, '--verify-heap', '-Xmx2m'],
    );
    expect(stderr).toBe('');
    expect(frame).toBe('stack [#1 String "kept" as Object]');
  });
});

describe.concurrent('the heap', () => {
  test('a long path is abridged, and garbage in the mature space outlives a minor collection', async () => {
    const link = [...make('Node'), 'dup_x1', 'swap', 'putfield Node/next LNode;'];
    const { stdout } = await repl([
      ...node,
      '.field static head LNode;',
      ...make('Node'),
      ...repeat(1000, ...link),
      'putstatic Repl/head LNode;',
      ':why #1',
      ':gc',
      'aconst_null',
      'putstatic Repl/head LNode;',
      ':gc minor',
      ':gc',
      ':inspect #1',
    ]);
    expect(stdout).toMatch(/static Repl.head -> #2 Node\n( {2}\.next -> #\d+ Node\n){7} {2}\.\.\. 985 more steps\n/);
    expect(stdout).toMatch(/minor collection.* 0 bytes freed\n {2}#1 Node +stayed in mature, although no root/);
    expect(stdout).toMatch(/major collection.* 16,016 bytes freed\n {2}#1 Node +died in mature/);
  });

  test.for(['ash', 'asc', 'field'])('sites are ranked by what they keep alive, under --sites %s', async (tracker) => {
    const body = [...make('Node'), 'dup_x1', 'swap', 'putfield Node/next LNode;', 'iconst_0', 'newarray int', 'pop'];
    const script = [...node, ...make('Node'), ...repeat(10_000, ...body), ':gc minor', ':sites 99'];
    const { stdout } = await repl(script, ['--sites', tracker, '--site-stats', 'on', '--verify-heap']);
    expect(stdout).toMatch(/bytes survived\nRepl.prompt:\d+ +Node +10,000 +([\d,]+) +\1 +\1\n/);
    expect(stdout).toMatch(/int\[\] +0 +0 +160,000 +0\n/);
    expect(stdout).not.toContain('Phantom');
  });

  test('ages and large objects are described', async () => {
    const script = [
      'iconst_2',
      'newarray char',
      ':gc minor',
      ':gc minor',
      ':inspect',
      'ldc 999999',
      'newarray long',
      ':inspect',
    ];
    const { stdout } = await repl(script, ['--tenuring-age', '3']);
    expect(stdout).toMatch(/#1 char\[2\]: 24 bytes in survivor 0x\w+, age 2, site Repl.prompt:2\n {2}\[0, 0\]/);
    expect(stdout).toMatch(/#2 long\[999999\]: 8,000,008 bytes in large 0x/);
  });
});

describe.concurrent('files', () => {
  const greeter = (answer: number) =>
    type('demo/Greeter', method('public static f()I', `bipush ${answer}`, 'ireturn')).join('\r\n');
  const CALL = 'invokestatic demo/Greeter/f()I';

  test('loads .j, .class and .jar, each as a new version', async () => {
    const compiled = join(folder, 'demo/Greeter.class');
    writeFileSync(join(folder, 'three.j'), greeter(3));
    await liveroot(['asm', 'three.j'], { cwd: folder });
    writeFileSync(join(folder, 'my three.jar'), zipSync({ 'demo/Greeter.class': readFileSync(compiled) }));
    writeFileSync(join(folder, 'two.j'), greeter(2));
    await liveroot(['asm', 'two.j'], { cwd: folder });
    writeFileSync(join(folder, 'one.j'), greeter(1));
    const script = [CALL, `:load ${compiled}`, CALL, ':load "my three.jar"', CALL, ':load missing.j', ':load demo.txt'];
    const { frame, stderr } = await repl(script, ['one.j'], folder);
    expect(frame).toBe('stack [int 1, int 2, int 3]');
    expect(stderr).toMatch(/missing.j: no such file.*demo.txt: no such file/s);
  });

  test.skipIf(lacksJdk())('loads Java that uses typed classes and reads input, and saves it all', async () => {
    const source = `public class Echo {
      public static void main(String[] args) throws Exception {
        Node node = new Node();
        Runnable report = () -> System.out.println(args[0] + node.value);
        node.value = System.in.read();
        report.run();
      }
    }`;
    writeFileSync(join(folder, 'Echo.java'), source);
    const script = [...node, ':load Echo.java', ':input A', ':run Echo "a b"', ':save echo.j'];
    expect((await repl(script, ['--quiet'], folder)).stdout).toMatch(/^a b65\n/);
    expect(await liveroot(['run', 'echo.j'], { cwd: folder, input: 'B' })).toMatchObject({ stdout: 'a b66\n' });
  });

  const session = [
    ...node,
    ...method('static twice(I)I', 'iload_0', 'iconst_2', 'imul', 'ireturn'),
    ...make('Node'),
    'getfield Node/value I',
    ...repeat(3, 'iconst_1', 'iadd'),
    'fadd',
    ...repeat(4, 'invokestatic Repl/twice(I)I'),
    ...println('I'),
  ];

  test('a saved session runs, loads and saves again, and overwrites nothing else', async () => {
    writeFileSync(join(folder, 'mine.j'), 'precious');
    const { stderr } = await repl([...session, ':save saved.j', ':save saved.j', ':save mine.j'], [], folder);
    expect(stderr).toContain('mine.j exists');
    expect(readFileSync(join(folder, 'mine.j'), 'utf8')).toBe('precious');
    expect(await liveroot(['run', 'saved.j'], { cwd: folder })).toMatchObject({ stdout: '48\n', status: 0 });
    await repl([':run Repl', ':run Repl', ':save again.j'], ['saved.j'], folder);
    expect(await liveroot(['run', 'again.j'], { cwd: folder })).toMatchObject({ stdout: '48\n48\n', status: 0 });
  });

  test.skipIf(lacksJdk())('HotSpot runs a saved session too', async () => {
    await repl([...session, ':save hotspot.j'], [], folder);
    await liveroot(['asm', 'hotspot.j', '-d', 'hotspot'], { cwd: folder });
    expect(await execute('java', ['-cp', 'hotspot', 'Repl'], { cwd: folder })).toMatchObject({ stdout: '48\n' });
  });
});

describe.concurrent('as a filter', () => {
  const text = 'ldc "é€"\r\n\r\n; a comment\r\nL:\tdup\r\n\r\n:frame';
  const utf16 = Buffer.from(`\ufeff${text}\r\n`, 'utf16le');

  test.for([
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
    ['old Mac line ends', Buffer.from(text.replaceAll('\n', ''))],
  ] as const)('reads %s', ([, input]) => {
    const { stdout, status } = spawnSync(process.execPath, [command, 'repl', '--quiet'], { input, encoding: 'utf8' });
    expect({ stdout, status }).toEqual({ stdout: 'stack [#1 String "é€", #1 String "é€"]\n', status: 0 });
  });

  test('names the place of a legacy encoding, and runs nothing', () => {
    const input = Buffer.from('nop\nldc "é"', 'latin1');
    const { stdout, stderr } = spawnSync(process.execPath, [command, 'repl'], { input, encoding: 'utf8' });
    expect(stdout + stderr).toMatch(/^liveroot: stdin: the text is not valid UTF-8 at line 2, column 6/);
  });

  test('a bad line spoils its whole block or method, and an open one is reported at the end', async () => {
    const { stdout, stderr } = await repl(['L: iconst_0', 'popp', 'iconst_1', '', '.method static f()V', 'nop']);
    expect(stdout).toBe('');
    expect(stderr).toMatch(/^stdin:2:1: .*did you mean pop\?.*stdin:5:1: error: this method has no .end method/s);
  });

  test('has colour only when asked, and names cannot steer the terminal', async () => {
    const input = 'ldc "\\u001b[2J"\n';
    const coloured = async (env: object) => (await liveroot(['repl'], { input, env })).stdout.includes('\x1b');
    expect(await coloured({ FORCE_COLOR: undefined, NO_COLOR: undefined })).toBe(false);
    expect(await coloured({ FORCE_COLOR: '1', NO_COLOR: undefined })).toBe(true);
    expect(await coloured({ FORCE_COLOR: '1', NO_COLOR: '1' })).toBe(false);
  });

  test.for([
    ['spins', 'nop'],
    ['spends its time collecting', 'ldc 2000000\nnewarray long\npop'],
  ])('SIGINT ends a script that %s', async ([, body]) => {
    const child = spawn(process.execPath, [command, 'repl'], { timeout: 20_000, killSignal: 'SIGKILL' });
    child.stdin.end(`nop\nSpin: ${body}\ngoto Spin\n\n`);
    await once(child.stdout, 'data');
    setTimeout(() => child.kill('SIGINT'), 200);
    expect(await once(child, 'exit')).toEqual([130, null]);
  });

  test('a bad option changes nothing, and a failed replay forgets nothing', async () => {
    const f = (...body: string[]) => method('static f()V', ...body);
    const { stderr, stdout, frame } = await repl([
      ...f('return'),
      'iconst_1',
      ':set --gc magic',
      ':set -Xmx9999g',
      'invokestatic Repl/f()V',
      'iconst_2',
      ...f('aconst_null', 'athrow'),
      ':replay',
      ...f('return'),
      ':replay',
    ]);
    expect(stderr).toMatch(/--gc takes.*at most.*NullPointerException/s);
    expect(stdout).toContain('the replay ends after 1 of 3 lines');
    expect(frame).toBe('stack [int 1, int 2]');
  });

  test('every opcode has help', async () => {
    const opcodes = (await repl([':help opcodes'])).stdout.trim().split(/\s+/);
    const { stdout, status } = await repl(opcodes.map((opcode) => `:help ${opcode}`));
    expect(opcodes).toHaveLength(202);
    expect(status).toBe(0);
    expect(stdout).not.toContain('undefined');
    expect(stdout.match(/^ {2}[A-Z].*\.$/gm)).toHaveLength(202);
  });
});

test('completion knows opcodes, commands, classes, members and options', () => {
  const session = new Session({ maxHeap: '1m' }, { write() {}, read: () => 0 });
  session.defineClass(node.join('\n'));
  const completions = (line: string) => complete(session, line)[0];
  expect(completions('  if_acmp')).toEqual(['if_acmpeq', 'if_acmpne']);
  expect(completions(':ins')).toEqual([':inspect']);
  expect(completions('L: new No')).toEqual(['Node']);
  expect(completions('new java/l')).toEqual(['java/lang/']);
  expect(completions('getfield Node/')).toEqual(['Node/next LNode;', 'Node/value I']);
  expect(completions(':step invokestatic java/lang/Math/sq')).toEqual(['java/lang/Math/sqrt(D)D']);
  expect(completions(':maps Node.<')).toEqual(['Node.<init>()V']);
  expect(completions(':set --gc se')).toEqual(['semispace']);
});

test.skipIf(lacksJdk())('--library jdk gives typed lines and definitions the classes of the JDK', async () => {
  const big = 'java/math/BigInteger';
  const power = method(
    `static power(I)L${big};`,
    ...[`getstatic ${big}/TEN L${big};`, 'iload_0', `invokevirtual ${big}/pow(I)L${big};`, 'areturn'],
  );
  const lines = [...power, 'bipush 20', `invokestatic Repl/power(I)L${big};`, ':gc', ...println('Ljava/lang/Object;')];
  const { output, stderr } = await repl(lines, ['--library', 'jdk']);
  expect(stderr).toBe('');
  expect(output).toContain('100000000000000000000');
});

test('a JDK that is not there leaves the session as it was', async () => {
  const { stderr, frame } = await repl(['iconst_1', ':set --library jdk --java-home absent', 'dup']);
  expect(stderr).toContain('absent is not a JDK');
  expect(frame).toBe('stack [int 1, int 1]');
});
