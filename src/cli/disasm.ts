// `liveroot disasm`: prints classes as Jasmin.

import { disassemble } from '../bytecode/disassembler.js';
import { withOrigin } from '../vm/java-error.js';
import { parseArguments, UsageError } from './arguments.js';
import { selectClasses } from './class-inputs.js';
import { print } from './terminal.js';

export function disasmCommand(words: readonly string[]): number {
  const { positionals } = parseArguments(words, {});
  if (positionals.length < 1 || positionals.length > 2) {
    throw new UsageError('disasm takes a class file, jar, jmod or folder, and then optionally Class or Class.method');
  }
  const { classes, methodName } = selectClasses(positionals[0], positionals[1]);
  for (const { origin, read } of classes) print(withOrigin(origin, () => disassemble(read(), methodName)));
  return 0;
}
