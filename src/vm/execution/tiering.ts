// Decides what to compile, and how well. A method or loop that has been interpreted for a while gets baseline code, which
// keeps a profile. If that gets hot, optimised code is made from the profile. When too many of its guesses fail, the
// baseline code comes back and learns more.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import { UNWIND_CURSOR } from '../../jit/abi.js';
import { type JitContext, TooLargeToCompile } from '../../jit/compilation.js';
import { type CompiledModule, compileLoop, compileMethod } from '../../jit/compiler.js';
import type { Site, SiteId } from '../../jit/sites.js';
import { CALL_HEAT } from '../../jit/tuning.js';
import { type JavaMethod, MethodWord } from '../classes/java-method.js';
import type { WasmEffort } from '../host.js';
import type { Machine } from '../machine.js';
import { SLOT_WORDS } from '../threads/java-thread.js';
import { BYTES_PER_GUESS_FAILURE, EXIT_WEIGHT, GUESS_FAILURE_LIMIT, LONG_LOOP_ITERATIONS } from '../tuning.js';
import { type CompiledCode, type Entry, type LoadedModule, SiteTable, WHOLE_METHOD } from './installed-code.js';
import { type Assumption, RuntimeForJit } from './jit-runtime.js';
import { ipOf } from './quick-code.js';
import { HostEngine, type WasmEngine } from './wasm-engine.js';

const NEVER = 2 ** 30;

type Generate = (context: JitContext) => CompiledModule | undefined;

export class Tiering {
  readonly callThreshold: number;
  readonly loopThreshold: number;
  /** Keeps methods from being compiled, while the class library starts. */
  isHeldBack = false;
  /** A debugger sets this to keep methods in the interpreter: they are not compiled, entered or inlined. */
  isWatched: ((method: JavaMethod) => boolean) | undefined;
  private readonly fullHeat: number;
  /** By method id. */
  private readonly methodEntries: (Entry | undefined)[] = [];
  /** By the `ip` at which the loop starts. */
  private readonly loopEntries = new Map<number, Entry>();
  private readonly loaded = new Set<LoadedModule>();
  private readonly sites: SiteTable;
  private started: { readonly runtime: RuntimeForJit; readonly engine: WasmEngine } | undefined;
  /** Index 0 of the function table means "not compiled". */
  private nextTableIndex = 1;
  private polls = false;

  constructor(private readonly machine: Machine) {
    const { interpretOnly, compileAll, compileThreshold, loopThreshold, hotThreshold, verifyHeap } = machine.settings;
    const threshold = (usual: number): number => (interpretOnly ? NEVER : compileAll ? 0 : usual);
    this.callThreshold = threshold(compileThreshold);
    this.loopThreshold = threshold(loopThreshold);
    this.fullHeat = compileAll ? -1 : Math.min(hotThreshold * CALL_HEAT - 1, NEVER);
    this.sites = new SiteTable(verifyHeap);
    machine.memory.setWord(UNWIND_CURSOR, machine.memory.unwindBuffer);
  }

  get siteCount(): number {
    return this.sites.length;
  }

  site(id: SiteId): Site {
    return this.sites.site(id);
  }

  referencesAt(id: SiteId): readonly number[] {
    return this.sites.referencesAt(id);
  }

  get mapBytes(): number {
    return this.sites.mapBytes;
  }

  /** Whether the whole method has ever had compiled code. */
  hasCompiled(method: JavaMethod): boolean {
    return (this.methodEntries[method.id]?.tableIndex ?? 0) !== 0;
  }

  optimizedBytes(method: JavaMethod): number {
    return this.methodEntries[method.id]?.optimized?.bytes ?? 0;
  }

  /** Counts a call that the driver is making, and returns the code to run, if it is not to be interpreted. */
  codeForCall(method: JavaMethod): CompiledCode | undefined {
    if (this.isWatched?.(method)) return undefined;
    const known = this.methodEntries[method.id];
    const current = known && this.currentCode(known);
    if (current) return current;
    const { words } = this.machine.memory;
    const [calls, limit] = [method.wordOf(MethodWord.calls), method.wordOf(MethodWord.callLimit)];
    if (words[calls]++ < words[limit] || this.isHeldBack) return undefined;
    const code = this.compile(this.entryOf(method, WHOLE_METHOD), (context) => compileMethod(context, method));
    if (!code) [words[calls], words[limit]] = [0, NEVER];
    return code;
  }

  codeForLoop(method: JavaMethod, from: InstructionIndex, start: InstructionIndex): CompiledCode | undefined {
    if (this.isWatched?.(method)) return undefined;
    const entry = this.entryOf(method, start);
    const code = this.currentCode(entry) ?? this.compile(entry, (context) => compileLoop(context, method, from, start));
    this.machine.memory.words[ipOf(method, from) + 3] = code ? 0 : NEVER;
    return code;
  }

  /** Has the method optimised at its next call, whatever its counts. */
  hurry(method: JavaMethod): void {
    const { memory } = this.machine;
    memory.setWord(this.entryOf(method, WHOLE_METHOD).heat, -1);
    memory.words[method.wordOf(MethodWord.callLimit)] = 0;
  }

  /** Learns from the site at which an unwinding began. The interpreter is about to run that site's instruction. */
  exited(siteId: SiteId): void {
    const { reason, frames } = this.sites.site(siteId);
    const module = this.sites.moduleOf(siteId);
    const { method, at } = frames[frames.length - 1];
    if (reason === 'guess') {
      if (!module.isBaseline) this.jit.runtime.profileOf(method as JavaMethod).noteWrongGuess(at, module);
      if (--module.guessFailuresLeft === 0) this.relearn(module);
    } else if (reason === 'hot') {
      this.publish(module.entries[0]);
    } else if (reason === 'loopEnd') {
      this.warm(method as JavaMethod);
    } else if (reason === 'callee') {
      const callee = this.jit.runtime.calleeAt(method as JavaMethod, at);
      if (callee?.codeStart) this.machine.memory.words[callee.wordOf(MethodWord.callLimit)] -= EXIT_WEIGHT;
    }
  }

  invalidate(assumption: Assumption): void {
    for (const module of this.loaded) {
      if (module.assumptions.has(assumption)) this.discard(module);
    }
  }

  /** From now on compiled code must let other threads run. */
  requirePolls(): void {
    if (!this.polls) this.discardAll();
    this.polls = true;
  }

  discardAll(): void {
    for (const module of this.loaded) this.discard(module);
  }

  /** A program that never compiles anything does not pay for setting the JIT up. */
  private get jit(): { readonly runtime: RuntimeForJit; readonly engine: WasmEngine } {
    if (!this.started) {
      const host = new HostEngine(this.machine);
      const engine = this.machine.checker?.stepper ?? host;
      this.started = { runtime: new RuntimeForJit(this.machine, host, engine), engine };
    }
    return this.started;
  }

  private entryOf(method: JavaMethod, start: InstructionIndex): Entry {
    const { memory } = this.machine;
    let entry = start === WHOLE_METHOD ? this.methodEntries[method.id] : this.loopEntries.get(ipOf(method, start));
    if (entry) return entry;
    const heat = memory.allocateMetadata(4);
    entry = { method, start, heat, tableIndex: 0, relearned: 0, baseline: undefined, optimized: undefined };
    memory.setWord(heat, this.fullHeat);
    if (start === WHOLE_METHOD) this.methodEntries[method.id] = entry;
    else this.loopEntries.set(ipOf(method, start), entry);
    return entry;
  }

  private isHot({ heat }: Entry): boolean {
    return this.machine.memory.word(heat) < 0;
  }

  private currentCode(entry: Entry): CompiledCode | undefined {
    return entry.optimized ?? (this.isHot(entry) ? undefined : entry.baseline);
  }

  /** Shows a method's current code to its callers. If it has none, its next call compiles it. */
  private publish(entry: Entry): void {
    if (entry.start !== WHOLE_METHOD) return;
    const { words } = this.machine.memory;
    const code = this.currentCode(entry);
    if (code) {
      entry.tableIndex ||= this.nextTableIndex++;
      this.jit.engine.setTableEntry(entry.tableIndex, code.body);
    }
    words[entry.method.wordOf(MethodWord.entry)] = code ? entry.tableIndex : 0;
    words[entry.method.wordOf(MethodWord.callLimit)] = 0;
  }

  /** Entering and leaving a loop's code is dear, so each time brings the code around it nearer to being compiled. */
  private warm(method: JavaMethod): void {
    const { words } = this.machine.memory;
    words[method.wordOf(MethodWord.callLimit)] -= EXIT_WEIGHT;
    for (const { end } of this.jit.runtime.profileOf(method).graph.blocks.values()) {
      const { target } = method.body.instructions[end - 1];
      const countdown = ipOf(method, end - 1) + 3;
      if (target >= 0 && target < end && words[countdown] > 0) words[countdown] -= EXIT_WEIGHT;
    }
  }

  private effortFor(entry: Entry): WasmEffort {
    if (!this.isHot(entry)) return 'baseline';
    if (this.machine.settings.batch || entry.start !== WHOLE_METHOD) return 'optimized';
    const calls = this.jit.runtime.profileOf(entry.method).countAt(0);
    if (calls === 0) return 'quick';
    return calls * LONG_LOOP_ITERATIONS < this.fullHeat ? 'optimized' : 'soon';
  }

  private compile(entry: Entry, generate: Generate): CompiledCode | undefined {
    const { counters, host, settings } = this.machine;
    if (settings.interpretOnly) return undefined;
    const { runtime, engine } = this.jit;
    const startTime = host.now();
    const isBaseline = !this.isHot(entry);
    const assumptions = runtime.beginCompilation(this.polls);
    const heat = isBaseline ? entry.heat : undefined;
    const context = { runtime, stubs: runtime.stubs, firstSiteId: this.sites.nextId, heat };
    const compiled = unlessTooLarge(() => generate(context));
    // Loading a class while compiling can break an assumption made a moment before.
    if ([...assumptions].some((assumed) => 'isOverridden' in assumed && assumed.isOverridden)) {
      return this.compile(entry, generate);
    }
    if (compiled) {
      const functions = engine.load(compiled, this.effortFor(entry));
      this.install(entry, compiled, functions, isBaseline, assumptions);
      counters.jit[entry.start === WHOLE_METHOD ? 'methods' : 'loops']++;
      counters.jit.optimized += Number(!isBaseline);
      counters.jit.codeBytes += compiled.bytes.length;
    } else if (entry.baseline) {
      this.machine.memory.setWord(entry.heat, NEVER);
      this.publish(entry);
    }
    counters.jit.ms += host.now() - startTime;
    return this.currentCode(entry);
  }

  /** A callee that came along in the module gets its code too, unless it has optimised code already. */
  private install(
    root: Entry,
    compiled: CompiledModule,
    functions: readonly CallableFunction[],
    isBaseline: boolean,
    assumptions: ReadonlySet<Assumption>,
  ): void {
    const first = functions.length - 2 * compiled.methods.length;
    const parts = compiled.methods.map(({ method, bytes }, index) => ({
      bytes,
      entry: this.entryOf(method as JavaMethod, WHOLE_METHOD),
      body: functions[first + 2 * index],
      enter: functions[first + 2 * index + 1],
    }));
    if (first > 0)
      parts.unshift({ entry: root, bytes: compiled.bytes.length, body: functions[0], enter: functions[0] });
    const wanted = parts.filter(({ entry }) => !entry.optimized);
    for (const { entry, bytes, body, enter } of wanted) {
      const resultWords = entry.method.resultSlots * SLOT_WORDS;
      const code = { resultWords, bytes, body, enter: enter as CompiledCode['enter'], maps: compiled.maps };
      entry[isBaseline ? 'baseline' : 'optimized'] = code;
      this.publish(entry);
    }
    const patience = GUESS_FAILURE_LIMIT + Math.floor(compiled.bytes.length / BYTES_PER_GUESS_FAILURE);
    const guessFailuresLeft = patience * 2 ** root.relearned;
    const module = { compiled, isBaseline, entries: wanted.map(({ entry }) => entry), assumptions, guessFailuresLeft };
    this.loaded.add(module);
    this.sites.add(module);
  }

  private relearn(module: LoadedModule): void {
    if (!this.loaded.has(module)) return;
    for (const entry of module.entries) {
      entry.relearned++;
      if (!module.isBaseline) this.machine.memory.setWord(entry.heat, this.fullHeat);
    }
    this.discard(module);
  }

  private discard(module: LoadedModule): void {
    if (!this.loaded.delete(module)) return;
    for (const entry of module.entries) {
      entry[module.isBaseline ? 'baseline' : 'optimized'] = undefined;
      this.publish(entry);
    }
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
