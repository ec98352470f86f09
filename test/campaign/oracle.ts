// Asks HotSpot what programs print. One process answers for all of them, and starts only when the cache has no answer.

import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { AssemblyError, assembleClasses } from '../../src/bytecode/assembler.js';
import { writeClass } from '../../src/bytecode/class-writer.js';
import { packagePath } from '../../src/vm/node-host.js';

/** Class files by the names of their classes. */
export type Classes = ReadonlyMap<string, Uint8Array>;

/** The program does not assemble, or on HotSpot does not verify or end normally. */
export class InvalidProgram extends Error {}

const FLAGS = ['-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-Xmx256m', '-XX:-StackTraceInThrowable'];
/** HotSpot's interpreter is the reference, and compiling programs this brief would only cost time. */
const INTERPRETED = ['-XX:CompileCommand=quiet', '-XX:CompileCommand=compileonly,java.*::*'];

export function classesOf(source: string): Classes {
  try {
    return new Map(assembleClasses(source, 'Main.j').map((file) => [file.name, writeClass(file)]));
  } catch (error) {
    throw error instanceof AssemblyError ? new InvalidProgram(error.message) : error;
  }
}

export class Oracle {
  private readonly cache = new Map<string, string>();
  private hotSpot:
    | { readonly process: ChildProcessWithoutNullStreams; readonly lines: AsyncIterator<string> }
    | undefined;

  /** Answers are filed under a hash of the class files, so no change to the generator can make one stale. */
  constructor(private readonly cachePath?: string) {
    if (!cachePath || !existsSync(cachePath)) return;
    for (const [, key, answer] of readFileSync(cachePath, 'utf8').matchAll(/^(\w{32}) (ok \S*) \.$/gm)) {
      this.cache.set(key, answer);
    }
  }

  async outputOf(classes: Classes): Promise<string> {
    const request = [...classes].map(([name, bytes]) => `${name}=${Buffer.from(bytes).toString('base64')}`).join(' ');
    const key = createHash('sha256').update(request).digest('hex').slice(0, 32);
    const answer = this.cache.get(key) ?? (await this.ask(request));
    if (!answer.startsWith('ok ')) throw new InvalidProgram(answer.replace(/^bad /, ''));
    // The full stop shows that a line is whole.
    if (this.cachePath && !this.cache.has(key)) appendFileSync(this.cachePath, `${key} ${answer} .\n`);
    this.cache.set(key, answer);
    return Buffer.from(answer.slice('ok '.length), 'base64').toString();
  }

  close(): void {
    this.hotSpot?.process.kill();
    this.hotSpot = undefined;
  }

  private async ask(request: string): Promise<string> {
    if (!this.hotSpot) {
      const words = [...FLAGS, ...INTERPRETED, packagePath('test', 'campaign', 'Oracle.java')];
      const child = spawn('java', words);
      await once(child, 'spawn');
      child.stderr.pipe(process.stderr);
      this.hotSpot = { process: child, lines: createInterface(child.stdout)[Symbol.asyncIterator]() };
    }
    this.hotSpot.process.stdin.write(`${request}\n`);
    const { done, value } = await this.hotSpot.lines.next();
    if (!done && /^(ok|bad) /.test(value)) return value;
    this.close();
    return 'bad HotSpot itself stopped';
  }
}
