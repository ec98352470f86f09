// Takes the user's lines one at a time, from a terminal or a script, has the session act on them, and reports.

import type { Pace } from '../../lab/session/breakpoints.js';
import type { Outcome } from '../../lab/session/line-runner.js';
import type { Redefinition } from '../../lab/session/redefinition.js';
import { Session } from '../../lab/session/session.js';
import { isStreamFailure, SessionError } from '../../lab/session/session-error.js';
import { LaunchError } from '../../vm/java-error.js';
import { OptionError } from '../../vm/option-types.js';
import type { VmOptions } from '../../vm/options.js';
import { HelpRequest, UsageError } from '../arguments.js';
import { runCommandLine } from './commands.js';
import { frameLine, stopLines, throwableLines } from './frame-views.js';
import { type Input, InputReader } from './input-reader.js';
import type { Screen } from './screen.js';

export interface Manner {
  readonly isInteractive: boolean;
  /** Whether to leave out the frame after each line, and the news of definitions. */
  readonly isQuiet: boolean;
}

export class Conversation {
  readonly session: Session;
  readonly reader: InputReader;
  hasFailed = false;
  isOver = false;
  /** Whether the next instructions are to stop before they begin. */
  stepsNextInput = false;
  /** Whether Ctrl-C has been pressed since the current line was accepted. */
  isInterrupted = false;
  private current: Input | undefined;

  constructor(
    options: VmOptions,
    readonly screen: Screen,
    private readonly manner: Manner,
  ) {
    this.session = new Session(options, screen);
    this.reader = new InputReader(manner.isInteractive);
  }

  get promptText(): string {
    if (this.reader.isGathering) return '... ';
    return this.session.stop ? 'stopped> ' : '> ';
  }

  async accept(line: string): Promise<void> {
    this.isInterrupted = false;
    for (const input of this.reader.push(line)) {
      if (input.kind === 'rejection')
        this.screen.error(input.message, { ...input, lineNumber: this.reader.lineNumber });
      else if (!this.isInterrupted) await this.act(input);
    }
  }

  /** At the end of the input, acts on whatever was still being gathered. */
  async finish(): Promise<void> {
    for (const input of this.reader.flush()) await this.act(input);
  }

  interrupt(): void {
    this.isInterrupted = true;
    this.session.interrupt();
  }

  /** Reports any failure that is the user's to mend. */
  async attempt(step: () => void | Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      if (isStreamFailure(error)) throw error;
      const kinds = [SessionError, LaunchError, OptionError, UsageError];
      if (error instanceof HelpRequest) this.fail('liveroot --help describes the options');
      else if (kinds.some((kind) => error instanceof kind)) this.fail((error as Error).message, error as SessionError);
      else throw error;
    }
  }

  /** Runs instructions, and says what came of it. */
  async run(text: string, pace: Pace = 'run'): Promise<Outcome> {
    const outcome = await this.start(text, pace);
    this.report(outcome);
    return outcome;
  }

  start(text: string, pace: Pace): Promise<Outcome> {
    const lineNumber = this.current?.lineNumber ?? 0;
    return this.abandoning(() => this.session.run({ text, lineNumber }, pace));
  }

  report(outcome: Outcome): void {
    const { screen, session } = this;
    if (outcome.kind === 'stopped') {
      screen.printAll(stopLines(session, outcome, screen.colours));
      if (outcome.reason !== 'interrupt' || !this.manner.isInteractive) return;
      screen.note(':continue goes on, :abort gives up, and so does typing an instruction');
    } else if (outcome.kind === 'threw') {
      const [message, ...trace] = throwableLines(outcome.chain);
      this.fail(message, undefined, trace);
    } else if (outcome.kind === 'stuck') {
      this.fail(`${outcome.message}; the line is abandoned`);
    } else if (outcome.kind === 'exited') {
      screen.note(`the program exited with status ${outcome.status}; the session goes on`);
      this.hasFailed ||= outcome.status !== 0;
    } else if (!this.manner.isQuiet) {
      screen.print(frameLine(session, screen.colours));
    }
  }

  /** Changes definitions, and says what that did to the classes and objects that there were. */
  define<Report extends Redefinition>(change: () => Report, headline: (report: Report) => string): void {
    const report = this.abandoning(change);
    const { replaced, retired } = report;
    if (!this.manner.isQuiet) this.screen.note(headline(report));
    if (retired.length > 0) {
      this.screen.note(`new version of ${retired.join(', ')}: statics start afresh, and old instances are retired`);
    }
    const isChanged = (fullName: string): boolean =>
      replaced.includes(fullName) || retired.some((name) => fullName.startsWith(`${name}.`));
    for (const { id } of this.session.breakpoints.remove(({ fullName, at }) => at > 0 && isChanged(fullName))) {
      this.screen.note(`breakpoint ${id} is deleted, since its code has changed`);
    }
  }

  private async act(input: Input): Promise<void> {
    const { session } = this;
    const text = input.lines.join('\n').trimEnd();
    this.current = input;
    await this.attempt(async () => {
      if (input.kind === 'command') {
        await runCommandLine(this, text);
      } else if (input.kind === 'instructions') {
        await this.run(text, this.stepsNextInput ? 'into' : 'run');
        this.stepsNextInput = false;
      } else {
        this.define(
          () => (input.kind === 'class' ? session.defineClass(text) : session.defineMember(text)),
          ({ name, replaced, retired }) => `${replaced.length + retired.length > 0 ? 'redefined' : 'defined'} ${name}`,
        );
      }
    });
  }

  private abandoning<Result>(step: () => Result): Result {
    const { stop } = this.session;
    const result = step();
    if (stop) this.screen.note('the stopped line is abandoned');
    return result;
  }

  private fail(message: string, error?: SessionError, details?: readonly string[]): void {
    const { current } = this;
    const offset = (error?.place?.line ?? 1) - 1;
    const line = current?.lines[offset];
    const excerpt = current && {
      lineNumber: current.lineNumber + offset,
      line: line ?? '',
      column: line === undefined ? undefined : error?.place?.column,
    };
    this.hasFailed = true;
    this.screen.error(message, excerpt, details);
  }
}
