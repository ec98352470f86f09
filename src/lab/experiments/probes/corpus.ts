// The methods of a subject, for the probes that analyse code without running it.

import type { ClassFile, Code, MethodInfo } from '../../../bytecode/class-model.js';
import { readClass } from '../../../bytecode/class-reader.js';
import { openJar } from '../../../vm/classes/class-path.js';
import { withOrigin } from '../../../vm/java-error.js';
import { nodeHost } from '../../../vm/node-host.js';
import { classFilesIn, readClassFile } from '../../user-files.js';
import type { Subject } from '../results.js';

export interface CorpusMethod {
  readonly owner: ClassFile;
  readonly info: MethodInfo;
  readonly code: Code;
}

export function* methodsOf({ classPath, sourceName }: Subject): Generator<CorpusMethod> {
  for (const entry of classPath) {
    for (const owner of classesIn(entry)) {
      if (sourceName !== undefined && !(owner.sourceFile ?? `${owner.name}.`).startsWith(`${sourceName}.`)) continue;
      for (const info of owner.methods) if (info.code) yield { owner, info, code: info.code() };
    }
  }
}

function* classesIn(entry: string): Generator<ClassFile> {
  const host = nodeHost();
  if (host.kindOfPath(entry) === 'directory') {
    for (const path of classFilesIn(entry)) yield readClassFile(path);
    return;
  }
  const archive = openJar(host, entry);
  for (const name of archive.names()) {
    if (!name.endsWith('.class') || name.endsWith('module-info.class')) continue;
    yield withOrigin(`${entry}!/${name}`, () => readClass(archive.read(name) as Uint8Array));
  }
}
