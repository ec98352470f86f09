// The compiled code that is in use: which each method and loop has, and how callers find it.
//
// Code can be discarded at any time: the runtime only runs once compiled frames have unwound, and a saved frame
// resumes in the interpreter, so no frame ever returns into old code. The functions of a module call each other
// directly, so they are discarded together.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { Address } from '../../gc/object-layout.js';
import type { CompiledModule } from '../../jit/compiler.js';
import { type JavaMethod, MethodWord } from '../classes/java-method.js';
import type { Machine } from '../machine.js';
import { SLOT_WORDS } from '../threads/java-thread.js';
import type { Assumption } from './jit-runtime.js';
import { ipOf } from './quick-code.js';
import type { WasmEngine } from './wasm-engine.js';

/** Stands where the index of a loop's first instruction would, for the code of a whole method. */
export const WHOLE_METHOD = -1;

/** A way into compiled code: the start of a method, or of one of its loops. */
export interface Entry {
  readonly method: JavaMethod;
  readonly start: InstructionIndex;
  /** The word that its baseline code counts down. */
  readonly heat: Address;
  /** Where the code of a whole method is in the function table; 0 until it has had some. */
  tableIndex: number;
  /** How often its code has been discarded for wrong guesses. */
  relearned: number;
  /** The baseline code is kept for when the optimised code is discarded. */
  baseline: CompiledCode | undefined;
  optimized: CompiledCode | undefined;
}

export interface CompiledCode {
  readonly resultWords: number;
  readonly bytes: number;
  /** Takes the address of the interpreter's frame and the stack budget. */
  readonly enter: (frame: number, stackBudget: number) => void;
  /** What other compiled code calls, for a whole method. */
  readonly body: CallableFunction;
  readonly module: CompiledModule;
}

export interface LoadedModule {
  readonly compiled: CompiledModule;
  readonly isBaseline: boolean;
  /** What it was compiled for. */
  readonly root: Entry;
  /** The entries whose code it gives. */
  entries: readonly Entry[];
  readonly assumptions: ReadonlySet<Assumption>;
  guessFailuresLeft: number;
}

export class InstalledCode {
  readonly modules = new Set<LoadedModule>();
  /** By method id. */
  private readonly methodEntries: (Entry | undefined)[] = [];
  /** By the `ip` at which the loop starts. */
  private readonly loopEntries = new Map<number, Entry>();
  /** Index 0 of the function table means "not compiled". */
  private nextTableIndex = 1;

  constructor(
    private readonly machine: Machine,
    private readonly fullHeat: number,
    private readonly engine: () => WasmEngine,
  ) {}

  /** Undefined if the method has never been considered for compiling. */
  knownEntry({ id }: JavaMethod): Entry | undefined {
    return id < this.methodEntries.length ? this.methodEntries[id] : undefined;
  }

  entryOf(method: JavaMethod, start: InstructionIndex): Entry {
    const { memory } = this.machine;
    let entry = start === WHOLE_METHOD ? this.knownEntry(method) : this.loopEntries.get(ipOf(method, start));
    if (entry) return entry;
    const heat = memory.allocateMetadata(4);
    entry = { method, start, heat, tableIndex: 0, relearned: 0, baseline: undefined, optimized: undefined };
    memory.setWord(heat, this.fullHeat);
    if (start !== WHOLE_METHOD) {
      this.loopEntries.set(ipOf(method, start), entry);
      return entry;
    }
    // A gap would make the engine keep the array as a hash table.
    while (this.methodEntries.length < method.id) this.methodEntries.push(undefined);
    this.methodEntries[method.id] = entry;
    return entry;
  }

  isHot({ heat }: Entry): boolean {
    return this.machine.memory.word(heat) < 0;
  }

  currentCode(entry: Entry): CompiledCode | undefined {
    return entry.optimized ?? (this.isHot(entry) ? undefined : entry.baseline);
  }

  /** Shows a method's current code to its callers. If it has none, its next call compiles it. */
  publish(entry: Entry): void {
    if (entry.start !== WHOLE_METHOD) return;
    const { words } = this.machine.memory;
    const code = this.currentCode(entry);
    if (code) {
      entry.tableIndex ||= this.nextTableIndex++;
      this.engine().setTableEntry(entry.tableIndex, code.body);
    }
    words[entry.method.wordOf(MethodWord.entry)] = code ? entry.tableIndex : 0;
    words[entry.method.wordOf(MethodWord.callLimit)] = 0;
  }

  /** Installs a module, or new functions for one. A callee that came along keeps any optimised code from elsewhere. */
  install(module: LoadedModule, functions: readonly CallableFunction[]): void {
    const { compiled, root } = module;

    const parts = compiled.methods.map(({ method, bytes, functionIndex }) => ({
      entry: this.entryOf(method as JavaMethod, WHOLE_METHOD),
      bytes,
      body: functions[functionIndex],
      enter: functions[functionIndex + 1],
    }));
    if (root.start !== WHOLE_METHOD)
      parts.push({ entry: root, bytes: compiled.bytes.length, body: functions[0], enter: functions[0] });
    const isNew = !this.modules.has(module);
    const wanted = parts.filter(({ entry }) => (isNew ? !entry.optimized : module.entries.includes(entry)));
    for (const { entry, bytes, body, enter } of wanted) {
      const resultWords = entry.method.resultSlots * SLOT_WORDS;
      const code = { resultWords, bytes, body, enter: enter as CompiledCode['enter'], module: compiled };
      entry[module.isBaseline ? 'baseline' : 'optimized'] = code;
      this.publish(entry);
    }
    module.entries = wanted.map(({ entry }) => entry);
    this.modules.add(module);
  }

  discard(module: LoadedModule): void {
    if (!this.modules.delete(module)) return;
    for (const entry of module.entries) {
      entry[module.isBaseline ? 'baseline' : 'optimized'] = undefined;
      this.publish(entry);
    }
    this.machine.counters.jit.discarded++;
  }
}
