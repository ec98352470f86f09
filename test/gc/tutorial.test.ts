// Runs the collector of docs/writing-a-collector.md as its reader would: as a program that imports the built package.

import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { execute, liveroot, root, scratchFolder } from '../support/processes.js';

const cwd = scratchFolder();
const page = readFileSync(join(root, 'docs/writing-a-collector.md'), 'utf8');
const blocks = (language: string) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(([, text]) => text);

test("the tutorial's collector is short, and runs a program as the built-in ones do", async () => {
  const source = blocks('js').join('\n');
  expect(source.split('\n').length).toBeLessThan(150);
  writeFileSync(join(cwd, 'cheney.mjs'), source);
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(root, join(cwd, 'node_modules/liveroot'), 'junction');

  const [, ...words] = blocks('sh')[0].trim().split(' ');
  const actual = await execute(process.execPath, words, { cwd });
  const expected = await liveroot(['run', 'binary-trees', words[words.length - 1]]);
  expect(actual, actual.stderr).toMatchObject({ status: 0, stdout: expected.stdout });
  const collections = actual.stderr.match(/^\[gc\] major /gm)?.length;
  expect(collections).toBeGreaterThan(2);
  expect(actual.stderr).toContain(`${collections} collections`);
});
