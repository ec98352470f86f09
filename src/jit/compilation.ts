// The state of one compilation, which every lowering works on, and the ways out of compiled code.

import { Activation } from './activation.js';
import { Emitter } from './emitter.js';
import type { Facts } from './facts.js';
import { not } from './folding.js';
import { LocalPool } from './local-pool.js';
import type { Operand } from './operand.js';
import type { Optimization } from './optimizations.js';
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

/** What lasts from one compilation to the next. */
export interface JitContext {
  readonly runtime: JitRuntime;
  readonly stubs: Stubs;
  readonly firstSiteId: SiteId;
}

/** The method cannot be made into one wasm function. */
export class TooLargeToCompile extends Error {}

export class Compilation {
  readonly runtime: JitRuntime;
  readonly stubs: Stubs;
  readonly locals: LocalPool;
  readonly emitter: Emitter;
  readonly roots: RootStrategy;
  readonly sites: Site[] = [];
  /** The sequencer of each frame, by depth. */
  readonly sequencers: Sequencer[] = [];
  /** The function's last parameter: how many bytes of the host's stack its callees may still use. */
  readonly stackBudget: WasmLocal;
  /** False once the current block has ended in an exit, a jump or a return. */
  isReachable = true;
  inlinedInstructions = 0;

  constructor(
    private readonly context: JitContext,
    readonly module: ModuleBuilder,
    readonly out: FunctionBuilder,
    readonly method: JitMethod,
    /** Whether the function is the method's own entry rather than that of one of its loops. */
    readonly isMethodEntry: boolean,
  ) {
    this.runtime = context.runtime;
    this.stubs = context.stubs;
    this.locals = new LocalPool(out);
    this.emitter = new Emitter(out, this.locals, new Activation(method, this.locals, undefined, 1), this.uses('cse'));
    this.stackBudget = out.signature.parameters.length - 1;
    this.roots = rootStrategies[this.runtime.roots](this);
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
    return !this.runtime.without.includes(optimization);
  }

  /** The current instruction's link. If it has none, the code exits here instead. */
  link(): Link | undefined {
    const link = this.runtime.link(this.frame.method, this.frame.at);
    if (!link) this.exit('guess');
    return link;
  }

  /** Saves the frames and returns to the caller, which will do the same. */
  exit(reason: ExitReason): void {
    const siteId = this.context.firstSiteId + this.sites.length;
    this.emitter.conditionally(() => this.sites.push(saveFrames(this, reason, siteId)));
    this.returnAbruptly();
    // What a frame has saved is no root until the runtime has taken it over.
    const [firstSave] = this.sites[this.sites.length - 1].saveCalls;
    this.out.notes.unsafeRanges.push([firstSave + 1, this.out.code.length]);
  }

  /** Leaves the function with the pending word raised. */
  returnAbruptly(): void {
    this.roots.leaveAbruptly();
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
