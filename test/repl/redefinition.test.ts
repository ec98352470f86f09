// New versions of methods and classes, while old instances and old callers are still about.

import { describe, expect, test } from 'vitest';
import { make, method, node, repeat, repl, type } from './scripts.js';

const CHECKED = ['--verify-heap', '-Xmx4m'];
const answering = (header: string, answer: number) => method(header, `bipush ${answer}`, 'ireturn');

describe.concurrent('redefinition', () => {
  test.for([[[]], [['-Xcomp']], [['-Xint']]])('reaches callers that inlined the old code, with %j', async ([words]) => {
    const box = (answer: number) => type('Box', ['.field kept I', ...answering('public get()I', answer)]);
    const { frame, stderr } = await repl(
      [
        ...box(1),
        ...answering('static base()I', 10),
        ...method(
          'static sum(LBox;)I',
          'aload_0',
          'invokevirtual Box/get()I',
          'invokestatic Repl/base()I',
          'iadd',
          'ireturn',
        ),
        ...make('Box'),
        'astore_0',
        ...repeat(20_000, 'aload_0', 'dup', 'invokestatic Repl/sum(LBox;)I', 'putfield Box/kept I'),
        ...box(2),
        ...answering('static base()I', 20),
        'aload_0',
        'invokestatic Repl/sum(LBox;)I',
        ...repeat(20_000, 'aload_0', 'invokestatic Repl/sum(LBox;)I', 'istore_1'),
        'aload_0',
        'getfield Box/kept I',
      ],
      [...words, ...CHECKED],
    );
    expect(stderr).toBe('');
    expect(frame).toBe('stack [int 22, int 11]  locals [0: #1 Box, 1: int 22, 9: int 0]');
  });

  test('keeps statics when members are added, and the old method when the new one is bad', async () => {
    const { frame, stderr } = await repl([
      '.field static first I',
      'bipush 7',
      'putstatic Repl/first I',
      '.field static second Ljava/lang/String; = "two"',
      ...answering('static f()I', 1),
      ...method('static f()I', 'aconst_null', 'ireturn'),
      'getstatic Repl/first I',
      'getstatic Repl/second Ljava/lang/String;',
      'invokestatic Repl/f()I',
    ]);
    expect(stderr).toMatch(/^stdin:11:1: error: Repl.f\(\)I: expected int but found null/);
    expect(frame).toBe('stack [int 7, #1 String "two", int 1]');
  });

  // In the new version a reference lies where the old one has an int, so any confusion of the two forges a pointer.
  const old = (name: string, superclass?: string) => type(name, ['.field bits I'], superclass);
  const renewed = (name: string, superclass?: string) => type(name, ['.field link Ljava/lang/Object;'], superclass);
  const forgery = (name: string) => [...make(name), 'dup', 'ldc 123456', `putfield ${name}/bits I`];
  const READ = 'getfield Cell/link Ljava/lang/Object;';

  test.for([
    ['the stack', forgery('Cell'), [READ], 'expected Cell but found java.lang.Object'],
    ['a cast', forgery('Cell'), ['checkcast Cell'], 'Cell.v1 cannot be cast to class Cell'],
    ['an array', ['iconst_1', 'anewarray Cell'], ['checkcast [LCell;'], '[LCell.v1; cannot be cast'],
    ['a subclass', [...type('Sub', [], 'Cell'), ...forgery('Sub')], ['checkcast Sub'], 'Sub.v1 cannot be cast'],
    ['a constructor', ['new Cell', 'dup'], ['invokespecial Cell/<init>()V'], 'but found null'],
    [
      'a static field',
      ['.field static held LCell;', ...forgery('Cell'), 'putstatic Repl/held LCell;'],
      ['getstatic Repl/held LCell;', READ],
      'NullPointerException',
    ],
    [
      'old code',
      [
        ...type('Holder', [
          '.field cell LCell;',
          ...method('public hashCode()I', 'aload_0', 'getfield Holder/cell LCell;', READ, 'pop', 'iconst_0', 'ireturn'),
        ]),
        ...make('Holder'),
        'dup',
        ...forgery('Cell'),
        'putfield Holder/cell LCell;',
      ],
      ['invokevirtual java/lang/Object/hashCode()I'],
      'Holder has been redefined since this object was made',
    ],
  ] as [string, string[], string[], string][])(
    'an old instance cannot pass for a new one through %s',
    async ([, before, after, cause]) => {
      const { stderr, stdout } = await repl([...old('Cell'), ...before, ...renewed('Cell'), ...after, ':gc'], CHECKED);
      expect(stderr).toContain(cause);
      expect(stdout).toContain('major collection');
    },
  );

  test('a handler for the new version does not catch an old exception', async () => {
    const { stderr } = await repl([
      ...old('Oops', 'java/lang/Error'),
      ...forgery('Oops'),
      ...renewed('Oops', 'java/lang/Error'),
      'checkcast java/lang/Error',
      '.catch Oops from Try to Caught using Caught',
      'Try: athrow',
      'Caught: getfield Oops/link Ljava/lang/Object;',
    ]);
    expect(stderr).toContain('uncaught Oops.v1');
  });

  test('a layout stays while another thread is in its code, but a method may change', async () => {
    const run = method('public run()V', 'Wait: invokestatic java/lang/Thread/yield()V', 'goto Wait');
    const worker = (...members: string[]) => type('Worker', [...run, ...members], 'java/lang/Thread');
    const { stderr, frame } = await repl([
      ...worker(...answering('static f()I', 1)),
      ...make('Worker'),
      'invokevirtual Worker/start()V',
      'invokestatic java/lang/Thread/yield()V',
      ...worker(...answering('static f()I', 2)),
      ...worker('.field extra I', ...answering('static f()I', 3)),
      'invokestatic Worker/f()I',
    ]);
    expect(stderr).toMatch(/cannot change its layout while thread "Thread-0" is in Worker.run/);
    expect(frame).toBe('stack [int 2]');
  });

  test('classes may need each other, but not a missing superclass or a place in the library', async () => {
    const { stderr, frame } = await repl([
      ...type('Base', method('static make()LBase;', ...make('Derived'), 'areturn')),
      'invokestatic Base/make()LBase;',
      ...type('Derived', [], 'Base'),
      ...node,
      ...type('Leaf', [], 'Nod'),
      ...type('java/lang/String', []),
      'invokestatic Base/make()LBase;',
    ]);
    expect(stderr).toMatch(/Derived.*no class Nod; did you mean Node\?.*part of the class library/s);
    expect(frame).toBe('stack [#1 Derived as Base]');
  });
});
