// Makes a VM that carries a probe. It is apart from `createVm` so that `liveroot run` loads none of this folder.

import type { Host } from '../host.js';
import { Machine } from '../machine.js';
import { OptionError } from '../option-types.js';
import { checkOptions, type Settings, type VmOptions } from '../options.js';
import { type StreamOptions, type Vm, vmOf } from '../vm.js';
import type { MethodSite } from './method-sites.js';
import type { Context, ProbedThread, ProbeFactory, ProbeView, SideTable } from './probe.js';
import { Probes } from './probes.js';
import { SlotTable } from './tracked-objects.js';

/** Like `createVm`. The factory is called at once, and its probe hears of the run. */
export function createProbedVm(factory: ProbeFactory, options: VmOptions = {}, streams: StreamOptions = {}): Vm {
  if (typeof factory !== 'function') throw new OptionError('createProbedVm takes a function that makes a probe');
  return vmOf((host) => probedMachine(factory, checkOptions(options), host), streams);
}

export function probedMachine(factory: ProbeFactory, settings: Settings, host: Host): Machine {
  return new Machine(settings, host, (machine) => {
    const sideTables: SlotTable<unknown>[] = [];
    return new Probes(machine, factory(new View(machine, sideTables)), sideTables);
  });
}

class View implements ProbeView {
  constructor(
    private readonly machine: Machine,
    private readonly sideTables: SlotTable<unknown>[],
  ) {}

  get contexts(): readonly Context[] {
    return this.probes.tree.all;
  }

  get thread(): ProbedThread {
    return this.probes.threads.current;
  }

  get bytecodeClock(): number {
    return this.probes.counting?.clock ?? 0;
  }

  get allocationClock(): number {
    return this.probes.objects?.clock ?? 0;
  }

  get ticks(): number {
    return this.machine.scheduler.now;
  }

  get isEnding(): boolean {
    return this.probes.isEnding;
  }

  get framesDecoded(): number {
    return this.probes.stacks.framesDecoded;
  }

  isInlined(call: MethodSite): boolean {
    return this.probes.sampler?.inlinedCalls.has(call) ?? false;
  }

  sideTable<Value>(): SideTable<Value> {
    const table = new SlotTable<Value>();
    this.sideTables.push(table);
    return table;
  }

  requestCensus(): void {
    const { objects } = this.probes;
    if (objects) objects.isDue = true;
  }

  private get probes(): Probes {
    return this.machine.probes as Probes;
  }
}
