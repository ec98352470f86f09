// Shows an experiment's progress on stderr: one line that changes on a terminal, and otherwise a line for each run.

import type { Job } from '../lab/experiments/results.js';
import type { Progress } from '../lab/experiments/sweep.js';
import { inert } from '../lab/inert-text.js';
import { printError } from './terminal.js';

const ERASE_LINE = '\r\x1b[K';

function describe({ experiment, program, variant }: Job, position: number, total: number): string {
  return inert(`[${experiment} ${position}/${total}] ${program.name}, ${variant}`);
}

export const terminalProgress: Progress = {
  starting(job, position, total) {
    const { stderr } = process;
    if (stderr.isTTY) stderr.write(ERASE_LINE + describe(job, position, total).slice(0, (stderr.columns || 80) - 1));
  },

  finished(record, position, total) {
    if (process.stderr.isTTY) process.stderr.write(ERASE_LINE);
    const result = record.outcome === 'ok' ? `${(record.wallMs / 1000).toFixed(2)} s` : record.outcome;
    if (!process.stderr.isTTY || record.outcome === 'failed') {
      printError(`${describe(record, position, total)}: ${result}`);
    }
  },
};
