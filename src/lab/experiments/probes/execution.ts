// Runs a subject in this process and judges how it ended. The clock covers the VM's whole life, and nothing of Node's
// start-up or of gathering figures afterwards.

import { createHash } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { resolve } from 'node:path';
import type { OutputStream, Streams } from '../../../vm/host.js';
import { LaunchError } from '../../../vm/java-error.js';
import { launch } from '../../../vm/launcher.js';
import { Machine } from '../../../vm/machine.js';
import { nodeHost } from '../../../vm/node-host.js';
import { checkOptions, type VmOptions } from '../../../vm/options.js';
import { type Application, applications, prepareApplication, resultOf } from '../../applications.js';
import type { Observation, Subject } from '../results.js';

const KEPT_ERROR_CHARACTERS = 1 << 16;
const DETAIL_LINES = 3;
const UNCAUGHT_OUT_OF_MEMORY = /^Exception\b.*java\.lang\.OutOfMemoryError.*$/m;

export class Execution implements Streams {
  readonly machine: Machine;
  ms = 0;
  private readonly start: number;
  private readonly application: Application | undefined;
  /** An application's output is kept whole, so that what varies can be taken out. */
  private readonly printed: Uint8Array[] = [];
  private readonly output = createHash('sha256');
  private errors = '';

  constructor(
    private readonly program: Subject,
    options: VmOptions,
  ) {
    const classPath = [...program.classPath];
    this.application = applications.find(({ name }) => name === program.application?.name);
    if (this.application && program.application) {
      const folder = resolve(mkdtempSync('run-'));
      prepareApplication(this.application, program.application.size, folder);
      process.chdir(folder);
      classPath.push('.');
    }
    this.start = performance.now();
    this.machine = new Machine(checkOptions({ ...options, classPath }), nodeHost(this));
  }

  run(): Observation {
    const failure = this.launch();
    this.ms = performance.now() - this.start;
    // A thread that dies for want of memory may leave a status of 0, or the others in a deadlock.
    const [outOfMemory] = UNCAUGHT_OUT_OF_MEMORY.exec(this.errors) ?? [];
    if (outOfMemory) return { outcome: 'out of memory', detail: outOfMemory };
    if (failure === undefined) return { outcome: 'ok', output: this.outputHash() };
    const detail = [failure, ...this.errors.split('\n', DETAIL_LINES)].join('\n').trimEnd();
    return { outcome: this.errors.includes('java.lang.OutOfMemoryError') ? 'out of memory' : 'failed', detail };
  }

  write(stream: OutputStream, bytes: Uint8Array): void {
    if (stream === 'stderr') this.errors = (this.errors + Buffer.from(bytes).toString()).slice(-KEPT_ERROR_CHARACTERS);
    else if (this.application) this.printed.push(Buffer.from(bytes));
    else this.output.update(bytes);
  }

  /** Standard input is empty. */
  read(): number {
    return 0;
  }

  private outputHash(): string {
    const { application, output, printed } = this;
    if (application) {
      output.update(JSON.stringify(resultOf(application, process.cwd(), Buffer.concat(printed).toString())));
    }
    return output.digest('hex').slice(0, 16);
  }

  /** Returns what went wrong, if anything did. */
  private launch(): string | undefined {
    const { name, mainClass, arguments: words } = this.program;
    if (mainClass === undefined) return `${name} has no main class`;
    try {
      const status = launch(this.machine, mainClass, words);
      return status === (this.application?.status ?? 0) ? undefined : `exit status ${status}`;
    } catch (error) {
      if (error instanceof LaunchError) return error.message;
      throw error;
    }
  }
}
