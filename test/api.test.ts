// The library API, as built.

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createVm, LaunchError, OptionError } from '../dist/index.js';
import {
  ARGUMENTS,
  COPY_INPUT,
  classFiles,
  exit,
  JOIN_SELF,
  println,
  program,
  property,
  writeFiles,
} from './support/jasmin-programs.js';
import { root, scratchFolder } from './support/processes.js';

const folder = scratchFolder();
const small = { classPath: [folder, join(root, 'prebuilt/programs')], maxHeap: '4m' };

const SET_PROPERTY = `ldc "who"
  ldc "changed"
  invokestatic java/lang/System/setProperty(Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String;`;

writeFiles(
  folder,
  classFiles(
    program('Both', println(ARGUMENTS), println('ldc "complaint"', 'err'), exit(3)),
    program('Cat', COPY_INPUT),
    program('Who', println(property('who')), SET_PROPERTY),
    program('Deadlock', println('ldc "so far"'), JOIN_SELF),
  ),
);

test('captures both streams and the status, and System.exit ends only the VM', () => {
  expect(createVm(small).run('Both', ['é', '世'])).toEqual({
    exitStatus: 3,
    stdout: '[é, 世]\n',
    stderr: 'complaint\n',
  });
});

test.for([
  ['text', 'naïve\n'.repeat(5000), 'naïve\n'.repeat(5000)],
  ['bytes', Uint8Array.of(104, 105), 'hi'],
  ['nothing', undefined, ''],
])('takes %s as input', ([, input, expected]) => {
  expect(createVm(small, { input }).run('Cat').stdout).toBe(expected);
});

test('statistics are a snapshot', () => {
  const vm = createVm(small);
  const before = vm.statistics();
  expect(vm.run('BinaryTrees', ['1500']).exitStatus).toBe(0);
  expect(before).toMatchObject({ version: 1, gc: { minor: 0 }, jit: { methods: 0 }, roots: { framesSaved: 0 } });
  const { gc, jit, roots } = vm.statistics();
  for (const count of [gc.minor, gc.copiedBytes, jit.methods, roots.framesSaved]) expect(count).toBeGreaterThan(0);
  expect(gc.peakBytes).toBeLessThanOrEqual(4 * 2 ** 20);
});

test.for([
  [{ heap: '1m' }, {}, 'there is no option named heap'],
  [{ maxHeap: 'lots' }, {}, "takes a size such as 512k, 64m or 2g, not 'lots'"],
  [{ maxHeap: '8g' }, {}, 'the heap can be at most'],
  [{ classPath: 'out' }, {}, "takes a list of paths, not 'out'"],
  [{ properties: { size: 1 } }, {}, 'takes names with text values, not {"size":1}'],
  [{ properties: ['a=b'] }, {}, 'takes names with text values'],
  [{ verifyHeap: 'yes' }, {}, 'takes true or false'],
  [{ gcStress: -1 }, {}, 'takes a whole number'],
  [{ interpretOnly: true, compileAll: true }, {}, 'exclude each other'],
  [{}, { stdio: 'pipe' }, "stdio takes capture or inherit, not 'pipe'"],
  [{}, { input: 7 }, 'input takes text or bytes'],
])('refuses %j %j', ([options, streams, message]) => {
  expect(() => createVm(options, streams)).toThrow(OptionError);
  expect(() => createVm(options, streams)).toThrow(message);
});

test('refuses a missing class, arguments that are not strings, and a second run', () => {
  expect(() => createVm(small).run('Absent')).toThrow(LaunchError);
  const vm = createVm(small);
  expect(() => vm.run('Hello', [1])).toThrow('an array of strings');
  expect(vm.run('Hello').stdout).toBe('Hello, world!\n');
  expect(() => vm.run('Hello')).toThrow('already run');
});

test('a deadlock throws, and the output until then can still be read', () => {
  const vm = createVm(small);
  expect(() => vm.run('Deadlock')).toThrow(/^deadlock/);
  expect(vm.output()).toEqual({ stdout: 'so far\n', stderr: '' });
});

test('two VMs in one process share nothing', () => {
  const first = createVm({ ...small, properties: { who: 'first' } });
  const second = createVm(small);
  const untouched = second.statistics();
  expect(first.run('Who').stdout).toBe('first\n');
  expect(second.statistics()).toEqual(untouched);
  expect(second.run('Who').stdout).toBe('null\n');
});

test('a threaded program runs the same way twice, times aside', () => {
  const [first, second] = [1, 2].map(() => {
    const vm = createVm({ ...small, nursery: '64k' });
    const result = vm.run('ProducerConsumer', ['300']);
    const { gc, jit, roots } = vm.statistics();
    return { result, gc: { ...gc, ms: 0, maxPauseMs: 0, pauseHistogram: [] }, jit: { ...jit, ms: 0 }, roots };
  });
  expect(first.result.exitStatus).toBe(0);
  expect(first.gc.minor).toBeGreaterThan(1);
  expect(first.jit.methods).toBeGreaterThan(0);
  expect(second).toEqual(first);
});
