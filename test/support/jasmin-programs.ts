// Small programs in Jasmin, so that the command line and the API can be tested without a JDK.

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { assemble } from '../../src/bytecode/assembler.js';
import { writeClass } from '../../src/bytecode/class-writer.js';

/** The source of a class whose main method is `body`. */
export function program(name: string, ...body: string[]) {
  return [
    `.class public ${name}`,
    '.super java/lang/Object',
    '.method public static main([Ljava/lang/String;)V',
    '.limit stack 4',
    '.limit locals 2',
    ...body,
    'return',
    '.end method',
    '',
  ].join('\n');
}

/** Prints the object that `value` pushes. */
export function println(value: string, stream = 'out') {
  return `getstatic java/lang/System/${stream} Ljava/io/PrintStream;
    ${value}
    invokevirtual java/io/PrintStream/println(Ljava/lang/Object;)V`;
}

export function property(name: string) {
  return `ldc "${name}"
    invokestatic java/lang/System/getProperty(Ljava/lang/String;)Ljava/lang/String;`;
}

export const ARGUMENTS = `aload_0
  invokestatic java/util/Arrays/toString([Ljava/lang/Object;)Ljava/lang/String;`;

export const COPY_INPUT = `getstatic java/lang/System/out Ljava/io/PrintStream;
  getstatic java/lang/System/in Ljava/io/InputStream;
  invokevirtual java/io/InputStream/readAllBytes()[B
  invokevirtual java/io/OutputStream/write([B)V
  getstatic java/lang/System/out Ljava/io/PrintStream;
  invokevirtual java/io/PrintStream/flush()V`;

export const JOIN_SELF = `invokestatic java/lang/Thread/currentThread()Ljava/lang/Thread;
  invokevirtual java/lang/Thread/join()V`;

export function exit(status: number) {
  return `ldc ${status}
    invokestatic java/lang/System/exit(I)V`;
}

/** The class files of some sources, by path. */
export function classFiles(...sources: string[]) {
  const files = sources.map((source) => assemble(source, 'Test.j'));
  return Object.fromEntries(files.map((file) => [`${file.name}.class`, writeClass(file)]));
}

export function jar(manifest: string[], ...sources: string[]) {
  const text = ['Manifest-Version: 1.0', ...manifest, ''].join('\r\n');
  return zipSync({ 'META-INF/MANIFEST.MF': Buffer.from(text), ...classFiles(...sources) });
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}
