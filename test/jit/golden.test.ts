// Keeps the code of a few methods as text, so that every change in code generation shows in a diff. To accept a
// change, run `npx vitest run test/jit -u`.

import { readFileSync } from 'node:fs';
import binaryen from 'binaryen';
import { expect, test } from 'vitest';
import { testMachine } from '../support/machines.js';

const vm = testMachine({ compileThreshold: 1, loopThreshold: 1e6, hotThreshold: 0 }, [
  readFileSync(new URL('golden/Samples.j', import.meta.url), 'utf8'),
]);
vm.run('Samples');

function codeOf(method: string) {
  const bytes = vm.modules.find((module) => Buffer.from(module).includes(`Samples.${method}(`));
  const module = binaryen.readBinary(bytes as Uint8Array);
  expect(module.validate()).toBeTruthy();
  const text = module.emitStackIR();
  module.dispose();
  const [body] = /^ \(func .*?^ \)/ms.exec(text) ?? [''];
  // The addresses of records move whenever the class library changes.
  return `${body.replace(/^ *\(@.*\n/gm, '').replace(/(const|offset=) ?\d{6,}$/gm, '$1 <address>')}\n`;
}

const count = (code: string, pattern: RegExp) => code.match(new RegExp(pattern, 'g'))?.length ?? 0;

test.each(['folding', 'redundancy', 'allocation', 'irreducible'])('%s', async (method) => {
  await expect(codeOf(method)).toMatchFileSnapshot(`golden/${method}.wat`);
});

test('constants are folded, powers of two become shifts, and a comparison is fused with its branch', () => {
  const code = codeOf('folding');
  expect([count(code, /i32\.mul/), count(code, /div/), count(code, /i64\.(lt|le|gt|ge)/)]).toEqual([1, 0, 1]);
});

test('repeated loads and implied checks are left out', () => {
  const code = codeOf('redundancy');
  expect([count(code, /i32\.load/), count(code, /\bif\b/)]).toEqual([4, 2]);
});
