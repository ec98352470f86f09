// The manual must keep up with the code: its page of options with the options table, and its example with the API.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { optionTable } from '../src/vm/options.js';
import { execute, root } from './support/processes.js';

const page = readFileSync(join(root, 'docs/options.md'), 'utf8');

test('every option is documented', () => {
  const flags = Object.values(optionTable).map((option) => option.flags[0]);
  expect(flags.filter((flag) => !page.includes(`\`${flag}`))).toEqual([]);
});

test('the library example runs', async () => {
  const [, example] = /```js\n(.*?)```/s.exec(page) ?? [];
  const { status, stdout } = await execute(process.execPath, ['--input-type=module', '-e', example], { cwd: root });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^0 .*\d+\n$/s);
});
