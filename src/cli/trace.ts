// `liveroot trace`: runs a program, and streams what it does to the heap into a file.

import { OutputFile } from '../lab/profilers/output-file.js';
import { traceFormats } from '../lab/profilers/registry.js';
import { choice, size } from '../vm/option-types.js';
import { UsageError } from './arguments.js';
import { parseWithTable, runProbed } from './probed-run.js';

const DEFAULT_BUFFER_BYTES = 16 << 20;
const MAX_BUFFER_BYTES = 1 << 30;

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
  if ((settings.buffer ?? 0) > MAX_BUFFER_BYTES) throw new UsageError('--buffer takes at most 1g');
  const format = traceFormats[settings.format];
  const paths = [path, ...format.sideFiles.map((suffix) => path.replace(/\.gz$/, '') + suffix)];
  const files = paths.map((each) => new OutputFile(each));
  const [trace, ...sides] = files;
  const probe = format.probe({ trace, sides, bufferBytes: settings.buffer ?? DEFAULT_BUFFER_BYTES });
  return runProbed('trace', parsed, { probe, files });
}
