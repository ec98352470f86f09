// Pipes scripts to the REPL, and holds the definitions that several tests use.

import { liveroot } from '../support/processes.js';

/** Returns the outcome with its output as lines, and the last frame that was shown. */
export async function repl(lines: string[], words: string[] = [], cwd?: string) {
  const outcome = await liveroot(['repl', ...words], { input: `${lines.join('\n')}\n`, cwd, env: { NO_COLOR: '1' } });
  const output = outcome.stdout.trimEnd().split('\n');
  return { ...outcome, output, frame: output.findLast((line) => line.startsWith('stack ')) };
}

export function method(header: string, ...body: string[]) {
  return [`.method ${header}`, ...body, '.end method'];
}

export function type(name: string, members: string[], superclass = 'java/lang/Object') {
  const init = method('public <init>()V', 'aload_0', `invokespecial ${superclass}/<init>()V`, 'return');
  return [`.class public ${name}`, `.super ${superclass}`, ...members, ...init, '.end class'];
}

export function make(name: string) {
  return [`new ${name}`, 'dup', `invokespecial ${name}/<init>()V`];
}

export function println(descriptor: string) {
  return [
    'getstatic java/lang/System/out Ljava/io/PrintStream;',
    'swap',
    `invokevirtual java/io/PrintStream/println(${descriptor})V`,
  ];
}

/** A block that runs `body` so many times, counting in local 9. */
export function repeat(count: number, ...body: string[]) {
  return [`ldc ${count}`, 'istore 9', 'Again:', ...body, 'iinc 9 -1', 'iload 9', 'ifgt Again', ''];
}

export const node = type('Node', ['.field next LNode;', '.field value I']);
