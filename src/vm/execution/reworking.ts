// The last tier. Once a program has run long enough to repay loading binaryen, the optimised modules in which it
// spends its time are reworked on another thread, and swapped in while it goes on.
//
// A reworked module has the same functions and sites, and so behaves the same: when it arrives changes nothing but the
// speed. The runtime only runs after an unwinding, so those are its samples, and its chances to look for answers.

import type { WasmOptimizer } from '../host.js';
import type { Machine } from '../machine.js';
import { BATCH_BYTES_PER_MS, REWORK_HEAT_MS, REWORK_RIPENING_MS, UNWINDS_PER_SAMPLE } from '../tuning.js';
import type { InstalledCode, LoadedModule } from './installed-code.js';
import type { HostEngine } from './wasm-engine.js';

interface Ripening {
  readonly module: LoadedModule;
  readonly functions: readonly CallableFunction[];
  readonly dueMs: number;
}

export class Reworking {
  private readonly msSeen = new Map<LoadedModule, number>();
  private readonly submitted: LoadedModule[] = [];
  private readonly ripening: Ripening[] = [];
  private optimizer: WasmOptimizer | undefined;
  private readonly startMs: number;
  private lastSampleMs: number;

  constructor(
    private readonly machine: Machine,
    private readonly installed: InstalledCode,
    private readonly engine: HostEngine,
  ) {
    this.startMs = this.now();
    this.lastSampleMs = this.startMs;
  }

  /** With no waiting time, every optimised module is reworked. */
  compiled(module: LoadedModule): void {
    if (!module.isBaseline && this.machine.settings.binaryenAfter === 0) this.submit(module);
  }

  /** Charges the time since the last sample to the module in which an unwinding began. */
  sample(module: LoadedModule): void {
    if (this.machine.counters.roots.unwinds % UNWINDS_PER_SAMPLE !== 0) return;
    const now = this.now();
    const elapsed = now - this.lastSampleMs;
    this.lastSampleMs = now;
    if (now - this.startMs < this.machine.settings.binaryenAfter) return;
    const before = this.msSeen.get(module) ?? 0;
    this.msSeen.set(module, before + elapsed);
    if (!module.isBaseline && before < REWORK_HEAT_MS && before + elapsed >= REWORK_HEAT_MS) this.submit(module);
    if (this.submitted.length > 0) this.receive(false);
    if (this.ripening.length > 0 && this.ripening[0].dueMs <= now) this.swapIn(this.ripening.shift() as Ripening);
  }

  close(): void {
    this.optimizer?.close();
  }

  private now(): number {
    const { heap, host, settings } = this.machine;
    return settings.batch ? heap.statistics().allocatedBytes / BATCH_BYTES_PER_MS : host.now();
  }

  private submit(module: LoadedModule): void {
    this.msSeen.set(module, REWORK_HEAT_MS);
    this.optimizer ??= this.machine.host.startOptimizer();
    this.optimizer.submit(module.compiled.bytes);
    this.submitted.push(module);
    if (this.machine.settings.batch) this.receive(true);
  }

  private receive(waits: boolean): void {
    const answer = this.optimizer?.take(waits);
    const module = answer && this.submitted.shift();
    if (!answer?.bytes || !module) return;
    const functions = this.engine.load({ ...module.compiled, bytes: answer.bytes }, waits ? 'optimized' : 'soon');
    if (waits) this.swapIn({ module, functions });
    else this.ripening.push({ module, functions, dueMs: this.now() + REWORK_RIPENING_MS });
  }

  private swapIn({ module, functions }: Omit<Ripening, 'dueMs'>): void {
    if (!this.installed.modules.has(module)) return;
    this.installed.install(module, functions);
    this.machine.counters.jit.reworked++;
  }
}
