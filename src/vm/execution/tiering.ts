// Decides what to compile, and how well. A method or loop that has been interpreted for a while gets baseline code, which
// keeps a profile. If that gets hot, optimised code is made from the profile. When too many of its guesses fail, the
// baseline code comes back and learns more.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import { UNWIND_CURSOR } from '../../jit/abi.js';
import { type JitContext, TooLargeToCompile } from '../../jit/compilation.js';
import { type CompiledModule, compileLoop, compileMethod } from '../../jit/compiler.js';
import type { Site, SiteId } from '../../jit/sites.js';
import { CALL_HEAT, TRIVIAL_INLINE_INSTRUCTIONS } from '../../jit/tuning.js';
import { type JavaMethod, MethodWord } from '../classes/java-method.js';
import type { WasmEffort } from '../host.js';
import type { Machine } from '../machine.js';
import {
  BYTES_PER_GUESS_FAILURE,
  EXIT_WEIGHT,
  GUESS_FAILURE_LIMIT,
  LONG_LOOP_ITERATIONS,
  TINY_METHOD_FACTOR,
} from '../tuning.js';
import { type CompiledCode, type Entry, InstalledCode, type LoadedModule, WHOLE_METHOD } from './installed-code.js';
import { type Assumption, RuntimeForJit } from './jit-runtime.js';
import { ipOf } from './quick-code.js';
import { Reworking } from './reworking.js';
import { SiteTable } from './site-table.js';
import { HostEngine, type WasmEngine } from './wasm-engine.js';

const NEVER = 2 ** 30;

type Generate = (context: JitContext) => CompiledModule | undefined;

interface Jit {
  readonly runtime: RuntimeForJit;
  readonly engine: WasmEngine;
  readonly reworking: Reworking | undefined;
}

export class Tiering {
  readonly loopThreshold: number;
  /** Keeps methods from being compiled, while the class library starts. */
  isHeldBack = false;
  /** The poll at which compiled code last ended a turn. The sampler clears it. */
  lastPoll: Site | undefined;
  /** A debugger sets this to keep methods in the interpreter: they are not compiled, entered or inlined. */
  isWatched: ((method: JavaMethod) => boolean) | undefined;
  private readonly callThreshold: number;
  private readonly fullHeat: number;
  private readonly installed: InstalledCode;
  private readonly sites: SiteTable;
  private started: Jit | undefined;
  private polls = false;

  constructor(private readonly machine: Machine) {
    const { interpretOnly, compileAll, compileThreshold, loopThreshold, hotThreshold, verifyHeap } = machine.settings;
    const threshold = (usual: number): number => (interpretOnly ? NEVER : compileAll ? 0 : usual);
    this.callThreshold = threshold(compileThreshold);
    this.loopThreshold = threshold(loopThreshold);
    this.fullHeat = compileAll ? -1 : Math.min(hotThreshold * CALL_HEAT - 1, NEVER);
    this.installed = new InstalledCode(machine, this.fullHeat, () => this.jit.engine);
    this.sites = new SiteTable(verifyHeap);
    machine.memory.setWord(UNWIND_CURSOR, machine.memory.unwindBuffer);
  }

  site(id: SiteId): Site {
    return this.sites.site(id);
  }

  moduleWith({ id }: Site): CompiledModule {
    return this.sites.moduleOf(id).compiled;
  }

  /** The module that a call to the method would enter now. */
  moduleFor(method: JavaMethod): CompiledModule | undefined {
    const entry = this.installed.knownEntry(method);
    return entry && this.installed.currentCode(entry)?.module;
  }

  referencesAt(id: SiteId): readonly number[] {
    return this.sites.referencesAt(id);
  }

  get mapBytes(): number {
    return this.sites.mapBytes;
  }

  callThresholdOf(method: JavaMethod): number {
    return Math.min(NEVER, this.callThreshold * reluctanceFor(method));
  }

  /** Whether the whole method has ever had compiled code. */
  hasCompiled(method: JavaMethod): boolean {
    return (this.installed.knownEntry(method)?.tableIndex ?? 0) !== 0;
  }

  optimizedBytes(method: JavaMethod): number {
    return this.installed.knownEntry(method)?.optimized?.bytes ?? 0;
  }

  /** Counts a call that the driver is making, and returns the code to run, if it is not to be interpreted. */
  codeForCall(method: JavaMethod): CompiledCode | undefined {
    if (this.isWatched?.(method)) return undefined;
    const known = this.installed.knownEntry(method);
    const current = known && this.installed.currentCode(known);
    if (current) return current;
    const { words } = this.machine.memory;
    const [calls, limit] = [method.wordOf(MethodWord.calls), method.wordOf(MethodWord.callLimit)];
    if (words[calls]++ < words[limit] || this.isHeldBack) return undefined;
    const code = this.compile(this.installed.entryOf(method, WHOLE_METHOD), (context) =>
      compileMethod(context, method),
    );
    if (!code) [words[calls], words[limit]] = [0, NEVER];
    return code;
  }

  codeForLoop(method: JavaMethod, from: InstructionIndex, start: InstructionIndex): CompiledCode | undefined {
    if (this.isWatched?.(method)) return undefined;
    const entry = this.installed.entryOf(method, start);
    const code =
      this.installed.currentCode(entry) ?? this.compile(entry, (context) => compileLoop(context, method, from, start));
    this.machine.memory.words[ipOf(method, from) + 3] = code ? 0 : NEVER;
    return code;
  }

  /** Has the method optimised at its next call, whatever its counts. */
  hurry(method: JavaMethod): void {
    const { memory } = this.machine;
    memory.setWord(this.installed.entryOf(method, WHOLE_METHOD).heat, -1);
    memory.words[method.wordOf(MethodWord.callLimit)] = 0;
  }

  /** Learns from the site at which an unwinding began. The interpreter is about to run that site's instruction. */
  exited(siteId: SiteId): void {
    const { reason, frames } = this.sites.site(siteId);
    const module = this.sites.moduleOf(siteId);
    const { method, at } = frames[frames.length - 1];
    this.jit.reworking?.sample(module);
    if (reason === 'guess') {
      if (!module.isBaseline) this.jit.runtime.profileOf(method as JavaMethod).noteWrongGuess(at, module);
      if (--module.guessFailuresLeft === 0) this.relearn(module);
    } else if (reason === 'poll') {
      this.lastPoll = this.sites.site(siteId);
    } else if (reason === 'hot') {
      this.installed.publish(module.root);
    } else if (reason === 'loopEnd') {
      this.warm(method as JavaMethod);
    } else if (reason === 'callee') {
      const callee = this.jit.runtime.calleeAt(method as JavaMethod, at);
      if (!callee?.codeStart) return;
      this.machine.memory.words[callee.wordOf(MethodWord.callLimit)] -= EXIT_WEIGHT * reluctanceFor(callee);
    }
  }

  invalidate(assumption: Assumption): void {
    for (const module of this.installed.modules) {
      if (module.assumptions.has(assumption)) this.installed.discard(module);
    }
  }

  /** From now on compiled code must let other threads run. */
  requirePolls(): void {
    if (!this.polls) this.discardAll();
    this.polls = true;
  }

  discardAll(): void {
    for (const module of this.installed.modules) this.installed.discard(module);
  }

  close(): void {
    this.started?.reworking?.close();
  }

  /** A program that never compiles anything does not pay for setting the JIT up. */
  private get jit(): Jit {
    if (!this.started) {
      const { machine } = this;
      const host = new HostEngine(machine);
      const engine = machine.checker?.stepper ?? host;
      // The checking mode needs maps for every instruction, which binaryen's code does not have.
      const reworks = engine === host && !machine.settings.without.includes('binaryen');
      const reworking = reworks ? new Reworking(machine, this.installed, host) : undefined;
      this.started = { runtime: new RuntimeForJit(machine, host, engine), engine, reworking };
    }
    return this.started;
  }

  /** Entering and leaving a loop's code is dear, so each time brings the code around it nearer to being compiled. */
  private warm(method: JavaMethod): void {
    const { words } = this.machine.memory;
    words[method.wordOf(MethodWord.callLimit)] -= EXIT_WEIGHT;
    for (const at of this.jit.runtime.profileOf(method).backwardJumps) {
      const countdown = ipOf(method, at) + 3;
      if (words[countdown] > 0) words[countdown] -= EXIT_WEIGHT;
    }
  }

  private effortFor(entry: Entry): WasmEffort {
    if (!this.installed.isHot(entry)) return 'baseline';
    if (this.machine.settings.batch || entry.start !== WHOLE_METHOD) return 'optimized';
    const calls = this.jit.runtime.profileOf(entry.method).countAt(0);
    if (calls === 0) return 'quick';
    return calls * LONG_LOOP_ITERATIONS < this.fullHeat ? 'optimized' : 'soon';
  }

  private compile(entry: Entry, generate: Generate): CompiledCode | undefined {
    const { counters, host, settings } = this.machine;
    if (settings.interpretOnly) return undefined;
    const { runtime, engine, reworking } = this.jit;
    const startTime = host.now();
    const isBaseline = !this.installed.isHot(entry);
    const assumptions = runtime.beginCompilation(this.polls);
    const heat = isBaseline ? entry.heat : undefined;
    const context = { runtime, stubs: runtime.stubs, firstSiteId: this.sites.nextId, heat };
    const compiled = unlessTooLarge(() => generate(context));
    // Loading a class while compiling can break an assumption made a moment before.
    if ([...assumptions].some((assumed) => 'isOverridden' in assumed && assumed.isOverridden)) {
      return this.compile(entry, generate);
    }
    if (compiled) {
      const patience = GUESS_FAILURE_LIMIT + Math.floor(compiled.bytes.length / BYTES_PER_GUESS_FAILURE);
      const guessFailuresLeft = patience * 2 ** entry.relearned;
      const module = { compiled, isBaseline, root: entry, entries: [], assumptions, guessFailuresLeft };
      this.installed.install(module, engine.load(compiled, this.effortFor(entry)));
      this.sites.add(module);
      reworking?.compiled(module);
      counters.jit[entry.start === WHOLE_METHOD ? 'methods' : 'loops']++;
      counters.jit.optimized += Number(!isBaseline);
      counters.jit.codeBytes += compiled.bytes.length;
    } else if (entry.baseline) {
      this.machine.memory.setWord(entry.heat, NEVER);
      this.installed.publish(entry);
    }
    counters.jit.ms += host.now() - startTime;
    return this.installed.currentCode(entry);
  }

  private relearn(module: LoadedModule): void {
    if (!this.installed.modules.has(module)) return;
    for (const entry of module.entries) {
      entry.relearned++;
      if (!module.isBaseline) this.machine.memory.setWord(entry.heat, this.fullHeat);
    }
    this.installed.discard(module);
  }
}

/** The interpreter runs a tiny method faster than it can enter compiled code, and compiled callers mostly inline it. */
function reluctanceFor({ body, isNative }: JavaMethod): number {
  return body.instructions.length <= TRIVIAL_INLINE_INSTRUCTIONS && !isNative ? TINY_METHOD_FACTOR : 1;
}

function unlessTooLarge(generate: () => CompiledModule | undefined): CompiledModule | undefined {
  try {
    return generate();
  } catch (error) {
    if (error instanceof TooLargeToCompile) return undefined;
    throw error;
  }
}
