// Decides what to compile, installs the code, and discards it when its assumptions fail.
//
// Code can be discarded at any time: the runtime only runs once compiled frames have unwound, and a saved frame
// resumes in the interpreter, so no frame ever returns into old code.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import { UNWIND_CURSOR } from '../../jit/abi.js';
import { type JitContext, TooLargeToCompile } from '../../jit/compilation.js';
import { type CompiledModule, compileLoop, compileMethod } from '../../jit/compiler.js';
import type { CodeMaps } from '../../jit/maps/code-maps.js';
import type { Site, SiteId } from '../../jit/sites.js';
import { type JavaMethod, MethodWord } from '../classes/java-method.js';
import type { WasmEffort } from '../host.js';
import type { Machine } from '../machine.js';
import { SLOT_WORDS } from '../threads/java-thread.js';
import { CALLEE_EXIT_WEIGHT, GUESS_FAILURE_LIMIT, LONG_LOOP_ITERATIONS } from '../tuning.js';
import { type Assumption, RuntimeForJit } from './jit-runtime.js';
import { ipOf } from './quick-code.js';
import { HostEngine, type WasmEngine } from './wasm-engine.js';

const NEVER = 2 ** 30;
/** Stands where the index of a loop's first instruction would, for the code of a whole method. */
const METHOD_ENTRY = -1;

export interface CompiledCode {
  readonly method: JavaMethod;
  readonly start: InstructionIndex;
  readonly resultWords: number;
  /** Takes the address of the interpreter's frame and the stack budget. */
  readonly enter: (frame: number, stackBudget: number) => void;
  readonly maps: CodeMaps;
  readonly assumptions: ReadonlySet<Assumption>;
  guessFailuresLeft: number;
}

/** What is kept about a method from one compilation to the next. */
interface History {
  readonly installed: Map<InstructionIndex, CompiledCode>;
  tableIndex: number;
  wrongGuesses: number;
}

export class Tiering {
  readonly callThreshold: number;
  readonly loopThreshold: number;
  /** Keeps methods from being compiled, while the class library starts. */
  isHeldBack = false;
  /** A debugger sets this to keep methods in the interpreter: they are not compiled, entered or inlined. */
  isWatched: ((method: JavaMethod) => boolean) | undefined;
  private readonly histories: (History | undefined)[] = [];
  private readonly installed = new Set<CompiledCode>();
  private readonly sites: Site[] = [];
  private readonly codeOfSite: CompiledCode[] = [];
  private readonly allMaps: CodeMaps[] = [];
  private readonly savedReferences: (readonly number[] | undefined)[] = [];
  private started: { readonly runtime: RuntimeForJit; readonly engine: WasmEngine } | undefined;
  /** Index 0 of the function table means "not compiled". */
  private nextTableIndex = 1;
  private polls = false;

  constructor(private readonly machine: Machine) {
    const { interpretOnly, compileAll, compileThreshold, loopThreshold } = machine.settings;
    const threshold = (usual: number): number => (interpretOnly ? NEVER : compileAll ? 0 : usual);
    this.callThreshold = threshold(compileThreshold);
    this.loopThreshold = threshold(loopThreshold);
    machine.memory.setWord(UNWIND_CURSOR, machine.memory.unwindBuffer);
  }

  get siteCount(): number {
    return this.sites.length;
  }

  site(id: SiteId): Site {
    return this.sites[id];
  }

  /**
   * The words of a saved frame that are references; each site is decoded once. Building a module's compressed maps would
   * lengthen the pause by up to a tenth of a second, so unless the heap is being checked the site's own summary is used.
   */
  referencesAt(id: SiteId): readonly number[] {
    const site = this.sites[id];
    const references =
      this.savedReferences[id] ??
      (this.machine.settings.verifyHeap
        ? this.codeOfSite[id].maps.savedReferences(site)
        : Array.from({ length: site.references }, (_, index) => site.firstReference + index));
    this.savedReferences[id] = references;
    return references;
  }

  /** Builds whatever maps no collection has needed yet. */
  get mapBytes(): number {
    return this.allMaps.reduce((sum, maps) => sum + maps.byteLength, 0);
  }

  /** Whether the whole method has ever had compiled code. */
  hasCompiled(method: JavaMethod): boolean {
    return (this.histories[method.id]?.tableIndex ?? 0) !== 0;
  }

  /** Counts a call that the driver is making, and returns the code to run, if it is not to be interpreted. */
  codeForCall(method: JavaMethod): CompiledCode | undefined {
    if (this.isWatched?.(method)) return undefined;
    const known = this.histories[method.id]?.installed.get(METHOD_ENTRY);
    if (known) return known;
    const { words } = this.machine.memory;
    const [calls, limit] = [method.wordOf(MethodWord.calls), method.wordOf(MethodWord.callLimit)];
    if (words[calls]++ < words[limit] || this.isHeldBack) return undefined;
    const effort = this.hasLongLoops(method) ? 'optimized' : 'quick';
    const code = this.compile(method, METHOD_ENTRY, effort, (context) => compileMethod(context, method));
    words[limit] = code ? 0 : NEVER;
    if (!code) words[calls] = 0;
    return code;
  }

  codeForLoop(method: JavaMethod, from: InstructionIndex, start: InstructionIndex): CompiledCode | undefined {
    if (this.isWatched?.(method)) return undefined;
    const code =
      this.histories[method.id]?.installed.get(start) ??
      this.compile(method, start, 'optimized', (context) => compileLoop(context, method, from, start));
    this.machine.memory.words[ipOf(method, from) + 3] = code ? 0 : NEVER;
    return code;
  }

  /** Learns from the site at which an unwinding began. The interpreter is about to run that site's instruction. */
  exited(siteId: SiteId): void {
    const { reason, frames } = this.sites[siteId];
    const code = this.codeOfSite[siteId];
    if (reason === 'guess' && --code.guessFailuresLeft === 0) {
      this.historyOf(code.method).wrongGuesses++;
      this.discard(code);
    } else if (reason === 'callee') {
      const { method, at } = frames[frames.length - 1];
      const callee = this.jit.runtime.calleeAt(method as JavaMethod, at);
      if (callee?.codeStart) this.machine.memory.words[callee.wordOf(MethodWord.callLimit)] -= CALLEE_EXIT_WEIGHT;
    }
  }

  invalidate(assumption: Assumption): void {
    for (const code of this.installed) {
      if (code.assumptions.has(assumption)) this.discard(code);
    }
  }

  /** From now on compiled code must let other threads run. */
  requirePolls(): void {
    if (!this.polls) this.discardAll();
    this.polls = true;
  }

  discardAll(): void {
    for (const code of this.installed) this.discard(code);
  }

  /** A program that never compiles anything does not pay for setting the JIT up. */
  private get jit(): { readonly runtime: RuntimeForJit; readonly engine: WasmEngine } {
    if (!this.started) {
      const engine = new HostEngine(this.machine);
      this.started = {
        runtime: new RuntimeForJit(this.machine, engine),
        engine: this.machine.checker?.stepper ?? engine,
      };
    }
    return this.started;
  }

  private historyOf(method: JavaMethod): History {
    const history = this.histories[method.id] ?? { installed: new Map(), tableIndex: 0, wrongGuesses: 0 };
    this.histories[method.id] = history;
    return history;
  }

  private hasLongLoops(method: JavaMethod): boolean {
    const { words } = this.machine.memory;
    let iterations = 0;
    method.body.instructions.forEach(({ target }, at) => {
      if (target >= 0 && target <= at) iterations += this.loopThreshold - words[ipOf(method, at) + 3];
    });
    return iterations > LONG_LOOP_ITERATIONS * words[method.wordOf(MethodWord.calls)];
  }

  private compile(
    method: JavaMethod,
    start: InstructionIndex,
    effort: WasmEffort,
    generate: (context: JitContext) => CompiledModule | undefined,
  ): CompiledCode | undefined {
    const { counters, host, memory, settings } = this.machine;
    if (settings.interpretOnly) return undefined;
    const { runtime, engine } = this.jit;
    const startTime = host.now();
    const assumptions = runtime.beginCompilation(this.polls);
    const module = unlessTooLarge(() => generate({ runtime, stubs: runtime.stubs, firstSiteId: this.sites.length }));
    // Loading a class while compiling can break an assumption made a moment before.
    if ([...assumptions].some((assumed) => 'isOverridden' in assumed && assumed.isOverridden))
      return this.compile(method, start, effort, generate);
    const functions = module && engine.load(module, settings.batch ? 'optimized' : effort);
    counters.jit.ms += host.now() - startTime;
    if (!module || !functions) return undefined;

    const history = this.historyOf(method);
    const code: CompiledCode = {
      method,
      start,
      resultWords: method.resultSlots * SLOT_WORDS,
      enter: functions[functions.length - 1] as CompiledCode['enter'],
      maps: module.maps,
      assumptions,
      guessFailuresLeft: GUESS_FAILURE_LIMIT * 2 ** history.wrongGuesses,
    };
    history.installed.set(start, code);
    this.installed.add(code);
    if (start === METHOD_ENTRY) {
      history.tableIndex ||= this.nextTableIndex++;
      engine.setTableEntry(history.tableIndex, functions[0]);
      memory.words[method.wordOf(MethodWord.entry)] = history.tableIndex;
    }
    for (const site of module.sites) {
      this.sites.push(site);
      this.codeOfSite.push(code);
      this.savedReferences.push(undefined);
    }
    this.allMaps.push(module.maps);
    counters.jit[start === METHOD_ENTRY ? 'methods' : 'loops']++;
    counters.jit.codeBytes += module.bytes.length;
    return code;
  }

  /** The counters stay past their limits, so the next call or iteration compiles afresh. */
  private discard(code: CompiledCode): void {
    if (!this.installed.delete(code)) return;
    this.historyOf(code.method).installed.delete(code.start);
    if (code.start === METHOD_ENTRY) this.machine.memory.words[code.method.wordOf(MethodWord.entry)] = 0;
    this.machine.counters.jit.discarded++;
  }
}

function unlessTooLarge(generate: () => CompiledModule | undefined): CompiledModule | undefined {
  try {
    return generate();
  } catch (error) {
    if (error instanceof TooLargeToCompile) return undefined;
    throw error;
  }
}
