// Module images, sound and corrupt. One that is refused must not be left open.

import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { ModuleImage } from '../../src/vm/jdk/module-image.js';
import { nodeFiles } from '../../src/vm/node-files.js';
import { moduleImage } from '../support/containers.js';
import { writeFiles } from '../support/jasmin-programs.js';
import { scratchFolder } from '../support/processes.js';

const folder = scratchFolder();
const content = Buffer.from('content');
const sound = moduleImage('some.module', { 'a/A.class': content });
/** The attribute that gives a resource's size, in two bytes. */
const sizeOf = (bytes: number) => Buffer.of(7 * 8 + 1, 0, bytes);

function readFrom(bytes: Uint8Array, files = nodeFiles()) {
  writeFiles(folder, { modules: bytes });
  const image = new ModuleImage(files, join(folder, 'modules'));
  try {
    return image.read(image.moduleOf('a/A.class') ?? '', 'a/A.class');
  } finally {
    image.close();
  }
}

function patched(at: number, ...values: number[]) {
  const bytes = Buffer.from(sound);
  bytes.set(values, at);
  return bytes;
}

test('a resource is found through its package', () => {
  expect(readFrom(sound)).toEqual(new Uint8Array(content));
  expect(readFrom(patched(sound.indexOf(sizeOf(8)) + 2, 7))).toBeUndefined();
});

test.for([
  ['another format', patched(0, 0), 'modules is not a module image'],
  ['half a header', sound.subarray(0, 10), 'modules is truncated'],
  ['an index larger than the file', patched(19, 0x7f), 'modules is truncated'],
  ['a resource larger than the file', patched(sound.indexOf(sizeOf(content.length)), 7 * 8 + 1, 0x7f), 'is truncated'],
] as const)('%s is refused', ([, bytes, message]) => {
  const files = nodeFiles();
  const close = vi.spyOn(files, 'close');
  expect(() => readFrom(bytes, files)).toThrow(message);
  expect(close).toHaveBeenCalledOnce();
});
