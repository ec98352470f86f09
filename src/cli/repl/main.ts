// The entry to the REPL's bundle, which is apart from the command's so that `run` is no slower for it. The bundle has
// its own copies of the error classes, so it reports its own failures.

import { main } from '../main.js';
import { replCommand } from './command.js';

export function replMain(words: readonly string[]): Promise<number> {
  return main(['repl', ...words], { repl: () => replCommand });
}
