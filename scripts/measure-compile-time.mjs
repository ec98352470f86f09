// Shows that compile time grows with a method's size and no faster: times baseline code for methods of several shapes,
// up to the 64 KB that a class file allows. Each figure is the least of several runs in one warm process.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVm } from '../dist/index.js';

const KILOBYTES = [4, 16, 63];
const RUNS = 3;

/** Each shape is a piece of so many bytes, which is repeated. Local 0 is an int, and local 1 an array. */
const shapes = {
  arithmetic: [11, () => 'aload_1\niconst_0\niaload\niload_0\niadd\nbipush 31\nimul\niconst_1\nixor\nistore_0'],
  branches: [9, (n) => `iload_0\niconst_1\niand\nifeq L${n}\niinc 0 3\nL${n}:`],
  loops: [9, (n) => `iconst_2\nistore_2\nL${n}:\niinc 2 -1\niload_2\nifgt L${n}`],
  calls: [
    11,
    () => 'iconst_1\nnewarray int\nastore_1\naload_1\ninvokevirtual java/lang/Object/hashCode()I\nnop\nnop\nistore_0',
  ],
  handlers: [
    10,
    (n) => `.catch all from T${n} to E${n} using H${n}\nT${n}:\naload_1\ninvokevirtual java/lang/Object/hashCode()I
      istore_0\nE${n}:\ngoto L${n}\nH${n}:\npop\nL${n}:\nnop`,
  ],
};

function source(name, [bytes, piece], kilobytes) {
  const body = Array.from({ length: Math.floor((kilobytes * 1024) / bytes) }, (_, n) => piece(n)).join('\n');
  const call = `iconst_0\niconst_1\nnewarray int\ninvokestatic ${name}/large(I[I)V`;
  return `.class public ${name}\n.super java/lang/Object
    .method static large(I[I)V\n${body}\nreturn\n.end method
    .method public static main([Ljava/lang/String;)V\n${call}\n${call}\nreturn\n.end method\n`;
}

function compileMs(folder, name) {
  const vm = createVm({ classPath: [folder], compileThreshold: 1, hotThreshold: 1e6, loopThreshold: 1e6 });
  if (vm.run(name).exitStatus !== 0) throw new Error(vm.output().stderr);
  return vm.statistics().jit.ms;
}

const command = fileURLToPath(new URL('../bin/liveroot.cjs', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'liveroot-'));
try {
  console.log(`| ms for each KB | ${KILOBYTES.map((size) => `${size} KB`).join(' | ')} |`);
  for (const [shape, piece] of Object.entries(shapes)) {
    const perKilobyte = KILOBYTES.toReversed().map((kilobytes) => {
      const name = `${shape}${kilobytes}`;
      writeFileSync(join(folder, `${name}.j`), source(name, piece, kilobytes));
      execFileSync(process.execPath, [command, 'asm', join(folder, `${name}.j`), '-d', folder]);
      return (Math.min(...Array.from({ length: RUNS }, () => compileMs(folder, name))) / kilobytes).toFixed(1);
    });
    console.log(`| ${shape} | ${perKilobyte.reverse().join(' | ')} |`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
