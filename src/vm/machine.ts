// One virtual machine: its parts, and the order in which they are made. Each part is given the machine and finds the
// others through it, so there is no state outside and two machines can share a process.

import { EveryInstruction } from './checking/every-instruction.js';
import { type ClassLibrary, EmbeddedLibrary } from './classes/class-library.js';
import { ClassRegistry } from './classes/class-registry.js';
import { Initialization } from './classes/initialization.js';
import { Mirrors } from './classes/mirrors.js';
import { Subtyping } from './classes/subtyping.js';
import { Driver } from './execution/driver.js';
import { Exceptions } from './execution/exceptions.js';
import { Linker } from './execution/linker.js';
import { QuickCode } from './execution/quick-code.js';
import { Tiering } from './execution/tiering.js';
import type { Host } from './host.js';
import { AddressSpace } from './memory/address-space.js';
import { AllocationSites } from './memory/allocation-sites.js';
import { Heap } from './memory/heap.js';
import { Strings } from './memory/strings.js';
import { Natives } from './natives/natives.js';
import type { Settings } from './options.js';
import type { Probes } from './probes/probes.js';
import { Monitors } from './threads/monitors.js';
import { Scheduler } from './threads/scheduler.js';

export class Machine {
  readonly counters = {
    jit: { methods: 0, loops: 0, optimized: 0, reworked: 0, discarded: 0, codeBytes: 0, osrEntries: 0, ms: 0 },
    roots: { unwinds: 0, framesSaved: 0, framesRestored: 0, framesScanned: 0 },
  };

  /** The launcher may replace this, before any class is loaded. */
  library: ClassLibrary;
  readonly memory: AddressSpace;
  readonly checker: EveryInstruction | undefined;
  readonly sites: AllocationSites;
  readonly heap: Heap;
  readonly classes: ClassRegistry;
  readonly probes: Probes | undefined;
  readonly subtyping: Subtyping;
  readonly strings: Strings;
  readonly mirrors: Mirrors;
  readonly initialization: Initialization;
  readonly natives: Natives;
  readonly code: QuickCode;
  readonly linker: Linker;
  readonly exceptions: Exceptions;
  readonly monitors: Monitors;
  readonly scheduler: Scheduler;
  readonly tiering: Tiering;
  readonly driver: Driver;

  constructor(
    readonly settings: Settings,
    readonly host: Host,
    attachProbes?: (machine: Machine) => Probes,
  ) {
    this.library = new EmbeddedLibrary(this);
    this.memory = new AddressSpace(settings);
    this.checker = settings.gcEveryInstruction ? new EveryInstruction(this) : undefined;
    this.sites = new AllocationSites(this);
    this.heap = new Heap(this);
    this.classes = new ClassRegistry(this);
    this.probes = attachProbes?.(this);
    this.subtyping = new Subtyping(this);
    this.strings = new Strings(this);
    this.mirrors = new Mirrors(this);
    this.initialization = new Initialization(this);
    this.natives = new Natives(this);
    this.code = new QuickCode(this);
    this.linker = new Linker(this);
    this.exceptions = new Exceptions(this);
    this.monitors = new Monitors(this);
    this.scheduler = new Scheduler(this);
    this.tiering = new Tiering(this);
    this.driver = new Driver(this);
  }

  /** Gives the host back its files and threads. Nothing may run afterwards. */
  close(): void {
    this.library.close();
    this.tiering.close();
  }
}
