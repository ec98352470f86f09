// `liveroot trace`: runs a program, and streams what it does to the heap into a file.

import { OutputFile } from '../lab/profilers/output-file.js';
import { traceFormats } from '../lab/profilers/registry.js';
import type { Sink } from '../lab/profilers/traces/trace-file.js';
import { choice, size } from '../vm/option-types.js';
import { UsageError } from './arguments.js';
import { parseWithTable, probedRunner } from './probed-run.js';
import { withProgram } from './run.js';

const DEFAULT_BUFFER_BYTES = 16 << 20;

const options = {
  format: choice(['--format'], Object.keys(traceFormats) as (keyof typeof traceFormats)[], 'the syntax'),
  buffer: size(['--buffer'], '1k', 'how much of the trace is held in memory'),
};

export function traceCommand(words: readonly string[]): number {
  const parsed = parseWithTable(words, options, ['-o']);
  const { own, settings } = parsed;
  const path = own.get('-o');
  if (!own.has('--format')) throw new UsageError(`trace needs --format ${options.format.placeholder}`);
  if (path === undefined) throw new UsageError('trace needs -o FILE');
  const format = traceFormats[settings.format];
  const paths = [path, ...format.sideFiles.map((suffix) => path.replace(/\.gz$/, '') + suffix)];
  return withProgram('trace', parsed, (program, programArguments) => {
    // No file is touched until the VM has accepted its options.
    const files: OutputFile[] = [];
    const [trace, ...sides] = paths.map((_, index): Sink => ({ write: (content) => files[index].write(content) }));
    const probe = format.probe({ trace, sides, bufferBytes: settings.buffer ?? DEFAULT_BUFFER_BYTES });
    const run = probedRunner(probe, parsed, program, programArguments);
    try {
      for (const each of paths) files.push(new OutputFile(each));
      return run();
    } finally {
      for (const file of files) file.close();
    }
  });
}
