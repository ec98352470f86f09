// The methods of a subject, for the probes that analyse code without running it.

import type { ClassFile, Code, MethodInfo } from '../../../bytecode/class-model.js';
import { classesStoredIn } from '../../stored-classes.js';
import type { Subject } from '../results.js';

export interface CorpusMethod {
  readonly owner: ClassFile;
  readonly info: MethodInfo;
  readonly code: Code;
}

export function* methodsOf({ classPath, sourceName }: Subject): Generator<CorpusMethod> {
  for (const entry of classPath) {
    for (const { read } of classesStoredIn(entry)) {
      const owner = read();
      if (sourceName !== undefined && !(owner.sourceFile ?? `${owner.name}.`).startsWith(`${sourceName}.`)) continue;
      for (const info of owner.methods) if (info.code) yield { owner, info, code: info.code() };
    }
  }
}
