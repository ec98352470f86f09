// Jars, jmods and manifests, sound and corrupt.

import { zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { openArchive } from '../../src/bytecode/archive.js';
import { readManifest } from '../../src/bytecode/manifest.js';
import { inflate } from '../../src/vm/node-host.js';

const packed = Buffer.from('packed '.repeat(50));
const stored = Buffer.from('stored');
const jar = zipSync({ 'p/': {}, 'p/Ä.class': packed, 'Stored.class': [stored, { level: 0 }], empty: Buffer.of() });

function contentsOf(bytes: Uint8Array): Record<string, Buffer> {
  const archive = openArchive(bytes, inflate);
  return Object.fromEntries(archive.names().map((name) => [name, Buffer.from(archive.read(name))]));
}

function manifestOf(text: Uint8Array, path = 'META-INF/MANIFEST.MF'): Record<string, string> {
  return Object.fromEntries(readManifest(openArchive(zipSync({ [path]: text }), inflate)));
}

test('a jar gives its files, with or without a launch script before it', () => {
  const expected = { 'p/Ä.class': packed, 'Stored.class': stored, empty: Buffer.of() };
  expect(contentsOf(jar)).toEqual(expected);
  expect(contentsOf(Buffer.concat([Buffer.from('#!/bin/sh\n'), jar]))).toEqual(expected);
  expect(openArchive(jar, inflate).read('Missing.class')).toBeUndefined();
});

test('a jmod gives what is in its classes folder', () => {
  const jmod = Buffer.concat([Buffer.from('JM\x01\x00'), zipSync({ 'classes/A.class': packed, 'bin/tool': stored })]);
  expect(contentsOf(jmod)).toEqual({ 'A.class': packed });
});

test('only the entry that is read is inflated', () => {
  const unzip = vi.fn(inflate);
  const archive = openArchive(jar, unzip);
  expect(unzip).not.toHaveBeenCalled();
  archive.read('p/Ä.class');
  expect(unzip.mock.results.map(({ value }) => value.length)).toEqual([packed.length]);
});

test('corruption is reported', () => {
  expect(() => contentsOf(Buffer.of())).toThrow('no zip directory');
  expect(() => contentsOf(jar.subarray(0, -30))).toThrow('no zip directory');
  expect(() => contentsOf(jar.subarray(10))).toThrow('corrupt archive');
  const damaged = Buffer.from(jar);
  damaged[damaged.indexOf(stored)] ^= 1;
  expect(() => contentsOf(damaged)).toThrow('cannot read Stored.class from the archive: it is corrupt');
});

test('no damaged byte changes what an entry holds without an error', () => {
  for (let at = 0; at < jar.length; at++) {
    const damaged = Buffer.from(jar);
    damaged[at] ^= 0x55;
    let contents: Record<string, Buffer>;
    try {
      contents = contentsOf(damaged);
    } catch (error) {
      expect(error.message).toMatch(/archive|zip directory/);
      continue;
    }
    expect(contents['p/Ä.class'] ?? packed).toEqual(packed);
  }
});

test('a manifest gives its main section, with continuation lines joined even within a character', () => {
  const text = 'main-class: p.\xc3\r\n \x84\r\nClass-Path: a.jar \r\n b.jar\r\n\r\nName: later\r\n';
  expect(manifestOf(Buffer.from(text, 'latin1'))).toEqual({ 'Main-Class': 'p.Ä', 'Class-Path': 'a.jar b.jar' });
  expect(manifestOf(Buffer.from('A: b'), 'meta-inf/manifest.mf')).toEqual({ A: 'b' });
  expect(manifestOf(Buffer.from('A: b'), 'elsewhere')).toEqual({});
  expect(() => manifestOf(Buffer.from('Main-Class Main'))).toThrow('expected "Name: value"');
});
