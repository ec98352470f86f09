// The frame that lasts between lines: its values, its types, and its references as roots.

import { describe, expect, test } from 'vitest';
import { make, method, node, repeat, repl } from './scripts.js';

describe.concurrent('the frame', () => {
  test('keeps values of every kind bit for bit', async () => {
    const { frame } = await repl([
      'ldc2_w -9223372036854775808',
      'lstore_0',
      'ldc 0.1',
      'fstore_2',
      'dconst_0',
      'dneg',
      'ldc 2143289345',
      'invokestatic java/lang/Float/intBitsToFloat(I)F',
      'invokestatic java/lang/Float/floatToRawIntBits(F)I',
      'aconst_null',
    ]);
    expect(frame).toBe(
      'stack [double -0.0, int 2143289345, null]  locals [0: long -9223372036854775808, 2: float 0.1]',
    );
  });

  test.for([
    [['--gc', 'gencc', '--gc-stress', '1']],
    [['--gc', 'appel', '--gc-stress', '1', '--tenuring-age', '2']],
    [['--gc', 'genms', '--gc-stress', '1', '--precision', 'type']],
    [['--gc', 'semispace', '--gc-stress', '1', '-Xcomp']],
    [['--gc-stress', '1', '-Xcomp', '--roots', 'stack']],
    [['--gc-every-instruction', '--gc-visits', '2']],
  ])('keeps references and a half-made object through moves, with %j', async ([words]) => {
    const garbage = repeat(20, 'bipush 9', 'newarray int', 'pop');
    const { frame, stderr } = await repl(
      [
        ...node,
        'ldc "kept"',
        'astore_0',
        'new Node',
        'dup',
        'astore_1',
        'dup',
        ...garbage,
        'invokespecial Node/<init>()V',
        'bipush 42',
        'putfield Node/value I',
        ...garbage,
        'aload_1',
        'getfield Node/value I',
      ],
      [...words, '--verify-heap', '-Xmx2m'],
    );
    expect(stderr).toBe('');
    expect(frame).toBe('stack [int 42]  locals [0: #1 String "kept", 1: #2 Node, 9: int 0]');
  });

  test.for([
    [['bipush 64'], 'getfield Node/value I', 'expected Node but found int'],
    [['ldc "text"'], 'getfield Node/value I', 'expected Node but found java.lang.String'],
    [['new Node'], 'getfield Node/value I', 'found an uninitialised object'],
    [['new Node', 'new Node', 'invokespecial Node/<init>()V'], 'getfield Node/value I', 'uninitialised'],
    [make('Node'), 'invokespecial Node/<init>()V', 'expected an uninitialised object'],
    [['lconst_1', 'lstore_0', 'iconst_0', 'istore_1'], 'lload_0', 'no usable value'],
    [['new Node'], 'aload_0', 'no usable value'],
    [['lconst_1'], 'pop', 'splits a long'],
    [['nop'], '.mehtod static f()V', 'did you mean .method?'],
    [['nop'], 'iadd', 'underflows'],
    [['nop'], 'return', 'belongs between .method and .end method'],
    [['iconst_0'], 'iconst_1 2', 'expected the end of the line'],
  ] as [string[], string, string][])('after %j refuses %s, and is unchanged', async ([setup, line, cause]) => {
    const { output, stderr, status } = await repl([...node, ...setup, line, ':frame']);
    expect(stderr).toContain(`stdin:${node.length + setup.length + 1}:`);
    expect(stderr).toContain(cause);
    expect(output.at(-1)).toBe(output.at(-2));
    expect(status).toBe(1);
  });

  test('remembers every class that meets at a label', async () => {
    const choice = ['iconst_1', 'ifeq Other', 'ldc "text"', 'goto Done', 'Other: ldc Node', 'Done:', ''];
    const { frame, stderr } = await repl([...node, ...choice, 'nop', 'invokevirtual java/lang/String/length()I']);
    expect(frame).toMatch(/^stack \[#1 String "text" as (String or Class|Class or String)\]$/);
    expect(stderr).toContain('expected java.lang.String but found');
  });

  test('is as it was after an exception, which a block can also catch', async () => {
    const failing = ['Try: iconst_5', 'istore_0', 'iconst_0', 'idiv', 'Caught:'];
    const { output, stderr } = await repl([
      'iconst_1',
      ...failing,
      '',
      ':frame',
      '.catch all from Try to Caught using Caught',
      ...failing.toSpliced(4, 0, 'pop', 'aconst_null'),
      '',
    ]);
    expect(stderr).toContain('uncaught java.lang.ArithmeticException: / by zero');
    expect(output).toEqual(['stack [int 1]', 'stack [int 1]', 'stack [#1 ArithmeticException as Throwable]']);
  });

  test('survives a full stack, a full heap, a deadlock and an exit', async () => {
    const { stderr, stdout, frame } = await repl(
      [
        ...method('static down()V', 'invokestatic Repl/down()V', 'return'),
        ...make('java/lang/Object'),
        'dup',
        'monitorenter',
        'invokestatic Repl/down()V',
        'Big: ldc 10000000',
        'newarray long',
        '',
        'invokevirtual java/lang/Object/wait()V',
        'iconst_3',
        'invokestatic java/lang/System/exit(I)V',
      ],
      ['-Xmx4m'],
    );
    expect(stderr).toMatch(/StackOverflowError.*OutOfMemoryError.*deadlock/s);
    expect(stdout).toContain('exited with status 3');
    expect(frame).toBe('stack [#1 Object, int 3]');
  });
});
