// The engine of the REPL: a machine, the frame that lasts between typed lines, and the definitions, breakpoints and
// history that outlast the machine. It knows nothing of terminals. Whatever it refuses leaves its state as it was.

import { assemble } from '../../bytecode/assembler.js';
import type { FieldInfo, MethodInfo } from '../../bytecode/class-model.js';
import { NULL } from '../../gc/object-layout.js';
import { OBJECT } from '../../stackmaps/assignability.js';
import type { Host, Streams } from '../../vm/host.js';
import type { Machine } from '../../vm/machine.js';
import { nodeHost } from '../../vm/node-host.js';
import { checkOptions, type VmOptions } from '../../vm/options.js';
import { HeapGraph, rootsOf } from '../heap-graph.js';
import { Breakpoints, type Pace, type Stop } from './breakpoints.js';
import { type Definition, Definitions, definitionOf, machineWith, PROMPT_CLASS, parseMember } from './definitions.js';
import { ATTENTION_MS, LineRunner, LongSleep, type Outcome } from './line-runner.js';
import { mentionsIn } from './mentions.js';
import { explainError } from './near-misses.js';
import { ObjectNames } from './object-names.js';
import { outline } from './outline.js';
import { type FrameValues, mapValues } from './prompt-frame.js';
import { buildPromptMethod, type PromptMethod } from './prompt-method.js';
import { type Redefinition, redefine } from './redefinition.js';
import { savedProgram } from './saved-program.js';
import { refusing, SessionError, type TextPlace } from './session-error.js';
import { type Locator, TrialLoad } from './trial-load.js';

export interface TypedLine {
  readonly text: string;
  readonly lineNumber: number;
}

export interface DefinitionReport extends Redefinition {
  readonly name: string;
}

/** What is lost with a machine. */
interface MachineState {
  readonly machine: Machine;
  readonly runner: LineRunner;
  readonly names: ObjectNames;
  /** The lines that have run to their end. */
  readonly lines: TypedLine[];
}

export class Session {
  readonly breakpoints = new Breakpoints();
  definitions = new Definitions();
  private readonly host: Host;
  private state: MachineState;
  private earlierLines: readonly TypedLine[] = [];
  private currentLine: TypedLine | undefined;

  /** Throws OptionError for a bad option. */
  constructor(
    public options: VmOptions,
    streams: Streams,
  ) {
    this.host = attentiveHost(nodeHost(streams), (now) => this.state?.runner.noteTime(now));
    this.state = this.boot(options);
  }

  get machine(): Machine {
    return this.state.machine;
  }

  get names(): ObjectNames {
    return this.state.names;
  }

  get frame(): FrameValues {
    return this.state.runner.frame.values;
  }

  /** Where the current line has stopped, if it has. */
  get stop(): Stop | undefined {
    return this.state.runner.stop;
  }

  /** The method of the line that has stopped. */
  get prompt(): PromptMethod | undefined {
    return this.state.runner.prompt;
  }

  /** The lines that have run in this machine, or the previous machine's as long as this one has only replayed those. */
  get history(): readonly TypedLine[] {
    const newest = this.state.lines.at(-1);
    return newest && !this.earlierLines.includes(newest) ? this.state.lines : this.earlierLines;
  }

  /** Runs instructions against the prompt's frame. If they verify, a line that has stopped is abandoned. */
  run(line: TypedLine, pace: Pace = 'run'): Promise<Outcome> {
    const { machine, runner } = this.state;
    const prompt = buildPromptMethod({
      ...line,
      machine,
      owner: refusing(() => machine.classes.load(PROMPT_CLASS)),
      frame: this.frame,
      explain: (error, instruction) => explainError(machine, this.definitions, error, instruction),
    });
    runner.abandon();
    this.currentLine = line;
    return this.record(runner.start(prompt, pace));
  }

  resume(pace: Pace): Promise<Outcome> {
    if (!this.stop) throw new SessionError('nothing has stopped');
    return this.record(this.state.runner.resume(this.stop, pace));
  }

  /** Makes the line that is running stop soon. */
  interrupt(): void {
    this.state.runner.interrupt();
  }

  abandon(): void {
    this.state.runner.abandon();
  }

  /** Takes a `.method` or a `.field` for the prompt class. */
  defineMember(text: string): DefinitionReport {
    const member: FieldInfo | MethodInfo = parseMember(text);
    const key = member.name + member.descriptor;
    const next = this.definitions.withMember(member, text);
    this.tryOut(next, (trial) => trial.check(PROMPT_CLASS, locator(text, [key])));
    const name = `${PROMPT_CLASS}.${'code' in member ? key : member.name}`;
    return { name, ...this.commit(next, [PROMPT_CLASS]) };
  }

  defineClass(text: string): DefinitionReport {
    const file = refusing(() => assemble(`${text}\n`, ''));
    const next = this.definitions.with([definitionOf({ ...file, sourceFile: file.sourceFile || undefined }, text)]);
    const keys = file.methods.map(({ name, descriptor }) => name + descriptor);
    this.tryOut(next, (trial) => {
      trial.check(file.name, locator(text, keys));
      trial.check(PROMPT_CLASS);
    });
    return { name: file.name, ...this.commit(next, [file.name]) };
  }

  /** As on a class path, the classes are read and verified when they are first used. */
  load(added: readonly Definition[]): Redefinition {
    const next = this.definitions.with(added);
    const names = added.map(({ name }) => name);
    this.tryOut(next, (trial) => trial.check(PROMPT_CLASS));
    return this.commit(next, names);
  }

  /** Starts a new machine, with an empty heap and frame. */
  restart(options = this.options): void {
    const state = this.boot(options);
    this.earlierLines = this.history;
    this.machine.close();
    this.state = state;
    this.options = options;
  }

  /** Forgets everything but the options. */
  reset(): void {
    this.definitions = new Definitions();
    this.breakpoints.remove(() => true);
    this.restart();
    this.earlierLines = [];
  }

  /** `fault` says why the program will not verify, as when a class was changed after the lines that used it. */
  save(): { readonly text: string; readonly fault: string | undefined } {
    const lines = this.history.map(({ text }) => text);
    const { text, files } = savedProgram(this.definitions, lines);
    try {
      const saved = new Definitions().with(files.map((file) => definitionOf(file)));
      this.tryOut(saved, (trial) => trial.check(files[0].name));
      return { text, fault: undefined };
    } catch (error) {
      if (error instanceof SessionError) return { text, fault: error.message };
      throw error;
    }
  }

  walkHeap(): HeapGraph {
    const { machine, names, runner } = this.state;
    const { handles } = names;
    const roots = [...runner.frame.roots, ...rootsOf(machine).filter(({ object }) => !handles.has(object))];
    return new HeapGraph(machine, roots);
  }

  private boot(options: VmOptions): MachineState {
    const machine = machineWith(() => this.definitions, checkOptions(options), this.host);
    return { machine, runner: new LineRunner(machine, this.breakpoints), names: new ObjectNames(machine), lines: [] };
  }

  private async record(running: Promise<Outcome>): Promise<Outcome> {
    const outcome = await running;
    if (outcome.kind === 'done') this.state.lines.push(this.currentLine as TypedLine);
    return outcome;
  }

  private tryOut(definitions: Definitions, checks: (trial: TrialLoad) => void): void {
    const trial = new TrialLoad(definitions, checkOptions(this.options), this.host);
    try {
      checks(trial);
    } finally {
      trial.close();
    }
  }

  private commit(next: Definitions, names: readonly string[]): Redefinition {
    const { machine, runner } = this.state;
    const files = names
      .filter((name) => machine.classes.loaded(name))
      .map((name) => (next.get(name) as Definition).read());
    const previous = this.definitions;
    runner.abandon();
    this.definitions = next;
    try {
      const report = refusing(() => redefine(machine, files));
      runner.frame.values = withoutClasses(this.frame, report.retired);
      return report;
    } catch (error) {
      this.definitions = previous;
      throw error;
    }
  }
}

/** A host that never keeps Ctrl-C waiting for long. A collector reads the clock at each collection. */
function attentiveHost(host: Host, noteTime: (now: number) => void): Host {
  function now(): number {
    const time = host.now();
    noteTime(time);
    return time;
  }
  return {
    ...host,
    now,
    write(stream, bytes) {
      host.write(stream, bytes);
      now();
    },
    sleep(milliseconds) {
      if (milliseconds > ATTENTION_MS) throw new LongSleep(milliseconds);
      host.sleep(milliseconds);
    },
  };
}

/** The names now stand for other classes, so a value that had one of them in its type is left a mere Object. */
function withoutClasses(frame: FrameValues, retired: readonly string[]): FrameValues {
  return mapValues(frame, (value) => {
    const mentioned = mentionsIn(value.classes);
    if (!retired.some((name) => mentioned.has(name))) return value;
    // No constructor can run on an object of a retired class.
    const isLost = value.isUninitialised || value.low === NULL;
    return isLost ? { ...value, low: NULL, classes: [], isUninitialised: false } : { ...value, classes: [OBJECT] };
  });
}

/** `keys` names the methods of the text in order. */
function locator(text: string, keys: readonly string[]): Locator {
  return (key, at): TextPlace | undefined => {
    try {
      const { statements, methodStarts } = outline(text);
      return statements[methodStarts[keys.indexOf(key)] + at]?.opcode;
    } catch {
      // The outline cannot follow the directives that take several lines.
      return undefined;
    }
  };
}
