// The results in an output folder: every line of every .jsonl file in it or in its runs/ folder. So results merge by
// copying files. A record is appended in one write as its run ends, and a line that a crash has cut short is ignored.

import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LaunchError } from '../../vm/java-error.js';
import { accessing, nodeHost } from '../../vm/node-host.js';
import { makeFolders } from '../user-files.js';
import { RESULT_VERSION, type RunRecord } from './results.js';

/** Independent jobs each write a file here, since appending to one file is not safe on a network file system. */
export const JOBS_FOLDER = 'runs';

export class ResultStore {
  readonly warnings: string[] = [];
  private readonly byId = new Map<string, RunRecord[]>();
  private endsMidLine = false;

  /** New records go to `path`. */
  constructor(
    private readonly path: string,
    others: readonly string[] = [],
  ) {
    this.write('');
    for (const each of new Set([path, ...others])) this.read(each);
  }

  static inFolder(folder: string): ResultStore {
    const filesIn = (parent: string): string[] => {
      const names = nodeHost().kindOfPath(parent) === 'directory' ? readdirSync(parent) : [];
      return names.filter((name) => name.endsWith('.jsonl')).map((name) => join(parent, name));
    };
    return new ResultStore(join(folder, 'results.jsonl'), [folder, join(folder, JOBS_FOLDER)].flatMap(filesIn));
  }

  /** The newest comes first. */
  recordsOf(id: string): RunRecord[] {
    return (this.byId.get(id) ?? []).toSorted((left, right) => right.finishedAt.localeCompare(left.finishedAt));
  }

  append(record: RunRecord): void {
    this.write(`${this.endsMidLine ? '\n' : ''}${JSON.stringify(record)}\n`);
    this.endsMidLine = false;
    this.remember(record);
  }

  private write(text: string): void {
    accessing('write', this.path, () => {
      makeFolders(dirname(this.path));
      appendFileSync(this.path, text);
    });
  }

  private read(path: string): void {
    const lines = accessing('read', path, () => readFileSync(path, 'utf8')).split('\n');
    if (path === this.path) this.endsMidLine = lines.at(-1) !== '';
    for (const [index, line] of lines.entries()) {
      if (line === '') continue;
      const record = parseLine(line);
      const place = `${path}:${index + 1}`;
      if (record?.version !== undefined && record.version !== RESULT_VERSION) {
        throw new LaunchError(`${place}: this result has version ${record.version}, and not ${RESULT_VERSION}`);
      }
      if (isWhole(record)) this.remember(record);
      else this.warnings.push(`${place} is not a whole result, and is ignored`);
    }
  }

  private remember(record: RunRecord): void {
    this.byId.set(record.id, [...(this.byId.get(record.id) ?? []), record]);
  }
}

function parseLine(line: string): Partial<RunRecord> | undefined {
  try {
    return JSON.parse(line) ?? undefined;
  } catch {
    return undefined;
  }
}

function isWhole(record: Partial<RunRecord> | undefined): record is RunRecord {
  const { version, id, outcome, program, finishedAt, vm, machine } = record ?? {};
  return [version, id, outcome, program, finishedAt, vm, machine].every(Boolean);
}
