// The state of one compilation, which every lowering works on, and the ways out of compiled code.

import type { InstructionIndex } from '../bytecode/class-model.js';
import type { Address } from '../gc/object-layout.js';
import { Activation } from './activation.js';
import { Emitter } from './emitter.js';
import type { Facts } from './facts.js';
import { not } from './folding.js';
import type { Lessons } from './lessons.js';
import { LocalPool } from './local-pool.js';
import type { CountedLoop } from './loops/counted-loop.js';
import type { Operand } from './operand.js';
import { isForOptimizedCode, type Optimization } from './optimizations.js';
import type { RootStrategy } from './roots/root-strategy.js';
import { saveFrames } from './roots/save-frames.js';
import { rootStrategies } from './roots/strategies.js';
import type { Helper, JitMethod, JitRuntime, Link } from './runtime-interface.js';
import type { Sequencer } from './sequencer.js';
import type { ExitReason, Site, SiteId } from './sites.js';
import type { Stub, Stubs } from './stubs.js';
import { MAX_CODE_BYTES, MAX_LOCALS } from './tuning.js';
import type { FunctionBuilder, WasmLocal } from './wasm/function-builder.js';
import type { ModuleBuilder } from './wasm/module-builder.js';

/** What the runtime gives the JIT for one module. */
export interface JitContext {
  readonly runtime: JitRuntime;
  readonly stubs: Stubs;
  readonly firstSiteId: SiteId;
  /** Asks for baseline code, which keeps a profile and counts this word down. Without it the code is optimised. */
  readonly heat?: Address;
}

/** A function of the module that is being made. */
export interface ModuleFunction {
  readonly out: FunctionBuilder;
  /** False once the function is known never to unwind or throw. */
  mayRaisePending: boolean;
}

/** What the functions of one module share. */
export interface ModuleInProgress {
  readonly context: JitContext;
  readonly builder: ModuleBuilder;
  readonly sites: Site[];
  /** The module's own code for a method. With `mayAdd`, it is compiled now if the module has room. */
  functionFor(method: JitMethod, mayAdd: boolean): ModuleFunction | undefined;
}

/** The method cannot be made into one wasm function. */
export class TooLargeToCompile extends Error {}

export class Compilation {
  readonly runtime: JitRuntime;
  readonly stubs: Stubs;
  readonly module: ModuleBuilder;
  readonly heat: Address | undefined;
  readonly locals: LocalPool;
  readonly emitter: Emitter;
  readonly roots: RootStrategy;
  /** The sequencer of each frame, by depth. */
  readonly sequencers: Sequencer[] = [];
  /** The function's last parameter: how many bytes of the host's stack its callees may still use. */
  readonly stackBudget: WasmLocal;
  /** False once the current block has ended in an exit, a jump or a return. */
  isReachable = true;
  mayRaisePending = false;
  inlinedInstructions = 0;
  removedObjects = 0;
  mostSavedWords = 0;
  /** The peeled loop that is being emitted, if it has a counter. */
  countedLoop: CountedLoop | undefined;

  constructor(
    readonly inModule: ModuleInProgress,
    readonly out: FunctionBuilder,
    readonly method: JitMethod,
    start: InstructionIndex,
    readonly lessons: Lessons,
  ) {
    ({ runtime: this.runtime, stubs: this.stubs, heat: this.heat } = inModule.context);
    this.module = inModule.builder;
    this.locals = new LocalPool(out);
    const frame = new Activation(method, this.runtime.profileOf(method), this.locals, undefined, 1, start);
    this.emitter = new Emitter(out, this.locals, frame, lessons, this.uses('cse'), this.runtime.keepsOrigins);
    this.stackBudget = out.signature.parameters.length - 1;
    this.roots = rootStrategies[this.runtime.roots](this);
  }

  get isBaseline(): boolean {
    return this.heat !== undefined;
  }

  get frame(): Activation {
    return this.emitter.frame;
  }

  get facts(): Facts {
    return this.emitter.facts;
  }

  get sequencer(): Sequencer {
    return this.sequencers[this.frame.depth];
  }

  checkSize(): void {
    const { code, notes } = this.out;
    if (code.length > MAX_CODE_BYTES || notes.localKinds.length > MAX_LOCALS) throw new TooLargeToCompile();
  }

  uses(optimization: Optimization): boolean {
    return !this.runtime.without.includes(optimization) && !(this.isBaseline && isForOptimizedCode(optimization));
  }

  /** The current instruction's link. If it has none, the code exits here instead. */
  link(): Link | undefined {
    const link = this.runtime.link(this.frame.method, this.frame.at);
    if (!link) this.exit('guess');
    return link;
  }

  /** Saves the frames and returns to the caller, which will do the same. */
  exit(reason: ExitReason): void {
    const { context, sites } = this.inModule;
    const site = this.emitter.conditionally(() => saveFrames(this, reason, context.firstSiteId + sites.length));
    sites.push(site);
    this.mostSavedWords = Math.max(this.mostSavedWords, site.words);
    this.returnAbruptly();
    // What a frame has saved is no root until the runtime has taken it over.
    this.out.notes.unsafeRanges.push([site.saveCalls[0] + 1, this.out.code.length]);
  }

  /** Leaves the function with the pending word raised. */
  returnAbruptly(): void {
    this.roots.leaveAbruptly();
    this.mayRaisePending = true;
    if (!this.emitter.isConditional) this.isReachable = false;
  }

  /** Emits a check with its exit out of line, unless the same check has passed before. */
  exitIf(condition: Operand, reason: ExitReason): void {
    if ((condition.form === 'constant' && condition.value === 0) || this.facts.get('ruledOut', condition)) return;
    this.emitter.unlikely(condition, () => this.exit(reason));
    if (!this.emitter.isConditional) this.facts.add('ruledOut', condition, true);
  }

  /** Checks a reference, and returns it in a form that is cheap to use again. */
  nonNull(reference: Operand): Operand {
    const object = this.emitter.force(reference);
    // A probe's counters are fields of an int.
    if (object.kind === 'I' && this.frame.instruction.member?.isProbe) return object;
    if (!this.facts.get('nonNull', object) || !this.uses('null-checks'))
      this.emitter.unlikely(not(object), () => this.exit('check'));
    this.facts.add('nonNull', object, true);
    return object;
  }

  callStub(stub: Stub): void {
    this.module.callImport(this.out, stub.code, stub.signature);
  }

  callHelper(helper: Helper, name: string, operands: readonly Operand[]): void {
    for (const operand of operands) this.emitter.emit(operand);
    this.callStub(this.stubs.helper(helper, name));
  }
}
