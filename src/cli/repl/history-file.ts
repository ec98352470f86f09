// The file that keeps typed lines from one session to the next.

import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';

export const HISTORY_LINES = 1000;

/** History is a convenience, so a file that cannot be read or written is done without. An empty path keeps none. */
export class HistoryFile {
  constructor(private readonly path: string) {}

  /** The newest line comes first. */
  read(): string[] {
    try {
      const lines = readFileSync(this.path, 'utf8').split('\n').filter(Boolean);
      const kept = lines.slice(-HISTORY_LINES);
      if (lines.length > 2 * HISTORY_LINES) writeFileSync(this.path, `${kept.join('\n')}\n`);
      return kept.reverse();
    } catch {
      return [];
    }
  }

  append(line: string): void {
    try {
      appendFileSync(this.path, `${line}\n`, { mode: 0o600 });
    } catch {
      // The session's own history still has the line.
    }
  }
}
