// Every `console` block in the docs that starts with `$ liveroot repl` is typed into the real command, and must read
// as it is printed there. Figures that depend on addresses or on the class library's own objects may differ.

import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { liveroot, root, scratchFolder } from '../support/processes.js';

const folder = scratchFolder();
const PROMPT = /^(>|\.\.\.|stopped>)( |$)/;
const ELISION = '[...]';

function transcriptsIn(path: string) {
  const text = existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : '';
  return [...text.matchAll(/^```\w*\n(\$ (?:npx )?liveroot repl.*?)^```/gms)].map(({ 1: block, index }) => ({
    name: `${path}:${text.slice(0, index).split('\n').length}`,
    block,
  }));
}

function masked(text: string) {
  return text
    .replace(/0x[\da-f]{8}/g, '0x')
    .replace(/\d+ of \d+ reachable|site \d+\]|maps \d+ bytes.*\)/g, '*')
    .trimEnd();
}

/** Puts the elision back wherever the output has the lines before and after it. */
function elided(actual: string, expected: string) {
  const quoted = expected.split(ELISION).map((part) => part.replace(/[^\w\s]/g, '\\$&'));
  return new RegExp(`^${quoted.join('.*')}$`, 's').test(actual) ? expected : actual;
}

async function check(block: string, cwd: string) {
  mkdirSync(cwd);
  for (const part of block.split(/^\$ (?:npx )?liveroot /m).slice(1)) {
    const [commandLine, ...lines] = part.trimEnd().split('\n');
    const words = commandLine.split(' ');
    const typed = lines.filter((line) => PROMPT.test(line)).map((line) => `${line.replace(PROMPT, '')}\n`);
    const options = { cwd, input: typed.join(''), env: { NO_COLOR: '1' } };
    const { stdout, stderr } = await liveroot(words[0] === 'repl' ? [...words, '--echo'] : words, options);
    const expected = masked(lines.join('\n'));
    expect(elided(masked(stdout + stderr), expected)).toBe(expected);
  }
}

const transcripts = ['docs/repl.md', 'README.md'].flatMap(transcriptsIn);

test('the transcripts are found', () => {
  expect(transcripts.length).toBeGreaterThan(5);
});

test.concurrent.for(transcripts)('$name', ({ name, block }) => check(block, join(folder, name.replace(/\W/g, '-'))));

test('a wrong transcript is caught', async () => {
  const wrong = `$ liveroot repl\n> bipush 6\n${ELISION}\n> bipush 7\nstack [int 6, int 8]\n`;
  await expect(check(wrong, join(folder, 'wrong'))).rejects.toMatchObject({
    actual: expect.stringContaining('int 7]'),
  });
});
